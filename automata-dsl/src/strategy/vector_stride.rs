//! Vector strides: comparisons find the classes of 16 bytes at once, and one shift takes four.

use std::cmp::Reverse;

use super::byte_dfa::{ByteDfa, DEAD};
use super::byte_set::BlockTest;

pub(crate) struct VectorStride {
    /// The tests for the classes from 1 on. Class 0 is every other byte.
    pub(crate) tests: Vec<BlockTest>,
    /// For each four classes, read as the digits of a number, the next state of each state.
    pub(crate) columns: Vec<Vec<u32>>,
}

/// Their strings of four make a table of 19 KB, which leaves room in a first-level cache.
const MAX_CLASSES: usize = 7;
/// More take as long as the shifts that they save.
const MAX_COMPARISONS: usize = 8;

impl VectorStride {
    pub(crate) fn new(dfa: &ByteDfa) -> Option<Self> {
        if !(2..=MAX_CLASSES).contains(&dfa.columns.len()) || !has_cycle(dfa) {
            return None;
        }
        let mut classes: Vec<(Option<BlockTest>, &Vec<u32>)> = dfa
            .column_bytes()
            .into_iter()
            .map(|bytes| bytes.block_test())
            .zip(&dfa.columns)
            .collect();
        // The costliest class comes first, and needs no test.
        classes.sort_by_key(|(test, _)| test.as_ref().map(|test| Reverse(test.instructions())));
        let (tests, singles): (Vec<Option<BlockTest>>, Vec<&Vec<u32>>) =
            classes.into_iter().unzip();
        let tests: Vec<BlockTest> = tests.into_iter().skip(1).collect::<Option<_>>()?;
        if tests.iter().map(BlockTest::comparisons).sum::<usize>() > MAX_COMPARISONS {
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
fn has_cycle(dfa: &ByteDfa) -> bool {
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
