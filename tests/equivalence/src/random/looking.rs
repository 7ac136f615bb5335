//! Random rules that look around, over so few symbols that they often meet.

use fastrand::Rng;

use super::draw::Draw;
use super::{Pattern, Rule, class};

/// One symbol of each kind that a look tells apart, and a second letter.
const SYMBOLS: [char; 7] = ['a', 'b', 'é', ' ', '\n', '\r', '€'];

const LOOKS: [&str; 16] = [
    r"\A",
    r"\z",
    r"(?m)^",
    r"(?m)$",
    r"(?Rm)^",
    r"(?Rm)$",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u)\b",
    r"(?-u)\B",
    r"(?-u)\<",
    r"(?-u)\>",
];

#[allow(dead_code, reason = "`build.rs` needs no input")]
pub fn text(length: usize, rng: &mut Rng) -> String {
    (0..length).map(|_| rng.one_of(&SYMBOLS)).collect()
}

/// With `is_bounded`, it can follow `before`.
fn pattern(rng: &mut Rng, depth: usize, is_bounded: bool) -> Pattern {
    let part = |rng: &mut Rng| Box::new(pattern(rng, depth - 1, is_bounded));
    match rng.u8(..if depth == 0 { 4 } else { 16 }) {
        0 => Pattern::Look(rng.one_of(&LOOKS)),
        1..4 => class(&[(); 3].map(|()| rng.one_of(&SYMBOLS)).map(|symbol| (symbol, symbol))),
        4..10 => Pattern::Concat(vec![*part(rng), *part(rng)]),
        10..12 => {
            Pattern::Repeat(part(rng), rng.number(..2), (is_bounded || rng.bool()).then_some(2))
        }
        14 if !is_bounded => Pattern::Not(part(rng)),
        15 if !is_bounded => Pattern::Until(part(rng)),
        _ => Pattern::Binary(rng.one_of(&['|', '|', '|', '-', '&', '^']), part(rng), part(rng)),
    }
}

/// A `skip` with no action.
pub fn rule(rng: &mut Rng) -> Rule {
    let look = |rng: &mut Rng| (rng.u8(..4) == 0).then(|| Pattern::Look(rng.one_of(&LOOKS)));
    let parts = [look(rng), Some(pattern(rng, 2, false)), look(rng)];
    Rule {
        token: None,
        pattern: Pattern::Concat(parts.into_iter().flatten().collect()),
        lookahead: rng.bool().then(|| (pattern(rng, 2, true), rng.bool())),
        switch: None,
        call: None,
    }
}
