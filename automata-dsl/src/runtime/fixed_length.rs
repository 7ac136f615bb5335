//! Testing many positions of a string at once.

use super::vector::Vector;

/// Whether each byte with a bit in `positions` is marked. `bytes` fills at least one vector, and
/// the last vector may overlap the one before it.
#[inline(always)]
pub fn are_marked<V: Vector>(bytes: &[u8], positions: u128, marks: impl Fn(V) -> V) -> bool {
    let mut missing = 0;
    for block in 0..bytes.len().div_ceil(V::WIDTH) {
        let at = (block * V::WIDTH).min(bytes.len() - V::WIDTH);
        missing |= marks(V::load(&bytes[at..])).not().bits() & (positions >> at) as u64;
    }
    missing == 0
}
