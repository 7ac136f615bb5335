//! The loop that runs a recognizer over many bytes.
//!
//! A step by table is a load that waits for the load before it, at five cycles a byte. Each
//! strategy shortens that wait or overlaps it.
//!
//! The plainest is the shift. Three states that go to 1, 2 and 0 on `a` make the word
//! `0 << 12 | 12 << 6 | 6`. State 1 is written as 6, and shifting the word by 6 leaves 12, which is
//! state 2.

pub(crate) mod fixed_length;
pub(crate) mod lanes;
mod self_loops;
pub(crate) mod shuffle;
pub(crate) mod stride;
pub(crate) mod vector_stride;

use automata_core::Dfa;

use super::Strategy;
use super::byte_dfa::ByteDfa;
use super::byte_set::ByteSet;
use super::vectors::Vectors;
use crate::model::Machine;
use fixed_length::FixedLength;
use lanes::Lanes;
use shuffle::Shuffle;
use stride::Stride;
use vector_stride::VectorStride;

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
    Table { stride: Option<Stride>, lanes: Option<Lanes>, shuffle: Option<Shuffle> },
}

/// Six bits each in a word of 64.
const MAX_SHIFT_STATES: usize = 10;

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
        let widest = Vectors::widest(options);
        let kernel = if dfa.state_count() <= MAX_SHIFT_STATES
            && !matches!(
                options.force,
                Some(Strategy::Stride | Strategy::Lanes | Strategy::Shuffle)
            ) {
            let has_vectors = widest.width >= 16 && options.force != Some(Strategy::Shift);
            Kernel::Shift {
                stride: has_vectors
                    .then(|| VectorStride::new(&dfa, widest, size_of::<u64>()))
                    .flatten(),
            }
        } else {
            let stride = Stride::new(&dfa);
            // At four bytes a step, the loads of the bytes' classes are the limit, as with lanes.
            let is_fast = stride.as_ref().is_some_and(|stride| stride.offsets.len() >= 4);
            let lanes = match options.force {
                None if !is_fast => Some(Lanes::new(&dfa)).filter(|lanes| lanes.are_guessed(&dfa)),
                Some(Strategy::Lanes) => Some(Lanes::new(&dfa)),
                _ => None,
            };
            let may_shuffle = !matches!(options.force, Some(Strategy::Stride | Strategy::Lanes));
            let shuffle = may_shuffle.then(|| Shuffle::new(&dfa, widest)).flatten();
            Kernel::Table { stride, lanes, shuffle }
        };
        let self_loops = self_loops::largest(&dfa, if options.force.is_some() { 1 } else { 10 });
        let fixed_length = FixedLength::new(&dfa, Vectors::baseline(options));
        Some(Self { dfa, kernel, self_loops, fixed_length })
    }

    pub(super) fn strategies(&self) -> Vec<Strategy> {
        let (kernel, shuffle) = match &self.kernel {
            Kernel::Shift { stride: None } => (Strategy::Shift, &None),
            Kernel::Shift { stride: Some(_) } => (Strategy::VectorStride, &None),
            Kernel::Table { lanes: Some(_), shuffle, .. } => (Strategy::Lanes, shuffle),
            Kernel::Table { stride: Some(_), shuffle, .. } => (Strategy::Stride, shuffle),
            Kernel::Table { shuffle, .. } => (Strategy::Table, shuffle),
        };
        let used = [
            shuffle.is_some().then_some(Strategy::Shuffle),
            matches!(shuffle, Some(Shuffle::ByFours(_))).then_some(Strategy::VectorStride),
            Some(kernel),
            (!self.self_loops.is_empty()).then_some(Strategy::SelfLoops),
            self.fixed_length.is_some().then_some(Strategy::FixedLength),
            self.dfa.decoder.is_some().then_some(Strategy::Decoder),
        ];
        used.into_iter().flatten().collect()
    }
}
