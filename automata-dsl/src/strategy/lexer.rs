//! Combines the strategies for a lexer.

use automata_core::Dfa;

use super::Strategy;
use super::codes::Codes;
use super::direct::Direct;
use super::keywords::lift;
use super::nodes::{ModeView, defer_early};
use super::start_masks::StartMasks;
use super::step::StepForm;
use crate::model::{Lexer, Machine, ModeId};

pub(crate) struct LexerPlan {
    pub(crate) codes: Codes,
    /// The form of the general loop's transition function.
    pub(crate) step: StepForm,
    /// For each mode, or for none.
    pub(crate) direct: Vec<Direct>,
    pub(crate) start_masks: Option<StartMasks>,
    /// See [`Lexer::longest_bounded_failure`].
    pub(crate) failure_bound: Option<usize>,
}

/// Above this, not even taking out the keywords would leave few enough states for direct code.
const MAX_STATES: usize = 6000;
/// Each state has an action for each class while the plan is made.
const MAX_ACTIONS: usize = 1 << 20;
/// Start masks pay in a programming language, which its keywords give away. In markup and data,
/// branches predict well and most tokens would be left to direct code anyway.
const MIN_KEYWORDS_FOR_MASKS: usize = 8;

impl LexerPlan {
    pub(crate) fn new(machine: &Machine, lexer: &Lexer) -> Self {
        let automata: Vec<&Dfa> = lexer.modes.iter().map(|mode| &mode.minimal).collect();
        let codes = Codes::new(lexer);
        let (direct, start_masks) = tuned(machine, lexer, &codes).unwrap_or_default();
        let failure_bound = lexer.longest_bounded_failure();
        Self {
            codes,
            step: StepForm::choose(machine, &automata),
            direct,
            start_masks,
            failure_bound,
        }
    }
}

fn tuned(
    machine: &Machine,
    lexer: &Lexer,
    codes: &Codes,
) -> Option<(Vec<Direct>, Option<StartMasks>)> {
    let options = &machine.header.options;
    // The fewest states that keywords must save, and the fewest keywords for start masks.
    let (least_saved, least_keywords) = match options.force {
        _ if options.plain || machine.state_count() > MAX_STATES => return None,
        _ if machine.state_count() * machine.classes.len() > MAX_ACTIONS => return None,
        Some(Strategy::Match | Strategy::Table | Strategy::SparseTable) => return None,
        Some(Strategy::Direct) => (usize::MAX, usize::MAX),
        Some(Strategy::Keywords) => (1, usize::MAX),
        Some(Strategy::StartMasks) => (1, 0),
        _ => (4, MIN_KEYWORDS_FOR_MASKS),
    };
    let (mut direct, mut start_masks) = (Vec::new(), None);
    for (index, mode) in lexer.modes.iter().enumerate() {
        let view = ModeView::new(machine, lexer, mode, codes);
        let mut nodes = view.nodes();
        let mut keywords = lift(&view, &mut nodes, least_saved);
        defer_early(&mut nodes);
        nodes.iter_mut().enumerate().for_each(|(id, node)| node.add_wide_bytes(id));
        let count = keywords.as_ref().map_or(0, |hash| hash.keywords.len());
        if start_masks.is_none() && count >= least_keywords {
            start_masks = StartMasks::new(ModeId(index), &view, &nodes, &mut keywords);
        }
        direct.push(Direct::new(&nodes, keywords)?);
    }
    Some((direct, start_masks))
}
