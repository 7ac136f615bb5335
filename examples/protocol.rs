//! A connection protocol with proofs. Add `Read => Closed` to `Closed`, and it will not compile.

automata_macros::fsm! {
    enum Call { Open, Read, Write, Shutdown, Close }

    machine Connection over Call {
        start New { Open => Ready }
        Ready { Read | Write => Ready, Shutdown => Draining, Close => Closed }
        Draining { Read => Draining, Close => Closed }
        accept Closed {}
    }

    // These hold for sequences of every length.
    assert Connection rejects any* Close any* Read any*;
    assert Connection rejects any* Shutdown any* Write any*;
    assert Connection <= Open any* Close;
    assert Connection accepts Open (Read | Write)* Close;
}

fn main() {
    let mut state = Connection::START;
    for call in [Call::Open, Call::Write, Call::Shutdown, Call::Read, Call::Close, Call::Read] {
        match state.step(call) {
            Some(next) => {
                println!("{call}: {state:?} -> {next:?}");
                state = next;
            }
            None => println!("{call}: refused when {state:?}"),
        }
    }
}
