//! Self-loops: vectors skip the bytes that leave the state as it is.
//!
//! Inside `'"' [^"]* '"'` only a quote changes the state, so they search for that.

use crate::strategy::byte_dfa::ByteDfa;
use crate::strategy::byte_set::ByteSet;

const MAX_SELF_LOOPS: usize = 4;

/// The largest self-loops of at least `least` bytes. A small one seldom runs long.
pub(super) fn largest(dfa: &ByteDfa, least: usize) -> Vec<(u32, ByteSet)> {
    let bytes = dfa.column_bytes();
    let mut loops = vec![ByteSet::default(); dfa.state_count()];
    for (column, &bytes) in dfa.columns.iter().zip(&bytes) {
        for state in (1..column.len()).filter(|&state| column[state] as usize == state) {
            loops[state] = loops[state] | bytes;
        }
    }
    if dfa.decoder.is_some() {
        loops.iter_mut().for_each(|set| *set = *set & ByteSet::ASCII);
    }
    // Continuation bytes loop on every state of some machines, and make no run alone.
    let size =
        |set: ByteSet| (set & ByteSet::ASCII).len() + if set.contains(0xC2) { 128 } else { 0 };
    let mut loops: Vec<(u32, ByteSet)> =
        (0..).zip(loops).filter(|&(_, set)| size(set) >= least).collect();
    loops.sort_by_key(|&(_, set)| std::cmp::Reverse(size(set)));
    loops.into_iter().filter(|(_, set)| set.block_test().is_some()).take(MAX_SELF_LOOPS).collect()
}
