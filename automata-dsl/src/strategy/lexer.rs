//! Combines the strategies for a lexer.

use automata_core::Dfa;

use super::Strategy;
use super::codes::Codes;
use super::direct::Direct;
use super::keywords::lift;
use super::nodes::{ModeView, defer_early};
use super::start_masks::StartMasks;
use super::step::StepForm;
use crate::model::{Lexer, Machine, ModeId, Verdict};

pub(crate) struct LexerPlan {
    pub(crate) codes: Codes,
    /// The form of the general loop's transition function.
    pub(crate) step: StepForm,
    /// For each mode, or for none.
    pub(crate) direct: Vec<Direct>,
    pub(crate) start_masks: Option<StartMasks>,
    /// An attempt can fail arbitrarily far past the last match, so that without a record of
    /// failures, time would be quadratic.
    pub(crate) can_fail_far: bool,
}

/// Above this, not even taking out the keywords would leave few enough states for direct code.
const MAX_STATES: usize = 6000;

impl LexerPlan {
    pub(crate) fn new(machine: &Machine, lexer: &Lexer) -> Self {
        let automata: Vec<&Dfa> = lexer.modes.iter().map(|mode| &mode.minimal).collect();
        let codes = Codes::new(lexer);
        let (direct, start_masks) = tuned(machine, lexer, &codes).unwrap_or_default();
        let can_fail_far = automata.iter().any(|dfa| has_failing_cycle(lexer, dfa));
        Self {
            codes,
            step: StepForm::choose(machine, &automata),
            direct,
            start_masks,
            can_fail_far,
        }
    }
}

fn tuned(
    machine: &Machine,
    lexer: &Lexer,
    codes: &Codes,
) -> Option<(Vec<Direct>, Option<StartMasks>)> {
    let options = &machine.header.options;
    // The fewest states that keywords must save, and the fewest bytes that must start a word.
    let (least_saved, least_letters) = match options.force {
        _ if options.plain || machine.state_count() > MAX_STATES => return None,
        Some(Strategy::Match | Strategy::Table | Strategy::SparseTable) => return None,
        Some(Strategy::Direct) => (usize::MAX, usize::MAX),
        Some(Strategy::Keywords) => (1, usize::MAX),
        Some(Strategy::StartMasks) => (1, 0),
        _ => (4, 20),
    };
    let (mut direct, mut start_masks) = (Vec::new(), None);
    for (index, mode) in lexer.modes.iter().enumerate() {
        let view = ModeView::new(machine, lexer, mode, codes);
        let mut nodes = view.nodes();
        let mut keywords = lift(&view, &mut nodes, least_saved);
        defer_early(&mut nodes);
        nodes.iter_mut().enumerate().for_each(|(id, node)| node.add_wide_bytes(id));
        start_masks = start_masks.or_else(|| {
            StartMasks::new(ModeId(index), &view, &nodes, &mut keywords, least_letters)
        });
        direct.push(Direct::new(&nodes, keywords)?);
    }
    Some((direct, start_masks))
}

/// Whether the states that may have no match form a cycle: peeling off those that nothing
/// enters leaves some.
fn has_failing_cycle(lexer: &Lexer, dfa: &Dfa) -> bool {
    let may_fail = |state| {
        !dfa.tag(state).is_some_and(|tag| matches!(lexer.verdicts[tag.index()], Verdict::Always(_)))
    };
    let mut entering = vec![0usize; dfa.state_count()];
    let failing: Vec<_> = dfa.states().filter(|&state| may_fail(state)).collect();
    failing
        .iter()
        .flat_map(|&state| dfa.moves(state))
        .for_each(|next| entering[next.to.index()] += 1);
    let mut free: Vec<_> =
        failing.iter().copied().filter(|state| entering[state.index()] == 0).collect();
    let mut left = failing.len();
    while let Some(state) = free.pop() {
        left -= 1;
        for next in dfa.moves(state) {
            entering[next.to.index()] -= 1;
            if entering[next.to.index()] == 0 && may_fail(next.to) {
                free.push(next.to);
            }
        }
    }
    left > 0
}
