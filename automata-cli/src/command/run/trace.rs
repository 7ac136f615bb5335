//! `fsm run --trace`.

use std::io::{self, Write};

use automata_cli::drawing::Kind;
use automata_core::{Nfa, StateId};

use super::{Walk, classes};
use crate::console::Output;
use crate::page::Page;
use crate::stages::{Named, Stages, show_set};
use crate::words::one_line;

pub struct Tracer<'a> {
    stages: Stages<'a>,
    /// A recognizer's NFA, with the names of its states.
    nfa: Option<(&'a Nfa, Vec<String>)>,
    is_first: bool,
}

impl<'a> Tracer<'a> {
    pub fn new(stages: Stages<'a>) -> Self {
        let nfa = stages.nfa().filter(|_| stages.subject.kind() == Kind::Recognizer);
        Self { stages, nfa: nfa.map(|nfa| (nfa, stages.nfa_names(nfa))), is_first: true }
    }

    pub(super) fn show(
        &mut self,
        minimal: &Named<'_>,
        walk: &Walk<'_>,
        out: &mut Output,
    ) -> io::Result<()> {
        if !std::mem::take(&mut self.is_first) {
            writeln!(out)?;
        }
        let subject = self.stages.subject;
        // The symbol that had no move gets a row too.
        let shown = &walk.input[..walk.input.len().min(walk.read + 1)];
        let mut states = vec![minimal.dfa.start()];
        for class in classes(subject, shown) {
            states.extend(minimal.dfa.step(states[states.len() - 1], class));
        }
        let name = |state: &StateId| minimal.names[state.index()].clone();
        let symbols = shown.iter().map(|&symbol| subject.show_symbol(symbol));
        let mut columns = vec![
            ("step", (0..=shown.len()).map(|step| step.to_string()).collect(), ""),
            ("symbol", [String::new()].into_iter().chain(symbols).collect::<Vec<_>>(), ""),
        ];
        if let Some((nfa, names)) = &self.nfa {
            let mut live = nfa.epsilon_closure(nfa.starts().iter().copied());
            let mut sets = vec![show_set(&live, names)];
            for class in classes(subject, shown) {
                live = nfa.step(&live, class);
                sets.push(show_set(&live, names));
            }
            columns.push(("NFA states", sets, "∅"));
            columns.push(("DFA state", states.iter().map(name).collect(), "dead"));
        } else {
            columns.push(("state", states.iter().map(name).collect(), "stuck"));
        }
        if let Some(transducer) = subject.transducer() {
            let (outputs, _) = transducer.minimal.run(classes(subject, shown));
            let before_input = minimal.mealy.map(|_| String::new());
            let outputs = outputs.into_iter().map(|tag| transducer.text(tag).unwrap_or_default());
            columns.push(("output", before_input.into_iter().chain(outputs).collect(), ""));
        }

        let mut table = vec![columns.iter().map(|column| column.0.to_owned()).collect()];
        table.extend((0..=shown.len()).map(|step| {
            let cells = columns.iter().map(|(_, cells, missing)| {
                cells.get(step).map_or(*missing, String::as_str).to_owned()
            });
            cells.collect()
        }));
        Page::new(out, false).table(table)?;
        self.conclude(minimal, walk, out)
    }

    fn conclude(&self, minimal: &Named<'_>, walk: &Walk<'_>, out: &mut Output) -> io::Result<()> {
        let (subject, is_recognizer) = (self.stages.subject, self.nfa.is_some());
        if walk.read < walk.input.len() {
            let verb = if is_recognizer { "died" } else { "stuck" };
            writeln!(out, "{verb} {}", walk.obstacle(subject, minimal))
        } else if is_recognizer && !minimal.dfa.is_accepting(walk.last) {
            let state = one_line(&minimal.names[walk.last.index()]);
            writeln!(out, "the input ends in {state}, which is not an accepting state")
        } else {
            Ok(())
        }
    }
}
