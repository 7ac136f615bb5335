//! Parts of a block run side by side, so that their loads overlap.

use core::hint::select_unpredictable;

use super::recognizer::{Automaton, DEAD};

const LANES: usize = 8;
const LANE: usize = 512;
pub const BLOCK: usize = LANES * LANE;
/// The bytes before a lane from which its first state is guessed.
pub const WARM_UP: usize = 32;

/// Runs at most `BLOCK` bytes. `restart` gives the next guess after one has died on a byte. After
/// a wrong guess the lane is run again, until the true state and the guessed one meet.
#[inline(never)]
pub fn run<A: Automaton>(
    mut state: usize,
    block: &[u8],
    restart: impl Fn(usize) -> usize,
) -> usize {
    let Some(lanes) = block.as_chunks::<LANE>().0.first_chunk::<LANES>() else {
        return A::run(state, block);
    };
    let mut guesses = [state; LANES];
    for at in LANE - WARM_UP..LANE {
        for (guess, before) in guesses[1..].iter_mut().zip(lanes) {
            let next = A::advance(*guess, before[at]);
            *guess = select_unpredictable(next == DEAD, restart(before[at] as usize), next);
        }
    }
    let mut ends = guesses;
    for at in 0..LANE {
        for (end, lane) in ends.iter_mut().zip(lanes) {
            *end = A::advance(*end, lane[at]);
        }
    }
    for lane in 0..LANES {
        let (mut guess, mut rest) = (guesses[lane], &lanes[lane][..]);
        while state != guess && state != DEAD && guess != DEAD {
            let Some((bytes, after)) = rest.split_first_chunk::<16>() else { break };
            (state, guess, rest) = (A::run(state, bytes), A::run(guess, bytes), after);
        }
        state = if state == guess && guess != DEAD { ends[lane] } else { A::run(state, rest) };
    }
    state
}
