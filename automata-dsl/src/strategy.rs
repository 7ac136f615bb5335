//! Chooses how each machine will run. A plan is plain data, and emitting it cannot fail.

pub(crate) mod byte_dfa;
pub(crate) mod byte_set;
pub(crate) mod class_map;
pub(crate) mod codes;
pub(crate) mod direct;
mod dominators;
pub(crate) mod fixed_length;
pub(crate) mod kernel;
mod keywords;
pub(crate) mod lexer;
mod nodes;
pub(crate) mod perfect_hash;
pub(crate) mod start_masks;
pub(crate) mod step;
pub(crate) mod vector_stride;

use crate::model::{Body, Machine};
use kernel::{Kernel, RecognizerPlan};
use lexer::LexerPlan;
use start_masks::StartMasks;
use step::StepForm;

/// One technique of the generated code. A machine usually combines several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Strategy {
    Match,
    Table,
    SparseTable,
    Shift,
    VectorStride,
    Stride,
    Lanes,
    SelfLoops,
    FixedLength,
    Direct,
    Keywords,
    StartMasks,
    WideWords,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Match => "match",
            Self::Table => "table",
            Self::SparseTable => "sparse table",
            Self::Shift => "shift",
            Self::VectorStride => "vector stride",
            Self::Stride => "stride",
            Self::Lanes => "lanes",
            Self::SelfLoops => "self-loops",
            Self::FixedLength => "fixed length",
            Self::Direct => "direct",
            Self::Keywords => "keywords",
            Self::StartMasks => "start masks",
            Self::WideWords => "wide words",
        }
    }
}

/// The strategies of a machine's tuned path, or else the form of its `step`.
pub fn strategies(machine: &Machine) -> Vec<Strategy> {
    let present = |all: &[(Strategy, bool)]| {
        all.iter().filter(|(_, is_used)| *is_used).map(|&(strategy, _)| strategy).collect()
    };
    let (tuned, step): (Vec<Strategy>, StepForm) = match &machine.body {
        Body::Transducer(transducer) => {
            (Vec::new(), StepForm::choose(machine, &[transducer.minimal.graph()]))
        }
        Body::Recognizer(recognizer) => {
            let tuned = RecognizerPlan::new(machine, &recognizer.minimal).map(|plan| {
                let kernel = match plan.kernel {
                    Kernel::Shift { stride: None } => Strategy::Shift,
                    Kernel::Shift { stride: Some(_) } => Strategy::VectorStride,
                    Kernel::Table { has_lanes: true, .. } => Strategy::Lanes,
                    Kernel::Table { stride: Some(_), .. } => Strategy::Stride,
                    Kernel::Table { .. } => Strategy::Table,
                };
                present(&[
                    (kernel, true),
                    (Strategy::SelfLoops, !plan.self_loops.is_empty()),
                    (Strategy::FixedLength, plan.fixed_length.is_some()),
                ])
            });
            (tuned.unwrap_or_default(), StepForm::choose(machine, &[&recognizer.minimal]))
        }
        Body::Lexer(lexer) => {
            let plan = LexerPlan::new(machine, lexer);
            let tuned = present(&[
                (Strategy::Direct, !plan.direct.is_empty()),
                (Strategy::Keywords, plan.direct.iter().any(|mode| mode.keywords.is_some())),
                (Strategy::StartMasks, plan.start_masks.is_some()),
                (
                    Strategy::WideWords,
                    plan.start_masks.as_ref().is_some_and(StartMasks::has_wide_words),
                ),
            ]);
            (tuned, plan.step)
        }
    };
    let step = match step {
        StepForm::Symbols | StepForm::Classes => Strategy::Match,
        StepForm::Table => Strategy::Table,
        StepForm::SparseTable => Strategy::SparseTable,
    };
    if tuned.is_empty() { vec![step] } else { tuned }
}
