//! Up to 16 live states, at one byte shuffle a step.
//!
//! A *row* has the next state of each state, less one, or 0x80 for the dead state. Shuffling a row
//! by a vector of states moves them all. So each chunk is run from every state at once, and need
//! not wait for the chunk before it.

use core::marker::PhantomData;

use super::recognizer::{Automaton, DEAD};
use super::vector::{Dispatch, Kernel, Vector};
use super::vector_stride::{Strided, indices};

pub trait Shuffled: Automaton {
    /// `by_bytes` or `by_fours`. `state` is live.
    fn run_chunk<V: Vector>(state: usize, chunk: &[u8; 64]) -> usize;

    /// For a processor that has no shuffle.
    #[inline(always)]
    fn run_without_shuffle(state: usize, bytes: &[u8]) -> usize {
        Self::run(state, bytes)
    }
}

/// The halves of the chunk run side by side.
#[inline(always)]
pub fn by_bytes<V: Vector>(
    state: usize,
    chunk: &[u8; 64],
    row: impl Fn(usize) -> &'static [u8; 16],
) -> usize {
    let (mut first, mut second) = (Moves::<V>::none(), Moves::<V>::none());
    for at in 0..32 {
        first = first.then(row(chunk[at] as usize));
        second = second.then(row(chunk[32 + at] as usize));
    }
    match first.apply(state) {
        DEAD => DEAD,
        state => second.apply(state),
    }
}

#[inline(always)]
pub fn by_fours<A: Strided<Row = &'static [u8; 16]>, V: Vector>(
    state: usize,
    chunk: &[u8; 64],
) -> usize {
    let mut moves = Moves::<V>::none();
    for index in indices::<A, V>(chunk) {
        moves = moves.then(A::row(u32::from_le_bytes(index) as usize));
    }
    moves.apply(state)
}

/// Where some input leads from each state.
#[derive(Clone, Copy)]
struct Moves<V> {
    targets: V,
    /// Has a top bit for each state that has died. Its target means nothing.
    deaths: V,
}

impl<V: Vector> Moves<V> {
    #[inline(always)]
    fn none() -> Self {
        let identity: [u8; 32] = core::array::from_fn(|state| state as u8 % 16);
        Self { targets: V::load(&identity), deaths: V::splat(0) }
    }

    #[inline(always)]
    fn then(self, row: &[u8; 16]) -> Self {
        let targets = self.targets.shuffle(row);
        Self { targets, deaths: self.deaths.or(targets) }
    }

    #[inline(always)]
    fn apply(self, state: usize) -> usize {
        let mut targets = [0; 32];
        self.targets.or(self.deaths.and(V::splat(0x80))).store(&mut targets);
        let target = targets[(state - 1) % 16];
        if target < 0x80 { target as usize + 1 } else { DEAD }
    }
}

#[inline(always)]
pub fn run<A: Shuffled, D: Dispatch>(state: usize, bytes: &[u8]) -> usize {
    let (chunks, rest) = bytes.as_chunks();
    let automaton = PhantomData::<A>;
    A::run(
        if chunks.is_empty() { state } else { D::dispatch(Shuffles { state, chunks, automaton }) },
        rest,
    )
}

struct Shuffles<'a, A> {
    state: usize,
    chunks: &'a [[u8; 64]],
    automaton: PhantomData<A>,
}

impl<A: Shuffled> Kernel for Shuffles<'_, A> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vector>(self) -> usize {
        if !V::HAS_SHUFFLE {
            return A::run_without_shuffle(self.state, self.chunks.as_flattened());
        }
        let mut state = self.state;
        for chunk in self.chunks {
            if state == DEAD {
                break;
            }
            state = A::run_chunk::<V>(state, chunk);
        }
        state
    }
}
