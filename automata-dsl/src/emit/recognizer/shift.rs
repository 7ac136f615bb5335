//! The rows of `runtime/shift.rs`.

use quote::quote;

use super::moves::Moves;
use crate::emit::item::Item;
use crate::emit::runtime::Part;
use crate::emit::tokens::hex;
use crate::strategy::byte_dfa::ByteDfa;

/// The bits of a state in a row.
const BITS: usize = 6;

/// The next state of each state, in one word.
pub(super) fn row(column: &[u32]) -> u64 {
    column.iter().rev().fold(0, |row, &next| row << BITS | (BITS as u64 * u64::from(next)))
}

pub(super) fn emit(item: &Item<'_>, dfa: &ByteDfa) -> Moves {
    item.require(Part::Shift);
    let rows: Vec<u64> = dfa.columns.iter().map(|column| row(column)).collect();
    let identity = row(&Vec::from_iter(0..dfa.state_count() as u32));
    let rows: Vec<u64> =
        dfa.column_of.iter().map(|&column| rows[column]).chain([identity]).collect();
    item.add_table("row", "The row of each byte. The last row moves nowhere.", "u64", &rows);
    let accepting = dfa.accepting.iter().rev().fold(0, |bits, &is| bits << BITS | u64::from(is));
    let accepting = hex(accepting);
    Moves {
        scale: BITS,
        is_accepting: quote!(u64::wrapping_shr(#accepting, state as u32) & 1 == 1),
        advance: quote!(shift::advance(state, row(byte as usize))),
        run: quote!(shift::run(state, bytes, row)),
    }
}
