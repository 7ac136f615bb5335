//! Text for an automaton that makes the move of each character on its first byte. Where that byte
//! does not tell the character's class, a *stand-in* that does is put in its place.

use core::marker::PhantomData;

use super::recognizer::{Automaton, DEAD};
use super::utf8::decode;
use super::vector::{Dispatch, Kernel, Vector};

pub trait StandIns: Automaton {
    /// A bit for each byte that must be replaced.
    fn ambiguous<V: Vector>(bytes: &[u8; 64]) -> u64;
    fn stand_in(code: u32) -> u8;
}

/// `A` for any valid UTF-8, with the vectors of `D`. `BLOCK` is that of `A`, a multiple of 64.
pub struct Decoder<A, D, const BLOCK: usize>(PhantomData<(A, D)>);

impl<A: StandIns, D: Dispatch, const BLOCK: usize> Automaton for Decoder<A, D, BLOCK> {
    const START: usize = A::START;
    const BLOCK: usize = BLOCK;
    const KEEPS_ACCEPTING: bool = A::KEEPS_ACCEPTING;

    #[inline(always)]
    fn is_accepting(state: usize) -> bool {
        A::is_accepting(state)
    }

    #[inline(always)]
    fn advance(state: usize, byte: u8) -> usize {
        A::advance(state, byte)
    }

    #[inline(always)]
    fn run(state: usize, bytes: &[u8]) -> usize {
        if is_ascii(bytes) { A::run(state, bytes) } else { Self::run_characters(state, bytes) }
    }

    #[inline(always)]
    fn run_block(state: usize, bytes: &[u8]) -> usize {
        if bytes.is_ascii() {
            A::run_block(state, bytes)
        } else {
            Self::run_rewritten(state, bytes)
        }
    }

    #[inline(always)]
    fn skip(state: usize, bytes: &[u8]) -> usize {
        A::skip(state, bytes)
    }

    #[inline(always)]
    fn skip_few(state: usize, bytes: &[u8]) -> usize {
        A::skip_few(state, bytes)
    }

    #[inline(always)]
    fn step(state: usize, bytes: &[u8], at: usize) -> (usize, usize) {
        if bytes[at] < 0x80 {
            return (A::advance(state, bytes[at]), 1);
        }
        let (code, length) = decode(bytes, at);
        (A::advance(state, A::stand_in(code)), length)
    }

    #[inline(always)]
    fn cut(bytes: &[u8], at: usize) -> usize {
        let mut at = at.min(bytes.len());
        while bytes.get(at).is_some_and(|byte| byte & 0xC0 == 0x80) {
            at += 1;
        }
        at
    }
}

impl<A: StandIns, D: Dispatch, const BLOCK: usize> Decoder<A, D, BLOCK> {
    #[inline(never)]
    fn run_characters(mut state: usize, bytes: &[u8]) -> usize {
        let mut at = 0;
        while at < bytes.len() && state != DEAD {
            let (next, length) = Self::step(state, bytes, at);
            (state, at) = (next, at + length);
        }
        state
    }

    /// Past `BLOCK`, `bytes` may have only the rest of a character, which moves nowhere.
    #[inline(never)]
    fn run_rewritten(state: usize, bytes: &[u8]) -> usize {
        if bytes.len() < 64 {
            return Self::run_characters(state, bytes);
        }
        let (mut copy, length) = ([0; BLOCK], bytes.len().min(BLOCK));
        copy[..length].copy_from_slice(&bytes[..length]);
        let chunks = &mut copy.as_chunks_mut().0[..length.div_ceil(64)];
        D::dispatch(Rewrite::<A> { bytes, chunks, automaton: PhantomData });
        A::run_block(state, &copy[..length])
    }
}

/// The standard one ends with a loop over single bytes, whose length is hard to predict.
#[inline(always)]
fn is_ascii(bytes: &[u8]) -> bool {
    let test = |word: &[u8; 8]| u64::from_ne_bytes(*word) & 0x8080_8080_8080_8080 == 0;
    match bytes.last_chunk() {
        Some(last) => test(last) && bytes.as_chunks().0.iter().all(test),
        None => bytes.is_ascii(),
    }
}

/// Puts the stand-ins into `chunks`, a copy of `bytes`. No character waits for the one before it.
struct Rewrite<'a, A> {
    bytes: &'a [u8],
    chunks: &'a mut [[u8; 64]],
    automaton: PhantomData<A>,
}

impl<A: StandIns> Kernel for Rewrite<'_, A> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for (index, chunk) in self.chunks.iter_mut().enumerate() {
            let mut ambiguous = A::ambiguous::<V>(chunk);
            while ambiguous != 0 {
                let at = ambiguous.trailing_zeros() as usize;
                chunk[at] = A::stand_in(decode(self.bytes, 64 * index + at).0);
                ambiguous &= ambiguous - 1;
            }
        }
    }
}
