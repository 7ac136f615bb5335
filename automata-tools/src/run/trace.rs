//! The states after each symbol.

use automata_core::{Nfa, StateId};

use super::runner::Run;
use crate::drawing::{self, Kind};
use crate::page::Table;
use crate::words::{one_line, set};

/// The machine before any input, or after a symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    pub symbol: Option<String>,
    /// A recognizer's live states, in the drawing of the stage `Nfa`.
    pub nfa_states: Vec<drawing::StateId>,
    /// In the drawing of the stage `Min`. There is none after a symbol that had no move.
    pub state: Option<drawing::StateId>,
    pub output: Option<String>,
}

#[non_exhaustive]
pub struct Trace {
    pub table: Table,
    /// Why the input failed.
    pub conclusion: Option<String>,
}

impl Run<'_> {
    fn nfa(&self) -> Option<&Nfa> {
        let stages = self.runner.stages;
        stages.nfa().filter(|_| stages.subject.kind() == Kind::Recognizer)
    }

    /// The start, each symbol that was read, and one that had no move.
    pub fn steps(&self) -> Vec<Step> {
        let (runner, subject) = (self.runner, self.runner.stages.subject);
        let drawn = |state: &StateId| drawing::StateId(state.index());
        let shown = &self.input[..self.input.len().min(self.read + 1)];
        let mut steps = vec![Step::default()];
        steps.extend(
            shown.iter().map(|&symbol| Step {
                symbol: Some(subject.show_symbol(symbol)),
                ..Step::default()
            }),
        );

        let mut state = Some(runner.minimal.dfa.start());
        let mut live =
            self.nfa().map(|nfa| (nfa, nfa.epsilon_closure(nfa.starts().iter().copied())));
        for (step, class) in
            steps.iter_mut().zip([None].into_iter().chain(runner.classes(shown).map(Some)))
        {
            if let Some(class) = class {
                state = state.and_then(|state| runner.minimal.dfa.step(state, class));
                live = live.map(|(nfa, live)| (nfa, nfa.step(&live, class)));
            }
            step.state = state.as_ref().map(drawn);
            step.nfa_states = live.iter().flat_map(|(_, live)| live).map(drawn).collect();
        }
        if let Some(transducer) = subject.transducer() {
            let (outputs, _) = transducer.minimal.run(runner.classes(shown));
            let writing = steps.iter_mut().skip(runner.minimal.mealy.is_some().into());
            writing.zip(outputs).for_each(|(step, tag)| step.output = transducer.text(tag));
        }
        steps
    }

    pub fn trace(&self) -> Trace {
        let (stages, minimal) = (self.runner.stages, &self.runner.minimal);
        let nfa_names =
            self.nfa().map(|nfa| self.runner.nfa_names.get_or_init(|| stages.nfa_names(nfa)));
        let writes = stages.subject.transducer().is_some();
        let (header, nowhere, verb): (&[&str], _, _) = match nfa_names {
            Some(_) => (&["step", "symbol", "NFA states", "DFA state"], "dead", "died"),
            None if writes => (&["step", "symbol", "state", "output"], "stuck", "stuck"),
            None => (&["step", "symbol", "state"], "stuck", "stuck"),
        };
        let mut table: Table = vec![header.iter().map(|&heading| heading.to_owned()).collect()];
        for (index, step) in self.steps().into_iter().enumerate() {
            let mut row = vec![index.to_string(), step.symbol.unwrap_or_default()];
            row.extend(
                nfa_names.map(|names| set(step.nfa_states.iter().map(|state| &names[state.0][..]))),
            );
            row.push(step.state.map_or(nowhere, |state| &minimal.names[state.0]).to_owned());
            row.extend(step.output);
            table.push(row);
        }
        let unaccepted = (!self.is_good()).then(|| {
            let state = one_line(&minimal.names[self.last.index()]);
            format!("the input ends in {state}, which is not an accepting state")
        });
        Trace {
            table,
            conclusion: self.obstacle().map(|obstacle| format!("{verb} {obstacle}")).or(unaccepted),
        }
    }
}
