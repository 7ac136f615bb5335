//! A recognizer as a complete automaton over bytes, so that text needs no decoding.
//!
//! A character's move is made on the first byte that settles it, and a continuation byte leaves
//! a real state as it is. Text is valid UTF-8, so only characters that the machine tells apart
//! cost extra states.

use std::collections::HashMap;

use automata_core::{Dfa, StateId, Symbol};

use super::byte_set::ByteSet;
use super::class_map::Steps;
use crate::model::{Alphabet, Machine};

/// State 0 is dead, state `q` of the machine is `q + 1`, and any inside a character come last.
pub(crate) struct ByteDfa {
    /// The next state of each state, for each class of bytes.
    pub(crate) columns: Vec<Vec<u32>>,
    pub(crate) column_of: [usize; 256],
    pub(crate) accepting: Vec<bool>,
    pub(crate) start: u32,
}

pub(crate) const DEAD: u32 = 0;

/// Beyond this, cache misses cost more than decoding, and the table is a burden on the binary.
const MAX_ENTRIES: usize = 1 << 17;
const MAX_STATES_WITH_UTF8: usize = 1024;

impl ByteDfa {
    /// `None` if the table would be too large, or the input is not bytes or text.
    pub(crate) fn new(machine: &Machine, dfa: &Dfa) -> Option<Self> {
        let classes = &machine.classes;
        let real = dfa.state_count() + 1;
        if matches!(machine.alphabet, Alphabet::Enum(_))
            || real.saturating_mul(classes.len()) > 2 * MAX_ENTRIES
        {
            return None;
        }
        let mut by_class = vec![vec![DEAD; real]; classes.len() + 1];
        for state in dfa.states() {
            dfa.moves(state)
                .iter()
                .for_each(|next| by_class[next.class.index()][state.index() + 1] = number(next.to));
        }
        let high =
            if machine.alphabet.is_text() { high_columns(machine, &by_class)? } else { Vec::new() };
        let state_count = high.first().map_or(real, |(_, column)| column.len());
        let mut bytes_of = vec![ByteSet::default(); by_class.len()];
        for byte in if high.is_empty() { 0..=0xFF } else { 0..=0x7F } {
            bytes_of[classes.class_of(byte.into()).map_or(classes.len(), |class| class.index())]
                .insert(byte);
        }

        let (mut columns, mut column_of, mut numbers) = (Vec::new(), [0; 256], HashMap::new());
        for (bytes, mut column) in
            bytes_of.into_iter().zip(by_class).chain(high).filter(|(bytes, _)| !bytes.is_empty())
        {
            column.resize(state_count, DEAD);
            let index = *numbers.entry(column).or_insert_with_key(|column| {
                columns.push(column.clone());
                columns.len() - 1
            });
            bytes.iter().for_each(|byte| column_of[usize::from(byte)] = index);
        }
        let mut accepting: Vec<bool> =
            [false].into_iter().chain(dfa.states().map(|state| dfa.is_accepting(state))).collect();
        accepting.resize(state_count, false);
        (columns.len() * state_count <= MAX_ENTRIES).then_some(Self {
            columns,
            column_of,
            accepting,
            start: number(dfa.start()),
        })
    }

    pub(crate) fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub(crate) fn step(&self, state: u32, byte: u8) -> u32 {
        self.columns[self.column_of[usize::from(byte)]][state as usize]
    }

    /// The bytes of each column.
    pub(crate) fn column_bytes(&self) -> Vec<ByteSet> {
        let mut sets = vec![ByteSet::default(); self.columns.len()];
        (0..=0xFF).for_each(|byte| sets[self.column_of[usize::from(byte)]].insert(byte));
        sets
    }
}

fn number(state: StateId) -> u32 {
    state.index() as u32 + 1
}

/// The columns of the bytes from 0x80 on, given those of the classes and of no class.
fn high_columns(machine: &Machine, by_class: &[Vec<u32>]) -> Option<Vec<(ByteSet, Vec<u32>)>> {
    let (classes, real) = (&machine.classes, by_class[0].len());
    let column = |class: Option<usize>| &by_class[class.unwrap_or(classes.len())];
    // Naming each class by the first with its column merges those that differ only in ASCII.
    let mut firsts = HashMap::new();
    let names: Vec<u32> = by_class
        .iter()
        .zip(0..)
        .map(|(column, index)| *firsts.entry(column).or_insert(index))
        .collect();
    let steps = Steps::new(classes, |class| names[class.unwrap_or(classes.len())]);
    let (continuations, leads) =
        (ByteSet::of(|byte| byte & 0xC0 == 0x80), ByteSet::of(|byte| byte >= 0xC0));
    if let Some(class) = steps.constant(0x80, char::MAX.into()) {
        let lead = by_class[class as usize].clone();
        // Where a second such move changes nothing, continuations need no class of their own.
        let is_settled = lead.iter().all(|&next| lead[next as usize] == next);
        return Some(vec![
            (continuations, if is_settled { lead.clone() } else { (0..real as u32).collect() }),
            (leads, lead),
        ]);
    }

    let mut inside = Inside { first: real, rows: Vec::new(), numbers: HashMap::new() };
    let mut lead_rows = Vec::new();
    for state in 0..real {
        let steps = Steps::new(classes, |class| column(class)[state]);
        lead_rows
            .push((0xC0..=0xFF).map(|byte| inside.after_lead(&steps, byte)).collect::<Vec<u32>>());
        if real + inside.rows.len() > MAX_STATES_WITH_UTF8 {
            return None;
        }
    }
    let column = |byte: u8| -> Vec<u32> {
        let index = usize::from(byte & 0x3F);
        match byte {
            ..0xC0 => (0..real as u32).chain(inside.rows.iter().map(|row| row[index])).collect(),
            _ => lead_rows
                .iter()
                .map(|row| row[index])
                .chain(inside.rows.iter().map(|_| DEAD))
                .collect(),
        }
    };
    Some((0x80..=0xFF).map(|byte| (ByteSet::of(|other| other == byte), column(byte))).collect())
}

/// The states inside a character, each as its moves on the 64 continuation bytes.
struct Inside {
    first: usize,
    rows: Vec<Vec<u32>>,
    numbers: HashMap<Vec<u32>, u32>,
}

impl Inside {
    fn after_lead(&mut self, steps: &Steps, byte: u8) -> u32 {
        let (payload, bits, valid) = match byte {
            0xC2..=0xDF => (byte & 0x1F, 6, (0x80, 0x7FF)),
            0xE0..=0xEF => (byte & 0x0F, 12, (0x800, 0xFFFF)),
            0xF0..=0xF4 => (byte & 0x07, 18, (0x1_0000, 0x10_FFFF)),
            _ => return DEAD,
        };
        self.state(steps, Symbol::from(payload) << bits, bits, valid)
    }

    /// The state in which the low `bits` of a code point from `first` on are still to come.
    fn state(&mut self, steps: &Steps, first: Symbol, bits: u32, valid: (Symbol, Symbol)) -> u32 {
        let (low, high) = (first.max(valid.0), (first + (1 << bits) - 1).min(valid.1));
        if low > high {
            return DEAD;
        } else if let Some(target) = steps.constant(low, high) {
            return target;
        }
        let row = match bits - 6 {
            0 => steps.values(first, 64),
            rest => {
                (0..64).map(|next| self.state(steps, first + (next << rest), rest, valid)).collect()
            }
        };
        *self.numbers.entry(row).or_insert_with_key(|row| {
            self.rows.push(row.clone());
            (self.first + self.rows.len() - 1) as u32
        })
    }
}
