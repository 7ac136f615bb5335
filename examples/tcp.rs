//! The connection state diagram of TCP (RFC 9293, figure 5), and what can be proved of it.

#[derive(Clone, Copy, Debug)]
enum Event {
    PassiveOpen,
    ActiveOpen,
    Send,
    Close,
    Syn,
    SynAck,
    /// Acknowledges our SYN or our FIN.
    Ack,
    Fin,
    /// A FIN that also acknowledges ours.
    FinAck,
    Rst,
    /// Twice the maximum segment lifetime has passed.
    Timeout,
}

/// One end of a connection, which lists the segments that it sends.
#[derive(Default)]
struct Host {
    has_control_block: bool,
    sent: Vec<&'static str>,
}

impl Host {
    fn create_tcb(&mut self) {
        self.has_control_block = true;
    }

    fn delete_tcb(&mut self) {
        self.has_control_block = false;
    }

    fn send_syn(&mut self) {
        self.sent.push("SYN");
    }

    fn send_ack(&mut self) {
        self.sent.push("ACK");
    }

    fn send_fin(&mut self) {
        self.sent.push("FIN");
    }
}

automata_macros::fsm! {
    controller Tcp over Event {
        type Context = Host;

        start Closed {
            enter / delete_tcb(),
            PassiveOpen => Listen / create_tcb(),
            ActiveOpen => SynSent / create_tcb() / send_syn(),
        }
        Listen {
            Syn => SynReceived(true) / send_syn() / send_ack(),
            Send => SynSent / send_syn(),
        }
        SynSent {
            Syn => SynReceived(false) / send_ack(),
            SynAck => Established / send_ack(),
        }
        SynReceived(was_listening: bool) {
            Ack => Established,
            Rst if *was_listening => Listen,
        }
        Established { Fin => CloseWait / send_ack() }
        FinWait1 {
            Ack => FinWait2,
            Fin => Closing / send_ack(),
            FinAck => TimeWait / send_ack(),
        }
        FinWait2 { Fin => TimeWait / send_ack() }
        Closing { Ack => TimeWait }
        TimeWait { Timeout => Closed }
        CloseWait { Close => LastAck / send_fin() }
        LastAck { Ack => Closed }

        Listen | SynSent { Close => Closed }
        SynReceived | Established { Close => FinWait1 / send_fin() }
        // The figure leaves most resets out.
        Closed | Listen { Rst => _ }
        _ { Rst => Closed }
    }

    assert Tcp handles Rst;
    assert Tcp reaches Closed;
    assert Tcp reaches Established;

    // The control block never leaks, and nothing is sent without one.
    assert Tcp in Closed follows (create_tcb delete_tcb)*;
    assert Tcp follows (create_tcb (send_syn | send_ack | send_fin)* delete_tcb)*;
    // A connection has at most one FIN, and that after a SYN.
    assert Tcp follows (create_tcb (send_syn+ send_fin?)? delete_tcb)*;
    // Only a host that has sent its FIN and received the other's waits for the timeout.
    assert Tcp in TimeWait follows any* create_tcb send_fin (Fin | FinAck);
}

fn main() -> Result<(), TcpError> {
    use Event::*;
    let scripts: [(&str, &[Event]); 4] = [
        ("refused", &[PassiveOpen, Syn, Rst, Send, Close]),
        ("both at once", &[ActiveOpen, Syn, Ack, Close, FinAck, Timeout]),
        ("server", &[PassiveOpen, Syn, Ack, Fin, Close, Ack]),
        ("client", &[ActiveOpen, SynAck, Close, Ack, Fin, Timeout]),
    ];
    for (name, events) in scripts {
        let (mut tcp, mut host) = (Tcp::START, Host::default());
        for &event in events {
            tcp.handle(&mut host, event)?;
            println!("  {event:?} -> {tcp:?}");
        }
        assert!(!host.has_control_block);
        println!("{name}: sent {}", host.sent.join(" "));
    }
    Ok(())
}
