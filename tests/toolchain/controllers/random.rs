//! Random controllers and assertions. Events are capital letters, and actions small ones.

use automata_dsl::internal::{Options, compile};
use fastrand::Rng;

pub const EVENTS: [char; 3] = ['A', 'B', 'C'];
pub const ACTIONS: [char; 3] = ['x', 'y', 'z'];

pub enum Claim {
    Handles(char),
    /// The state after `in`, and a pattern that is a regular expression too.
    Follows(Option<usize>, String),
    Reaches(usize),
}

impl Claim {
    pub fn assertion(&self, name: &str) -> String {
        match self {
            Self::Handles(event) => format!("assert {name} handles {event};"),
            Self::Follows(None, pattern) => format!("assert {name} follows {pattern};"),
            Self::Follows(Some(state), pattern) => {
                format!("assert {name} in S{state} follows {pattern};")
            }
            Self::Reaches(state) => format!("assert {name} reaches S{state};"),
        }
    }
}

fn actions(rng: &mut Rng, count: usize) -> String {
    let action = |_| match (ACTIONS[rng.usize(..3)], rng.usize(..3)) {
        (name, 0) => format!(" / {name}(true)?"),
        (name, _) => format!(" / {name}(false)"),
    };
    (0..count).map(action).collect()
}

fn arms(rng: &mut Rng, states: usize, most: usize) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(1..=most) {
        let label = |rng: &mut Rng| {
            format!("{}({})", EVENTS[rng.usize(..3)], ["_", "_", "..", "0", "1"][rng.usize(..5)])
        };
        text += &match rng.usize(..10) {
            0 => "_".to_owned(),
            1 => format!("{} | {}", label(rng), label(rng)),
            _ => label(rng),
        };
        if rng.usize(..3) == 0 {
            text += &format!(" if context.guard({})", rng.u32(..));
        }
        let target =
            if rng.usize(..6) == 0 { "_".to_owned() } else { format!("S{}", rng.usize(..states)) };
        let count = rng.usize(..5) / 2;
        text += &format!(" => {target}{},\n", actions(rng, count));
    }
    text
}

pub fn controller(rng: &mut Rng, name: &str, states: usize) -> String {
    let mut text = format!(
        "#[derive(Clone, Copy, PartialEq)] #[fsm(allow(unreachable_state))]\n\
         controller {name} over Event {{ type Context = Oracle; type Error = char;\n"
    );
    // The order of the blocks must not matter.
    if rng.bool() {
        text += &format!("_ {{\n{}}}\n", arms(rng, states, 2));
    }
    for state in 0..states {
        if rng.usize(..states) == 0 {
            text +=
                &format!("S{state} | S{} {{\n{}}}\n", rng.usize(..states), arms(rng, states, 2));
        }
        text += &format!("{}S{state} {{\n", if state == 0 { "start " } else { "" });
        for hook in ["enter", "exit"] {
            if rng.usize(..4) == 0 {
                text += &format!("{hook}{},\n", actions(rng, 1));
            }
        }
        text += &format!("{}}}\n", arms(rng, states, 4));
    }
    text += "}\n";
    // Each arm has a line, so those that are refused are easy to drop.
    for error in compile(&text, &Options::default()).diagnostics.iter().rev() {
        assert!(error.message.contains("never taken"), "{error:?} in {text}");
        let (before, after) = text.split_at(error.span.start);
        text = format!(
            "{}{}",
            &before[..before.rfind('\n').unwrap()],
            &after[after.find('\n').unwrap()..]
        );
    }
    text
}

fn pattern(rng: &mut Rng, names: &[char], depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { rng.usize(..6) };
    let mut part = || pattern(rng, names, depth - 1);
    match choice {
        0 => names[rng.usize(..names.len())].to_string(),
        1 | 2 => format!("{} {}", part(), part()),
        3 => format!("({} | {})", part(), part()),
        4 => format!("({})?", part()),
        _ => format!("({})*", part()),
    }
}

pub fn claims(rng: &mut Rng, controller: &str, states: usize) -> Vec<Claim> {
    let is_named = |name: &char| controller.contains(&format!("{name}("));
    let mut claims: Vec<Claim> = EVENTS.into_iter().filter(is_named).map(Claim::Handles).collect();
    claims.extend((0..2).map(|_| Claim::Reaches(rng.usize(..states))));
    let mut names: Vec<char> = EVENTS.into_iter().chain(ACTIONS).filter(is_named).collect();
    for _ in 0..if names.is_empty() { 0 } else { 12 } {
        rng.shuffle(&mut names);
        let (state, count) =
            (rng.bool().then(|| rng.usize(..states)), rng.usize(1..=names.len().min(3)));
        let (inner, last) = (pattern(rng, &names[..count], 3), pattern(rng, &names[..count], 1));
        claims.push(Claim::Follows(state, format!("({inner})* ({last})?")));
    }
    claims
}
