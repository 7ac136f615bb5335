//! The subset construction.

mod bitsets;
mod lists;
mod pruning;
mod simulation;

use crate::dfa::Dfa;
use crate::ids::{Move, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::nfa::Nfa;
use bitsets::Bitsets;
use lists::Lists;
use pruning::Pruning;
use simulation::Simulation;

/// The epsilon-closed sets of states met so far, numbered in order of first appearance.
trait Subsets {
    fn len(&self) -> usize;

    /// Bytes in use, and steps taken.
    fn cost(&self) -> (usize, u64);

    /// The union of the `values` of a set's states.
    fn union(&self, index: usize, values: &[u64]) -> u64;

    /// Adds the tags of a set's states to `found`.
    fn tags(&self, index: usize, found: &mut Vec<Tag>);

    /// Adds the moves of a set to `moves`, in order of class.
    fn expand(
        &mut self,
        index: usize,
        moves: &mut Vec<Move>,
        simulation: Option<&mut Simulation>,
        limits: Limits,
    ) -> Result<(), LimitError>;
}

impl Nfa {
    /// The subset construction, over the reachable subsets only. A subset with several tags
    /// takes the least, as a lexer takes the earliest rule.
    pub fn determinize(&self, limits: Limits) -> Result<Dfa, LimitError> {
        self.determinize_with(limits, least)
    }

    /// Like [`determinize`](Self::determinize), but `choose` tags each subset. It is given the
    /// tags of the subset's accepting states, in order, when there are any.
    pub fn determinize_with(
        &self,
        limits: Limits,
        mut choose: impl FnMut(&[Tag]) -> Option<Tag>,
    ) -> Result<Dfa, LimitError> {
        self.construct(limits, Pruning::default(), &mut choose)
    }

    fn construct(
        &self,
        limits: Limits,
        mut pruning: Pruning<'_>,
        choose: &mut dyn FnMut(&[Tag]) -> Option<Tag>,
    ) -> Result<Dfa, LimitError> {
        let (mut dfa, mut lists) = (Dfa::without_states(self.class_count), Lists::new(self, false));
        // The sets so far tell which form suits the rest.
        let mut count = 64;
        let mut bitsets = loop {
            dfa.explore(&mut lists, count, limits, &mut pruning, choose)?;
            if dfa.state_count() == lists.len() {
                return Ok(dfa);
            } else if let Some(bitsets) = Bitsets::instead_of(&lists, count) {
                break bitsets;
            }
            count = count.saturating_mul(4);
        };
        drop(lists);
        dfa.explore(&mut bitsets, usize::MAX, limits, &mut pruning, choose)?;
        Ok(dfa)
    }

    /// The construction as a textbook does it, with the whole epsilon-closed subset behind each
    /// state. States are numbered breadth first, taking the classes in order.
    pub fn subset_construction(
        &self,
        limits: Limits,
    ) -> Result<(Dfa, Vec<Vec<StateId>>), LimitError> {
        let (mut dfa, mut subsets) =
            (Dfa::without_states(self.class_count), Lists::new(self, true));
        dfa.explore(&mut subsets, usize::MAX, limits, &mut Pruning::default(), &mut least)?;
        let sorted = |state: StateId| {
            let mut subset: Vec<_> =
                subsets.sets.row(state.index()).iter().map(|&s| StateId(s)).collect();
            subset.sort_unstable();
            subset
        };
        let subsets = dfa.states().map(sorted).collect();
        Ok((dfa, subsets))
    }

    /// A state that neither reads nor accepts does not affect the future. Leaving such states out
    /// gives fewer and smaller sets.
    fn matters(&self, state: StateId) -> bool {
        self.tag(state).is_some() || !self.moves(state).is_empty()
    }
}

impl Dfa {
    /// Adds a state for each further subset, until there are `count`.
    fn explore(
        &mut self,
        subsets: &mut impl Subsets,
        count: usize,
        limits: Limits,
        pruning: &mut Pruning<'_>,
        choose: &mut dyn FnMut(&[Tag]) -> Option<Tag>,
    ) -> Result<(), LimitError> {
        let mut tags = Vec::new();
        while self.state_count() < subsets.len() && self.state_count() < count {
            let index = self.state_count();
            subsets.tags(index, &mut tags);
            let has_stopped = pruning.stops_at_match && !tags.is_empty();
            if !has_stopped && !pruning.is_dead(subsets, index) {
                subsets.expand(
                    index,
                    &mut self.moves.items,
                    pruning.simulation.as_mut(),
                    limits,
                )?;
            }
            let (memory, steps) = subsets.cost();
            pruning.update(subsets.len(), steps, limits);
            // Minimization will need the moves again, turned around.
            limits.check(
                subsets.len(),
                memory + self.memory() + 12 * self.moves.items.len(),
                steps,
            )?;
            if tags.len() > 1 {
                tags.sort_unstable();
                tags.dedup();
            }
            self.end_state(if tags.is_empty() { None } else { choose(&tags) });
            tags.clear();
        }
        Ok(())
    }
}

fn least(tags: &[Tag]) -> Option<Tag> {
    tags.first().copied()
}
