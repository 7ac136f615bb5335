//! Machines with outputs on their states.

use crate::dfa::Dfa;
use crate::ids::{ClassId, StateId, Tag};
use crate::limits::{LimitError, Limits};

/// A deterministic machine with an output on each state.
///
/// ```
/// use automata_core::{ClassId, Dfa, Moore, Move, StateId, Tag};
///
/// let (tick, low, high) = (ClassId::new(0), Tag::new(0), Tag::new(1));
/// let to = |state| (None, [Move { class: tick, to: StateId::new(state) }]);
/// let graph = Dfa::new(1, StateId::new(0), [to(1), to(0)]);
/// let clock = Moore::new(&graph, |state| [low, high][state.index()]);
/// assert_eq!(clock.run([tick, tick]), [low, high, low]);
/// assert_eq!(clock.to_mealy().run([tick, tick]), [high, low]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moore {
    /// Every state is tagged with its output. So none is dead, and a missing move stays
    /// different from every move, which is what transducers need of the DFA algorithms.
    pub(crate) graph: Dfa,
}

impl Moore {
    /// The machine with the states and moves of `graph`, whose tags are ignored.
    pub fn new(graph: &Dfa, mut output: impl FnMut(StateId) -> Tag) -> Self {
        Self { graph: graph.retag(|state| Some(output(state))) }
    }

    /// The states and moves.
    pub fn graph(&self) -> &Dfa {
        &self.graph
    }

    /// The output of `state`.
    pub fn output(&self, state: StateId) -> Tag {
        self.graph.tag(state).unwrap_or_default()
    }

    /// The n + 1 outputs on n symbols, or fewer if the machine gets stuck.
    pub fn run(&self, input: impl IntoIterator<Item = ClassId>) -> Vec<Tag> {
        let mut input = input.into_iter();
        let next = |&state: &StateId| self.graph.step(state, input.next()?);
        std::iter::successors(Some(self.graph.start), next)
            .map(|state| self.output(state))
            .collect()
    }

    /// The least machine with the same outputs that gets stuck in the same places, and what
    /// became of each state: `None` for one that is unreachable.
    pub fn minimize_with_map(&self) -> (Self, Vec<Option<StateId>>) {
        let (graph, map) = self.graph.minimize_with_map();
        (Self { graph }, map)
    }

    /// A shortest input on which the outputs differ or only one machine gets stuck.
    /// `None` means that the machines, which share classes and outputs, are equivalent.
    pub fn equivalence_counterexample(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        self.graph.equivalence_counterexample(&other.graph, limits)
    }
}
