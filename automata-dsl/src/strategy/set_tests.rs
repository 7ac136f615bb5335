//! How vectors test bytes for several sets at once: by comparisons, or by nibble tables.
//!
//! Write the 256 bytes as a square, with a row for each high nibble. Hexadecimal digits are two
//! rectangles: row 3 by columns 0 to 9, and rows 4 and 6 by columns 1 to 6. Give each rectangle a
//! bit, and set it in one table for its rows and in another for its columns. Two byte shuffles and
//! an `and` then tell which of eight rectangles each byte lies in.
//!
//! A set with at most one member in each column, such as white space, needs only one shuffle: look
//! up the column's member, and compare.

use super::byte_set::{BlockTest, ByteSet};

pub(crate) struct SetTests {
    pub(crate) sets: Vec<ByteSet>,
    /// For targets without a byte shuffle.
    pub(crate) without_shuffle: Tests,
    /// For the others, if they can do better.
    pub(crate) with_shuffle: Option<Tests>,
}

pub(crate) struct Tests {
    pub(crate) tables: Vec<NibbleTables>,
    /// One for each set.
    pub(crate) tests: Vec<Test>,
}

pub(crate) enum Test {
    Comparisons(BlockTest),
    /// For each low nibble, the one byte that passes, or a byte with another low nibble.
    OnePerColumn {
        members: [u8; 16],
        is_negated: bool,
    },
    /// Positions in `tables`, each with the bits of the rectangles that pass.
    Rectangles {
        bits: Vec<(usize, u8)>,
        is_negated: bool,
    },
}

/// Up to eight rectangles, each with the bit of its position.
#[derive(Default)]
pub(crate) struct NibbleTables(Vec<Rectangle>);

/// A bit for each of its high nibbles, and for each of its low ones.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Rectangle {
    rows: u16,
    columns: u16,
}

/// The instructions of a shuffle that is done a byte at a time.
pub(super) const EMULATED_SHUFFLE: usize = 64;

impl SetTests {
    pub(crate) fn new(sets: &[ByteSet]) -> Self {
        let without_shuffle = Tests::cheapest(sets, EMULATED_SHUFFLE);
        let with_shuffle = Some(Tests::cheapest(sets, 1))
            .filter(|tests| tests.instructions(1) < without_shuffle.instructions(1));
        Self { sets: sets.to_vec(), without_shuffle, with_shuffle }
    }
}

impl Tests {
    /// `shuffle` is the cost of one. Tables serve all sets that gain from them, or none.
    fn cheapest(sets: &[ByteSet], shuffle: usize) -> Self {
        let alone = |&set: &ByteSet| {
            let by_column = [(set, false), (!set, true)].into_iter().filter_map(one_per_column);
            let tests = [Test::Comparisons(set.comparisons())].into_iter().chain(by_column);
            tests.reduce(
                |a, b| if b.instructions(shuffle) < a.instructions(shuffle) { b } else { a },
            )
        };
        let without_tables =
            Self { tables: Vec::new(), tests: sets.iter().filter_map(alone).collect() };
        // One pair of tables cannot cost less than this.
        if without_tables.instructions(shuffle) <= 2 * shuffle + 6 {
            return without_tables;
        }
        let mut tables = Vec::new();
        let tests = sets.iter().map(|set| {
            let cheap = alone(set).filter(|test| test.instructions(shuffle) <= 2);
            cheap.unwrap_or_else(|| by_rectangles(*set, &mut tables))
        });
        let with_tables = Self { tests: tests.collect(), tables };
        std::cmp::min_by_key(without_tables, with_tables, |tests| tests.instructions(shuffle))
    }

    pub(crate) fn needs_low_nibbles(&self) -> bool {
        self.tests.iter().any(|test| !matches!(test, Test::Comparisons(_)))
    }

    /// For one vector, where a shuffle takes `shuffle`.
    pub(super) fn instructions(&self, shuffle: usize) -> usize {
        let nibbles = usize::from(self.needs_low_nibbles()) + 2 * self.tables.len().min(1);
        let tests: usize = self.tests.iter().map(|test| test.instructions(shuffle)).sum();
        nibbles + self.tables.len() * (2 * shuffle + 1) + tests
    }
}

impl Test {
    fn instructions(&self, shuffle: usize) -> usize {
        match self {
            Self::Comparisons(test) => test.instructions(),
            Self::OnePerColumn { .. } => shuffle + 1,
            Self::Rectangles { bits, .. } => 3 * bits.len() - 1,
        }
    }
}

impl NibbleTables {
    /// The table for the high nibble, and the one for the low nibble.
    pub(crate) fn entries(&self) -> [[u8; 16]; 2] {
        let table = |nibbles: fn(&Rectangle) -> u16| {
            std::array::from_fn(|nibble| {
                let bits = self.0.iter().map(|rectangle| (nibbles(rectangle) >> nibble & 1) as u8);
                bits.rev().fold(0, |entry, bit| entry << 1 | bit)
            })
        };
        [table(|rectangle| rectangle.rows), table(|rectangle| rectangle.columns)]
    }

    fn has_room_for(&self, rectangles: &[Rectangle]) -> bool {
        self.0.len() + rectangles.iter().filter(|new| !self.0.contains(new)).count() <= 8
    }

    fn bit(&mut self, rectangle: Rectangle) -> u8 {
        1 << self.0.iter().position(|&known| known == rectangle).unwrap_or_else(|| {
            self.0.push(rectangle);
            self.0.len() - 1
        })
    }
}

fn one_per_column((set, is_negated): (ByteSet, bool)) -> Option<Test> {
    let mut members: [u8; 16] = std::array::from_fn(|column| column as u8 ^ 1);
    for byte in set.iter() {
        let replaced = std::mem::replace(&mut members[usize::from(byte % 16)], byte);
        if replaced % 16 == byte % 16 {
            return None;
        }
    }
    Some(Test::OnePerColumn { members, is_negated })
}

fn by_rectangles(set: ByteSet, tables: &mut Vec<NibbleTables>) -> Test {
    let (inside, outside) = (rectangles(set), rectangles(!set));
    let is_negated = outside.len() < inside.len();
    let rectangles = if is_negated { outside } else { inside };
    let bits = rectangles.chunks(8).map(|chunk| {
        let index = tables.iter().position(|pair| pair.has_room_for(chunk)).unwrap_or_else(|| {
            tables.push(NibbleTables::default());
            tables.len() - 1
        });
        (index, chunk.iter().fold(0, |bits, &rectangle| bits | tables[index].bit(rectangle)))
    });
    Test::Rectangles { bits: bits.collect(), is_negated }
}

/// A rectangle for each different row of the set, or for each different column if they are fewer.
fn rectangles(set: ByteSet) -> Vec<Rectangle> {
    let (mut rows, mut columns) = ([0u16; 16], [0u16; 16]);
    for byte in set.iter() {
        rows[usize::from(byte / 16)] |= 1 << (byte % 16);
        columns[usize::from(byte % 16)] |= 1 << (byte / 16);
    }
    let by_row = equal_lines(rows).map(|(rows, columns)| Rectangle { rows, columns });
    let by_column = equal_lines(columns).map(|(columns, rows)| Rectangle { rows, columns });
    std::cmp::min_by_key(by_row.collect(), by_column.collect(), Vec::len)
}

/// Each different line that is not empty, after a bit for each place where it stands.
fn equal_lines(lines: [u16; 16]) -> impl Iterator<Item = (u16, u16)> {
    let is_new = move |&at: &usize| lines[at] != 0 && !lines[..at].contains(&lines[at]);
    (0..16).filter(is_new).map(move |at| {
        let places = lines.iter().rev().map(|&line| u16::from(line == lines[at]));
        (places.fold(0, |bits, bit| bits << 1 | bit), lines[at])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(tests: &Tests, test: &Test, byte: u8) -> bool {
        let (row, column) = (usize::from(byte / 16), usize::from(byte % 16));
        match test {
            Test::Comparisons(BlockTest { is_negated, ranges, caseless }) => {
                let is_in = |ranges: &[(u8, u8)], byte| {
                    ranges.iter().any(|&(first, last)| (first..=last).contains(&byte))
                };
                (is_in(ranges, byte) || is_in(caseless, byte | 0x20)) != *is_negated
            }
            Test::OnePerColumn { members, is_negated } => (members[column] == byte) != *is_negated,
            Test::Rectangles { bits, is_negated } => {
                let is_in = |&(index, bits): &(usize, u8)| {
                    let [high, low] = tests.tables[index].entries();
                    high[row] & low[column] & bits != 0
                };
                bits.iter().any(is_in) != *is_negated
            }
        }
    }

    #[test]
    fn each_test_passes_exactly_its_set() {
        let mut seed = 1u32;
        for count in (1..=8).cycle().take(40) {
            let sets = Vec::from_iter((0..count).map(|_| {
                let density = [0, 3, 8, 128, 252, 256][(seed >> 16) as usize % 6];
                ByteSet::of(|_| {
                    seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                    seed >> 24 < density
                })
            }));
            let plan = SetTests::new(&sets);
            for tests in plan.with_shuffle.iter().chain([&plan.without_shuffle]) {
                let passed =
                    tests.tests.iter().map(|test| ByteSet::of(|byte| passes(tests, test, byte)));
                assert_eq!(Vec::from_iter(passed), sets);
            }
        }
    }

    #[test]
    fn related_sets_share_one_pair_of_tables() {
        let word = ByteSet::of(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let digit = ByteSet::of(|byte| byte.is_ascii_digit());
        let sign = ByteSet::of(|byte| b",:[]{}".contains(&byte));
        let space = ByteSet::of(|byte| b" \t\r\n".contains(&byte));
        let tests = SetTests::new(&[word, digit, sign, space]).with_shuffle.unwrap();
        assert_eq!(tests.tables.len(), 1);
        assert!(matches!(tests.tests[3], Test::OnePerColumn { .. }));
    }
}
