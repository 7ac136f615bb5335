//! Lanes: parts of a block run side by side, each from a guessed state.
//!
//! The state of `any* 'a' any{9}` depends only on the last ten symbols, so it can be guessed by
//! running from the start over the bytes before a part. In JSON such a run may die on a `k`, since
//! it began inside a string. It then goes on from the likeliest state after a `k`: in a string.

use crate::runtime::lanes::WARM_UP;
use crate::strategy::byte_dfa::{ByteDfa, DEAD};

pub(crate) struct Lanes {
    /// For each column, the next guess after one that has died on it.
    pub(crate) restarts: Vec<u32>,
    /// The table has a column for each byte. Lanes are bound by their loads, and this saves one in three.
    pub(crate) is_by_byte: bool,
}

/// Their table takes 16 KiB.
const MAX_STATES_BY_BYTE: usize = 64;

impl Lanes {
    pub(super) fn new(dfa: &ByteDfa) -> Self {
        // The more bytes a state can read, the more of the input is likely to be read in it.
        let mut readable = vec![0; dfa.state_count()];
        for (column, bytes) in dfa.columns.iter().zip(dfa.column_bytes()) {
            for state in (0..column.len()).filter(|&state| column[state] != DEAD) {
                readable[state] += bytes.len();
            }
        }
        readable[dfa.start as usize] = usize::MAX;
        let restart = |column: &Vec<u32>| {
            let readers = (0..column.len()).filter(|&state| column[state] != DEAD);
            readers.max_by_key(|&state| readable[state]).map_or(dfa.start, |state| column[state])
        };
        Self {
            restarts: dfa.columns.iter().map(restart).collect(),
            is_by_byte: dfa.state_count() <= MAX_STATES_BY_BYTE,
        }
    }

    /// Whether the last few bytes tend to settle the state, as the guess for a lane needs. A counter
    /// never forgets, and lanes would only add work. Tried on seeded walks that stay alive.
    pub(super) fn are_guessed(&self, dfa: &ByteDfa) -> bool {
        const WALKS: usize = 32;
        let mut seed = 1u32;
        let mut random = |below: usize| {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 8) as usize % below
        };
        let mut is_guessed = |walk: usize| {
            let (mut state, mut guess) = (dfa.start, dfa.start);
            let before = 2 * WARM_UP + walk;
            for step in 0..before + 4 * WARM_UP {
                // A walk must not end in a state that reads nothing more.
                let goes_on =
                    |next: u32| dfa.columns.iter().any(|column| column[next as usize] != DEAD);
                let first = random(dfa.columns.len());
                let mut columns = (first..dfa.columns.len()).chain(0..first);
                let Some(column) =
                    columns.find(|&column| goes_on(dfa.columns[column][state as usize]))
                else {
                    return false;
                };
                state = dfa.columns[column][state as usize];
                guess = match dfa.columns[column][guess as usize] {
                    _ if step < before => guess,
                    DEAD if step < before + WARM_UP => self.restarts[column],
                    next => next,
                };
            }
            guess == state
        };
        (0..WALKS).filter(|&walk| is_guessed(walk)).count() >= WALKS / 2
    }
}
