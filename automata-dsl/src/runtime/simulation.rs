//! Simulates an ordered NFA, as Pike's machine does, in memory of a fixed size.
//!
//! A thread is a state that has just read a symbol, with the values of some slots. When a search
//! ends, the threads that went on past its match are known to fail. The next search runs them ahead
//! of its own, which die on meeting them, so no failure is explored twice.

use super::search::{Cursor, NONE, Pattern, Span};

/// The first number of a state. The other two are as below.
pub const ACCEPT: usize = 0;
/// The offset of a bit for each class, and the next state.
pub const READ: usize = 1;
/// The preferred state, and the other.
pub const SPLIT: usize = 2;
/// The offset of a bit for each pair of kinds, before and after, and the next state.
pub const LOOK: usize = 3;
/// A slot, and the next state.
pub const SAVE: usize = 4;
/// The kinds of symbol that a look tells apart.
pub const KINDS: usize = 6;

/// The shape of a table that has three numbers for each state, then the kind of each class, and
/// then bits, 16 to an entry.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub start: usize,
    pub states: usize,
    /// The states that read.
    pub readers: usize,
    /// The most entries of the stack.
    pub depth: usize,
    /// The slots that a thread has room for. More take several passes.
    pub width: usize,
}

impl Layout {
    /// The length of the memory that a simulation needs.
    pub const fn memory(self) -> usize {
        self.states + 2 * self.depth + self.width + 2 * self.readers * (1 + self.width)
    }
}

/// A bit for each state that is known to fail once it has read the symbol at `at`.
#[derive(Clone, Debug)]
pub struct Failures<B> {
    pub at: usize,
    pub bits: B,
}

pub struct Simulation<'a, P, T> {
    pattern: P,
    table: T,
    layout: Layout,
    /// For each state, the last `round` that met it.
    seen: &'a mut [usize],
    round: usize,
    /// Pairs: `NONE` and a state to explore, or one of `values` and what to put back there.
    stack: &'a mut [usize],
    /// The slots from `first_slot` on of the path that is being explored.
    values: &'a mut [usize],
    first_slot: usize,
    /// The threads before and after a symbol, best first, and the length of each list.
    current: &'a mut [usize],
    next: &'a mut [usize],
    length: usize,
    next_length: usize,
}

impl<'a, P: Pattern, T: Fn(usize) -> usize> Simulation<'a, P, T> {
    /// `memory` is all zeros.
    pub fn new(pattern: P, table: T, layout: Layout, memory: &'a mut [usize]) -> Self {
        let (seen, rest) = memory.split_at_mut(layout.states);
        let (stack, rest) = rest.split_at_mut(2 * layout.depth);
        let (values, rest) = rest.split_at_mut(layout.width);
        let (current, next) = rest.split_at_mut(rest.len() / 2);
        let (round, first_slot, length, next_length) = (1, 0, 0, 0);
        Self {
            pattern,
            table,
            layout,
            seen,
            round,
            stack,
            values,
            first_slot,
            current,
            next,
            length,
            next_length,
        }
    }

    /// The first match from `from` on. It fills any slots from 2 on.
    pub fn find<B: AsMut<[u64]> + Clone>(
        mut self,
        cursor: &mut Cursor<P>,
        bytes: &[u8],
        from: usize,
        slots: &mut [usize],
    ) -> Option<Span>
    where
        P: Pattern<Record = Failures<B>>,
    {
        let (pattern, stride, record) = (self.pattern, 1 + self.layout.width, &mut cursor.record);
        let (mut at, mut found) = (from, None);
        for (index, &word) in record.bits.as_mut().iter().enumerate() {
            let mut word = word;
            while word != 0 {
                let state = 64 * index + word.trailing_zeros() as usize;
                // The first slot is the start of the match, which such a thread lacks.
                (self.next[self.next_length], self.next[self.next_length + 1]) = (state, NONE);
                (self.seen[state], at) = (self.round, record.at);
                self.next_length += stride;
                word &= word - 1;
            }
        }
        loop {
            if self.length + self.next_length == 0 {
                at = pattern.next_start(&mut cursor.starts, bytes, at.max(from));
                at = pattern.boundary(bytes, at);
                if at > if pattern.is_anchored() { 0 } else { bytes.len() } {
                    return None;
                }
            }
            let (is_match, next) = self.step(bytes, at, found.is_none() && at >= from, true);
            if is_match {
                (found, record.at) = (Some((self.values[0], at)), at);
                let bits = record.bits.as_mut();
                bits.fill(0);
                for thread in self.current[..self.length].chunks(stride) {
                    bits[thread[0] / 64] |= 1 << (thread[0] % 64);
                }
            }
            let is_hopeless = self.length == 0 || self.current[self.length - stride + 1] == NONE;
            if at == bytes.len() || (found.is_some() && is_hopeless) {
                break;
            }
            at = next;
        }
        found.filter(|&span| slots.len() <= 2 || self.exactly(bytes, span, slots).is_ok())
    }

    /// Fills the slots from 2 on of the best match with this span, or tells where the last thread
    /// died.
    pub fn exactly(&mut self, bytes: &[u8], span: Span, slots: &mut [usize]) -> Result<(), usize> {
        self.first_slot = 2;
        loop {
            let mut at = span.0;
            self.length = 0;
            loop {
                match self.step(bytes, at, at == span.0, at == span.1) {
                    (true, _) => break,
                    (false, next) if at < span.1 && self.length > 0 => at = next,
                    _ => return Err(at),
                }
            }
            for (slot, value) in slots.iter_mut().skip(self.first_slot).zip(&*self.values) {
                *slot = *value;
            }
            self.first_slot += self.layout.width;
            if self.first_slot >= slots.len() {
                return Ok(());
            }
        }
    }

    /// Moves the threads over the symbol at `at`, and gives its end. If a match ends before it,
    /// worse threads die, and `values` has the slots of that match.
    #[inline]
    fn step(&mut self, bytes: &[u8], at: usize, may_start: bool, may_end: bool) -> (bool, usize) {
        let (class, next) = self.pattern.class_at(bytes, at);
        let kind = |class: usize| (self.table)(3 * self.layout.states + class);
        let kinds = KINDS * kind(self.pattern.class_before(bytes, at)) + kind(class);
        let (mut thread, mut is_match) = (0, false);
        while thread < self.length && !is_match {
            for index in 0..self.layout.width {
                self.values[index] = self.current[thread + 1 + index];
            }
            let state = (self.table)(3 * self.current[thread] + 2);
            is_match = self.explore(state, at, (class, kinds), may_end);
            thread += 1 + self.layout.width;
        }
        if may_start && !is_match {
            self.values.fill(NONE);
            is_match = self.explore(self.layout.start, at, (class, kinds), may_end);
        }
        core::mem::swap(&mut self.current, &mut self.next);
        (self.length, self.next_length) = (self.next_length, 0);
        self.round += 1;
        (is_match, next)
    }

    /// Follows the paths from `state` that read nothing, best first, until one accepts.
    #[inline]
    fn explore(
        &mut self,
        mut state: usize,
        at: usize,
        here: (usize, usize),
        may_end: bool,
    ) -> bool {
        let (table, (class, kinds), mut depth) = (&self.table, here, 0);
        let has = |offset: usize, bit: usize| (table(offset + bit / 16) >> (bit % 16)) & 1 == 1;
        loop {
            while self.seen[state] != self.round {
                self.seen[state] = self.round;
                let (first, second) = (table(3 * state + 1), table(3 * state + 2));
                match table(3 * state) {
                    READ if has(first, class) => {
                        self.next[self.next_length] = state;
                        for index in 0..self.layout.width {
                            self.next[self.next_length + 1 + index] = self.values[index];
                        }
                        self.next_length += 1 + self.layout.width;
                    }
                    SPLIT => {
                        (self.stack[depth], self.stack[depth + 1]) = (NONE, second);
                        (state, depth) = (first, depth + 2);
                    }
                    LOOK if has(first, kinds) => state = second,
                    SAVE => {
                        let index = first.wrapping_sub(self.first_slot);
                        if let Some(value) = self.values.get_mut(index) {
                            (self.stack[depth], self.stack[depth + 1]) = (index, *value);
                            (*value, depth) = (at, depth + 2);
                        }
                        state = second;
                    }
                    ACCEPT if may_end => return true,
                    _ => {}
                }
            }
            if depth == 0 {
                return false;
            }
            depth -= 2;
            match self.stack[depth] {
                NONE => state = self.stack[depth + 1],
                index => self.values[index] = self.stack[depth + 1],
            }
        }
    }
}
