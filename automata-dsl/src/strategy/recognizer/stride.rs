//! Strides: one lookup takes several bytes.
//!
//! Over `a` and `b` there are 256 strings of eight symbols. A table of where each leads from each
//! state takes eight bytes with one load that must wait.

use crate::strategy::byte_dfa::{ByteDfa, DEAD};

/// A table of the moves on several bytes at once.
pub(crate) struct Stride {
    /// For each position, what each byte adds to the index. A byte that no state can read adds
    /// the table's length, which spares the table a class.
    pub(crate) offsets: Vec<Vec<u32>>,
    pub(crate) table: Vec<u32>,
}

/// The size of a first-level data cache.
const MAX_STRIDE_BYTES: usize = 32 << 10;

impl Stride {
    pub(super) fn new(dfa: &ByteDfa) -> Option<Self> {
        let states = dfa.state_count();
        let live: Vec<usize> = (0..dfa.columns.len())
            .filter(|&c| dfa.columns[c].iter().any(|&next| next != DEAD))
            .collect();
        let entry_size = if states <= 256 { 1 } else { 2 };
        let fits = |&length: &u32| {
            live.len().saturating_pow(length).saturating_mul(states * entry_size)
                <= MAX_STRIDE_BYTES
        };
        let length = [8, 6, 4, 3, 2].into_iter().find(fits).filter(|_| !live.is_empty())?;
        let mut table: Vec<u32> = (0..states as u32).collect();
        let mut weights = Vec::new();
        for _ in 0..length {
            weights.push(table.len());
            table = live
                .iter()
                .flat_map(|&column| {
                    table.iter().map(move |&state| dfa.columns[column][state as usize])
                })
                .collect();
        }
        let offset = |weight: usize, column: &usize| {
            live.binary_search(column).map_or(table.len(), |digit| digit * weight) as u32
        };
        let offsets = weights
            .iter()
            .map(|&weight| dfa.column_of.iter().map(|column| offset(weight, column)).collect())
            .collect();
        Some(Self { offsets, table })
    }
}
