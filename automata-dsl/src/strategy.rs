//! Chooses how each machine will run. A plan is plain data, and emitting it cannot fail.

pub(crate) mod byte_dfa;
pub(crate) mod byte_set;
pub(crate) mod class_map;
pub(crate) mod lexer;
pub(crate) mod recognizer;
pub(crate) mod search;
pub(crate) mod set_tests;
pub(crate) mod step;
pub(crate) mod vectors;

use crate::model::{Body, Machine};
use crate::options::Strategy;
use lexer::LexerPlan;
use recognizer::RecognizerPlan;
use step::StepForm;

/// The strategies of a machine's tuned path, or else the form of its `step`.
pub fn strategies(machine: &Machine) -> Vec<Strategy> {
    let (tuned, step): (Vec<Strategy>, StepForm) = match &machine.body {
        Body::Transducer(transducer) => {
            (Vec::new(), StepForm::choose(machine, &[transducer.minimal.graph()]))
        }
        Body::Recognizer(recognizer) => {
            let tuned =
                RecognizerPlan::new(machine, &recognizer.minimal).map(|plan| plan.strategies());
            (tuned.unwrap_or_default(), StepForm::choose(machine, &[&recognizer.minimal]))
        }
        Body::Regex(regex) => return search::strategies(machine, regex),
        Body::Lexer(lexer) => {
            let plan = LexerPlan::new(machine, lexer);
            (plan.strategies(), plan.step)
        }
    };
    let step = match step {
        StepForm::Symbols | StepForm::Classes => Strategy::Match,
        StepForm::Table => Strategy::Table,
        StepForm::SparseTable => Strategy::SparseTable,
    };
    if tuned.is_empty() { vec![step] } else { tuned }
}
