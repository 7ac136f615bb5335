//! Runs a recognizer over its input, a block at a time.

use core::hint::select_unpredictable;

/// The state from which nothing is accepted.
pub const DEAD: usize = 0;

/// Shorter input is not worth cutting into blocks.
const SHORT: usize = 64;

/// A complete automaton over bytes. `advance`, `run` and `run_block` differ only in speed.
pub trait Automaton {
    const START: usize;
    /// The length that `run_block` is best at. It gets no more than `cut` gives for this.
    const BLOCK: usize = 512;
    /// No move leads from an accepting state to a live one that does not accept.
    const KEEPS_ACCEPTING: bool;

    fn is_accepting(state: usize) -> bool;
    fn advance(state: usize, byte: u8) -> usize;
    fn run(state: usize, bytes: &[u8]) -> usize;

    #[inline(always)]
    fn run_block(state: usize, bytes: &[u8]) -> usize {
        Self::run(state, bytes)
    }

    /// A number of leading bytes that leave `state` as it is.
    #[inline(always)]
    fn skip(_state: usize, _bytes: &[u8]) -> usize {
        0
    }

    /// As `skip`, but with no call, and for one vector at most.
    #[inline(always)]
    fn skip_few(_state: usize, _bytes: &[u8]) -> usize {
        0
    }

    /// The state after the symbol at `at`, and the symbol's length.
    #[inline(always)]
    fn step(state: usize, bytes: &[u8], at: usize) -> (usize, usize) {
        (Self::advance(state, bytes[at]), 1)
    }

    /// Where a block that should end at `at` can end.
    #[inline(always)]
    fn cut(bytes: &[u8], at: usize) -> usize {
        at.min(bytes.len())
    }
}

#[inline]
pub fn feed<A: Automaton>(state: usize, bytes: &[u8]) -> usize {
    if bytes.len() <= SHORT { A::run(state, bytes) } else { feed_blocks::<A>(state, bytes) }
}

#[inline(never)]
fn feed_blocks<A: Automaton>(mut state: usize, mut bytes: &[u8]) -> usize {
    // A short first block finds an early rejection, or the start of a long self-loop, early.
    let mut size = 16;
    while state != DEAD && !bytes.is_empty() {
        bytes = &bytes[A::skip(state, bytes)..];
        let (block, rest) = bytes.split_at(A::cut(bytes, size));
        (state, bytes, size) = (A::run_block(state, block), rest, A::BLOCK);
    }
    state
}

#[inline]
pub fn longest_prefix<A: Automaton>(bytes: &[u8]) -> Option<usize> {
    let at = A::cut(bytes, SHORT);
    match last_accepted::<A>(A::START, &bytes[..at], 0) {
        (state, longest) if state == DEAD || at == bytes.len() => longest,
        (state, longest) => longest_in_blocks::<A>(state, bytes, at).or(longest),
    }
}

/// Runs whole blocks to find the one in which the input or the automaton's life ends. Then steps
/// through that block, and through earlier ones only if it must. No byte is read more than twice.
#[inline(never)]
fn longest_in_blocks<A: Automaton>(mut state: usize, bytes: &[u8], mut at: usize) -> Option<usize> {
    // Starts of blocks, with their states: of the one before this, and of the last that accepted.
    let (mut previous, mut accepted) = ((state, at), (state, at));
    let end = loop {
        at += A::skip(state, &bytes[at..]);
        if A::is_accepting(state) {
            accepted = (state, at);
        }
        // The last block is read twice, so each is small beside what came before it.
        let end = A::cut(bytes, at + (at / 4 / SHORT * SHORT).clamp(SHORT, A::BLOCK));
        let next = A::run_block(state, &bytes[at..end]);
        if end == bytes.len() && A::is_accepting(next) {
            return Some(end);
        } else if end == bytes.len() || next == DEAD {
            break end;
        }
        (previous, state, at) = ((state, at), next, end);
    };
    let stretches = [((state, at), end), (previous, at), (accepted, previous.1)];
    stretches[..if A::KEEPS_ACCEPTING { 1 } else { 3 }]
        .iter()
        .find_map(|&((state, start), end)| last_accepted::<A>(state, &bytes[..end], start).1)
}

/// Steps from `at` on. Gives the last state, and the last position at which a state accepted.
#[inline(always)]
fn last_accepted<A: Automaton>(
    mut state: usize,
    bytes: &[u8],
    mut at: usize,
) -> (usize, Option<usize>) {
    const NONE: usize = usize::MAX;
    let mut last = if A::is_accepting(state) { at } else { NONE };
    while at < bytes.len() {
        let (next, length) = A::step(state, bytes, at);
        (state, at) = (next, at + length);
        if state == DEAD {
            break;
        }
        at += A::skip_few(state, &bytes[at..]);
        last = select_unpredictable(A::is_accepting(state), at, last);
    }
    (state, (last != NONE).then_some(last))
}

/// The last `count` of `bytes` as indices, after a 256 for each of the others. Tables take 256 as
/// no move, so a tail of any length needs no branch.
#[inline(always)]
pub fn only_last<const N: usize>(
    bytes: &[u8; N],
    count: usize,
) -> impl Iterator<Item = usize> + '_ {
    (0..N).map(move |at| select_unpredictable(at + count < N, 256, bytes[at] as usize))
}
