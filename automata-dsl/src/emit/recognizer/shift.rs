//! The shift kernel: one cycle a byte, for up to ten states.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::item::Item;
use crate::emit::table::table;
use crate::strategy::byte_dfa::ByteDfa;

/// The next state of each state, in one word.
pub(super) fn row(column: &[u32]) -> u64 {
    column.iter().rev().fold(0, |row, &next| row << 6 | (6 * u64::from(next)))
}

pub(super) fn emit(item: &Item<'_>, dfa: &ByteDfa) -> TokenStream {
    let rows: Vec<u64> = dfa.columns.iter().map(|column| row(column)).collect();
    let identity = row(&Vec::from_iter(0..dfa.state_count() as u32));
    let rows: Vec<u64> =
        dfa.column_of.iter().map(|&column| rows[column]).chain([identity]).collect();
    let summary = "For each byte, six bits for each state: where the next state's bits are.\nThe \
                   last row moves nowhere.";
    let row = table(item.host, "row", summary, "u64", &rows);
    quote! {
        #[inline(always)]
        fn advance(state: usize, byte: u8) -> usize {
            (row(byte as usize).wrapping_shr(6 * state as u32) % 64) as usize / 6
        }
        /// A shift ignores all but the low six bits of its count, so the others need no mask.
        #[inline(always)]
        fn run(state: usize, bytes: &[u8]) -> usize {
            let step = |bits: u64, index: usize| row(index).wrapping_shr(bits as u32);
            let (chunks, rest) = bytes.as_chunks::<8>();
            let mut bits = 6 * state as u64;
            for chunk in chunks {
                bits = chunk.iter().fold(bits, |bits, &byte| step(bits, byte as usize));
                if bits % 64 == 0 {
                    return DEAD;
                }
            }
            bits = match bytes.last_chunk::<7>() {
                Some(last) => only_last(last, rest.len()).fold(bits, step),
                None => rest.iter().fold(bits, |bits, &byte| step(bits, byte as usize)),
            };
            (bits % 64) as usize / 6
        }
        #row
    }
}
