//! The record of failed attempts, which keeps lexing linear.
//!
//! Under the rules `/`, `*` and `/* ... */`, each `/*` of `/* /* /* ...` would read to the end of
//! the input in vain. But the second attempt soon is in the state in which the first one was at the
//! same offset. From there the two are one run, so the second can stop.
//!
//! Reps (1998) stores the failed states of every offset. This stores those of one offset, and moves
//! them along as the lexer goes.

use super::attempt::{Attempt, Stop};
use super::automaton::{Automaton, Input, NO_MATCH};

/// A failure of up to this many bytes is cheaper to repeat than to record.
const SHORT: usize = 32;
/// How far an attempt reads before it is first compared. Most tokens end sooner.
const NEAR: usize = 3;

#[derive(Clone)]
pub struct Failures<S> {
    /// The states from which, at the offset `at`, no match ends later.
    states: S,
    at: usize,
    /// Where the last of their runs ends.
    pub until: usize,
    /// Where the latest attempt started that failed or met a failure.
    pub latest: usize,
}

impl<S: Clone + AsRef<[u64]> + AsMut<[u64]>> Failures<S> {
    #[inline(always)]
    pub fn new(no_states: S) -> Self {
        Self { states: no_states, at: 0, until: 0, latest: 0 }
    }

    /// Whether the automaton has a cycle on which to fail.
    #[inline(always)]
    pub fn are_possible(&self) -> bool {
        !self.states.as_ref().is_empty()
    }

    /// Whether an attempt at `start` can meet a failed one.
    #[inline(always)]
    pub fn reach(&self, start: usize) -> bool {
        self.are_possible() && start < self.until
    }

    /// Runs a new attempt until it stops or meets a failed run.
    #[inline]
    pub fn run<A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        input: Input<'_>,
        start: usize,
        attempt: &mut Attempt,
    ) -> Stop {
        if self.lags(start) {
            self.advance(automaton, input.bytes, start);
        }
        let stop = attempt.run(automaton, input, start, self.at.max(start + NEAR));
        if stop != Stop::AtLimit {
            return stop;
        }
        self.advance(automaton, input.bytes, start + attempt.read);
        if self.stops(automaton, attempt, attempt.state) {
            self.latest = start;
            return Stop::Decided;
        }
        self.run_far(automaton, input, start, attempt)
    }

    /// Compares at distances that double. Moving the set costs a step for each of its states, so
    /// it lags by that factor, and an attempt that meets nothing pays no more than twice its length.
    #[inline(never)]
    fn run_far<A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        input: Input<'_>,
        start: usize,
        attempt: &mut Attempt,
    ) -> Stop {
        let (mut ahead, mut state, mut distance) = (self.clone(), attempt.state, 1);
        loop {
            let count = ahead.states.as_ref().iter().map(|bits| bits.count_ones() as usize).sum();
            let limit = match count {
                0 => usize::MAX,
                count => self.at.saturating_add(usize::saturating_mul(distance, count)),
            };
            let stop = attempt.run(automaton, input, start, limit);
            if stop != Stop::AtLimit {
                return stop;
            }
            let to = automaton.boundary(input.bytes, self.at + distance).max(ahead.at);
            state = automaton.run(input.bytes, state, ahead.at, to).unwrap_or(usize::MAX);
            ahead.advance(automaton, input.bytes, to);
            if ahead.stops(automaton, attempt, state) {
                self.latest = start;
                return Stop::Decided;
            }
            distance *= 2;
        }
    }

    /// Whether `attempt`, which was in `state` at `at`, has nothing more to find. A long error has
    /// to be read to its end, but is not read again.
    #[inline(always)]
    fn stops<A: Automaton>(&self, automaton: &A, attempt: &Attempt, state: usize) -> bool {
        let bits = self.states.as_ref().get(state / 64).copied().unwrap_or(0);
        (bits >> (state % 64)) & 1 == 1
            && !(automaton.has_long_errors() && attempt.code == NO_MATCH)
    }

    /// Records a decided attempt if it read far past the `end` of its token.
    #[inline(always)]
    pub fn record<A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        bytes: &[u8],
        (start, end): (usize, usize),
        attempt: &Attempt,
    ) {
        if self.are_possible() && start + attempt.read > end + SHORT {
            self.insert(automaton, bytes, start, *attempt);
        }
    }

    #[inline(never)]
    fn insert<A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        bytes: &[u8],
        start: usize,
        attempt: Attempt,
    ) {
        let (mut state, mut at) = (attempt.matched_state, start + attempt.length);
        let (matched, end) = (at, start + attempt.read);
        if !self.reach(at) {
            (self.states, self.at) = (automaton.no_states(), at);
        }
        while at == matched || at < self.at || state / 64 >= self.states.as_ref().len() {
            if at >= end {
                return;
            }
            let (class, length) = automaton.symbol(bytes, at);
            let Some(next) = automaton.step(state, class) else { return };
            (state, at) = (next, at + length);
        }
        self.advance(automaton, bytes, at);
        self.states.as_mut()[state / 64] |= 1 << (state % 64);
        (self.until, self.latest) = (self.until.max(end), start);
    }

    /// Moves the states to the offset `to`, unless they are past it.
    #[inline]
    pub fn advance<A: Automaton<StateSet = S>>(&mut self, automaton: &A, bytes: &[u8], to: usize) {
        if to <= self.at {
            return;
        }
        let before = core::mem::replace(&mut self.states, automaton.no_states());
        for (index, mut bits) in before.as_ref().iter().copied().enumerate() {
            while bits != 0 {
                let state = 64 * index + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let Some(state) = automaton.run(bytes, state, self.at, to) else { continue };
                if let Some(bits) = self.states.as_mut().get_mut(state / 64) {
                    *bits |= 1 << (state % 64);
                }
            }
        }
        self.at = to;
    }

    /// Whether the states are well behind the offset `at`.
    #[inline(always)]
    pub fn lags(&self, at: usize) -> bool {
        self.at + 8 * SHORT < at
    }

    #[inline(always)]
    pub fn moved<A: Automaton<StateSet = S>>(
        &self,
        automaton: &A,
        bytes: &[u8],
        to: usize,
    ) -> Self {
        let mut moved = self.clone();
        moved.advance(automaton, bytes, to);
        moved
    }

    /// The record for the input from `offset` on.
    pub fn after<A: Automaton<StateSet = S>>(
        &self,
        automaton: &A,
        bytes: &[u8],
        offset: usize,
    ) -> Self {
        if !self.reach(offset) {
            return Self::new(automaton.no_states());
        }
        let Self { states, at, until, latest } = self.moved(automaton, bytes, offset);
        Self {
            states,
            at: at - offset,
            until: until - offset,
            latest: latest.saturating_sub(offset),
        }
    }

    /// Whether using the record on `bytes` stays on the boundaries of its symbols.
    pub fn fits<A: Automaton>(&self, automaton: &A, bytes: &[u8]) -> bool {
        automaton.boundary(bytes, self.at) == self.at
    }
}
