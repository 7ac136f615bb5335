//! Languages whose strings all have one length, such as dates and UUIDs.
//!
//! Where only one state is possible at a position, what comes before it and after it can be
//! checked independently, with no state carried from byte to byte and no branch.
//!
//! In `[0-9]{4}-(0[1-9]|1[0-2])`, positions 0 to 3 must hold a digit and position 4 a dash. Two
//! states are possible after position 5, so positions 5 and 6 are a stretch for the automaton.

use std::ops::Range;

use crate::strategy::byte_dfa::{ByteDfa, DEAD};
use crate::strategy::byte_set::ByteSet;
use crate::strategy::set_tests::SetTests;
use crate::strategy::vectors::Vectors;

pub(crate) struct FixedLength {
    pub(crate) length: usize,
    /// Sets of bytes, each with the positions that must hold one of them.
    pub(crate) sets: Vec<(ByteSet, Vec<usize>)>,
    /// Likewise, for the sets with so many positions that testing all bytes costs less.
    pub(crate) common_sets: Vec<(ByteSet, Vec<usize>)>,
    /// Stretches that must lead from one state to another.
    pub(crate) stretches: Vec<(u32, Range<usize>, u32)>,
}

const MAX_LENGTH: usize = 128;
/// One bit each in a table's entry.
const MAX_SETS: usize = 32;

impl FixedLength {
    pub(crate) fn new(dfa: &ByteDfa, vectors: Vectors) -> Option<Self> {
        if dfa.decoder.is_some() {
            return None;
        }
        let mut plan =
            Self { length: 0, sets: Vec::new(), common_sets: Vec::new(), stretches: Vec::new() };
        let (mut layer, mut cut) = (vec![dfa.start], (dfa.start, 0));
        let mut is_seen = vec![false; dfa.state_count()];
        loop {
            let mut next: Vec<u32> = dfa
                .columns
                .iter()
                .flat_map(|column| layer.iter().map(|&state| column[state as usize]))
                .collect();
            next.retain(|&state| state != DEAD);
            next.sort_unstable();
            next.dedup();
            if layer.iter().any(|&state| dfa.accepting[state as usize]) {
                let is_last = next.is_empty() && layer.len() == 1 && plan.length > 0;
                return is_last.then(|| plan.with_common_sets(vectors));
            } else if next.is_empty()
                || plan.length == MAX_LENGTH
                || next.iter().any(|&state| std::mem::replace(&mut is_seen[state as usize], true))
            {
                return None;
            }
            plan.length += 1;
            if let [state] = next[..] {
                plan.add(dfa, cut.0, cut.1..plan.length, state);
                cut = (state, plan.length);
            }
            layer = next;
        }
    }

    fn with_common_sets(mut self, vectors: Vectors) -> Self {
        /// The instructions that look up one byte.
        const LOOKUP: usize = 2;
        // Any target's baseline must fit in the string.
        if self.length < 16 {
            return self;
        }
        let padded = self.length.next_multiple_of(vectors.width);
        (self.common_sets, self.sets) = self.sets.into_iter().partition(|(set, positions)| {
            set.block_test().is_some()
                && vectors.masks_cost(&SetTests::new(&[*set])) * padded / 64
                    < LOOKUP * positions.len()
        });
        self
    }

    fn add(&mut self, dfa: &ByteDfa, from: u32, positions: Range<usize>, to: u32) {
        let set = ByteSet::of(|byte| dfa.step(from, byte) == to);
        match self.sets.iter().position(|(known, _)| *known == set) {
            Some(index) if positions.len() == 1 => self.sets[index].1.push(positions.start),
            None if positions.len() == 1 && self.sets.len() < MAX_SETS => {
                self.sets.push((set, vec![positions.start]))
            }
            _ => self.stretches.push((from, positions, to)),
        }
    }
}
