//! Tables from a symbol to its class.

use std::collections::HashMap;

use automata_core::{Symbol, SymbolClasses};

use crate::model::Alphabet;

/// A function of code points that is constant from each entry's start to the next one's.
pub(crate) struct Steps(Vec<(Symbol, u32)>);

impl Steps {
    /// The value of each character's class, or of `None` outside the alphabet.
    pub(crate) fn new(classes: &SymbolClasses, value: impl Fn(Option<usize>) -> u32) -> Self {
        const SURROGATES: (Symbol, Symbol) = (0xD800, 0xE000);
        let (mut steps, mut next) = (Vec::new(), 0);
        let mut push = |start: Symbol, value: u32| {
            if steps.last().is_none_or(|&(_, last)| last != value) {
                steps.push((start, value));
            }
        };
        for &(first, last, class) in classes.intervals() {
            // Surrogates never occur, so that gap takes the value before it.
            if next < first && (next, first) != SURROGATES {
                push(next, value(None));
            }
            push(first, value(Some(class.index())));
            next = last + 1;
        }
        if next <= char::MAX as Symbol {
            push(next, value(None));
        }
        Self(steps)
    }

    /// The value on all of `first..=last`, if it is one.
    pub(crate) fn constant(&self, first: Symbol, last: Symbol) -> Option<u32> {
        let after = self.0.partition_point(|&(start, _)| start <= first);
        self.0.get(after).is_none_or(|&(start, _)| start > last).then(|| self.0[after - 1].1)
    }

    /// The values of `count` code points from `first` on.
    pub(crate) fn values(&self, first: Symbol, count: usize) -> Vec<u32> {
        let mut index = self.0.partition_point(|&(start, _)| start <= first) - 1;
        let mut values = Vec::with_capacity(count);
        while values.len() < count {
            let end = self
                .0
                .get(index + 1)
                .map_or(count, |&(start, _)| count.min((start - first) as usize));
            values.resize(end, self.0[index].1);
            index += 1;
        }
        values
    }
}

/// A symbol outside the alphabet gets the number after the last class.
pub(crate) struct ClassMap {
    /// The classes of bytes, of an `enum`'s variants, or of ASCII; with a trie, of all characters
    /// of up to two bytes.
    pub(crate) small: Vec<u32>,
    pub(crate) rest: Rest,
}

pub(crate) enum Rest {
    /// There are no other symbols.
    Nothing,
    Constant(u32),
    /// Three levels, by the top 9, the middle 6 and the low 6 bits, with equal blocks shared.
    /// The middle level starts with the whole Basic Multilingual Plane, which needs no top.
    Trie([Vec<u32>; 3]),
}

impl ClassMap {
    pub(crate) fn new(alphabet: &Alphabet, classes: &SymbolClasses) -> Self {
        let steps = Steps::new(classes, |class| class.unwrap_or(classes.len()) as u32);
        if !alphabet.is_text() {
            return Self {
                small: steps.values(0, alphabet.symbols().len() as usize),
                rest: Rest::Nothing,
            };
        }
        let rest = steps
            .constant(0x80, char::MAX.into())
            .map_or_else(|| Rest::Trie(trie(&steps)), Rest::Constant);
        let count = if matches!(rest, Rest::Trie(_)) { 0x800 } else { 0x80 };
        Self { small: steps.values(0, count), rest }
    }
}

/// Blocks of 64 entries, each stored once.
#[derive(Default)]
struct Blocks {
    entries: Vec<u32>,
    numbers: HashMap<Vec<u32>, u32>,
    /// Most blocks hold one value throughout, and are found without hashing them.
    constants: HashMap<u32, u32>,
}

impl Blocks {
    fn add_unshared(&mut self, block: Vec<u32>) -> u32 {
        self.entries.extend(block);
        (self.entries.len() / 64 - 1) as u32
    }

    fn add(&mut self, block: Vec<u32>) -> u32 {
        *self.numbers.entry(block).or_insert_with_key(|block| {
            self.entries.extend(block);
            (self.entries.len() / 64 - 1) as u32
        })
    }

    fn add_constant(&mut self, value: u32) -> u32 {
        if !self.constants.contains_key(&value) {
            let number = self.add(vec![value; 64]);
            self.constants.insert(value, number);
        }
        self.constants[&value]
    }
}

fn trie(steps: &Steps) -> [Vec<u32>; 3] {
    let (mut middle, mut leaves) = (Blocks::default(), Blocks::default());
    let mut leaf = |first: Symbol| match steps.constant(first, first + 63) {
        Some(class) => leaves.add_constant(class),
        None => leaves.add(steps.values(first, 64)),
    };
    let top = (0..=char::MAX as Symbol).step_by(4096).map(|first| {
        if first > 0xFFFF && steps.constant(first, first + 4095).is_some() {
            return middle.add_constant(leaf(first));
        }
        middle.add_unshared((0..64).map(|block| leaf(first + 64 * block)).collect())
    });
    [top.collect(), middle.entries, leaves.entries]
}
