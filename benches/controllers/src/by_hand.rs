use crate::{Event, Till};

#[derive(Clone, Copy)]
enum State {
    Idle,
    Paying(u32),
    Broken,
}

#[inline(never)]
pub fn run(events: &[Event]) -> u64 {
    let (mut state, mut till) = (State::Idle, Till::default());
    for &event in events {
        state = match (state, event) {
            (State::Idle, Event::Insert(cents)) => State::Paying(cents),
            (State::Paying(credit), Event::Insert(cents)) => State::Paying(credit + cents),
            (State::Paying(credit), Event::Select(price)) if credit >= price => {
                till.vend(credit - price);
                State::Idle
            }
            (State::Paying(credit), Event::Cancel) => {
                till.refund(credit);
                State::Idle
            }
            (State::Broken, Event::Repair) => State::Idle,
            (_, Event::Fault) => {
                till.alarm();
                State::Broken
            }
            _ => state,
        };
    }
    till.0
}
