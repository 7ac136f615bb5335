//! The proofs against compiled controllers. A proof fails exactly when brute force finds a bad run
//! of any length; the run in its message then replays, is bad, and is as short as any.
//!
//! `FSM_SEED` and `FSM_CASES` choose other and more controllers.

use std::collections::HashSet;
use std::env;

use automata_dsl::internal::{Options, compile, generate};
use fastrand::Rng;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::{primitives::StateID, start};
use regex_automata::{Anchored, MatchKind};

use super::random::{self, Claim};
use crate::rustc::Crate;

/// One call of a compiled `handle`, as the driver printed it.
struct Call<'a> {
    event: char,
    payload: &'a str,
    guards: &'a str,
    actions: &'a str,
    result: &'a str,
    to: usize,
}

/// The calls from each state.
type Calls<'a> = [Vec<Call<'a>>];

/// Judges runs without any of the compiler's automata.
struct Judge<'a> {
    claim: &'a Claim,
    calls: &'a Calls<'a>,
    pattern: &'a str,
    dfa: dense::DFA<Vec<u32>>,
}

/// The state after a run, that of the pattern, and whether the last event broke a `handles`.
type Position = (usize, StateID, bool);

impl<'a> Judge<'a> {
    fn new(claim: &'a Claim, calls: &'a Calls<'a>) -> Self {
        let pattern = if let Claim::Follows(_, pattern) = claim { &pattern[..] } else { "" };
        let config =
            dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
        let dfa = dense::Builder::new().configure(config).build(&format!("(?x:{pattern})$"));
        Self { claim, calls, pattern, dfa: dfa.unwrap() }
    }

    fn start(&self) -> Position {
        (0, self.dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).unwrap(), false)
    }

    fn after(&self, (_, mut seen, _): Position, call: &Call<'_>) -> Position {
        let is_handled = call.result != "Err(Unhandled)";
        let names = is_handled.then_some(call.event).into_iter().chain(call.actions.chars());
        for name in names.filter(|&name| self.pattern.contains(name)) {
            seen = self.dfa.next_state(seen, name as u8);
        }
        (
            call.to,
            seen,
            !is_handled && matches!(*self.claim, Claim::Handles(it) if it == call.event),
        )
    }

    fn is_bad(&self, (state, seen, has_missed): Position) -> bool {
        match *self.claim {
            Claim::Handles(_) => has_missed,
            Claim::Follows(None, _) => self.dfa.is_dead_state(seen),
            Claim::Follows(Some(rest), _) => {
                state == rest && !self.dfa.is_match_state(self.dfa.next_eoi_state(seen))
            }
            Claim::Reaches(goal) => {
                let (mut reached, mut pending) = (HashSet::from([state]), vec![state]);
                while let Some(from) = pending.pop().filter(|_| !reached.contains(&goal)) {
                    pending.extend(
                        self.calls[from].iter().map(|it| it.to).filter(|&to| reached.insert(to)),
                    );
                }
                !reached.contains(&goal)
            }
        }
    }

    /// The events in a shortest bad run.
    fn shortest(&self) -> Option<usize> {
        let (mut seen, mut level, mut length) =
            (HashSet::from([self.start()]), vec![self.start()], 0);
        while !level.iter().any(|&position| self.is_bad(position)) {
            let next = level
                .iter()
                .flat_map(|&at| self.calls[at.0].iter().map(move |call| self.after(at, call)));
            level = next.filter(|&position| seen.insert(position)).collect();
            length += 1;
            level.first()?;
        }
        Some(length)
    }

    /// Finds the real call behind each line of a counterexample, and gives its length.
    fn replay(&self, message: &str) -> usize {
        let lines: Vec<&str> = message.lines().skip(2).collect();
        let end = lines.iter().fold(self.start(), |position, line| {
            let call = self.calls[position.0].iter().find(|call| is_described(call, line));
            self.after(position, call.unwrap_or_else(|| panic!("no call does `{line}`")))
        });
        assert!(self.is_bad(end), "the run is not bad");
        lines.len()
    }
}

/// The text between backquotes.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

fn is_described(call: &Call<'_>, line: &str) -> bool {
    let (cause, effect) = line.split_once(". ").unwrap().1.split_once(": ").unwrap();
    let (event, assumed) = cause.split_once(", where ").unwrap_or((cause, ""));
    let holds = |condition: &str| {
        let mut parts = condition.split(" if ");
        parts.all(|part| match part.strip_prefix("context.") {
            Some(_) => call.guards.contains(&format!("{part}=true")),
            None => part == format!("{}({})", call.event, call.payload),
        })
    };
    let mut result = "Ok(())".to_owned();
    for (subject, verb) in quoted(assumed).zip(assumed.split('`').skip(2).step_by(2)) {
        if verb.starts_with(" fails") {
            result = format!("Err(Action('{subject}'))");
        } else if holds(subject) != (verb.starts_with(" matches") || verb.starts_with(" is true")) {
            return false;
        }
    }
    let real = match effect {
        "is unhandled" => call.result == "Err(Unhandled)",
        _ => {
            call.result == result
                && quoted(effect).collect::<String>() == format!("{}S{}", call.actions, call.to)
        }
    };
    real && quoted(event).next().unwrap_or("D").starts_with(call.event)
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().unwrap())
}

#[test]
fn proofs_agree_with_compiled_controllers() {
    let mut rng = Rng::with_seed(setting("FSM_SEED", 1));
    let (mut program, mut main, mut cases) =
        (include_str!("driver.rs").to_owned(), String::new(), Vec::new());
    for number in 0..setting("FSM_CASES", 40) {
        // The first is large enough for its `handle` to be split.
        let (name, states) =
            (format!("M{number}"), if number == 0 { 120 } else { rng.usize(1..8) });
        let mut source = random::controller(&mut rng, &name, states);
        let (claims, mut places) = (random::claims(&mut rng, &source, states), Vec::new());
        for claim in &claims {
            let start = source.len();
            source += &(claim.assertion(&name) + "\n");
            places.push(start..source.len());
        }
        let compilation = compile(&source, &Options::default());
        program += &generate(&compilation.program).unwrap();
        let variants: String = (0..states).map(|state| format!("{name}::S{state},")).collect();
        main += &format!(
            "drive({number}, &|from, oracle, event| {{ let mut m = [{variants}][from];
                let result = m.handle(oracle, event); (m as usize, format!(\"{{result:?}}\")) }});"
        );
        let message = |place: &std::ops::Range<usize>| {
            let error = compilation.diagnostics.iter().find(|it| place.contains(&it.span.start));
            error.map(|error| error.message.clone())
        };
        cases.push((source, states, claims, places.iter().map(message).collect::<Vec<_>>()));
    }
    assert!(program.contains("__handle_from_"));
    let printed = Crate::new().run(&format!("{program} fn main() {{ {main} }}"));

    let mut lines = printed.lines().map(|line| line.split(' ').collect::<Vec<_>>()).peekable();
    // For each kind of claim, those that held and those that failed.
    let (mut counts, mut longest) = ([[0; 2]; 4], 0);
    for (number, (source, states, claims, messages)) in cases.iter().enumerate() {
        let mut calls: Vec<Vec<Call<'_>>> = (0..*states).map(|_| Vec::new()).collect();
        while let Some(line) = lines.next_if(|line| line[0] == number.to_string()) {
            let [_, from, event, payload, guards, actions, result, to] = line[..] else {
                panic!("{line:?}")
            };
            let (event, to) = (event.parse().unwrap(), to.parse().unwrap());
            calls[from.parse::<usize>().unwrap()].push(Call {
                event,
                payload,
                guards,
                actions,
                result,
                to,
            });
        }
        println!("{source}");
        for (claim, message) in claims.iter().zip(messages) {
            println!("{}\n{}", claim.assertion("M"), message.as_deref().unwrap_or("holds"));
            let judge = Judge::new(claim, &calls);
            let length = message.as_deref().map(|message| judge.replay(message));
            assert_eq!(length, judge.shortest());
            let kind = match claim {
                Claim::Handles(_) => 0,
                Claim::Reaches(_) => 1,
                Claim::Follows(rest, _) => 2 + usize::from(rest.is_some()),
            };
            counts[kind][usize::from(length.is_some())] += 1;
            longest = longest.max(length.unwrap_or(0));
        }
    }
    assert!(counts.as_flattened().iter().all(|&count| count >= 5) && longest >= 4, "{counts:?}");
}
