//! The form of the transition function: a `match` unless rustc would be slow on it.

use automata_core::Dfa;

use super::Strategy;
use crate::model::{Body, Machine};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StepForm {
    /// `match (state, symbol)`, as in a textbook.
    Symbols,
    /// A `match` on the state, and in it one on the symbol's class.
    Classes,
    /// An entry for each state and class.
    Table,
    /// An entry for each move, found by binary search.
    SparseTable,
}

/// rustc checks the ranges of one `match` in quadratic time.
const MAX_RANGES: usize = 600;
const MAX_MOVES: usize = 3000;
/// With `plain`, the user has asked for a `match` and will wait longer for it.
const MAX_PLAIN_MOVES: usize = 60_000;
const MAX_DENSE_ENTRIES: usize = 1 << 20;

impl StepForm {
    pub(crate) fn choose(machine: &Machine, automata: &[&Dfa]) -> Self {
        let options = &machine.header.options;
        let rows = || automata.iter().flat_map(|dfa| dfa.states().map(|state| dfa.moves(state)));
        let (states, moves) = (rows().count(), rows().map(<[_]>::len).sum::<usize>());
        let entries = states.saturating_mul(machine.classes.len());
        let ranges = || {
            rows()
                .flatten()
                .map(|next| machine.classes.symbols(next.class).ranges().len())
                .sum::<usize>()
        };
        // A lexer's tuned path leaves little to this function, and a table compiles faster.
        let is_lexer = matches!(machine.body, Body::Lexer(_));
        let max_moves = if options.plain {
            MAX_PLAIN_MOVES
        } else if is_lexer {
            0
        } else {
            MAX_MOVES
        };
        match options.force {
            Some(Strategy::Table) => Self::Table,
            Some(Strategy::SparseTable) => Self::SparseTable,
            _ if moves <= max_moves && !is_lexer && ranges() <= MAX_RANGES => Self::Symbols,
            _ if moves <= max_moves => Self::Classes,
            _ if entries <= MAX_DENSE_ENTRIES || entries <= 4 * moves => Self::Table,
            _ => Self::SparseTable,
        }
    }
}
