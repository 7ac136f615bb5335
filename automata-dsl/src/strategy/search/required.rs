//! What every match of an NFA must contain.
//!
//! Every path through `\w+@\w+\.com` passes the states before `@` and before `.`: they are
//! dominators of the accepting state. After each, the next few bytes lie in known sets, and before
//! it there are only the bytes of the stretches between earlier dominators.

use automata_core::StateId;
use automata_core::tagged::{Node, OrderedNfa};

use super::spelling::{Spelling, Spellings};
use crate::strategy::byte_set::ByteSet;

/// The most bytes after a state that are looked at.
const MAX_PLACES: usize = 16;
/// A stretch that can be longer counts as unbounded.
const MAX_STRETCH: usize = 64;

/// The text from one dominator to the first arrival at the next.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub(crate) bytes: ByteSet,
    pub(super) least: usize,
    pub(crate) most: Option<usize>,
}

pub(super) struct Analysis<'a> {
    nfa: &'a OrderedNfa,
    sets: Vec<Spelling>,
    /// For each state, the last `round` that met it.
    seen: Vec<usize>,
    round: usize,
}

impl<'a> Analysis<'a> {
    pub(super) fn new(nfa: &'a OrderedNfa, spellings: &Spellings) -> Self {
        let sets = nfa.sets.iter().map(|set| spellings.union(set.iter().copied())).collect();
        Self { nfa, sets, seen: vec![0; nfa.nodes.len()], round: 0 }
    }

    /// The dominators that read or choose, in order. They lie on any one path to the end, at the
    /// places that no detour jumps over.
    pub(super) fn dominators(&self) -> Vec<StateId> {
        let nodes = &self.nfa.nodes;
        let (mut parents, mut pending) = (vec![None; nodes.len()], vec![self.nfa.start]);
        while let Some(state) = pending.pop() {
            for next in nodes[state.index()].successors() {
                if parents[next.index()].is_none() {
                    parents[next.index()] = Some(state);
                    pending.push(next);
                }
            }
        }
        let backwards =
            std::iter::successors(Some(StateId::new(0)), |state| parents[state.index()]);
        let mut path: Vec<StateId> = backwards.collect();
        path.reverse();
        let mut places = vec![None; nodes.len()];
        path.iter().enumerate().for_each(|(place, state)| places[state.index()] = Some(place));
        let (mut dominators, mut furthest) = (Vec::new(), 0);
        for (place, &state) in path.iter().enumerate() {
            if furthest <= place && matches!(nodes[state.index()], Node::Read(..) | Node::Split(..))
            {
                dominators.push(state);
            }
            pending.push(state);
            while let Some(state) = pending.pop() {
                for next in nodes[state.index()].successors() {
                    match places[next.index()] {
                        Some(place) => furthest = furthest.max(place),
                        None => {
                            places[next.index()] = Some(0);
                            pending.push(next);
                        }
                    }
                }
            }
        }
        dominators
    }

    pub(super) fn stretch(&self, from: StateId, to: StateId) -> Stretch {
        let mut lengths = std::collections::HashMap::from([(from, (0, 0))]);
        let (mut bytes, mut pending) =
            (ByteSet::default(), std::collections::VecDeque::from([from]));
        while let Some(state) = pending.pop_front() {
            let ((mut least, mut most), node) = (lengths[&state], self.nfa.nodes[state.index()]);
            if let Node::Read(set, _) = node {
                let spelling = || self.sets[set].lengths();
                bytes = spelling().flatten().fold(bytes, |all, &more| all | more);
                least += spelling().next().map_or(0, <[_]>::len);
                most = (most + spelling().last().map_or(0, <[_]>::len)).min(MAX_STRETCH + 1);
            }
            for next in node.successors() {
                // Only a loop leads to a later state, since states are made from the end backwards.
                let most = if next >= state { MAX_STRETCH + 1 } else { most };
                let known = lengths.entry(next).or_insert((usize::MAX, 0));
                if least < known.0 || most > known.1 {
                    *known = (least.min(known.0), most.max(known.1));
                    pending.extend((next != to).then_some(next));
                }
            }
        }
        let (least, most) = lengths.get(&to).copied().unwrap_or_default();
        Stretch { bytes, least, most: (most <= MAX_STRETCH).then_some(most) }
    }

    /// The states that read first from `states` on. `None` if a match can end before any does.
    pub(super) fn readers(&mut self, mut states: Vec<StateId>) -> Option<Vec<StateId>> {
        let mut readers = Vec::new();
        self.round += 1;
        while let Some(state) = states.pop() {
            if std::mem::replace(&mut self.seen[state.index()], self.round) != self.round {
                match self.nfa.nodes[state.index()] {
                    Node::Accept => return None,
                    Node::Read(..) => readers.push(state),
                    Node::Split(first, second) => states.extend([first, second]),
                    Node::Look(_, next) | Node::Save(_, next) => states.push(next),
                }
            }
        }
        Some(readers)
    }

    /// The bytes that can stand at each place after `state`, as far as every match goes.
    pub(super) fn places(&mut self, state: StateId) -> Vec<ByteSet> {
        let mut places = vec![ByteSet::default(); MAX_PLACES + 4];
        let (mut arrivals, mut place) = (vec![Vec::new(); MAX_PLACES + 4], 0);
        arrivals[0].push(state);
        while place < MAX_PLACES
            && let Some(readers) = self.readers(std::mem::take(&mut arrivals[place]))
        {
            for reader in readers {
                let Node::Read(set, next) = self.nfa.nodes[reader.index()] else { continue };
                let mut last = 0;
                while last < 4 {
                    let spelling = &self.sets[set].0[last];
                    last += 1;
                    if !spelling[0].is_empty() {
                        (0..last)
                            .for_each(|at| places[place + at] = places[place + at] | spelling[at]);
                        arrivals[place + last].push(next);
                    }
                }
            }
            place += 1;
        }
        places.truncate(place);
        places
    }
}
