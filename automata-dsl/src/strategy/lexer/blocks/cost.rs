//! Estimates whether blocks pay. The lexer backs off at run time where its text proves this wrong.

use super::glue::Glue;
use super::kinds::{Kind, Prover};
use crate::runtime::automaton::{Code, DEFER, NO_MATCH};
use crate::strategy::byte_set::ByteSet;
use crate::strategy::lexer::nodes::{Action, Graph};

/// What a window costs, in what each of its tokens saves over direct code.
pub(super) const WINDOW_COST: usize = 3;
/// The share of tokens that the tables must be expected to vouch for.
const MIN_VOUCHED: f64 = 0.6;
/// Where spaces are tokens, a processor predicts direct code well for fewer kinds than this.
const MANY_KINDS: usize = 24;
/// A mode with fewer kinds of token is soon left, if one byte can end it.
const MIN_KINDS: usize = 8;

/// Roughly how many tokens in 300 start with one of these bytes, in code and in data.
pub(super) fn weight(bytes: ByteSet) -> usize {
    let of_byte = |byte: u8| match byte {
        b' ' => 30,
        b'\n' => 12,
        b'(' | b')' | b',' | b'.' | b';' | b'=' | b'"' => 8,
        b':' | b'{' | b'}' | b'[' | b']' | b'<' | b'>' | b'-' | b'*' | b'/' | b'\'' => 4,
        b'a'..=b'z' => 3,
        b'\t' | b'\r' | b'!'..=b'~' => 1,
        _ => 0,
    };
    (bytes & ByteSet::ASCII).iter().map(of_byte).sum()
}

/// `kinds` has a kind for each group of first bytes that starts a token.
pub(super) fn pays(
    prover: &Prover<'_>,
    glue: &Glue,
    spaces: ByteSet,
    kinds: &[(ByteSet, Kind)],
    first_switch: Code,
) -> bool {
    let unmatched = prover.bytes(Graph::START, |action| action == Action::Stop(NO_MATCH));
    let (mut all, mut vouched, mut codes) = (0.0, 0.0, Vec::new());
    for (bytes, kind) in kinds {
        let share = weight(*bytes & !unmatched) as f64;
        all += share;
        if kind.code != DEFER || !kind.listed.is_empty() {
            vouched += share * weight(!kind.hazards) as f64 / weight(ByteSet::ASCII) as f64;
            codes.extend(kind.listed.iter().map(|&(_, code)| code).chain([kind.code]));
        }
    }
    codes.sort_unstable();
    codes.dedup();
    let switches =
        |action: Action| action.target().is_some_and(|to| prover.graph[to].at_end >= first_switch);
    let is_brief = codes.len() < MIN_KINDS && !prover.bytes(Graph::START, switches).is_empty();
    let is_varied = !spaces.is_empty() || codes.len() >= MANY_KINDS;
    // Text without names is data, whose tokens come in a regular order.
    let has_names = [b'a'..=b'z', b'A'..=b'Z']
        .map(ByteSet::from_iter)
        .iter()
        .any(|&letters| glue.runs.iter().any(|run| (letters & !run.body).is_empty()));
    vouched > MIN_VOUCHED * all && has_names && is_varied && !is_brief
}
