//! The subset construction.

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::nfa::Nfa;
use crate::rows::MovesByClass;
use crate::subsets::Subsets;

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
        self.explore(&mut Subsets::new(self, false), limits, &mut choose)
    }

    /// The construction as a textbook does it, with the whole epsilon-closed subset behind each
    /// state. States are numbered breadth first, taking the classes in order.
    pub fn subset_construction(
        &self,
        limits: Limits,
    ) -> Result<(Dfa, Vec<Vec<StateId>>), LimitError> {
        let mut subsets = Subsets::new(self, true);
        let dfa = self.explore(&mut subsets, limits, &mut least)?;
        let sorted = |state: StateId| {
            let mut subset: Vec<_> =
                subsets.sets.row(state.index()).iter().map(|&s| StateId(s)).collect();
            subset.sort_unstable();
            subset
        };
        let subsets = dfa.states().map(sorted).collect();
        Ok((dfa, subsets))
    }

    fn explore(
        &self,
        subsets: &mut Subsets<'_>,
        limits: Limits,
        choose: &mut dyn FnMut(&[Tag]) -> Option<Tag>,
    ) -> Result<Dfa, LimitError> {
        let mut dfa = Dfa::without_states(self.class_count);
        let mut by_class = MovesByClass::new(self.class_count, self.moves.items.len());
        let fixed_memory = self.memory() + 4 * self.moves.items.len();
        let mut tags = Vec::new();
        subsets.add_start();
        while dfa.state_count() < subsets.len() {
            let subset = subsets.sets.row(dfa.state_count());
            self.collect_tags(subset, &mut tags);
            subsets.steps += by_class.fill(&self.moves, subset);
            by_class.used.sort_unstable();
            for &class in &by_class.used {
                let known = subsets.len();
                let to = subsets.add_targets(by_class.head[class as usize], &by_class.next);
                dfa.moves.items.push(Move { class: ClassId(class), to });
                if to.index() == known {
                    limits.check(known + 1, fixed_memory + subsets.memory(), subsets.steps)?;
                }
            }
            // Minimization will need the moves again, turned around.
            let memory =
                fixed_memory + subsets.memory() + dfa.memory() + 12 * dfa.moves.items.len();
            subsets.steps += 8 * by_class.used.len() as u64;
            limits.check(subsets.len(), memory, subsets.steps)?;
            dfa.end_state(if tags.is_empty() { None } else { choose(&tags) });
        }
        Ok(dfa)
    }

    fn collect_tags(&self, subset: &[u32], found: &mut Vec<Tag>) {
        found.clear();
        let tags = &self.tags[..];
        let mut i = 0;
        while i < subset.len() {
            if let Some(tag) = tags[subset[i] as usize] {
                found.push(tag);
            }
            i += 1;
        }
        if found.len() > 1 {
            found.sort_unstable();
            found.dedup();
        }
    }
}

fn least(tags: &[Tag]) -> Option<Tag> {
    tags.first().copied()
}
