//! The current states of a diagram. Following its own arrows works alike at every stage.

use std::collections::BTreeSet;

use automata_tools::drawing::{Drawing, Edge, Label};

pub struct Walk<'a> {
    /// Those that leave each state.
    edges: Vec<Vec<&'a Edge>>,
    starts: Vec<usize>,
}

impl<'a> Walk<'a> {
    pub fn new(drawing: &'a Drawing) -> Self {
        let mut edges = vec![Vec::new(); drawing.states.len()];
        drawing.edges.iter().for_each(|edge| edges[edge.from.0].push(edge));
        Self { starts: (0..edges.len()).filter(|&id| drawing.states[id].start).collect(), edges }
    }

    pub fn start(&self) -> Vec<usize> {
        self.epsilon_closure(self.starts.clone())
    }

    pub fn step(&self, states: &[usize], symbol: u32) -> Vec<usize> {
        let edges = states.iter().flat_map(|&state| &self.edges[state]);
        let taken = edges.filter(|edge| edge.label.set().is_some_and(|set| set.contains(symbol)));
        self.epsilon_closure(taken.map(|edge| edge.to.0).collect())
    }

    fn epsilon_closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let mut closure = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                let edges = self.edges[state].iter().filter(|edge| edge.label == Label::Epsilon);
                pending.extend(edges.map(|edge| edge.to.0));
            }
        }
        closure.into_iter().collect()
    }
}
