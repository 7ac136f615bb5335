use statig::prelude::*;

use crate::{Event, Till};

struct Vending(Till);

#[state_machine(initial = "State::idle()")]
impl Vending {
    #[state]
    fn idle(&mut self, event: &Event) -> Outcome<State> {
        match *event {
            Event::Insert(cents) => Transition(State::paying(cents)),
            Event::Fault => self.fail(),
            _ => Handled,
        }
    }

    #[state]
    fn paying(&mut self, credit: &mut u32, event: &Event) -> Outcome<State> {
        match *event {
            Event::Insert(cents) => {
                *credit += cents;
                Handled
            }
            Event::Select(price) if *credit >= price => {
                self.0.vend(*credit - price);
                Transition(State::idle())
            }
            Event::Cancel => {
                self.0.refund(*credit);
                Transition(State::idle())
            }
            Event::Fault => self.fail(),
            _ => Handled,
        }
    }

    #[state]
    fn broken(&mut self, event: &Event) -> Outcome<State> {
        match event {
            Event::Repair => Transition(State::idle()),
            Event::Fault => self.fail(),
            _ => Handled,
        }
    }
}

impl Vending {
    /// A superstate would share this too, at the cost of a walk up the hierarchy on each move.
    fn fail(&mut self) -> Outcome<State> {
        self.0.alarm();
        Transition(State::broken())
    }
}

#[inline(never)]
pub fn run(events: &[Event]) -> u64 {
    let mut machine = Vending(Till::default()).uninitialized_state_machine().init();
    for event in events {
        machine.handle(event);
    }
    machine.0.0
}
