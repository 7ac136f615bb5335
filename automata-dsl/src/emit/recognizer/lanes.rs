//! The lane kernel: parts of a block run side by side, so that their loads overlap.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::number;
use crate::strategy::kernel::WARM_UP;

pub(super) fn emit() -> TokenStream {
    let warm_up = number(WARM_UP);
    quote! {
        const LANES: usize = 8;
        const LANE: usize = 512;
        const WARM_UP: usize = #warm_up;
        /// Each lane's first state is guessed from the bytes before it. After a wrong guess the
        /// lane is run again, until the true state and the guessed one meet.
        fn run_lanes(mut state: usize, block: &[u8]) -> usize {
            let Some(lanes) = block.as_chunks::<LANE>().0.first_chunk::<LANES>() else {
                return run(state, block);
            };
            let mut guesses = [state; LANES];
            for at in LANE - WARM_UP..LANE {
                for lane in 1..LANES {
                    let next = advance(guesses[lane], lanes[lane - 1][at]);
                    guesses[lane] = ::core::hint::select_unpredictable(next == DEAD, START, next);
                }
            }
            let mut ends = guesses;
            for at in 0..LANE {
                for lane in 0..LANES {
                    ends[lane] = advance(ends[lane], lanes[lane][at]);
                }
            }
            for lane in 0..LANES {
                let (mut guess, mut rest) = (guesses[lane], &lanes[lane][..]);
                while state != guess && state != DEAD && guess != DEAD {
                    let Some((bytes, after)) = rest.split_first_chunk::<16>() else { break };
                    (state, guess, rest) = (run(state, bytes), run(guess, bytes), after);
                }
                state = if state == guess && guess != DEAD { ends[lane] } else { run(state, rest) };
            }
            state
        }
    }
}
