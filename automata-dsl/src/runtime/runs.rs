//! Skipping a run of bytes from one set.

use super::vector::Vector;

/// As `skip_bytes`, where `stops` marks the bytes that are no members.
#[inline(always)]
pub fn skip_blocks<V: Vector>(
    bytes: &[u8],
    mut at: usize,
    is_member: impl Fn(u8) -> bool,
    stops: impl Fn(V) -> V,
) -> usize {
    // Many runs are empty, and a predicted branch finds that sooner than a vector does.
    if !bytes.get(at).is_some_and(|&byte| is_member(byte)) {
        return at;
    }
    at += 1;
    while let Some(block) = bytes[at..].get(..V::WIDTH) {
        if let Some(offset) = stops(V::load(block)).first() {
            return at + offset;
        }
        at += V::WIDTH;
    }
    skip_bytes(bytes, at, is_member)
}

/// The first position from `at` on that holds no member.
#[inline(always)]
pub fn skip_bytes(bytes: &[u8], mut at: usize, is_member: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && is_member(bytes[at]) {
        at += 1;
    }
    at
}
