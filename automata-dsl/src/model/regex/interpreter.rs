//! Searching with no generated code. The run-time code is the same, on tables and with no vectors.

use std::ops::Range;

use automata_core::{ClassId, SymbolClasses};

use super::{DfaTable, NfaTable, Regex};
use crate::model::{Body, Machine};
use crate::runtime::search::{Attempt, Cursor, Engines, NONE, Pattern, Span};
use crate::runtime::simulation::{Failures, Simulation};
use crate::runtime::{matches, tagged};

/// The bytes of each group that took part in a match. The first is the whole match.
pub type Groups = Vec<Option<Range<usize>>>;

/// The interpreter of a `regex` item. Over text, its input must be UTF-8.
pub struct Searcher<'a> {
    regex: &'a Regex,
    classes: &'a SymbolClasses,
    is_text: bool,
    is_anchored: bool,
    engines: Engines,
    prefix: Option<DfaTable>,
    whole: Option<DfaTable>,
    leftmost: Option<DfaTable>,
    nfa: NfaTable,
}

impl<'a> Searcher<'a> {
    /// `None` for any other kind of item.
    pub fn new(machine: &'a Machine) -> Option<Self> {
        let Body::Regex(regex) = &machine.body else { return None };
        let [prefix, whole, leftmost] = [&regex.prefix, &regex.whole, &regex.leftmost]
            .map(|dfa| dfa.as_ref().map(DfaTable::new));
        Some(Self {
            regex,
            classes: &machine.classes,
            is_text: machine.alphabet.is_text(),
            is_anchored: regex.is_anchored(),
            engines: regex.engines(),
            prefix,
            whole,
            leftmost,
            nfa: NfaTable::new(&regex.nfa, regex.slot_count()),
        })
    }

    /// The name of each group, if it has one.
    pub fn names(&self) -> &'a [Option<String>] {
        &self.regex.groups
    }

    /// The matches that start at `start` or later.
    pub fn matches<'s>(&'s self, input: &'s [u8], start: usize) -> impl Iterator<Item = Groups> {
        let record = Failures { at: 0, bits: vec![0; self.nfa.layout.states.div_ceil(64)] };
        let mut cursor = Cursor::new(self, record, start);
        std::iter::from_fn(move || {
            let mut slots = self.no_slots();
            cursor.next::<true>(input, &mut slots).map(|_| groups(&slots))
        })
    }

    /// The match of all of `input`, or the position from which there can be none.
    pub fn whole(&self, input: &[u8]) -> Result<Groups, usize> {
        let mut slots = self.no_slots();
        if self.whole.is_none() {
            self.simulation(|mut it| it.exactly(input, (0, input.len()), &mut slots))?;
        } else if let Attempt { end: NONE, stop, .. } = self.run(&self.whole, input, 0, &mut slots)
        {
            return Err(stop);
        }
        (slots[0], slots[1]) = (0, input.len());
        Ok(groups(&slots))
    }

    fn run(&self, dfa: &Option<DfaTable>, bytes: &[u8], at: usize, slots: &mut [usize]) -> Attempt {
        let Some(dfa) = dfa else { return Attempt { end: NONE, stop: at, state: NONE } };
        let (mut few, mut many) = ([NONE; 32], Vec::new());
        let registers = few.get_mut(..dfa.registers).unwrap_or_else(|| {
            many.resize(dfa.registers, NONE);
            &mut many
        });
        tagged::run(self, (|index| dfa.entries[index], dfa.shift), registers, bytes, at, slots)
    }

    fn simulation<'s, T>(
        &'s self,
        run: impl FnOnce(Simulation<'_, &'s Self, &dyn Fn(usize) -> usize>) -> T,
    ) -> T {
        let table = |index: usize| self.nfa.entries[index] as usize;
        run(Simulation::new(self, &table, self.nfa.layout, &mut vec![0; self.nfa.layout.memory()]))
    }
}

fn groups(slots: &[usize]) -> Groups {
    (0..slots.len() / 2).map(|index| matches::group(slots, index).map(|it| it.0..it.1)).collect()
}

impl Pattern for &Searcher<'_> {
    type Slots = Vec<usize>;
    type Record = Failures<Vec<u64>>;

    fn no_slots(self) -> Vec<usize> {
        vec![NONE; self.regex.slot_count()]
    }

    fn engines(self) -> Engines {
        self.engines
    }

    fn is_text(self) -> bool {
        self.is_text
    }

    fn is_anchored(self) -> bool {
        self.is_anchored
    }

    fn class(self, symbol: u32) -> usize {
        self.classes.class_of(symbol).map_or(0, ClassId::index)
    }

    fn edge(self) -> usize {
        self.classes.len()
    }

    fn attempt<const GROUPS: bool>(
        self,
        bytes: &[u8],
        at: usize,
        slots: &mut Vec<usize>,
    ) -> Attempt {
        self.run(&self.prefix, bytes, at, slots)
    }

    fn leftmost(self, bytes: &[u8], at: usize) -> (usize, Attempt) {
        let Some(dfa) = &self.leftmost else { return (at, self.run(&None, bytes, at, &mut [])) };
        let table = (|index| dfa.entries[index], dfa.shift);
        tagged::leftmost(self, table, &mut vec![NONE; dfa.registers], bytes, at)
    }

    fn simulate(
        self,
        cursor: &mut Cursor<Self>,
        bytes: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> Option<Span> {
        self.simulation(|simulation| simulation.find(cursor, bytes, at, slots))
    }
}
