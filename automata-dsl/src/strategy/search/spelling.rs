//! The bytes that spell the symbols of each class.

use automata_core::{ClassId, Symbol, SymbolSet};

use crate::model::Machine;
use crate::strategy::byte_set::ByteSet;

/// For each length from 1 to 4, the bytes that can stand at each place of a symbol of that length.
#[derive(Clone, Copy, Default)]
pub(super) struct Spelling(pub(super) [[ByteSet; 4]; 4]);

pub(crate) struct Spellings {
    classes: Vec<Spelling>,
    /// The classes that have a symbol of several bytes.
    wide_count: usize,
}

impl Spelling {
    fn new(symbols: &SymbolSet, is_text: bool) -> Self {
        const LIMITS: [Symbol; 5] = [0, 0x80, 0x800, 0x1_0000, 0x11_0000];
        let mut spelling = Self::default();
        let mut add = |length: usize, place: usize, first: Symbol, last: Symbol| {
            (first..=last).for_each(|byte| spelling.0[length - 1][place].insert(byte as u8));
        };
        let is_few = symbols.len() <= 256;
        for &(first, last) in symbols.ranges() {
            if !is_text {
                add(1, 0, first, last);
                continue;
            }
            let mut length = 0;
            while length < 4 {
                length += 1;
                if last < LIMITS[length - 1] || first >= LIMITS[length] {
                    continue;
                }
                let (first, last) = (first.max(LIMITS[length - 1]), last.min(LIMITS[length] - 1));
                let (mark, shift) = ([0, 0xC0, 0xE0, 0xF0][length - 1], 6 * (length - 1));
                add(length, 0, mark | first >> shift, mark | last >> shift);
                for place in 1..if is_few { length } else { 0 } {
                    let tail = |symbol: Symbol| 0x80 | symbol >> (shift - 6 * place) & 0x3F;
                    (first..=last)
                        .for_each(|symbol| add(length, place, tail(symbol), tail(symbol)));
                }
            }
        }
        for (last, places) in spelling.0.iter_mut().enumerate() {
            if !is_few && !places[0].is_empty() {
                places[1..=last].fill(ByteSet::of(|byte| byte & 0xC0 == 0x80));
            }
        }
        spelling
    }

    /// Each length that it has, with the bytes of each place.
    pub(super) fn lengths(&self) -> impl Iterator<Item = &[ByteSet]> {
        (0..4).map(|last| &self.0[last][..=last]).filter(|places| !places[0].is_empty())
    }

    fn is_wide(&self) -> bool {
        !(self.0[1][0].is_empty() && self.0[2][0].is_empty() && self.0[3][0].is_empty())
    }
}

impl Spellings {
    pub(super) fn new(machine: &Machine) -> Self {
        let spell =
            |class| Spelling::new(machine.classes.symbols(class), machine.alphabet.is_text());
        let classes: Vec<Spelling> = machine.classes.ids().map(spell).collect();
        Self { wide_count: classes.iter().filter(|class| class.is_wide()).count(), classes }
    }

    /// It may spell more than the symbols of `classes`.
    pub(super) fn union(&self, classes: impl IntoIterator<Item = ClassId>) -> Spelling {
        let mut union = Spelling::default();
        for class in classes {
            for places in self.classes[class.index()].lengths() {
                for (all, &more) in union.0[places.len() - 1].iter_mut().zip(places) {
                    *all = *all | more;
                }
            }
        }
        union
    }

    /// Whether `classes` look like the letters of a script whose characters have two bytes.
    pub(super) fn has_script(&self, classes: &[ClassId]) -> bool {
        let [[narrow, ..], [leads, ..], ..] = self.union(classes.iter().copied()).0;
        leads.len() >= if narrow.is_empty() { 1 } else { 8 }
    }

    /// The bytes that are part only of symbols of `classes`, and whether that leaves some of their
    /// symbols out. The end of the input is ignored.
    pub(crate) fn bytes(&self, classes: &[ClassId]) -> (ByteSet, bool) {
        let (mut bytes, mut wide) = (ByteSet::default(), 0);
        for class in classes.iter().filter_map(|class| self.classes.get(class.index())) {
            bytes = bytes | class.0[0][0];
            wide += usize::from(class.is_wide());
        }
        if wide > 0 && wide == self.wide_count {
            (bytes | !ByteSet::ASCII, false)
        } else {
            (bytes, wide > 0)
        }
    }
}
