//! Chooses the bytes that vectors look for before a match is tried.
//!
//! For `Holmes` that is an `H` with an `m` three bytes on. For `cat|dog|hen` it is Teddy's test:
//! each alternative has a bit, and tables give the bits that each nibble allows at each place. For
//! `\w+@\w+` it is the `@`, from which the search goes back over `\w`. Costs are guesses, in cycles
//! for each byte of text.

use std::collections::HashMap;

use automata_core::{ClassId, StateId};

use super::frequency::frequency;
use super::required::{Analysis, Stretch};
use super::spelling::Spellings;
use crate::model::Regex;
use crate::strategy::byte_set::ByteSet;

const MAX_DOMINATORS: usize = 40;
const MAX_TESTS: usize = 8;
const MAX_ALTERNATIVES: usize = 64;
const MAX_STRETCHES: usize = 4;
/// One vector instruction.
const INSTRUCTION: f32 = 0.01;
/// Leaving the vector loop for an attempt, and each byte that the search then goes back.
const CANDIDATE: f32 = 50.0;
const STEP_BACK: f32 = 6.0;

pub(crate) struct Window {
    /// Offsets in the window, each with the bytes that pass there.
    pub(crate) sets: Vec<(usize, ByteSet)>,
    /// Where there is a byte shuffle, these replace `sets`: tables for the high and the low nibble.
    pub(crate) nibbles: Vec<(usize, [[u8; 16]; 2])>,
    pub(crate) length: usize,
    /// The share of positions that are expected to pass.
    pub(super) rate: f32,
    /// The least distance from the start of a match to the window.
    pub(crate) distance: isize,
    /// Unless that distance is fixed: a number of bytes, and what comes before them, last first.
    pub(crate) before: Option<(usize, Vec<Stretch>)>,
}

/// Some places to test.
#[derive(Clone, Default)]
struct Choice {
    places: Vec<usize>,
    /// The share of positions that pass, and the cost of everything.
    rate: f32,
    cost: f32,
}

/// A set as it will be tested, with its frequency and the instructions of the test.
#[derive(Default)]
struct Costs(HashMap<ByteSet, (ByteSet, f32, usize)>);

impl Costs {
    fn of(&mut self, set: ByteSet) -> (ByteSet, f32, usize) {
        *self.0.entry(set).or_insert_with(|| {
            // Beside ASCII, one range stands for the scattered bytes of a Unicode class.
            let (ascii, rest) = (set & ByteSet::ASCII, (set & !ByteSet::ASCII).ranges());
            let set = match rest[..] {
                [(first, _), .., (_, last)] if !ascii.is_empty() => {
                    ascii | ByteSet::of(|byte| (first..=last).contains(&byte))
                }
                _ => set,
            };
            (set, frequency(set), set.comparisons().instructions().min(8) + 1)
        })
    }
}

impl Window {
    pub(super) fn choose(regex: &Regex, spellings: &Spellings) -> Option<Self> {
        let (mut analysis, mut costs) = (Analysis::new(&regex.nfa, spellings), Costs::default());
        let mut dominators = analysis.dominators();
        dominators.truncate(MAX_DOMINATORS);
        let (mut best, mut stretches): (Option<(f32, Self)>, Vec<Stretch>) = (None, Vec::new());
        for (index, &state) in dominators.iter().enumerate() {
            if index > 0 {
                stretches.push(analysis.stretch(dominators[index - 1], state));
            }
            let behind = if index == 0 { byte_before(regex, spellings) } else { None };
            let found = Self::after(state, behind, &stretches, &mut analysis, &mut costs);
            // The earlier of two that are about as good needs less going back.
            if found.as_ref().is_some_and(|it| best.as_ref().is_none_or(|best| it.0 < 0.9 * best.0))
            {
                best = found;
            }
        }
        best.map(|(_, window)| window)
    }

    /// The best window among the bytes after `state`, and its cost.
    fn after(
        state: StateId,
        behind: Option<ByteSet>,
        stretches: &[Stretch],
        analysis: &mut Analysis<'_>,
        costs: &mut Costs,
    ) -> Option<(f32, Self)> {
        let is_fixed = stretches.iter().all(|stretch| stretch.most == Some(stretch.least));
        let mut likely_length = |stretch: &Stretch| {
            (1.0 / (1.0001 - costs.of(stretch.bytes).1))
                .min(stretch.most.map_or(1e4, |it| it as f32))
        };
        let candidate = match is_fixed {
            true => CANDIDATE,
            false => {
                2.0 * CANDIDATE + STEP_BACK * stretches.iter().map(&mut likely_length).sum::<f32>()
            }
        };
        let places = behind.into_iter().chain(analysis.places(state));
        let sets: Vec<(ByteSet, f32, usize)> = places.map(|set| costs.of(set)).collect();
        let plain = greedy(sets.len(), candidate, |places| {
            let rate = joint(places.iter().map(|&place| sets[place].1));
            (rate, places.iter().map(|&place| sets[place].2).sum())
        });
        let buckets = match plain.rate > 0.0005 {
            true => buckets(state, behind, sets.len().min(MAX_TESTS), analysis),
            false => Vec::new(),
        };
        let rates =
            buckets.iter().map(|bucket| bucket.iter().map(|&set| costs.of(set).1).collect());
        let rates: Vec<Vec<f32>> = rates.collect();
        let teddy = greedy(rates.first().map_or(0, Vec::len), candidate, |places| {
            let rate = |bucket: &Vec<f32>| joint(places.iter().map(|&place| bucket[place]));
            (rates.iter().map(rate).sum(), 2 + 7 * places.len())
        });
        let teddy = Some(teddy).filter(|teddy| teddy.cost < plain.cost);
        let Choice { rate, cost, .. } = *teddy.as_ref().unwrap_or(&plain);
        let tested = || plain.places.iter().chain(teddy.iter().flat_map(|teddy| &teddy.places));
        let (&first, &last) = tested().min().zip(tested().max()).filter(|_| rate < 0.9)?;
        let least = stretches.iter().map(|stretch| stretch.least).sum::<usize>();
        let tables = |&place: &usize| (place - first, nibble_tables(&buckets, place));
        let window = Self {
            sets: plain.places.iter().map(|&place| (place - first, sets[place].0)).collect(),
            nibbles: teddy.iter().flat_map(|teddy| &teddy.places).map(tables).collect(),
            length: last + 1 - first,
            rate,
            distance: (least + first) as isize - isize::from(behind.is_some()),
            before: (!is_fixed).then(|| (first, merge(stretches))),
        };
        Some((cost, window)).filter(|_| !plain.places.is_empty())
    }
}

/// The frequency of several bytes together. In a real text, that is more than chance would have it.
fn joint(frequencies: impl Iterator<Item = f32>) -> f32 {
    let (product, least) =
        frequencies.fold((1.0, 1.0), |(all, least), it| (all * it, it.min(least)));
    least * (product / least.max(f32::MIN_POSITIVE)).powf(0.75)
}

/// Adds one of `count` places at a time, while that lowers the cost. `estimate` gives the rate and
/// the instructions of some places.
fn greedy(count: usize, candidate: f32, estimate: impl Fn(&[usize]) -> (f32, usize)) -> Choice {
    let mut best = Choice { places: Vec::new(), rate: 1.0, cost: f32::INFINITY };
    while best.places.len() < MAX_TESTS {
        let with = |place: usize| {
            let mut places = best.places.clone();
            places.push(place);
            let (rate, instructions) = estimate(&places);
            Choice { places, rate, cost: rate * candidate + instructions as f32 * INSTRUCTION }
        };
        let choices = (0..count).filter(|place| !best.places.contains(place)).map(with);
        match choices.min_by(|a, b| a.cost.total_cmp(&b.cost)) {
            Some(choice) if choice.cost < best.cost => best = choice,
            _ => break,
        }
    }
    best.places.sort_unstable();
    best
}

/// The bytes after which a match can start, if looks rule some out.
fn byte_before(regex: &Regex, spellings: &Spellings) -> Option<ByteSet> {
    let (_, starts) = regex.prefix.as_ref()?.starts.split_last()?;
    let classes = (0..starts.len()).filter(|&class| starts[class].is_some()).map(ClassId::new);
    let spelling = spellings.union(classes);
    let ends = spelling.lengths().fold(ByteSet::default(), |all, it| all | it[it.len() - 1]);
    starts.contains(&None).then_some(ends)
}

/// The alternatives after `state` in up to eight groups, each with the bytes that pass its tables
/// at each of `count` places. None if there is no choice, or too much.
fn buckets(
    state: StateId,
    behind: Option<ByteSet>,
    count: usize,
    analysis: &mut Analysis<'_>,
) -> Vec<Vec<ByteSet>> {
    let readers =
        analysis.readers(vec![state]).filter(|it| (2..=MAX_ALTERNATIVES).contains(&it.len()));
    let places = |reader| behind.into_iter().chain(analysis.places(reader)).take(count).collect();
    let mut alternatives: Vec<Vec<ByteSet>> = readers.into_iter().flatten().map(places).collect();
    alternatives.sort_by_cached_key(|places| Vec::from_iter(places.iter().map(|set| set.first())));
    let bucket = |alike: &[Vec<ByteSet>]| {
        let place = |place: usize| {
            let bytes = alike.iter().fold(ByteSet::default(), |all, places| all | places[place]);
            let (mut highs, mut lows) = (0u16, 0u16);
            bytes.iter().for_each(|byte| {
                (highs, lows) = (highs | 1 << (byte / 16), lows | 1 << (byte % 16))
            });
            ByteSet::of(|byte| highs >> (byte / 16) & lows >> (byte % 16) & 1 == 1)
        };
        (0..count).map(place).collect()
    };
    alternatives.chunks(alternatives.len().div_ceil(8).max(1)).map(bucket).collect()
}

fn nibble_tables(buckets: &[Vec<ByteSet>], place: usize) -> [[u8; 16]; 2] {
    let mut tables = [[0; 16]; 2];
    for (bit, bucket) in buckets.iter().enumerate() {
        for byte in bucket[place].iter().map(usize::from) {
            tables[0][byte / 16] |= 1 << bit;
            tables[1][byte % 16] |= 1 << bit;
        }
    }
    tables
}

/// The stretches from the last to the first, with equal neighbours and the earliest ones joined.
fn merge(stretches: &[Stretch]) -> Vec<Stretch> {
    let mut merged: Vec<Stretch> = Vec::new();
    for stretch in stretches.iter().rev().filter(|stretch| !stretch.bytes.is_empty()) {
        let is_full = merged.len() == MAX_STRETCHES;
        match merged.last_mut() {
            Some(last) if is_full || last.bytes == stretch.bytes => {
                last.bytes = last.bytes | stretch.bytes;
                last.most = last.most.zip(stretch.most).map(|(a, b)| a + b);
            }
            _ => merged.push(*stretch),
        }
    }
    merged
}
