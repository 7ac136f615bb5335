//! Machines with outputs on their moves.

use std::collections::HashMap;

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::moore::Moore;

/// A deterministic machine with an output on each move. See [`Moore`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mealy {
    graph: Dfa,
    /// One for each move of `graph`, in the same order.
    outputs: Vec<Tag>,
}

impl Mealy {
    /// The machine with the states and moves of `graph`, whose tags are ignored.
    pub fn new(graph: &Dfa, mut output: impl FnMut(StateId, Move) -> Tag) -> Self {
        let moves = graph.states().flat_map(|s| graph.moves(s).iter().map(move |&next| (s, next)));
        let outputs = moves.map(|(state, next)| output(state, next)).collect();
        Self { graph: graph.retag(|_| None), outputs }
    }

    /// The states and moves.
    pub fn graph(&self) -> &Dfa {
        &self.graph
    }

    /// The moves of `state` with their outputs, in order of class.
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Move, Tag)> + '_ {
        let outputs = &self.outputs[self.graph.moves.span(state.index())];
        self.graph.moves(state).iter().copied().zip(outputs.iter().copied())
    }

    /// The state that follows `state` on `class`, and the output on the way.
    pub fn step(&self, state: StateId, class: ClassId) -> Option<(StateId, Tag)> {
        let index = self.graph.move_index(state, class)?;
        Some((self.graph.moves.items[index].to, self.outputs[index]))
    }

    /// The n outputs on n symbols, or fewer if the machine gets stuck.
    pub fn run(&self, input: impl IntoIterator<Item = ClassId>) -> Vec<Tag> {
        let outputs = input.into_iter().scan(self.graph.start, |state, class| {
            let (next, output) = self.step(*state, class)?;
            *state = next;
            Some(output)
        });
        outputs.collect()
    }

    /// The least machine with the same outputs that gets stuck in the same places, and what
    /// became of each state: `None` for one that is unreachable.
    pub fn minimize_with_map(&self) -> (Self, Vec<Option<StateId>>) {
        // States that answer each single symbol alike start out in one block.
        let mut answers: HashMap<Vec<(ClassId, Tag)>, Tag> = HashMap::new();
        let tagged = self.graph.retag(|state| {
            let fresh = Tag::new(answers.len());
            let answer = self.moves(state).map(|(next, output)| (next.class, output)).collect();
            Some(*answers.entry(answer).or_insert(fresh))
        });
        let (graph, map) = tagged.minimize_with_map();
        let mut outputs = vec![Tag::default(); graph.moves.items.len()];
        for (old, new) in map.iter().enumerate().filter_map(|(old, new)| Some((old, (*new)?))) {
            outputs[graph.moves.span(new.index())]
                .copy_from_slice(&self.outputs[self.graph.moves.span(old)]);
        }
        (Self { graph: graph.retag(|_| None), outputs }, map)
    }

    /// The Moore machine that outputs `initial` and then what this one does, and the state that
    /// each of its states was split from. A state is split by the outputs that enter it.
    pub fn to_moore(
        &self,
        initial: Tag,
        limits: Limits,
    ) -> Result<(Moore, Vec<StateId>), LimitError> {
        let mut copies = vec![(self.graph.start, initial)];
        let mut numbers = HashMap::from([(copies[0], StateId(0))]);
        let mut graph = Dfa::without_states(self.graph.class_count);
        while let Some(&(state, output)) = copies.get(graph.state_count()) {
            for (next, output) in self.moves(state) {
                let to = *numbers.entry((next.to, output)).or_insert_with(|| {
                    copies.push((next.to, output));
                    StateId::new(copies.len() - 1)
                });
                graph.moves.items.push(Move { to, ..next });
            }
            graph.end_state(Some(output));
            limits.check(copies.len(), 2 * graph.memory(), 0)?;
        }
        Ok((Moore { graph }, copies.into_iter().map(|(state, _)| state).collect()))
    }

    /// A shortest input on which the outputs differ or only one machine gets stuck.
    /// `None` means that the machines, which share classes and outputs, are equivalent.
    pub fn equivalence_counterexample(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        let (left, _) = self.to_moore(Tag::default(), limits)?;
        let (right, _) = other.to_moore(Tag::default(), limits)?;
        left.equivalence_counterexample(&right, limits)
    }
}

impl Moore {
    /// The Mealy machine with the same states, whose moves have the outputs of their targets.
    pub fn to_mealy(&self) -> Mealy {
        Mealy::new(&self.graph, |_, next| self.output(next.to))
    }
}
