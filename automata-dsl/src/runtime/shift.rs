//! Up to ten states, at one shift a step.
//!
//! A state is a multiple of 6, and a symbol's *row* has the next state of state `s` in the six bits
//! from bit `s` on. A shift ignores all but the low six bits of its count, so nothing but the shift
//! stands between one state and the next.

use super::recognizer::{DEAD, only_last};

#[inline(always)]
pub fn advance(state: usize, row: u64) -> usize {
    (row.wrapping_shr(state as u32) % 64) as usize
}

/// `row` gives the row of a byte, and for 256 one that moves nowhere.
#[inline(always)]
pub fn run(state: usize, bytes: &[u8], row: impl Fn(usize) -> u64) -> usize {
    let step = |bits: u64, index: usize| row(index).wrapping_shr(bits as u32);
    let (chunks, rest) = bytes.as_chunks::<8>();
    let mut bits = state as u64;
    for chunk in chunks {
        bits = chunk.iter().fold(bits, |bits, &byte| step(bits, byte as usize));
        if (bits % 64) as usize == DEAD {
            return DEAD;
        }
    }
    bits = match bytes.last_chunk::<7>() {
        Some(last) => only_last(last, rest.len()).fold(bits, step),
        None => rest.iter().fold(bits, |bits, &byte| step(bits, byte as usize)),
    };
    (bits % 64) as usize
}
