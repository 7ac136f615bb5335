//! Stages as drawings, which every export starts from.

use std::borrow::Cow;

use crate::drawing::{self, Drawing, Edge, Kind, Label, State};
use automata_core::{ClassId, Nfa, StateId, Tag};

use super::automata::{Named, Origin, Stage, Stages, show_set};
use crate::error::Result;
use crate::subject::Subject;

/// A subset with a longer name than this would not fit in a picture's circle.
const LONGEST_SUBSET: usize = 40;

/// The whole machine at one stage, with a lexer's modes side by side. Edges are in order of
/// the states that they leave.
pub fn draw(subject: &Subject<'_>, stage: Stage) -> Result<Drawing> {
    let mut whole = blank(subject);
    for stages in Stages::of(subject) {
        let mut part = stages.draw(stage)?;
        for edge in &mut part.edges {
            edge.from.0 += whole.states.len();
            edge.to.0 += whole.states.len();
        }
        whole.states.append(&mut part.states);
        whole.edges.append(&mut part.edges);
    }
    Ok(whole)
}

fn blank(subject: &Subject<'_>) -> Drawing {
    Drawing {
        name: subject.machine.name().to_owned(),
        kind: subject.kind(),
        alphabet: subject.alphabet.clone(),
        states: Vec::new(),
        edges: Vec::new(),
    }
}

impl Stages<'_> {
    fn draw(self, stage: Stage) -> Result<Drawing> {
        if stage == Stage::Min {
            let mut drawing = self.draw_dfa(&self.minimal());
            self.mark_other_starts(&mut drawing);
            return Ok(drawing);
        }
        Ok(match (self.written(), self.nfa()) {
            (Some(written), _) => self.draw_dfa(&written),
            (None, Some(nfa)) if stage == Stage::Dfa => self.draw_dfa(&self.determinized(nfa)?),
            (None, Some(nfa)) if stage == Stage::EpsFree => {
                self.draw_nfa(&self.without_epsilon_moves(nfa)?)
            }
            (None, Some(nfa)) => self.draw_nfa(nfa),
            (None, None) => self.draw_dfa(&self.minimal()),
        })
    }

    fn determinized(self, nfa: &Nfa) -> Result<Named<'static>> {
        let (subsets, members) = (self.subsets(nfa)?, self.nfa_names(nfa));
        let names = subsets.members.iter().map(|subset| {
            Some(show_set(subset, &members)).filter(|name| name.chars().count() <= LONGEST_SUBSET)
        });
        let names = names.collect::<Option<_>>();
        let names = names.unwrap_or_else(|| self.numbered(&subsets.dfa, &["D"]));
        Ok(Named { dfa: Cow::Owned(subsets.dfa), mealy: None, names })
    }

    fn draw_nfa(self, nfa: &Nfa) -> Drawing {
        let mut drawing = blank(self.subject);
        for (state, name) in nfa.states().zip(self.nfa_names(nfa)) {
            let output = nfa.tag(state).and_then(|tag| self.rule(tag));
            let accepting = nfa.tag(state).is_some();
            drawing.states.push(State { accepting, output, ..State::named(name) });
            let moves = nfa.moves(state).iter().map(|next| (next.to, None, next.class));
            self.add_edges(&mut drawing, state, moves.collect());
            let epsilons = nfa.epsilon_moves(state).iter();
            drawing.edges.extend(epsilons.map(|&to| edge(state, Label::Epsilon, to)));
        }
        nfa.starts().iter().for_each(|&start| self.mark_start(&mut drawing, start));
        drawing
    }

    fn draw_dfa(self, Named { dfa, mealy, names }: &Named<'_>) -> Drawing {
        let mut drawing = blank(self.subject);
        let can_accept = matches!(drawing.kind, Kind::Recognizer | Kind::Lexer);
        for (state, name) in dfa.states().zip(names) {
            let accepting = can_accept && dfa.is_accepting(state);
            let output = dfa.tag(state).and_then(|tag| self.output(tag));
            drawing.states.push(State { accepting, output, ..State::named(name) });
            let moves = dfa.moves(state).iter().map(|next| {
                let output = mealy.and_then(|mealy| mealy.step(state, next.class));
                (next.to, output.map(|(_, tag)| tag), next.class)
            });
            self.add_edges(&mut drawing, state, moves.collect());
        }
        self.mark_start(&mut drawing, dfa.start());
        drawing
    }

    /// One edge for each target and output.
    fn add_edges(
        self,
        drawing: &mut Drawing,
        from: StateId,
        mut moves: Vec<(StateId, Option<Tag>, ClassId)>,
    ) {
        moves.sort_unstable();
        for parallel in moves.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (to, output, _) = parallel[0];
            let symbols = self.subject.symbols(parallel.iter().map(|&(_, _, class)| class));
            let output = output.and_then(|tag| self.output(tag));
            drawing.edges.push(Edge { output, ..edge(from, Label::Set(symbols), to) });
        }
    }

    /// The states in which a lexer's token starts after some symbols.
    fn mark_other_starts(self, drawing: &mut Drawing) {
        const RANGES: usize = 4;
        let Origin::Mode(_, mode) = self.origin else { return };
        for start in mode.starts().into_iter().skip(1) {
            let classes = self.subject.machine.classes.ids();
            let classes = classes.filter(|class| mode.starts_after[class.index()] == start);
            let previous = self.subject.show_classes(classes, RANGES);
            let state = &mut drawing.states[start.index()];
            state.start = true;
            state.mode = Some(format!("{} after {previous}", mode.declaration.name.text));
        }
    }

    fn mark_start(self, drawing: &mut Drawing, start: StateId) {
        let state = &mut drawing.states[start.index()];
        state.start = true;
        if let Origin::Mode(_, mode) = self.origin {
            state.mode = Some(mode.declaration.name.text.clone());
        }
    }
}

fn edge(from: StateId, label: Label, to: StateId) -> Edge {
    let [from, to] = [from, to].map(|state| drawing::StateId(state.index()));
    Edge { from, to, label, output: None }
}
