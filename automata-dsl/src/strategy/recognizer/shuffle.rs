//! Shuffles: a byte's moves from 16 states are one vector, and a step is one byte shuffle.
//!
//! For a count of `a`s modulo 3, the row of `a` is `[1, 2, 0]`. Looking the states `[0, 1, 2]` up
//! in it gives `[1, 2, 0]`, and doing so again gives `[2, 0, 1]`: where `aa` leads from each state.

use super::vector_stride::{VectorStride, has_cycle};
use crate::strategy::byte_dfa::ByteDfa;
use crate::strategy::vectors::Vectors;

pub(crate) enum Shuffle {
    /// For each byte, the next state of each state.
    ByBytes(Vec<Vec<u32>>),
    ByFours(VectorStride),
}

/// The bytes of a row. The dead state needs none.
const ROW: usize = 16;

impl Shuffle {
    pub(crate) fn new(dfa: &ByteDfa, vectors: Vectors) -> Option<Self> {
        if !vectors.has_shuffle || dfa.state_count() > ROW + 1 || !has_cycle(dfa) {
            return None;
        }
        let by_bytes =
            || Self::ByBytes(dfa.column_of.map(|column| dfa.columns[column].clone()).into());
        Some(VectorStride::new(dfa, vectors, ROW).map_or_else(by_bytes, Self::ByFours))
    }
}
