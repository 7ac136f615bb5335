use crate::{Event, Till};

automata_macros::fsm! {
    controller Vending over Event {
        type Context = Till;

        start Idle { Insert(cents) => Paying(cents) }
        Paying(credit: u32) {
            Insert(cents) => Paying(*credit + cents),
            Select(price) if *credit >= price => Idle / vend(*credit - price),
            Cancel => Idle / refund(*credit),
        }
        Broken { Repair => Idle }
        _ { Fault => Broken / alarm() }
    }
}

#[inline(never)]
pub fn run(events: &[Event]) -> u64 {
    let (mut machine, mut till) = (Vending::START, Till::default());
    for &event in events {
        let _ = machine.handle(&mut till, event);
    }
    till.0
}
