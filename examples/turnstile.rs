//! A Mealy machine: each move may have an output.

automata_macros::fsm! {
    enum Event { Coin, Push }
    enum Action { Unlock, Lock, Refund }

    mealy Turnstile over Event -> Option<Action> {
        start Locked { Coin => Open / Unlock, Push => Locked }
        Open { Push => Locked / Lock, Coin => Open / Refund }
    }
}

fn main() {
    let mut state = Turnstile::START;
    for event in [Event::Push, Event::Coin, Event::Coin, Event::Push] {
        let (next, action) = state.step(event).expect("each state has a move on each event");
        println!("{state:?} + {event} -> {next:?}, {action:?}");
        state = next;
    }
}
