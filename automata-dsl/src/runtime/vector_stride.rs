//! Four bytes a step: vectors find their classes, which are the digits of an index.

use core::marker::PhantomData;

use super::recognizer::{Automaton, DEAD};
use super::vector::{Dispatch, Kernel, Vector};

pub trait Strided: Automaton {
    /// The moves of all states on four bytes.
    type Row;

    /// For each four bytes, their index as a little-endian `u32`.
    fn indices<V: Vector>(block: V) -> V;
    fn row(index: usize) -> Self::Row;
}

/// The indices of 64 bytes.
#[inline(always)]
pub fn indices<A: Strided, V: Vector>(bytes: &[u8; 64]) -> [[u8; 4]; 16] {
    let mut indices = [[0; 4]; 16];
    for block in 0..64 / V::WIDTH {
        let at = block * V::WIDTH;
        A::indices(V::load(&bytes[at..])).store(&mut indices.as_flattened_mut()[at..]);
    }
    indices
}

/// Runs an automaton whose rows are those of `shift`.
#[inline(always)]
pub fn run<A: Strided<Row = u64>, D: Dispatch>(state: usize, bytes: &[u8]) -> usize {
    let (chunks, rest) = bytes.as_chunks();
    let automaton = PhantomData::<A>;
    A::run(
        if chunks.is_empty() { state } else { D::dispatch(Shifts { state, chunks, automaton }) },
        rest,
    )
}

struct Shifts<'a, A> {
    state: usize,
    chunks: &'a [[u8; 64]],
    automaton: PhantomData<A>,
}

impl<A: Strided<Row = u64>> Kernel for Shifts<'_, A> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        if V::WIDTH < 16 {
            // Without real vectors, finding the classes costs more than it saves.
            return A::run(self.state, self.chunks.as_flattened());
        }
        let mut bits = self.state as u64;
        for chunk in self.chunks {
            for index in indices::<A, V>(chunk) {
                bits = A::row(u32::from_le_bytes(index) as usize).wrapping_shr(bits as u32);
            }
            if (bits % 64) as usize == DEAD {
                return DEAD;
            }
        }
        (bits % 64) as usize
    }
}
