//! Moore's k-equivalence, which is slower than the compiler's minimization and easier to follow.

use std::collections::HashMap;
use std::hash::Hash;

use automata_core::{StateId, Tag};

use super::tables::Column;
use crate::stages::Named;

/// For each state, the number of its block. Blocks are numbered in order of their first states.
pub type Partition = Vec<usize>;

/// The partitions of a DFA that is made complete, if need be, by one last state.
pub struct Rounds {
    /// For each state and column, the next state and a Mealy machine's output.
    moves: Vec<Vec<(usize, Option<Tag>)>>,
    /// From 0-equivalence to the last round that splits a block.
    pub partitions: Vec<Partition>,
}

impl Rounds {
    /// Where `can_stick`, a missing move differs from a move to any state, even a dead one.
    pub fn new(Named { dfa, mealy, .. }: &Named<'_>, columns: &[Column], can_stick: bool) -> Self {
        let sink = dfa.state_count();
        let row = |state: StateId| {
            let cells = columns.iter().map(move |&Column { class, .. }| {
                let output = mealy.and_then(|mealy| mealy.step(state, class)).map(|(_, tag)| tag);
                (dfa.step(state, class).map_or(sink, StateId::index), output)
            });
            cells.collect()
        };
        let mut moves: Vec<Vec<_>> = dfa.states().map(row).collect();
        let mut looks: Vec<_> = dfa.states().map(|state| (dfa.tag(state), false)).collect();
        if moves.iter().flatten().any(|&(to, _)| to == sink) {
            moves.push(vec![(sink, None); columns.len()]);
            looks.push((None, can_stick));
        }
        let mut rounds = Self { moves, partitions: vec![partition_by(looks)] };
        loop {
            let last = &rounds.partitions[rounds.partitions.len() - 1];
            let next = partition_by((0..last.len()).map(|state| {
                let answers = (0..columns.len()).map(|column| rounds.answer(state, column, last));
                (last[state], answers.collect::<Vec<_>>())
            }));
            if next == *last {
                return rounds;
            }
            rounds.partitions.push(next);
        }
    }

    pub fn state_count(&self) -> usize {
        self.moves.len()
    }

    /// What `previous` can see of a move: the block that it enters, and its output.
    fn answer(&self, state: usize, column: usize, previous: &Partition) -> (usize, Option<Tag>) {
        let (to, output) = self.moves[state][column];
        (previous[to], output)
    }

    /// A column that tells `p` and `q` apart in `round`, which is not the first.
    pub fn splitting_column(&self, round: usize, p: usize, q: usize) -> Option<usize> {
        let previous = &self.partitions[round - 1];
        (0..self.moves[p].len())
            .find(|&c| self.answer(p, c, previous) != self.answer(q, c, previous))
    }

    /// The columns of a shortest input that tells `p` from `q`, unless they are equivalent.
    pub fn distinguishing_input(&self, mut p: usize, mut q: usize) -> Option<Vec<usize>> {
        let length = self.partitions.partition_point(|blocks| blocks[p] == blocks[q]);
        self.partitions.get(length)?;
        let columns = (1..=length).rev().map(|round| {
            let column = self.splitting_column(round, p, q)?;
            (p, q) = (self.moves[p][column].0, self.moves[q][column].0);
            Some(column)
        });
        columns.collect()
    }
}

/// The states of each block.
pub fn blocks(partition: &Partition) -> Vec<Vec<usize>> {
    let mut blocks = vec![Vec::new(); partition.iter().max().map_or(0, |last| last + 1)];
    partition.iter().enumerate().for_each(|(state, &block)| blocks[block].push(state));
    blocks
}

fn partition_by<K: Eq + Hash>(keys: impl IntoIterator<Item = K>) -> Partition {
    let mut numbers = HashMap::new();
    let number = |key: K| {
        let fresh = numbers.len();
        *numbers.entry(key).or_insert(fresh)
    };
    keys.into_iter().map(number).collect()
}
