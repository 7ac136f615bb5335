//! How far an attempt can read past its last match, and then fail.

use automata_core::StateId;

use super::{Lexer, Mode, Verdict};

/// A failure this short is cheaper to repeat than to record.
const SHORT: usize = 32;

impl Lexer {
    /// A length in bytes that a failure exceeds only by going round a cycle. Longer ones must be
    /// recorded, or time is quadratic. `None` if there is no such cycle.
    pub(crate) fn longest_bounded_failure(&self) -> Option<usize> {
        let paths: Vec<(usize, bool)> =
            self.modes.iter().map(|mode| self.failing_paths(mode)).collect();
        let longest = paths.iter().map(|&(longest, _)| longest).max()?;
        paths
            .iter()
            .any(|&(_, has_cycle)| has_cycle)
            .then_some(SHORT.max(char::MAX.len_utf8() * (longest + 1)))
    }

    /// Peels off the states that may have no match, in topological order. Gives the longest path
    /// among them, and whether a cycle is left.
    fn failing_paths(&self, mode: &Mode) -> (usize, bool) {
        let dfa = &mode.minimal;
        let may_fail =
            |&state: &StateId| !matches!(self.verdict(mode, state), Some(Verdict::Always(_)));
        let failing: Vec<StateId> = dfa.states().filter(may_fail).collect();
        let mut entering = vec![0usize; dfa.state_count()];
        failing
            .iter()
            .flat_map(|&state| dfa.moves(state))
            .for_each(|next| entering[next.to.index()] += 1);
        let mut layer: Vec<StateId> =
            failing.iter().copied().filter(|state| entering[state.index()] == 0).collect();
        let (mut length, mut left) = (0, failing.len());
        while !layer.is_empty() {
            (length, left) = (length + 1, left - layer.len());
            let targets = layer.iter().flat_map(|&state| dfa.moves(state)).map(|next| next.to);
            let is_free = |to: &StateId| {
                entering[to.index()] -= 1;
                entering[to.index()] == 0
            };
            layer = targets.filter(is_free).filter(may_fail).collect();
        }
        (length, left > 0)
    }
}
