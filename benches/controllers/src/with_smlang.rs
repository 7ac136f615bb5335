#![allow(clippy::result_unit_err, reason = "smlang's own signatures")]

use crate::{Event, Till};

smlang::statemachine! {
    derive_events: [Clone, Copy],
    transitions: {
        *Idle + Insert(u32) / begin = Paying(u32),
        Paying(u32) + Insert(u32) / add = Paying(u32),
        Paying(u32) + Select(u32) [is_enough] / sell = Idle,
        Paying(u32) + Cancel / give_back = Idle,
        Broken + Repair = Idle,
        Idle | Broken + Fault / fail = Broken,
        Paying(u32) + Fault / fail_paying = Broken,
    }
}

impl StateMachineContext for Till {
    fn begin(&mut self, cents: u32) -> Result<u32, ()> {
        Ok(cents)
    }

    fn add(&mut self, credit: &u32, cents: u32) -> Result<u32, ()> {
        Ok(credit + cents)
    }

    fn is_enough(&self, credit: &u32, price: &u32) -> Result<bool, ()> {
        Ok(credit >= price)
    }

    fn sell(&mut self, credit: &u32, price: u32) -> Result<(), ()> {
        self.vend(credit - price);
        Ok(())
    }

    fn give_back(&mut self, credit: &u32) -> Result<(), ()> {
        self.refund(*credit);
        Ok(())
    }

    fn fail(&mut self) -> Result<(), ()> {
        self.alarm();
        Ok(())
    }

    fn fail_paying(&mut self, _: &u32) -> Result<(), ()> {
        self.fail()
    }
}

/// smlang declares its own events, so they are translated before the clock starts.
pub fn translate(event: &Event) -> Events {
    match *event {
        Event::Insert(cents) => Events::Insert(cents),
        Event::Select(price) => Events::Select(price),
        Event::Cancel => Events::Cancel,
        Event::Fault => Events::Fault,
        Event::Repair => Events::Repair,
    }
}

#[inline(never)]
pub fn run(events: &[Events]) -> u64 {
    let mut machine = StateMachine::new(Till::default());
    for &event in events {
        let _ = machine.process_event(event);
    }
    machine.context().0
}
