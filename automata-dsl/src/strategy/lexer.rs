//! Combines the strategies for a lexer. Each mode has its own.

pub(crate) mod blocks;
pub(crate) mod direct;
pub(crate) mod keywords;
pub(crate) mod nodes;
pub(crate) mod perfect_hash;
mod view;

use super::step::StepForm;
use crate::model::{Lexer, LexerTable, Machine, ModeId};
use crate::options::{Strategy, VectorLevel};
use blocks::Blocks;
use direct::Direct;
use keywords::Keywords;
use nodes::Graph;
use perfect_hash::PerfectHash;
use view::ModeView;

pub(crate) struct LexerPlan {
    pub(crate) table: LexerTable,
    /// The form of the automaton's transition function.
    pub(crate) step: StepForm,
    /// `None` leaves the mode to the automaton.
    pub(crate) modes: Vec<Option<ModePlan>>,
}

pub(crate) struct ModePlan {
    pub(crate) direct: Direct,
    /// The keywords, and the texts that blocks list.
    pub(crate) keywords: Option<PerfectHash>,
    pub(crate) blocks: Option<Blocks>,
    states: usize,
}

/// The fewest states that keywords must save to be worth a lookup.
const MIN_SAVED_STATES: usize = 4;

impl LexerPlan {
    pub(crate) fn new(machine: &Machine, lexer: &Lexer) -> Self {
        let table = LexerTable::new(lexer);
        let modes = (0..lexer.modes.len()).map(|mode| ModePlan::new(machine, &table, ModeId(mode)));
        Self { step: StepForm::choose(machine, &[&table.dfa]), modes: modes.collect(), table }
    }

    /// Whether all of it is direct code, and little enough for a copy wherever `next` is called.
    pub(crate) fn is_small(&self) -> bool {
        const MAX_STATES: usize = 128;
        let states = self.modes.iter().map(|mode| Some(mode.as_ref()?.states));
        states.sum::<Option<usize>>().is_some_and(|states| states <= MAX_STATES)
    }

    pub(crate) fn has_blocks(&self) -> bool {
        self.modes.iter().flatten().any(|mode| mode.blocks.is_some())
    }

    /// The strategies of the fast path.
    pub(crate) fn strategies(&self) -> Vec<Strategy> {
        let modes = || self.modes.iter().flatten();
        let all = [
            (Strategy::Direct, modes().next().is_some()),
            (Strategy::Keywords, modes().any(|mode| mode.direct.has_keywords)),
            (Strategy::Blocks, self.has_blocks()),
        ];
        all.into_iter().filter(|&(_, is_used)| is_used).map(|(strategy, _)| strategy).collect()
    }
}

impl ModePlan {
    fn new(machine: &Machine, table: &LexerTable, mode: ModeId) -> Option<Self> {
        let options = &machine.header.options;
        let least_saved = match options.force {
            _ if options.plain => return None,
            Some(Strategy::Match | Strategy::Table | Strategy::SparseTable) => return None,
            Some(Strategy::Direct) => usize::MAX,
            Some(Strategy::Keywords | Strategy::Blocks) => 1,
            _ => MIN_SAVED_STATES,
        };
        let view = ModeView::new(machine, table, mode);
        let keywords = Keywords::new(&view, least_saved).filter(|found| !found.list.is_empty());
        keywords
            .and_then(|found| Self::with(&view, Some(found)))
            .or_else(|| Self::with(&view, None))
    }

    fn with(view: &ModeView<'_>, keywords: Option<Keywords>) -> Option<Self> {
        let (options, graph) = (&view.machine.header.options, Graph::new(view, keywords.as_ref())?);
        let blocks = match options.force {
            Some(Strategy::Blocks) => Blocks::new(view, &graph, true),
            // Masks made of `u64`s cost more than they save.
            None if options.vector_level() != VectorLevel::Portable => {
                Blocks::new(view, &graph, false)
            }
            _ => None,
        };
        let mut texts = keywords.map(|keywords| keywords.list).unwrap_or_default();
        texts.extend(blocks.iter().flat_map(|blocks| blocks.listed.clone()));
        let keywords = if texts.is_empty() { None } else { Some(PerfectHash::new(texts)?) };
        Some(Self { direct: Direct::new(&graph), keywords, blocks, states: graph.nodes.len() })
    }
}
