//! `machine` items.

use automata_core::{Dfa, LimitError, Nfa, SymbolClasses, Tag};

use super::graph::Graph;
use super::{Compiled, Context, within_state_limit};
use crate::diagnostic::{Diagnostic, Lint, Reported};
use crate::model::{Body, Machine, Name, Recognizer, StateNames};
use crate::resolve::Place;
use crate::syntax::tree::{Pattern, State};

impl Machine {
    /// A recognizer with this machine's name and alphabet, and the language of `nfa`.
    /// `names` are those of its states.
    pub fn with_nfa(
        &self,
        classes: SymbolClasses,
        nfa: Result<Nfa, LimitError>,
        names: Vec<String>,
    ) -> Result<Self, Diagnostic> {
        let (options, span) = (&self.header.options, self.header.declaration.name.span);
        let written_names = names.into_iter().map(|text| Name { text, span }).collect();
        let machine = nfa.and_then(|nfa| {
            let minimal = nfa.minimal(options.limits())?;
            let body = Body::Recognizer(Recognizer {
                nfa,
                written_names,
                minimal,
                names: None,
                is_state_machine: false,
            });
            within_state_limit(Self {
                header: self.header.clone(),
                alphabet: self.alphabet.clone(),
                classes,
                body,
            })
        });
        machine.map_err(|error| options.too_large(&format!("`{}`", self.name()), span, error))
    }
}

impl<'a> Context<'a> {
    pub(super) fn pattern_recognizer(&mut self, pattern: &Pattern) -> Compiled {
        let terms = [self.resolver(Place::Machine).resolve(pattern)?];
        let mut lowering = self.lowering(&terms)?;
        let nfa = self.within_limits(lowering.nfa(&terms))?;
        let minimal = self.minimal(&nfa)?;
        self.warn_if_empty(&minimal);
        let recognizer = Recognizer {
            nfa,
            written_names: Vec::new(),
            minimal,
            names: None,
            is_state_machine: false,
        };
        Ok((lowering.classes, Body::Recognizer(recognizer)))
    }

    pub(super) fn graph_recognizer(&mut self, states: &'a [State]) -> Compiled {
        let outputs = states.iter().flat_map(|state| {
            state.output.iter().chain(state.arms.iter().flat_map(|arm| &arm.output))
        });
        let refusals = outputs.map(|&(_, span)| {
            self.error(
                span,
                "a `machine` has no outputs",
                "declare it as `moore` or `mealy`, with `-> Type` before its states",
            )
        });
        let refusal = refusals.reduce(|first, _| first);
        let graph = self.graph(states)?;
        refusal.map_or(Ok(()), Err)?;
        let is_state_machine = !states.iter().any(|state| state.is_accepting);
        let (minimal, names) = self.minimal_graph(&graph, is_state_machine)?;
        self.warn_if_empty(&minimal);
        let written_names = states.iter().map(|state| state.declaration.name.clone()).collect();
        Ok((
            graph.lowering.classes,
            Body::Recognizer(Recognizer {
                nfa: graph.nfa,
                written_names,
                minimal,
                names,
                is_state_machine,
            }),
        ))
    }

    fn minimal_graph(
        &mut self,
        graph: &Graph<'_>,
        is_state_machine: bool,
    ) -> Result<(Dfa, Option<StateNames>), Reported> {
        let (written, blocks) = match graph.deterministic(|_, _, _| true) {
            Ok(written) if is_state_machine => {
                let kept = written.dfa.states().zip(written.dfa.reachable_states());
                (
                    written.dfa.retag(|_| Some(Tag::ACCEPT)),
                    kept.map(|(state, is_kept)| is_kept.then_some(state)).collect(),
                )
            }
            Ok(written) => {
                let (_, blocks) = written.dfa.minimize_with_map();
                (written.dfa, blocks)
            }
            Err(choices) if is_state_machine => {
                let reason =
                    "with no `accept` state this is a plain state machine, which is deterministic";
                return Err(self.refuse_choices(graph, &choices, reason));
            }
            Err(_) => return Ok((self.minimal(&graph.nfa)?, None)),
        };
        let named = self.name_states(
            &written,
            graph.states.iter().map(|state| &state.declaration),
            &blocks,
        )?;
        Ok((named.dfa, Some(named.names)))
    }

    fn minimal(&mut self, nfa: &Nfa) -> Result<Dfa, Reported> {
        self.within_limits(nfa.minimal(self.header.options.limits()))
    }

    fn warn_if_empty(&mut self, minimal: &Dfa) {
        if minimal.state_count() == 1 && !minimal.is_accepting(minimal.start()) {
            let remedy = "check its `&` and `-`, and that an accepting state can be reached";
            self.warn(
                Lint::EmptyLanguage,
                self.item.name().span,
                format!("{} accepts nothing", self.subject()),
                remedy,
            );
        }
    }
}
