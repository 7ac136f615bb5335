//! Thompson's automaton, in which choices have an order.

use std::ops::Range;

use crate::ids::{ClassId, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::look::{Guard, Look, Neighbor};
use crate::nfa::{Nfa, NfaBuilder};

/// A state of an [`OrderedNfa`], with the states that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// Reads a symbol of the set at this position in [`OrderedNfa::sets`].
    Read(usize, StateId),
    /// Prefers the first.
    Split(StateId, StateId),
    /// Goes on if the look holds.
    Look(Look, StateId),
    /// Writes the position to this slot.
    Save(usize, StateId),
    /// Ends a match.
    Accept,
}

impl Node {
    /// The states that follow, the preferred one first.
    pub fn successors(self) -> impl Iterator<Item = StateId> {
        let (first, second) = match self {
            Self::Split(first, second) => (Some(first), Some(second)),
            Self::Read(_, next) | Self::Look(_, next) | Self::Save(_, next) => (Some(next), None),
            Self::Accept => (None, None),
        };
        first.into_iter().chain(second)
    }
}

/// An automaton whose match is the first that a depth-first search finds, when that search enters
/// no state twice at one position.
#[derive(Clone, Debug)]
pub struct OrderedNfa {
    /// The states. The first is the only [`Node::Accept`].
    pub nodes: Vec<Node>,
    /// The start state.
    pub start: StateId,
    /// Sets of classes, each in order.
    pub sets: Vec<Vec<ClassId>>,
    /// What each class is to the looks, and last [`Neighbor::Edge`].
    pub kinds: Vec<Neighbor>,
}

impl OrderedNfa {
    /// The number after the last class, which stands for either end of the input.
    pub fn edge_class(&self) -> ClassId {
        ClassId::new(self.kinds.len() - 1)
    }

    /// The automaton of the strings that this one matches as a whole, over classes of which
    /// `parts[c]` make up its own class `c`.
    pub fn language(
        &self,
        parts: &[Vec<ClassId>],
        class_count: usize,
        limits: Limits,
    ) -> Result<Nfa, LimitError> {
        let (mut nfa, mut guarded) = (NfaBuilder::new(class_count, limits), Vec::new());
        nfa.add_states(self.nodes.len())?;
        nfa.add_start(self.start);
        for (index, &node) in self.nodes.iter().enumerate() {
            let from = StateId::new(index);
            match node {
                Node::Accept => nfa.set_accepting(from, Tag::ACCEPT),
                Node::Look(look, next) => guarded.push((from, Guard::Look(look), next)),
                Node::Read(set, next) => {
                    let mut readers = [None; Neighbor::ALL.len()];
                    for class in &self.sets[set] {
                        let kind = self.kinds[class.index()];
                        let reader = match readers[kind as usize] {
                            Some(reader) => reader,
                            None => {
                                let reader = nfa.add_state()?;
                                guarded.push((from, Guard::Next(kind), reader));
                                *readers[kind as usize].insert(reader)
                            }
                        };
                        let parts = &parts[class.index()];
                        parts.iter().try_for_each(|&part| nfa.add_move(reader, part, next))?;
                    }
                }
                _ => node.successors().try_for_each(|next| nfa.add_epsilon(from, next))?,
            }
        }
        nfa.build().with_guards(&guarded, limits)
    }

    /// For each state, those of `slots` that may have been written before it, and may keep that
    /// value to the end. A thread needs registers only for these.
    pub(super) fn live_slots(
        &self,
        slots: Range<usize>,
        limits: Limits,
    ) -> Result<Vec<Vec<usize>>, LimitError> {
        let count = self.nodes.len();
        let (mut live, mut writers) = (vec![Vec::new(); count], vec![Vec::new(); slots.end]);
        let (mut after, mut before) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (state, node) in self.nodes.iter().enumerate().filter(|_| !slots.is_empty()) {
            for next in node.successors() {
                after[state].push(next.index());
                before[next.index()].push(state);
            }
            if let Node::Save(slot, next) = *node
                && slots.contains(&slot)
            {
                writers[slot].push(next.index());
            }
        }
        let (mut written, mut kept) = (vec![usize::MAX; count], vec![usize::MAX; count]);
        let mut steps = 0;
        for slot in slots {
            let mut pending = std::mem::take(&mut writers[slot]);
            while let Some(state) = pending.pop() {
                if written[state] != slot {
                    written[state] = slot;
                    pending.extend_from_slice(&after[state]);
                    steps += 1;
                }
            }
            pending.push(0);
            while let Some(state) = pending.pop() {
                let overwrites = matches!(self.nodes[state], Node::Save(own, _) if own == slot);
                if written[state] == slot && kept[state] != slot && !overwrites {
                    kept[state] = slot;
                    live[state].push(slot);
                    pending.extend_from_slice(&before[state]);
                }
            }
            limits.check(0, 0, steps)?;
        }
        Ok(live)
    }
}
