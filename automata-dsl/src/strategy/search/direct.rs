//! A tagged DFA as code: the order of its states, and how each reads.

use automata_core::tagged::{Action, Edge, TaggedDfa};
use automata_core::{ClassId, StateId};

use super::Spellings;
use crate::strategy::byte_set::ByteSet;

/// With more ranges of bytes than this, looking up the class is faster than comparing.
const MAX_RANGES: usize = 4;

pub(crate) struct State<'a> {
    pub(crate) id: StateId,
    /// Bytes that lead back here and do nothing, and are skipped first.
    pub(crate) run: Option<ByteSet>,
    /// Whether its cases are told apart by bytes rather than by classes.
    pub(crate) reads_bytes: bool,
    /// Whether characters of two bytes are likely here.
    pub(crate) has_script: bool,
    /// Whether a match may have been noted on the way here.
    pub(crate) is_after_match: bool,
    /// The last takes all that the others do not, and stops.
    pub(crate) cases: Vec<Case<'a>>,
}

pub(crate) struct Case<'a> {
    pub(crate) classes: Vec<ClassId>,
    pub(crate) bytes: ByteSet,
    pub(crate) action: Option<&'a Action>,
    pub(crate) to: Option<StateId>,
}

/// The states in reverse postorder, in which only the moves that close a cycle lead back.
pub(crate) fn states<'a>(dfa: &'a TaggedDfa, spellings: &Spellings, skips: bool) -> Vec<State<'a>> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; dfa.states.len()]);
    let mut stack: Vec<(StateId, usize)> = dfa.starts.iter().flatten().map(|&it| (it, 0)).collect();
    while let Some((state, done)) = stack.pop() {
        if done == 0 && std::mem::replace(&mut is_seen[state.index()], true) {
            continue;
        }
        match dfa.states[state.index()].iter().rev().nth(done) {
            Some(edge) => {
                stack.extend([(state, done + 1)].into_iter().chain(edge.to.map(|to| (to, 0))))
            }
            None => order.push(state),
        }
    }
    let mut is_after_match = vec![false; dfa.states.len()];
    let accepting = dfa.states.iter().flatten().filter(|edge| edge.action.accept.is_some());
    let mut pending: Vec<StateId> = accepting.filter_map(|edge| edge.to).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_after_match[state.index()], true) {
            pending.extend(dfa.states[state.index()].iter().filter_map(|edge| edge.to));
        }
    }
    let state = |id: StateId| State::new(dfa, id, spellings, skips, is_after_match[id.index()]);
    order.into_iter().rev().map(state).collect()
}

impl<'a> State<'a> {
    fn new(
        dfa: &'a TaggedDfa,
        id: StateId,
        spellings: &Spellings,
        skips: bool,
        is_after_match: bool,
    ) -> Self {
        let (edges, mut is_missing) = (&dfa.states[id.index()], vec![true; dfa.starts.len()]);
        edges.iter().flat_map(|edge| &edge.classes).for_each(|it| is_missing[it.index()] = false);
        let missing = (0..is_missing.len()).filter(|&class| is_missing[class]).map(ClassId::new);
        let case = |edge: &'a Edge| (edge.classes.clone(), Some(&edge.action), edge.to);
        let (mut run, mut reads_bytes, mut cases) = (None, true, Vec::new());
        for (classes, action, to) in edges.iter().map(case).chain([(missing.collect(), None, None)])
        {
            let (bytes, is_partial) = spellings.bytes(&classes);
            reads_bytes &= !is_partial;
            let is_run = skips && to == Some(id) && action == Some(&Action::default());
            if is_run && !bytes.is_empty() {
                run = Some(bytes);
            }
            if !classes.is_empty() && (!is_run || is_partial) {
                cases.push(Case { classes, bytes, action, to });
            }
        }
        // The end of the input stops every state, so there is such a case.
        cases.sort_by_key(|case| (case.to.is_none(), case.classes.len()));
        let compared = cases.iter().rev().skip(1).map(|case| case.bytes.ranges().len());
        reads_bytes &= compared.sum::<usize>() <= MAX_RANGES;
        let reads_script =
            |case: &Case<'_>| case.to.is_some() && spellings.has_script(&case.classes);
        let has_script = !reads_bytes && cases.iter().any(reads_script);
        Self { id, run, reads_bytes, has_script, is_after_match, cases }
    }
}
