//! The textbook's longest match: run until stuck, then go back to the last match.

use super::automaton::{Automaton, Code, Input, NO_MATCH};

/// The search for the longest match at one offset. Lengths count from there.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub state: usize,
    pub read: usize,
    /// The longest match so far, and the state in which it ended.
    pub code: Code,
    pub length: usize,
    pub matched_state: usize,
}

/// Why an attempt stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stop {
    Decided,
    AtLimit,
    NeedsInput,
}

impl Attempt {
    #[inline(always)]
    pub fn new(state: usize) -> Self {
        Self { state, read: 0, code: NO_MATCH, length: 0, matched_state: state }
    }

    /// Goes on with the token at `start`, up to the first symbol that ends at or after `limit`.
    #[inline(always)]
    pub fn run<A: Automaton>(
        &mut self,
        automaton: &A,
        input: Input<'_>,
        start: usize,
        limit: usize,
    ) -> Stop {
        let (bytes, mut state, mut at) = (input.bytes, self.state, start + self.read);
        let end = limit.min(bytes.len());
        let stop = loop {
            let verdict = automaton.verdict(state);
            let Some(code) = look_ahead(automaton, input, at, verdict) else {
                break Stop::NeedsInput;
            };
            if code != NO_MATCH {
                (self.code, self.length, self.matched_state) = (code, at - start, state);
            }
            if at >= end {
                let moves = |class: usize| automaton.step(state, class).is_some();
                break match at < bytes.len() {
                    true => Stop::AtLimit,
                    false if input.is_open && (0..automaton.edge()).any(moves) => Stop::NeedsInput,
                    false => Stop::Decided,
                };
            }
            let (class, length) = automaton.symbol(bytes, at);
            let Some(next) = automaton.step(state, class) else { break Stop::Decided };
            at += length;
            if verdict == NO_MATCH && next == state {
                at = automaton.skip_loop(bytes, state, at, end);
            }
            state = next;
        };
        (self.state, self.read) = (state, at - start);
        stop
    }

    /// Where the token or error of a decided attempt ends.
    #[inline(always)]
    pub fn end<A: Automaton>(&self, automaton: &A, bytes: &[u8], start: usize) -> usize {
        if self.code != NO_MATCH {
            return start + self.length;
        }
        let read = if automaton.has_long_errors() {
            let next = bytes.get(start + self.read);
            let is_begun =
                next.is_some_and(|&byte| automaton.moves_on_first_byte(self.state, byte));
            self.read + usize::from(is_begun)
        } else {
            0
        };
        automaton.boundary(bytes, start + read.max(1))
    }
}

/// Settles a verdict by the symbols from `at` on. `None` if they have yet to come.
#[inline(always)]
fn look_ahead<A: Automaton>(
    automaton: &A,
    input: Input<'_>,
    mut at: usize,
    mut verdict: Code,
) -> Option<Code> {
    while automaton.looks_ahead(verdict) {
        let (class, length) = match at < input.bytes.len() {
            true => automaton.symbol(input.bytes, at),
            false if input.is_open => return None,
            false => (automaton.edge(), 0),
        };
        (verdict, at) = (automaton.verdict_before(verdict, class), at + length);
    }
    Some(verdict)
}
