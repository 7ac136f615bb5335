//! Drawn states: what recognizers, plain state machines and transducers have in common.

use std::collections::HashMap;

use automata_core::{ClassId, Dfa, LimitError, Move, Nfa, StateId, Tag};

use super::Context;
use crate::diagnostic::{Diagnostic, Lint, Reported, all, nearest};
use crate::lower::Lowering;
use crate::resolve::{Place, Term, declarations};
use crate::syntax::tree::{Arm, Name, State};

/// States whose targets exist and whose labels are known. It has a start state.
pub(super) struct Graph<'a> {
    pub(super) states: &'a [State],
    /// The arms of each state.
    pub(super) edges: Vec<Vec<Edge<'a>>>,
    pub(super) nfa: Nfa,
    pub(super) lowering: Lowering,
}

pub(super) struct Edge<'a> {
    pub(super) arm: &'a Arm,
    label: Option<Term>,
    targets: Vec<StateId>,
    /// What it reads, if that is always one symbol.
    classes: Option<Vec<ClassId>>,
}

/// A graph drawn as a DFA, with the position of the arm behind each move of each state.
pub(super) struct Deterministic {
    pub(super) dfa: Dfa,
    arms: Vec<Vec<(ClassId, usize)>>,
}

impl Deterministic {
    pub(super) fn arm(&self, state: StateId, class: ClassId) -> usize {
        let arms = &self.arms[state.index()];
        arms[arms.partition_point(|&(earlier, _)| earlier < class)].1
    }
}

/// What keeps a graph from being a DFA.
pub(super) enum Choice<'a> {
    SecondStart(&'a Name, &'a Name),
    NotOneSymbol(&'a Arm),
    SeveralTargets(&'a Arm),
    Overlap(ClassId, &'a Arm, &'a Arm),
}

impl<'a> Context<'a> {
    pub(super) fn graph(&mut self, states: &'a [State]) -> Result<Graph<'a>, Reported> {
        let are_sound = !declarations(
            states.iter().map(|state| &state.declaration),
            "a state",
            &[],
            self.report,
        )
        .contains(&false);
        let edges = self.edges(states);
        if !self.item.is_broken && !states.iter().any(|state| state.is_start) {
            let example = states.first().map_or("Name", |state| &state.declaration.name.text);
            let cause = format!("{} has no start state", self.subject());
            return Err(self.error(
                self.item.name().span,
                cause,
                format!("mark one, as in `start {example} {{ ... }}`"),
            ));
        }
        let mut edges = edges.ok().filter(|_| are_sound && !self.item.is_broken).ok_or(Reported)?;
        let mut lowering =
            self.lowering(edges.iter().flatten().filter_map(|edge| edge.label.as_ref()))?;
        let nfa = self.within_limits(lower(states, &mut edges, &mut lowering))?;
        self.warn_of_unreachable(states, &edges);
        Ok(Graph { states, edges, nfa, lowering })
    }

    fn edges(&mut self, states: &'a [State]) -> Result<Vec<Vec<Edge<'a>>>, Reported> {
        let names = || states.iter().map(|state| &state.declaration.name.text[..]);
        let ids: HashMap<&str, StateId> = names().zip((0..).map(StateId::new)).collect();
        let arms = || states.iter().flat_map(|state| &state.arms);
        let targets = all(arms().map(|arm| {
            all(arm.targets.iter().map(|Name { text, span }| {
                ids.get(&text[..]).copied().ok_or_else(|| {
                    // It may be declared in the part that did not parse.
                    if self.item.is_broken {
                        return Reported;
                    }
                    self.report.add_with(|| {
                        // Numbered states are all alike, so a near name is only a guess.
                        let guess = nearest(text, names())
                            .map(|near| format!("did you mean `{near}`? If not, "));
                        let remedy =
                            format!("{}declare it, as in `{text} {{}}`", guess.unwrap_or_default());
                        Diagnostic::error(*span, format!("there is no state named `{text}`"))
                            .help(remedy)
                    })
                })
            }))
        }));
        let mut resolver = self.resolver(Place::Machine);
        let labels =
            all(arms()
                .map(|arm| arm.label.as_ref().map(|label| resolver.resolve(label)).transpose()));
        let mut edges = arms().zip(labels?).zip(targets?).map(|((arm, label), targets)| Edge {
            arm,
            label,
            targets,
            classes: None,
        });
        Ok(states.iter().map(|state| edges.by_ref().take(state.arms.len()).collect()).collect())
    }

    fn warn_of_unreachable(&mut self, states: &[State], edges: &[Vec<Edge<'_>>]) {
        let mut is_reached: Vec<bool> = states.iter().map(|state| state.is_start).collect();
        let mut pending: Vec<usize> =
            (0..states.len()).filter(|&state| is_reached[state]).collect();
        while let Some(state) = pending.pop() {
            let taken = edges[state]
                .iter()
                .filter(|edge| edge.classes.as_ref().is_none_or(|classes| !classes.is_empty()));
            let targets = taken.flat_map(|edge| &edge.targets).map(|target| target.index());
            pending.extend(
                targets.filter(|&target| !std::mem::replace(&mut is_reached[target], true)),
            );
        }
        for (state, _) in states.iter().zip(is_reached).filter(|&(_, is_reached)| !is_reached) {
            let name = &state.declaration.name;
            self.warn(
                Lint::UnreachableState,
                name.span,
                format!("no input leads to the state `{}`", name.text),
                "add a move to it or remove it",
            );
        }
    }

    /// Reports `choices` in a machine that has to be deterministic, for the reason given.
    pub(super) fn refuse_choices(
        &mut self,
        graph: &Graph<'_>,
        choices: &[Choice<'_>],
        reason: &str,
    ) -> Reported {
        for choice in choices {
            self.report.add_with(|| {
                let (error, remedy) = match *choice {
                    Choice::SecondStart(first, second) => (
                        Diagnostic::error(
                            second.span,
                            format!("`{}` is a second start state", second.text),
                        )
                        .related(first.span, "the first"),
                        "keep one `start`",
                    ),
                    Choice::NotOneSymbol(arm) => (
                        Diagnostic::error(arm.span, "this label does not read exactly one symbol"),
                        "add a state for each further symbol, and write choices as `'a' | 'b'`",
                    ),
                    Choice::SeveralTargets(arm) => {
                        (Diagnostic::error(arm.span, "this arm has several targets"), "keep one")
                    }
                    Choice::Overlap(class, first, second) => {
                        let symbol = self.alphabet.show_symbol(
                            self.alphabet.example(graph.lowering.classes.symbols(class)),
                        );
                        let (a, b) = (&first.targets[0].text, &second.targets[0].text);
                        let how = if a == b {
                            format!("both go to `{a}`, with different outputs")
                        } else {
                            format!("one goes to `{a}` and one to `{b}`")
                        };
                        let error = Diagnostic::error(
                            second.span,
                            format!("two arms disagree on {symbol}: {how}"),
                        );
                        (
                            error.related(first.span, "the other arm"),
                            "take the symbol out of one label with `-`, or use `_` for the rest",
                        )
                    }
                };
                error.help(format!("{remedy}: {reason}"))
            });
        }
        Reported
    }
}

/// Fills in the classes of the edges and builds the NFA, whose first states are the drawn ones.
fn lower(
    states: &[State],
    edges: &mut [Vec<Edge<'_>>],
    lowering: &mut Lowering,
) -> Result<Nfa, LimitError> {
    let mut nfa = lowering.builder();
    nfa.add_states(states.len())?;
    for (index, (state, edges)) in states.iter().zip(edges).enumerate() {
        let from = StateId::new(index);
        if state.is_start {
            nfa.add_start(from);
        }
        if state.is_accepting {
            nfa.set_accepting(from, Tag::ACCEPT);
        }
        for edge in edges.iter_mut() {
            edge.classes =
                edge.label.as_ref().map_or(Ok(None), |label| lowering.single_symbols(label))?;
        }
        if edges.iter().any(|edge| edge.label.is_none()) {
            let rest = other_classes(edges, lowering)?;
            edges
                .iter_mut()
                .filter(|edge| edge.label.is_none())
                .for_each(|edge| edge.classes = Some(rest.clone()));
        }
        for edge in edges.iter() {
            for &to in &edge.targets {
                match (&edge.classes, &edge.label) {
                    (None, Some(label)) => lowering.connect(&mut nfa, from, label, to)?,
                    (classes, _) => classes
                        .iter()
                        .flatten()
                        .try_for_each(|&class| nfa.add_move(from, class, to))?,
                }
            }
        }
    }
    Ok(nfa.build())
}

/// What `_` stands for: the classes with which no label begins.
fn other_classes(edges: &[Edge<'_>], lowering: &mut Lowering) -> Result<Vec<ClassId>, LimitError> {
    let mut begins = vec![false; lowering.classes.len()];
    for edge in edges {
        if let (None, Some(label)) = (&edge.classes, &edge.label) {
            let dfa = lowering.minimal(label)?;
            dfa.moves(dfa.start()).iter().for_each(|next| begins[next.class.index()] = true);
        }
        edge.classes.iter().flatten().for_each(|class| begins[class.index()] = true);
    }
    Ok(lowering.classes.ids().filter(|class| !begins[class.index()]).collect())
}

impl<'a> Graph<'a> {
    /// Arms may overlap if they have one target and `agree(state, arm, other arm)` holds.
    pub(super) fn deterministic(
        &self,
        agree: impl Fn(usize, usize, usize) -> bool,
    ) -> Result<Deterministic, Vec<Choice<'a>>> {
        let name = |state: StateId| &self.states[state.index()].declaration.name;
        let start = self.nfa.starts()[0];
        let mut choices: Vec<_> = self.nfa.starts()[1..]
            .iter()
            .map(|&second| Choice::SecondStart(name(start), name(second)))
            .collect();
        let mut arms = Vec::new();
        for (state, edges) in self.edges.iter().enumerate() {
            let mut row = Vec::new();
            for (index, edge) in edges.iter().enumerate() {
                match &edge.classes {
                    None => choices.push(Choice::NotOneSymbol(edge.arm)),
                    Some(_) if edge.targets.len() > 1 => {
                        choices.push(Choice::SeveralTargets(edge.arm))
                    }
                    Some(classes) => row.extend(classes.iter().map(|&class| (class, index))),
                }
            }
            row.sort_unstable();
            let mut is_reported = vec![false; edges.len()];
            row.dedup_by(|&mut (class, second), &mut (kept, first)| {
                let is_conflict = class == kept
                    && (edges[first].targets != edges[second].targets
                        || !agree(state, first, second));
                if is_conflict && !std::mem::replace(&mut is_reported[second], true) {
                    choices.push(Choice::Overlap(class, edges[first].arm, edges[second].arm));
                }
                class == kept
            });
            arms.push(row);
        }
        if !choices.is_empty() {
            return Err(choices);
        }
        let rows = self.nfa.states().zip(&arms).zip(&self.edges).map(|((state, row), edges)| {
            (
                self.nfa.tag(state),
                row.iter().map(|&(class, arm)| Move { class, to: edges[arm].targets[0] }),
            )
        });
        Ok(Deterministic { dfa: Dfa::new(self.lowering.classes.len(), start, rows), arms })
    }
}
