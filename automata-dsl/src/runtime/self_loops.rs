//! Skipping the bytes on which a state leads to itself.

use core::marker::PhantomData;

use super::vector::{Dispatch, Kernel, Vector};

/// `STATE` has a self-loop worth skipping.
pub trait SelfLoop<const STATE: usize> {
    /// A bit for each byte that leaves the state.
    fn exits<V: Vector>(bytes: &[u8; 64]) -> u64;
}

/// The number of leading bytes in the loop, or 0 if `bytes` is too short for vectors.
#[inline(always)]
pub fn skip<A: SelfLoop<STATE>, const STATE: usize, D: Dispatch>(bytes: &[u8]) -> usize {
    D::dispatch(Skip::<A, STATE>(bytes, PhantomData))
}

/// As `skip`, within the first vector. `exits` marks the bytes that leave the state.
#[inline(always)]
pub fn skip_few<V: Vector>(bytes: &[u8], exits: impl Fn(V) -> V) -> usize {
    bytes.get(..V::WIDTH).map_or(0, |block| exits(V::load(block)).first().unwrap_or(V::WIDTH))
}

struct Skip<'a, A, const STATE: usize>(&'a [u8], PhantomData<A>);

impl<A: SelfLoop<STATE>, const STATE: usize> Kernel for Skip<'_, A, STATE> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        let (bytes, mut at) = (self.0, 0);
        while let Some(chunk) = bytes[at..].first_chunk() {
            let exits = A::exits::<V>(chunk);
            if exits != 0 {
                return at + exits.trailing_zeros() as usize;
            }
            at += 64;
        }
        // The last chunk overlaps bytes that are known to be in the loop.
        let Some(chunk) = bytes.last_chunk() else { return 0 };
        bytes.len() - 64 + A::exits::<V>(chunk).trailing_zeros() as usize
    }
}
