//! Takes keywords out of the automaton: scan an identifier, then look it up.
//!
//! ```text
//! If = "if"; Name = r"[a-z]+";        start --i--> 1 --f--> 2: If       start --[a-z]--> name
//!                                     1 and 2 go to `name` on           and the keyword "if"
//!                                     any other letter
//! ```
//!
//! Nothing here looks at rules. The *identifier* is an accepting state with a self-loop. A state
//! is *merged* into it if the two move alike, except that it may move to another merged state where
//! the identifier loops. The finitely many strings that end in a merged state with another verdict
//! are the keywords.

use automata_core::{Move, StateId};

use super::view::ModeView;
use crate::runtime::automaton::{Code, SKIP};
use crate::runtime::keywords::TOO_LONG;
use crate::strategy::byte_set::ByteSet;

/// How many states with a self-loop are tried as the identifier.
const MAX_TRIED: usize = 4;
/// The second table numbers its keywords in 16 bits.
const MAX_KEYWORDS: usize = 30_000;

#[derive(Clone)]
pub(crate) struct Keyword {
    /// A letter that may have either case is in lowercase.
    pub(crate) text: Vec<u8>,
    /// A bit for the position of each such letter.
    pub(crate) caseless: u64,
    pub(crate) code: Code,
}

pub(super) struct Keywords {
    pub(super) identifier: StateId,
    pub(super) is_merged: Vec<bool>,
    /// For each state, whether some input leads from it to a keyword.
    pub(super) leads_to_keyword: Vec<bool>,
    pub(super) list: Vec<Keyword>,
}

impl Keywords {
    /// `None` unless they save at least `least` states.
    pub(super) fn new(view: &ModeView<'_>, least: usize) -> Option<Self> {
        let table = view.table;
        if least > table.dfa.state_count() {
            return None;
        }
        let shallow = shallow_states(view);
        let count = |is_merged: &[bool]| is_merged.iter().filter(|&&is_merged| is_merged).count();
        let (identifier, is_merged) = identifiers(view)
            .into_iter()
            .map(|state| (state, merged_states(view, &shallow, state)))
            .max_by_key(|(_, is_merged)| count(is_merged))
            .filter(|(_, is_merged)| count(is_merged) >= least)?;
        let is_keyword = |state: StateId| {
            is_merged[state.index()] && table.verdict(state) != table.verdict(identifier)
        };
        let leads_to_keyword =
            table.dfa.retag(|state| is_keyword(state).then(Default::default)).live_states();
        // A rule such as `[a-z]{4}` has few states and very many strings.
        let most = MAX_KEYWORDS.min(1000 + 4 * count(&is_merged));
        let list = list(view, is_keyword, &leads_to_keyword, most)?;
        Some(Self { identifier, is_merged, leads_to_keyword, list })
    }
}

/// The states that could be the identifier, with the most entered first.
fn identifiers(view: &ModeView<'_>) -> Vec<StateId> {
    let mut entering = vec![0usize; view.table.dfa.state_count()];
    let mut found = Vec::new();
    for &state in &view.states {
        let (mut loops, mut reads_zero) = (false, false);
        for next in view.table.dfa.moves(state) {
            entering[next.to.index()] += 1;
            loops |= next.to == state && view.has_bytes[next.class.index()];
            reads_zero |= next.class == view.class_of_byte[0];
        }
        // Keys are padded with zeros, so no identifier may end in one.
        if loops && !reads_zero && view.table.certain(state).is_some_and(|code| code != SKIP) {
            found.push(state);
        }
    }
    found.sort_by_key(|state| std::cmp::Reverse(entering[state.index()]));
    found.truncate(MAX_TRIED);
    found
}

/// The states that only short strings of single bytes reach, with the deepest first.
fn shallow_states(view: &ModeView<'_>) -> Vec<StateId> {
    let dfa = &view.table.dfa;
    let mut depth = vec![0; dfa.state_count()];
    let mut layer = vec![view.start];
    for length in 1..=TOO_LONG {
        for state in std::mem::take(&mut layer) {
            for next in dfa.moves(state) {
                if view.has_bytes[next.class.index()] && depth[next.to.index()] != length {
                    depth[next.to.index()] = length;
                    layer.push(next.to);
                }
            }
        }
    }
    layer.iter().for_each(|state| depth[state.index()] = 0);
    while let Some(state) = layer.pop() {
        let targets = view.byte_moves(state).map(|next| next.to);
        layer.extend(targets.filter(|to| std::mem::take(&mut depth[to.index()]) != 0));
    }
    let mut shallow: Vec<StateId> = dfa.states().filter(|state| depth[state.index()] > 0).collect();
    shallow.sort_by_key(|state| std::cmp::Reverse(depth[state.index()]));
    shallow
}

fn merged_states(view: &ModeView<'_>, deepest_first: &[StateId], identifier: StateId) -> Vec<bool> {
    let expected: Vec<Move> = view.byte_moves(identifier).collect();
    let mut is_merged = vec![false; view.table.dfa.state_count()];
    for &state in deepest_first {
        let moves = view.byte_moves(state).map(|next| match is_merged[next.to.index()] {
            true => Move { to: identifier, ..next },
            false => next,
        });
        is_merged[state.index()] = view.table.certain(state).is_some_and(|code| code != SKIP)
            && moves.eq(expected.iter().copied());
    }
    is_merged
}

/// The strings of single bytes that end in a keyword's state. `None` if there are over `most`.
fn list(
    view: &ModeView<'_>,
    is_keyword: impl Fn(StateId) -> bool,
    leads_to_keyword: &[bool],
    most: usize,
) -> Option<Vec<Keyword>> {
    let mut pending = vec![(view.start, Vec::new(), 0u64)];
    let mut keywords = Vec::new();
    for _ in 0..most * 16 {
        let Some((state, text, caseless)) = pending.pop() else { return Some(keywords) };
        let mut targets: Vec<(StateId, ByteSet)> = Vec::new();
        for next in view.table.dfa.moves(state) {
            if leads_to_keyword[next.to.index()] && text.len() + 1 < TOO_LONG {
                match targets.iter_mut().find(|(to, _)| *to == next.to) {
                    Some((_, bytes)) => *bytes = *bytes | view.bytes[next.class.index()],
                    None => targets.push((next.to, view.bytes[next.class.index()])),
                }
            }
        }
        for (to, bytes) in targets {
            let has_twin = |byte: u8| byte.is_ascii_alphabetic() && bytes.contains(byte ^ 0x20);
            for byte in bytes.iter().filter(|&byte| !(byte.is_ascii_uppercase() && has_twin(byte)))
            {
                let caseless = caseless | u64::from(has_twin(byte)) << text.len();
                pending.push((to, [&text[..], &[byte]].concat(), caseless));
            }
        }
        if is_keyword(state) {
            keywords.push(Keyword { text, caseless, code: view.table.verdict(state) });
        }
        if keywords.len() > most {
            break;
        }
    }
    None
}
