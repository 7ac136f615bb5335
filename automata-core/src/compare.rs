//! Shortest inputs: examples, and counterexamples to equivalence and inclusion.

use std::collections::HashSet;

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};

/// A state of each of two automata, or `None` for one that has got stuck.
type Pair = (Option<StateId>, Option<StateId>);

/// A node of a breadth-first search, with the node and the class that it was reached by.
struct Visit<T> {
    node: T,
    parent: Option<(usize, ClassId)>,
}

fn path_to<T>(visits: &[Visit<T>], mut index: usize) -> Vec<ClassId> {
    let mut path = Vec::new();
    while let Some((parent, class)) = visits[index].parent {
        path.push(class);
        index = parent;
    }
    path.reverse();
    path
}

impl Dfa {
    /// A shortest string of the language, unless it is empty.
    pub fn shortest_accepted(&self) -> Option<Vec<ClassId>> {
        self.shortest_path(self.start, |state| self.is_accepting(state))
    }

    /// A shortest input that leads from `from` to a state for which `goal` holds.
    pub fn shortest_path(
        &self,
        from: StateId,
        goal: impl Fn(StateId) -> bool,
    ) -> Option<Vec<ClassId>> {
        let mut seen = vec![false; self.state_count()];
        seen[from.index()] = true;
        let mut visits = vec![Visit { node: from, parent: None }];
        let mut index = 0;
        while let Some(&Visit { node, .. }) = visits.get(index) {
            if goal(node) {
                return Some(path_to(&visits, index));
            }
            for next in self.moves(node) {
                if !std::mem::replace(&mut seen[next.to.index()], true) {
                    visits.push(Visit { node: next.to, parent: Some((index, next.class)) });
                }
            }
            index += 1;
        }
        None
    }

    /// A shortest input that two automata over the same classes tag differently.
    /// `None` means that they are equivalent.
    pub fn equivalence_counterexample(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        self.search_pairs(other, limits, |left, right| left != right)
    }

    /// A shortest string that this automaton accepts and `other` does not.
    /// `None` means that this language is included in the other.
    pub fn inclusion_counterexample(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        self.search_pairs(other, limits, |left, right| left.is_some() && right.is_none())
    }

    /// A shortest string that both automata accept. `None` means that they are disjoint.
    pub fn common_string(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        self.search_pairs(other, limits, |left, right| left.is_some() && right.is_some())
    }

    /// Searches the product without building it, as a counterexample is usually near the start.
    fn search_pairs(
        &self,
        other: &Self,
        limits: Limits,
        goal: fn(Option<Tag>, Option<Tag>) -> bool,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        const BYTES_PER_PAIR: usize = 100;
        const STEPS_PER_LOOKUP: u64 = 16;
        let start: Pair = (Some(self.start), Some(other.start));
        let mut seen = HashSet::from([start]);
        let mut visits = vec![Visit { node: start, parent: None }];
        let (mut index, mut steps) = (0, 0);
        while let Some(&Visit { node: (left, right), .. }) = visits.get(index) {
            if goal(left.and_then(|s| self.tag(s)), right.and_then(|s| other.tag(s))) {
                return Ok(Some(path_to(&visits, index)));
            }
            let mut lefts = left.map_or(&[][..], |state| self.moves(state));
            let mut rights = right.map_or(&[][..], |state| other.moves(state));
            while let Some(class) =
                lefts.first().into_iter().chain(rights.first()).map(|m| m.class).min()
            {
                let node = (take_move(&mut lefts, class), take_move(&mut rights, class));
                if seen.insert(node) {
                    visits.push(Visit { node, parent: Some((index, class)) });
                }
                steps += STEPS_PER_LOOKUP;
            }
            limits.check(visits.len(), visits.len() * BYTES_PER_PAIR, steps)?;
            index += 1;
        }
        Ok(None)
    }
}

/// Takes the first of `moves` if it is on `class`.
fn take_move(moves: &mut &[Move], class: ClassId) -> Option<StateId> {
    let (first, rest) = moves.split_first().filter(|(first, _)| first.class == class)?;
    *moves = rest;
    Some(first.to)
}
