//! One mode of a lexer's automaton, seen by bytes.

use automata_core::{ClassId, Move, StateId};

use crate::model::{LexerTable, Machine, ModeId};
use crate::strategy::byte_set::ByteSet;

/// A mode, with how its classes look as bytes.
pub(super) struct ModeView<'a> {
    pub(super) machine: &'a Machine,
    pub(super) table: &'a LexerTable,
    /// The usual start state, which is that after a space, and the others.
    pub(super) start: StateId,
    other_starts: Vec<StateId>,
    /// The states that `start` reaches.
    pub(super) states: Vec<StateId>,
    /// For each class, its symbols that are one byte.
    pub(super) bytes: Vec<ByteSet>,
    pub(super) has_bytes: Vec<bool>,
    /// For each symbol that is one byte.
    pub(super) class_of_byte: Vec<ClassId>,
    /// The classes that have characters of several bytes.
    pub(super) wide: Vec<ClassId>,
}

impl<'a> ModeView<'a> {
    pub(super) fn new(machine: &'a Machine, table: &'a LexerTable, mode: ModeId) -> Self {
        let (classes, limit) =
            (&machine.classes, if machine.alphabet.is_text() { 0x80 } else { 0x100 });
        let class_of_byte: Vec<ClassId> =
            (0..limit).map(|symbol| classes.class_of(symbol).unwrap_or_default()).collect();
        let mut bytes = vec![ByteSet::default(); classes.len()];
        class_of_byte
            .iter()
            .zip(0..=u8::MAX)
            .for_each(|(class, byte)| bytes[class.index()].insert(byte));
        let is_wide = |&class: &ClassId| {
            classes.symbols(class).ranges().last().is_some_and(|range| range.1 >= limit)
        };
        let mut other_starts = table.starts[mode.0].clone();
        let start = *other_starts.get(class_of_byte[0x20].index()).unwrap_or(&other_starts[0]);
        other_starts.sort_unstable();
        other_starts.dedup();
        other_starts.retain(|&other| other != start);
        let (mut states, mut is_seen, mut done) =
            (vec![start], vec![false; table.dfa.state_count()], 0);
        is_seen[start.index()] = true;
        while let Some(&state) = states.get(done) {
            for next in table.dfa.moves(state) {
                if !std::mem::replace(&mut is_seen[next.to.index()], true) {
                    states.push(next.to);
                }
            }
            done += 1;
        }
        let (has_bytes, wide) = (
            bytes.iter().map(|set| !set.is_empty()).collect(),
            classes.ids().filter(is_wide).collect(),
        );
        Self { machine, table, start, other_starts, states, bytes, has_bytes, class_of_byte, wide }
    }

    /// The moves of a state on symbols of one byte.
    pub(super) fn byte_moves(&self, state: StateId) -> impl Iterator<Item = Move> {
        self.table
            .dfa
            .moves(state)
            .iter()
            .copied()
            .filter(|next| self.has_bytes[next.class.index()])
    }

    /// The first bytes of the tokens that depend on the symbol before them.
    pub(super) fn looking_behind(&self) -> ByteSet {
        let step = |state: StateId, class: ClassId| self.table.dfa.step(state, class);
        let differs = |&class: &ClassId| {
            self.other_starts.iter().any(|&other| step(other, class) != step(self.start, class))
        };
        self.machine.classes.ids().filter(differs).fold(ByteSet::default(), |all, class| {
            let wide =
                if self.wide.contains(&class) { !ByteSet::ASCII } else { ByteSet::default() };
            all | self.bytes[class.index()] | wide
        })
    }
}
