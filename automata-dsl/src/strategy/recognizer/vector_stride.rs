//! Vector strides: vectors find the class of each byte, and one step takes four bytes.
//!
//! With the classes `a` = 1, `b` = 2 and anything else = 0, the bytes `abba` are the digits 1221 in
//! base 3. That is 52, and row 52 of a table has where `abba` leads from each state.

use std::cmp::Reverse;

use crate::strategy::byte_dfa::{ByteDfa, DEAD};
use crate::strategy::byte_set::ByteSet;
use crate::strategy::set_tests::SetTests;
use crate::strategy::vectors::Vectors;

pub(crate) struct VectorStride {
    /// The tests for the classes from 1 on. Class 0 is every other byte.
    pub(crate) tests: SetTests,
    /// For each four classes, read as the digits of a number, the next state of each state.
    pub(crate) columns: Vec<Vec<u32>>,
}

/// This leaves room in a first-level cache.
const MAX_TABLE_BYTES: usize = 21 << 10;
/// For 64 bytes. More take as long as the steps that they save.
const MAX_INSTRUCTIONS: usize = 96;

impl VectorStride {
    /// A row of the table takes `row_size` bytes.
    pub(crate) fn new(dfa: &ByteDfa, vectors: Vectors, row_size: usize) -> Option<Self> {
        let size = dfa.columns.len().saturating_pow(4).saturating_mul(row_size);
        if dfa.columns.len() < 2 || size > MAX_TABLE_BYTES || !has_cycle(dfa) {
            return None;
        }
        let mut classes: Vec<(ByteSet, &Vec<u32>)> =
            dfa.column_bytes().into_iter().zip(&dfa.columns).collect();
        // The costliest class comes first, and needs no test.
        classes.sort_by_cached_key(|(bytes, _)| Reverse(bytes.comparisons().instructions()));
        let (sets, singles): (Vec<ByteSet>, Vec<&Vec<u32>>) = classes.into_iter().unzip();
        let tests = SetTests::new(&sets[1..]);
        if vectors.marks_cost(&tests) > MAX_INSTRUCTIONS {
            return None;
        }
        let singles: Vec<Vec<u32>> = singles.into_iter().cloned().collect();
        Some(Self { tests, columns: doubled(&doubled(&singles)) })
    }
}

/// The column of each string followed by each other.
fn doubled(columns: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let both = |first: &[u32], second: &[u32]| -> Vec<u32> {
        first.iter().map(|&state| second[state as usize]).collect()
    };
    columns.iter().flat_map(|first| columns.iter().map(move |second| both(first, second))).collect()
}

/// Whether the state can keep changing. If not, a long input is all self-loops.
pub(super) fn has_cycle(dfa: &ByteDfa) -> bool {
    let mut states = vec![dfa.start];
    for _ in 0..dfa.state_count() {
        let changes = |&from: &u32| {
            let targets = dfa.columns.iter().map(move |column| column[from as usize]);
            targets.filter(move |&to| to != from && to != DEAD)
        };
        states = states.iter().flat_map(changes).collect();
        states.sort_unstable();
        states.dedup();
    }
    !states.is_empty()
}
