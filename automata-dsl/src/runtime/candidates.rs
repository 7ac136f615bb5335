//! Skipping to the next place that has bytes which every match needs.

use super::search::{NONE, Starts};
use super::vector::{Dispatch, Kernel, Vector};

/// A test that a few neighbouring bytes of every match pass.
pub trait Window: Copy {
    /// The bytes that `marks` needs, from 1 to 33.
    const LENGTH: usize;
    /// The least distance from the start of a match to its window. -1 is the byte before it.
    const DISTANCE: isize;
    type Vectors: Dispatch;
    /// For what is less than a block.
    type Baseline: Vector;

    /// Marks each of the first `V::WIDTH` positions at which the test passes.
    fn marks<V: Vector>(bytes: &[u8]) -> V;

    /// The first start from `at` on of a match whose window is at `window` or later.
    #[inline]
    fn earliest_start(_bytes: &[u8], _at: usize, window: usize) -> usize {
        window.wrapping_sub(Self::DISTANCE as usize)
    }
}

/// The first position from `at` on at which a match may start, or `NONE`.
#[inline]
pub fn next_start<W: Window>(test: W, starts: &mut Starts, bytes: &[u8], at: usize) -> usize {
    if at < starts.allowed {
        return at;
    }
    let from = at.wrapping_add(W::DISTANCE as usize);
    let offset = from.wrapping_sub(starts.block);
    let window = if offset < 64 && starts.bits >> offset != 0 {
        from + (starts.bits >> offset).trailing_zeros() as usize
    } else {
        let from = if offset < 64 { starts.block + 64 } else { from };
        let (block, mut bits) = match from + 63 + W::LENGTH <= bytes.len() {
            true => W::Vectors::dispatch(Scan(test, bytes, from)),
            false => (from, 0),
        };
        if bits == 0 {
            bits = scan_tail::<W>(bytes, block);
            if bits == 0 {
                return NONE;
            }
        }
        (starts.block, starts.bits) = (block, bits);
        block + bits.trailing_zeros() as usize
    };
    starts.allowed = window.wrapping_sub(W::DISTANCE as usize) + 1;
    W::earliest_start(bytes, at, window)
}

/// For Teddy's test: the bits that both nibbles of each byte have in their tables.
#[inline(always)]
pub fn buckets<V: Vector>(block: V, high: &[u8; 16], low: &[u8; 16]) -> V {
    block.high_nibbles().shuffle(high).and(block.low_nibbles().shuffle(low))
}

/// Goes back from `at` over at most `most` members, and no further than `floor`.
#[inline]
pub fn back_over(
    bytes: &[u8],
    floor: usize,
    mut at: usize,
    most: usize,
    is_member: impl Fn(u8) -> bool,
) -> usize {
    let floor = floor.max(at.saturating_sub(most));
    while at > floor && is_member(bytes[at - 1]) {
        at -= 1;
    }
    at
}

/// Finds the first whole block with a candidate, and a bit for each. With none, it gives the
/// start of the rest.
struct Scan<'a, W>(W, &'a [u8], usize);

impl<W: Window> Kernel for Scan<'_, W> {
    type Output = (usize, u64);

    #[inline(always)]
    fn run<V: Vector>(self) -> (usize, u64) {
        let Self(_, bytes, from) = self;
        let mut rest = &bytes[from..];
        while rest.len() >= 63 + W::LENGTH {
            let (mut marks, mut any) = ([V::splat(0); 8], V::splat(0));
            for index in 0..64 / V::WIDTH {
                marks[index] = W::marks(&rest[index * V::WIDTH..]);
                any = any.or(marks[index]);
            }
            if any.first().is_some() {
                let mut bits = 0;
                for (index, marks) in marks[..64 / V::WIDTH].iter().enumerate() {
                    bits |= marks.bits() << (index * V::WIDTH);
                }
                return (bytes.len() - rest.len(), bits);
            }
            rest = &rest[64..];
        }
        (bytes.len() - rest.len(), 0)
    }
}

/// A bit for each candidate from `from` on, where less than a block is left.
#[inline(never)]
fn scan_tail<W: Window>(bytes: &[u8], from: usize) -> u64 {
    let width = W::Baseline::WIDTH;
    let (size, end) = (width - 1 + W::LENGTH, (bytes.len() + 1).saturating_sub(W::LENGTH));
    if from >= end {
        return 0;
    }
    let mut padded = [0; 64];
    let source = if bytes.len() >= size {
        bytes
    } else {
        padded[..bytes.len()].copy_from_slice(bytes);
        &padded[..size]
    };
    let (mut at, mut bits) = (from, 0);
    while at < end {
        // The last vector overlaps the one before.
        let start = at.min(source.len() - size);
        let marks: W::Baseline = W::marks(&source[start..][..size]);
        bits |= marks.bits() >> (at - start) << (at - from);
        at += width;
    }
    bits & ((1 << (end - from)) - 1)
}
