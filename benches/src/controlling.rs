//! The cases for controllers.

use std::hint::black_box;

use anyhow::Result;
use controllers::{Event, by_hand, ours, with_smlang, with_statig};
use fastrand::Rng;

use crate::builds::{REBUILDS, rebuilds};
use crate::group::Group;
use crate::projects::Project;
use crate::race::{Contender, OURS};
use crate::table::Row;

const EVENTS: usize = 1_000_000;

pub fn events(group: &mut Group<'_>) -> Result<()> {
    // A branch predictor learns the short cycle, and cannot learn the long one.
    for (name, period) in [("repeating", 50), ("random", EVENTS)] {
        group.case(name, |rounds| {
            let mut random = Rng::with_seed(1);
            let event = |_| match random.u32(..20) {
                0..9 => Event::Insert(random.u32(1..50)),
                9..14 => Event::Select(random.u32(1..80)),
                14..16 => Event::Cancel,
                16 => Event::Fault,
                _ => Event::Repair,
            };
            let events = (0..period).map(event).collect::<Vec<_>>().repeat(EVENTS / period);
            let translated: Vec<_> = events.iter().map(with_smlang::translate).collect();
            let [heat] = rounds.race([vec![
                Contender::function(OURS, || ours::run(black_box(&events))),
                Contender::function("by hand", || by_hand::run(black_box(&events))),
                Contender::function("smlang", || with_smlang::run(black_box(&translated))),
                Contender::function("statig", || with_statig::run(black_box(&events))),
            ]])?;
            let rate = |seconds: f64| format!("{:.0} M/s", EVENTS as f64 / seconds / 1e6);
            Ok(Row::default().speeds(&heat, rate))
        })?;
    }
    Ok(())
}

pub fn growth(group: &mut Group<'_>) -> Result<()> {
    for (name, arguments) in REBUILDS {
        group.case(name, |rounds| {
            let (small, large) = ([project(200)?], [project(2000)?]);
            let heats = [rebuilds(&small, arguments)?, rebuilds(&large, arguments)?];
            let row = Row::default().text("Size", "2,000 → 20,000 arms");
            Ok(row.growth(&rounds.race(heats)?))
        })?;
    }
    Ok(())
}

/// Ten arms a state, of which one has a guard and five an action, and twenty assertions that hold.
/// The lock is held in the odd states.
fn project(states: usize) -> Result<Project> {
    let mut random = Rng::with_seed(1);
    let mut source = "pub controller Machine over Event { type Context = Lock;\n".to_owned();
    for state in 0..states {
        source += &format!("{}S{state} {{\n", if state == 0 { "start " } else { "" });
        for event in 0..10 {
            let other = (state + usize::from(event < 5)) % 2;
            let to = if event == 0 {
                (state + 1) % states
            } else {
                2 * random.usize(..states / 2) + other
            };
            let guard = match (state, event) {
                (0, 9) => " if context.0 > EDIT",
                (_, 9) => " if context.0 > 7",
                _ => "",
            };
            let action = if event < 5 { [" / lock()", " / unlock()"][state % 2] } else { "" };
            source += &format!("E{event}{guard} => S{to}{action},\n");
        }
        source += "}\n";
    }
    source += "}\n";
    for index in 0..5 {
        let state = 2 * random.usize(..states / 2);
        source += &format!(
            "assert Machine handles E{index};\nassert Machine reaches S{state};\n\
             assert Machine in S{state} follows (lock unlock)*;\n\
             assert Machine follows (E{index}? lock E{index}? unlock)*;\n"
        );
    }
    let source = format!("automata_macros::fsm! {{ {source} }}{SURROUNDINGS}");
    Project::new(OURS, &format!("controller-{states}"), source, "0123456789")
}

const SURROUNDINGS: &str = "
#[derive(Clone, Copy)]
pub enum Event { E0, E1, E2, E3, E4, E5, E6, E7, E8, E9 }

pub struct Lock(u64);

impl Lock {
    fn lock(&mut self) { self.0 += 1 }
    fn unlock(&mut self) { self.0 *= 3 }
}

pub fn checksum(text: &str) -> u64 {
    use Event::*;
    let (mut machine, mut lock) = (Machine::START, Lock(0));
    for byte in text.bytes() {
        let _ = machine.handle(&mut lock, [E0, E1, E2, E3, E4, E5, E6, E7, E8, E9][usize::from(byte % 10)]);
    }
    lock.0
}
";
