//! The loop that runs a recognizer over many bytes.

use automata_core::Dfa;

use super::Strategy;
use super::byte_dfa::{ByteDfa, DEAD};
use super::byte_set::ByteSet;
use super::fixed_length::FixedLength;
use super::vector_stride::VectorStride;
use crate::model::Machine;

pub(crate) struct RecognizerPlan {
    pub(crate) dfa: ByteDfa,
    pub(crate) kernel: Kernel,
    /// States whose self-loops are skipped a block at a time.
    pub(crate) self_loops: Vec<(u32, ByteSet)>,
    pub(crate) fixed_length: Option<FixedLength>,
}

pub(crate) enum Kernel {
    /// A byte's moves from all states are one word, and a step is a shift.
    Shift { stride: Option<VectorStride> },
    /// A step is a load, and these hide its latency.
    Table { stride: Option<Stride>, has_lanes: bool },
}

/// A table of the moves on several bytes at once.
pub(crate) struct Stride {
    /// For each position, what each byte adds to the index. A byte that no state can read adds
    /// the table's length, which spares the table a class.
    pub(crate) offsets: Vec<Vec<u32>>,
    pub(crate) table: Vec<u32>,
}

/// Six bits each in a word of 64.
const MAX_SHIFT_STATES: usize = 10;
/// The size of a first-level data cache.
const MAX_STRIDE_BYTES: usize = 32 << 10;
const MAX_SELF_LOOPS: usize = 4;
/// The bytes before a lane from which its first state is guessed.
pub(crate) const WARM_UP: usize = 32;

impl RecognizerPlan {
    /// `None` leaves the work to `step`.
    pub(crate) fn new(machine: &Machine, minimal: &Dfa) -> Option<Self> {
        let options = &machine.header.options;
        if options.plain
            || matches!(
                options.force,
                Some(Strategy::Match | Strategy::Table | Strategy::SparseTable)
            )
        {
            return None;
        }
        let dfa = ByteDfa::new(machine, minimal)?;
        let kernel = if dfa.state_count() <= MAX_SHIFT_STATES
            && !matches!(options.force, Some(Strategy::Stride | Strategy::Lanes))
        {
            let has_vectors = !options.safe && options.force != Some(Strategy::Shift);
            Kernel::Shift { stride: has_vectors.then(|| VectorStride::new(&dfa)).flatten() }
        } else {
            let stride = Stride::new(&dfa);
            // At four bytes a step, the loads of the bytes' classes are the limit, as with lanes.
            let is_fast = stride.as_ref().is_some_and(|stride| stride.offsets.len() >= 4);
            let has_lanes = options
                .force
                .map_or_else(|| !is_fast && forgets(&dfa), |forced| forced == Strategy::Lanes);
            Kernel::Table { stride, has_lanes }
        };
        let self_loops = self_loops(&dfa, if options.force.is_some() { 1 } else { 10 });
        Some(Self { kernel, self_loops, fixed_length: FixedLength::new(&dfa), dfa })
    }
}

impl Stride {
    fn new(dfa: &ByteDfa) -> Option<Self> {
        let states = dfa.state_count();
        let live: Vec<usize> = (0..dfa.columns.len())
            .filter(|&c| dfa.columns[c].iter().any(|&next| next != DEAD))
            .collect();
        let entry_size = if states <= 256 { 1 } else { 2 };
        let fits = |&length: &u32| {
            live.len().saturating_pow(length).saturating_mul(states * entry_size)
                <= MAX_STRIDE_BYTES
        };
        let length = [8, 6, 4, 3, 2].into_iter().find(fits).filter(|_| !live.is_empty())?;
        let mut table: Vec<u32> = (0..states as u32).collect();
        let mut weights = Vec::new();
        for _ in 0..length {
            weights.push(table.len());
            table = live
                .iter()
                .flat_map(|&column| {
                    table.iter().map(move |&state| dfa.columns[column][state as usize])
                })
                .collect();
        }
        let offset = |weight: usize, column: &usize| {
            live.binary_search(column).map_or(table.len(), |digit| digit * weight) as u32
        };
        let offsets = weights
            .iter()
            .map(|&weight| dfa.column_of.iter().map(|column| offset(weight, column)).collect())
            .collect();
        Some(Self { offsets, table })
    }
}

/// Whether the last few bytes tend to settle the state, as the guess for a lane needs. A counter
/// never forgets, and lanes would only add work. Tried on seeded walks that stay alive.
fn forgets(dfa: &ByteDfa) -> bool {
    const WALKS: usize = 32;
    let mut seed = 1u32;
    let mut random = |below: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 8) as usize % below
    };
    let mut is_guessed = |walk: usize| {
        let (mut state, mut guess) = (dfa.start, dfa.start);
        let before = 2 * WARM_UP + walk;
        for step in 0..before + 4 * WARM_UP {
            // A walk must not end in a state that reads nothing more.
            let goes_on =
                |next: u32| dfa.columns.iter().any(|column| column[next as usize] != DEAD);
            let first = random(dfa.columns.len());
            let mut columns = dfa.columns[first..].iter().chain(&dfa.columns[..first]);
            let Some(column) = columns
                .find(|column| column[state as usize] != DEAD && goes_on(column[state as usize]))
            else {
                return false;
            };
            state = column[state as usize];
            guess = match column[guess as usize] {
                _ if step < before => guess,
                DEAD if step < before + WARM_UP => dfa.start,
                next => next,
            };
        }
        guess == state
    };
    (0..WALKS).filter(|&walk| is_guessed(walk)).count() >= WALKS / 2
}

/// The largest self-loops of at least `least` bytes. A small one seldom runs long.
fn self_loops(dfa: &ByteDfa, least: usize) -> Vec<(u32, ByteSet)> {
    let bytes = dfa.column_bytes();
    let mut loops = vec![ByteSet::default(); dfa.state_count()];
    for (column, &bytes) in dfa.columns.iter().zip(&bytes) {
        for state in (1..column.len()).filter(|&state| column[state] as usize == state) {
            loops[state] = loops[state] | bytes;
        }
    }
    // Continuation bytes loop on every state of some machines, and make no run alone.
    let size =
        |set: ByteSet| (set & ByteSet::ASCII).len() + if set.contains(0xC2) { 128 } else { 0 };
    let mut loops: Vec<(u32, ByteSet)> =
        (0..).zip(loops).filter(|&(_, set)| size(set) >= least).collect();
    loops.sort_by_key(|&(_, set)| std::cmp::Reverse(size(set)));
    loops.into_iter().filter(|(_, set)| set.block_test().is_some()).take(MAX_SELF_LOOPS).collect()
}
