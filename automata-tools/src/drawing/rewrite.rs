//! Equivalent forms of a drawing, for formats that cannot hold every form.

use super::graph::{Drawing, Edge, Label, State, StateId};
use super::symbols::{Alphabet, union, without_surrogates};

impl Drawing {
    /// The edges out of each state, in order of label. Sets with the same target and output are
    /// merged, and repeated edges and empty sets are dropped.
    pub(crate) fn moves(&self) -> Vec<Vec<Edge>> {
        fn place(edge: &Edge) -> (StateId, StateId, &Option<String>) {
            (edge.from, edge.to, &edge.output)
        }
        let mut sorted: Vec<&Edge> = self.edges.iter().collect();
        sorted.sort_by_key(|&edge| place(edge));
        let mut moves: Vec<Vec<Edge>> = vec![Vec::new(); self.states.len()];
        for parallel in sorted.chunk_by(|a, b| place(a) == place(b)) {
            let (from, to, output) = place(parallel[0]);
            let mut set = union(parallel.iter().filter_map(|edge| edge.label.set()));
            if self.alphabet == Alphabet::Unicode {
                set = without_surrogates(&set);
            }
            let others = parallel.iter().filter(|edge| edge.label.set().is_none());
            let labels = others.map(|edge| edge.label.clone());
            let labels = labels.chain((!set.is_empty()).then_some(Label::Set(set)));
            moves[from.0].extend(labels.map(|label| Edge {
                from,
                to,
                label,
                output: output.clone(),
            }));
        }
        for edges in &mut moves {
            edges.sort_by(|a, b| a.label.cmp(&b.label));
            edges.dedup();
        }
        moves
    }

    /// Spells each word out as a chain of new states.
    pub(crate) fn without_words(mut self) -> Self {
        for mut edge in std::mem::take(&mut self.edges) {
            if let Label::Word(word) = edge.label {
                edge.label = word.last().map_or(Label::Epsilon, |&last| Label::symbol(last));
                for &symbol in &word[..word.len().saturating_sub(1)] {
                    let to = self.add_state(State::named(format!("w{}", self.states.len())));
                    let label = Label::symbol(symbol);
                    self.edges.push(Edge { from: edge.from, to, label, output: None });
                    edge.from = to;
                }
            }
            self.edges.push(edge);
        }
        self
    }

    /// Leads to several starts from a new one, by ε-moves. Also returns the one start.
    pub(crate) fn with_one_start(mut self) -> (Self, StateId) {
        let starts: Vec<StateId> = self.starts().collect();
        if let [start] = starts[..] {
            return (self, start);
        }
        let from = self.add_state(State { start: true, ..State::named("Start") });
        for to in starts {
            self.states[to.0].start = false;
            self.edges.push(Edge { from, to, label: Label::Epsilon, output: None });
        }
        (self, from)
    }
}
