//! A recognizer as a complete automaton over bytes, so that text needs no decoding.
//!
//! A character's move is made on the first byte that settles it, and a continuation byte leaves
//! a real state as it is. Text is valid UTF-8, so only characters that the machine tells apart
//! cost extra states: `'é'` (C3 A9) costs one, between its two bytes.
//!
//! `\w` would cost some 300 wherever it stands. Then a decoder takes the place of those states.

pub(crate) mod decoder;

use std::collections::{HashMap, VecDeque};

use automata_core::{Dfa, StateId, Symbol, SymbolClasses};

use super::Strategy;
use super::byte_set::ByteSet;
use super::class_map::Steps;
use crate::model::{Alphabet, Machine};
use decoder::Decoder;

/// State 0 is dead, state `q` of the machine is `q + 1`, and any inside a character come last.
pub(crate) struct ByteDfa {
    /// The next state of each state, for each class of bytes.
    pub(crate) columns: Vec<Vec<u32>>,
    pub(crate) column_of: [usize; 256],
    pub(crate) accepting: Vec<bool>,
    pub(crate) start: u32,
    /// No move leads from an accepting state to a live one that does not accept.
    pub(crate) keeps_accepting: bool,
    /// With a decoder, the automaton is right only for text that it has rewritten.
    pub(crate) decoder: Option<Decoder>,
}

/// The columns of the bytes from 0x80 on.
type HighColumns = Vec<(ByteSet, Vec<u32>)>;

pub(crate) const DEAD: u32 = 0;

/// Beyond this, cache misses cost more than decoding, and the table is a burden on the binary.
const MAX_ENTRIES: usize = 1 << 17;
/// Each takes some 100 entries.
const MAX_STATES_INSIDE_CHARACTERS: usize = 128;

impl ByteDfa {
    /// `None` if the table would be too large, or the input is not bytes or text.
    pub(crate) fn new(machine: &Machine, dfa: &Dfa) -> Option<Self> {
        let classes = &machine.classes;
        let real = dfa.state_count() + 1;
        // Classes may share a column, but hardly any table has fewer than two.
        if matches!(machine.alphabet, Alphabet::Enum(_))
            || real.saturating_mul(classes.len().max(4)) > 2 * MAX_ENTRIES
        {
            return None;
        }
        let mut by_class = vec![vec![DEAD; real]; classes.len() + 1];
        for state in dfa.states() {
            dfa.moves(state)
                .iter()
                .for_each(|next| by_class[next.class.index()][state.index() + 1] = number(next.to));
        }
        if !machine.alphabet.is_text() {
            return Self::from_columns(machine, dfa, &by_class, Vec::new());
        }
        let undecoded = |max_inside: usize| {
            Self::from_columns(
                machine,
                dfa,
                &by_class,
                high_columns(machine, &by_class, max_inside)?,
            )
        };
        let decoded = || {
            let (decoder, high) = Decoder::new(&machine.classes, &by_class)?;
            Some(Self {
                decoder: Some(decoder),
                ..Self::from_columns(machine, dfa, &by_class, high)?
            })
        };
        let is_forced = machine.header.options.force == Some(Strategy::Decoder);
        undecoded(if is_forced { 0 } else { MAX_STATES_INSIDE_CHARACTERS })
            .or_else(decoded)
            .or_else(|| undecoded(MAX_ENTRIES / 128))
    }

    /// `high` has the columns of the bytes from 0x80 on, unless those are symbols themselves.
    fn from_columns(
        machine: &Machine,
        dfa: &Dfa,
        by_class: &[Vec<u32>],
        high: HighColumns,
    ) -> Option<Self> {
        let (classes, real) = (&machine.classes, dfa.state_count() + 1);
        let state_count = high.first().map_or(real, |(_, column)| column.len());
        let mut bytes_of = vec![ByteSet::default(); by_class.len()];
        for byte in if high.is_empty() { 0..=0xFF } else { 0..=0x7F } {
            bytes_of[classes.class_of(byte.into()).map_or(classes.len(), |class| class.index())]
                .insert(byte);
        }

        let (mut columns, mut column_of, mut numbers) = (Vec::new(), [0; 256], HashMap::new());
        let low = bytes_of.into_iter().zip(by_class).filter(|(bytes, _)| !bytes.is_empty());
        for (bytes, mut column) in low.map(|(bytes, column)| (bytes, column.clone())).chain(high) {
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
        (columns.len() * state_count <= MAX_ENTRIES).then(|| Self {
            keeps_accepting: keeps_accepting(&columns, &accepting),
            decoder: None,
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

    /// A shortest input that leads to `goal`, in letters and digits where it can be, unless it
    /// takes more than a line.
    pub(crate) fn shortest_input(&self, goal: u32) -> Option<Vec<u8>> {
        const MAX_LENGTH: usize = 20;
        let rank = |byte: &u8| (!byte.is_ascii_alphanumeric(), !byte.is_ascii_graphic());
        let mut bytes: Vec<u8> =
            self.column_bytes().iter().filter_map(|set| set.iter().min_by_key(rank)).collect();
        bytes.sort_by_key(rank);
        let mut is_seen = vec![false; self.state_count()];
        let mut queue = VecDeque::from([(self.start, Vec::new())]);
        while let Some((state, input)) = queue.pop_front() {
            if state == goal {
                return Some(input);
            }
            for &byte in bytes.iter().filter(|_| input.len() < MAX_LENGTH) {
                let next = self.step(state, byte);
                if !std::mem::replace(&mut is_seen[next as usize], true) {
                    queue.push_back((next, [&input[..], &[byte]].concat()));
                }
            }
        }
        None
    }

    /// The bytes of each column.
    pub(crate) fn column_bytes(&self) -> Vec<ByteSet> {
        let mut sets = vec![ByteSet::default(); self.columns.len()];
        (0..=0xFF).for_each(|byte| sets[self.column_of[usize::from(byte)]].insert(byte));
        sets
    }
}

fn keeps_accepting(columns: &[Vec<u32>], accepting: &[bool]) -> bool {
    let keeps = |(&next, &is_accepting): (&u32, &bool)| {
        !is_accepting || next == DEAD || accepting[next as usize]
    };
    columns.iter().all(|column| column.iter().zip(accepting).all(keeps))
}

fn number(state: StateId) -> u32 {
    state.index() as u32 + 1
}

/// `by_class` has the columns of the classes, and of no class.
fn high_columns(
    machine: &Machine,
    by_class: &[Vec<u32>],
    max_inside: usize,
) -> Option<HighColumns> {
    let (classes, real) = (&machine.classes, by_class[0].len());
    let column = |class: Option<usize>| &by_class[class.unwrap_or(classes.len())];
    let steps = classes_by_column(classes, by_class);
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
        let after = |byte: u8| Lead::new(byte).map_or(DEAD, |lead| inside.state(&steps, &lead));
        lead_rows.push(Vec::from_iter((0xC0..=0xFF).map(after)));
        if inside.rows.len() > max_inside {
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

/// For each character, the first class with the same column. This merges the classes that differ
/// only in ASCII.
fn classes_by_column(classes: &SymbolClasses, by_class: &[Vec<u32>]) -> Steps {
    let mut firsts = HashMap::new();
    let first = |(column, index)| *firsts.entry(column).or_insert(index);
    let firsts: Vec<u32> = by_class.iter().zip(0..).map(first).collect();
    Steps::new(classes, |class| firsts[class.unwrap_or(classes.len())])
}

/// What the first byte of a character tells of its code point.
#[derive(Clone, Copy)]
struct Lead {
    /// The code point, but for its low `bits`.
    first: Symbol,
    bits: u32,
    /// The code points of this length.
    valid: (Symbol, Symbol),
}

impl Lead {
    /// `None` if no character outside ASCII starts with `byte`.
    fn new(byte: u8) -> Option<Self> {
        let (payload, bits, valid) = match byte {
            0xC2..=0xDF => (byte & 0x1F, 6, (0x80, 0x7FF)),
            0xE0..=0xEF => (byte & 0x0F, 12, (0x800, 0xFFFF)),
            0xF0..=0xF4 => (byte & 0x07, 18, (0x1_0000, 0x10_FFFF)),
            _ => return None,
        };
        Some(Self { first: Symbol::from(payload) << bits, bits, valid })
    }

    /// The first and the last code point that it may be.
    fn range(&self) -> (Symbol, Symbol) {
        (self.first.max(self.valid.0), (self.first + (1 << self.bits) - 1).min(self.valid.1))
    }
}

/// The states inside a character, each as its moves on the 64 continuation bytes.
struct Inside {
    first: usize,
    rows: Vec<Vec<u32>>,
    numbers: HashMap<Vec<u32>, u32>,
}

impl Inside {
    /// The state in which the low bits of a code point are still to come.
    fn state(&mut self, steps: &Steps, lead: &Lead) -> u32 {
        let (Lead { first, bits, valid }, (low, high)) = (*lead, lead.range());
        if low > high {
            return DEAD;
        } else if let Some(target) = steps.constant(low, high) {
            return target;
        }
        let row = match bits - 6 {
            0 => steps.values(first, 64),
            rest => {
                let longer =
                    |next: Symbol| Lead { first: first + (next << rest), bits: rest, valid };
                (0..64).map(|next| self.state(steps, &longer(next))).collect()
            }
        };
        *self.numbers.entry(row).or_insert_with_key(|row| {
            self.rows.push(row.clone());
            (self.first + self.rows.len() - 1) as u32
        })
    }
}
