//! What the planner assumes of vectors: their widths and their costs.
//!
//! One output serves every target, so the figures are those of the commonest, x86-64.

use super::byte_set::{BlockTest, ByteSet};
use super::set_tests::{EMULATED_SHUFFLE, SetTests};
use crate::options::{Options, VectorLevel};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Vectors {
    /// In bytes.
    pub(crate) width: usize,
    pub(crate) has_shuffle: bool,
    /// The instructions that one operation takes.
    operation: usize,
}

impl Vectors {
    const PORTABLE: Self = Self { width: 8, has_shuffle: false, operation: 3 };
    const SSE2: Self = Self { width: 16, has_shuffle: false, operation: 1 };
    const AVX2: Self = Self { width: 32, has_shuffle: true, operation: 1 };

    /// Those that code can use inline.
    pub(crate) fn baseline(options: &Options) -> Self {
        if options.vector_level() == VectorLevel::Portable { Self::PORTABLE } else { Self::SSE2 }
    }

    /// Those that a dispatched kernel is likely to get. A test that forces the baseline must see
    /// the plan that an old processor would run, so it changes nothing here.
    pub(crate) fn widest(options: &Options) -> Self {
        if options.vector_level() == VectorLevel::Portable { Self::PORTABLE } else { Self::AVX2 }
    }

    /// The test for the bytes that end a run of `set`. `None` if a loop over bytes is as fast.
    pub(crate) fn run_test(self, set: ByteSet) -> Option<BlockTest> {
        Some((!set).comparisons()).filter(|test| test.comparisons() <= self.width)
    }

    /// The instructions that mark the members of each set among 64 bytes.
    pub(crate) fn marks_cost(self, tests: &SetTests) -> usize {
        let operations = match &tests.with_shuffle {
            Some(tests) if self.has_shuffle => tests.instructions(1),
            _ => tests.without_shuffle.instructions(EMULATED_SHUFFLE),
        };
        64 / self.width * (1 + self.operation * operations)
    }

    /// The instructions that give a `u64` of those members for each set.
    pub(crate) fn masks_cost(self, tests: &SetTests) -> usize {
        self.marks_cost(tests) + 64 / self.width * (self.operation + 2) * tests.sets.len()
    }
}
