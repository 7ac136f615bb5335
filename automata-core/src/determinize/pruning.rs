//! What keeps the subset construction from exploding on the way to a small automaton.

use super::simulation::Simulation;
use super::{Subsets, least};
use crate::dfa::Dfa;
use crate::ids::{ClassId, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::nfa::{Nfa, NfaBuilder};

/// The ways in which one construction may depart from the textbook's.
#[derive(Default)]
pub(super) struct Pruning<'a> {
    /// Until it is used: the automaton, and the subsets and steps after which pruning starts.
    pending: Option<(&'a Nfa, usize, u64)>,
    /// A subset is dead once it cannot reach one of these.
    required: &'a [Tag],
    /// By state, a bit for each required tag that it can reach.
    reachable: Vec<u64>,
    /// Nothing follows a subset that accepts.
    pub(super) stops_at_match: bool,
    pub(super) simulation: Option<Simulation>,
}

impl<'a> Pruning<'a> {
    fn new(nfa: &'a Nfa, required: &'a [Tag], limits: Limits) -> Self {
        // Simulation is quadratic, so it waits until the construction has cost about as much.
        let count = nfa.state_count();
        let subsets = (count.saturating_mul(count) / 256).saturating_add(2 * count + 256);
        Self {
            pending: Some((nfa, subsets.min(limits.states / 4), limits.steps / 16)),
            required: &required[..required.len().min(64)],
            ..Self::default()
        }
    }

    /// Starts to prune if the construction has grown enough. The subsets so far stay as they are.
    pub(super) fn update(&mut self, subsets: usize, steps: u64, limits: Limits) {
        if let Some((nfa, most_subsets, most_steps)) = self.pending
            && (subsets > most_subsets || steps > most_steps)
        {
            self.pending = None;
            self.simulation = Simulation::new(nfa, limits.steps / 2);
            if !self.required.is_empty() {
                self.reachable = reachable_tags(nfa, self.required);
            }
        }
    }

    pub(super) fn is_dead(&self, subsets: &impl Subsets, index: usize) -> bool {
        !self.reachable.is_empty()
            && subsets.union(index, &self.reachable).count_ones() < self.required.len() as u32
    }
}

/// By state, a bit for each of `tags` that some string leads to.
fn reachable_tags(nfa: &Nfa, tags: &[Tag]) -> Vec<u64> {
    let (reversed, mut bits) = (nfa.reverse(), vec![0; nfa.state_count()]);
    for (bit, &tag) in tags.iter().enumerate() {
        let mut pending = reversed.starts.clone();
        pending.retain(|&state| nfa.tag(state) == Some(tag));
        while let Some(state) = pending.pop() {
            if bits[state.index()] >> bit & 1 == 0 {
                bits[state.index()] |= 1 << bit;
                pending.extend(reversed.moves(state).iter().map(|next| next.to));
                pending.extend(reversed.epsilon_moves(state));
            }
        }
    }
    bits
}

impl Nfa {
    /// The minimal automaton, in which a string with several tags takes the least. It is
    /// [`determinize`](Self::determinize) and [`Dfa::minimize`], but often within limits that
    /// those would pass.
    pub fn minimal(&self, limits: Limits) -> Result<Dfa, LimitError> {
        Ok(self.determinize_pruned(limits, &[], least)?.minimize())
    }

    /// An automaton that tags each string as that of [`determinize_with`](Self::determinize_with)
    /// does, and may have far fewer states. `choose` must give `None` unless it is given all of
    /// `required`.
    pub fn determinize_pruned(
        &self,
        limits: Limits,
        required: &[Tag],
        mut choose: impl FnMut(&[Tag]) -> Option<Tag>,
    ) -> Result<Dfa, LimitError> {
        self.or_by_reversal(limits, |nfa, limits| {
            nfa.construct(limits, Pruning::new(nfa, required, limits), &mut choose)
        })
    }

    /// The minimal automaton of the accepted strings that have no shorter accepted prefix.
    pub fn shortest_matches(&self, limits: Limits) -> Result<Dfa, LimitError> {
        // With anything allowed after a match, a run that is nearer to one simulates the others.
        let mut open = NfaBuilder::new(self.class_count, limits);
        let (start, end) = (open.add_state()?, open.add_state()?);
        open.add_start(start);
        open.set_accepting(end, Tag::ACCEPT);
        open.add_nfa(start, self, end)?;
        (0..self.class_count).try_for_each(|class| open.add_move(end, ClassId::new(class), end))?;
        let dfa = open.build().or_by_reversal(limits, |nfa, limits| {
            let pruning = Pruning { stops_at_match: true, ..Pruning::new(nfa, &[], limits) };
            nfa.construct(limits, pruning, &mut least)
        });
        Ok(dfa?.minimize())
    }

    /// The minimal automaton of the strings whose tags satisfy `accepts`, which must be false
    /// unless it is given all of `required`.
    pub fn minimal_where(
        &self,
        limits: Limits,
        required: &[Tag],
        accepts: impl Fn(&[Tag]) -> bool,
    ) -> Result<Dfa, LimitError> {
        let mut choose = |tags: &[Tag]| accepts(tags).then_some(Tag::ACCEPT);
        let dfa = self.determinize_pruned(limits, required, choose).or_else(|error| {
            // The result can be small both ways where an operand is small only backwards.
            let lower = last_resort(limits);
            let backward = self.each_tag(lower, |reversed| Ok(reversed.clone())).and_then(|nfa| {
                nfa.construct(lower, Pruning::new(&nfa, required, lower), &mut choose)
            });
            backward.and_then(|dfa| dfa.minimize().reverse(lower)).map_err(|_| error)
        });
        Ok(dfa?.minimize())
    }

    /// Runs `construct`, and if that fails, runs it again with each tag's language minimized.
    fn or_by_reversal(
        &self,
        limits: Limits,
        mut construct: impl FnMut(&Self, Limits) -> Result<Dfa, LimitError>,
    ) -> Result<Dfa, LimitError> {
        construct(self, limits).or_else(|error| {
            let lower = last_resort(limits);
            let parts = self.minimize_each_tag(lower);
            parts.and_then(|parts| construct(&parts, lower)).map_err(|_| error)
        })
    }

    /// The minimal automata of the tags, side by side. Each comes from reversing twice, as
    /// Brzozowski showed, where the second construction makes no state that is not needed.
    fn minimize_each_tag(&self, limits: Limits) -> Result<Self, LimitError> {
        let mut left = limits;
        self.each_tag(limits, |reversed| {
            let backward =
                reversed.construct(left, Pruning::new(reversed, &[], left), &mut least)?;
            let forward = backward.minimize().reverse(left)?;
            let used = backward.state_count().max(forward.state_count());
            left.states = left.states.saturating_sub(used);
            Ok(Self::from(&forward))
        })
    }

    /// Side by side and under its tag, what `part` makes of each tag's reversed language.
    fn each_tag(
        &self,
        limits: Limits,
        mut part: impl FnMut(&Self) -> Result<Self, LimitError>,
    ) -> Result<Self, LimitError> {
        let mut tags: Vec<Tag> = self.tags.iter().flatten().copied().collect();
        tags.sort_unstable();
        tags.dedup();
        // Each part costs a pass over the whole automaton.
        limits.check(0, 0, tags.len() as u64 * self.memory() as u64)?;
        let (mut parts, mut reversed) = (NfaBuilder::new(self.class_count, limits), self.reverse());
        let (accepting, start) = (std::mem::take(&mut reversed.starts), parts.add_state()?);
        parts.add_start(start);
        for tag in tags {
            let has_tag = |state: &StateId| self.tag(*state) == Some(tag);
            reversed.starts = accepting.iter().copied().filter(has_tag).collect();
            let end = parts.add_state()?;
            parts.set_accepting(end, tag);
            parts.add_nfa(start, &part(&reversed)?, end)?;
        }
        Ok(parts.build())
    }
}

/// The limits of a second try: a fraction, so that a refusal is hardly slower for it.
fn last_resort(limits: Limits) -> Limits {
    let states = (limits.states / 16).max(limits.states.min(4096));
    Limits { states, steps: limits.steps / 8, ..limits }
}
