//! The walk through the minimal machine, and its result.

use std::cell::OnceCell;
use std::fmt::Display;

use automata_core::{ClassId, StateId, Symbol};

use super::input::Decoder;
use crate::drawing::Kind;
use crate::error::{Error, Result};
use crate::stages::{Named, Stages};
use crate::subject::Subject;
use crate::words::one_line;

pub struct Runner<'a> {
    pub(super) stages: Stages<'a>,
    pub(super) minimal: Named<'a>,
    /// Only a trace needs them.
    pub(super) nfa_names: OnceCell<Vec<String>>,
    decoder: Decoder<'a>,
}

/// How far a machine got on one input.
pub struct Run<'a> {
    pub(super) runner: &'a Runner<'a>,
    pub(super) input: Vec<Symbol>,
    /// The symbols that had a move.
    pub(super) read: usize,
    pub(super) last: StateId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
    /// Where a plain state machine ended.
    State(String),
    /// What a Moore or Mealy machine wrote, to the end or until it was stuck.
    Outputs(Vec<String>),
}

impl<'a> Runner<'a> {
    /// `subject` is not a lexer.
    pub fn new(subject: &'a Subject<'a>) -> Self {
        let (stages, decoder) = (Stages::of(subject)[0], Decoder::new(&subject.machine.alphabet));
        Self { stages, minimal: stages.minimal(), nfa_names: OnceCell::new(), decoder }
    }

    /// `typed` is text, or an enum's symbols with spaces between them. Messages call it `name`.
    pub fn run(&self, typed: &[u8], name: impl Display) -> Result<Run<'_>> {
        let input = self.decoder.decode(typed);
        let input =
            input.map_err(|(cause, remedy)| Error::new(format!("{name} {cause}"), remedy))?;
        let (mut read, mut last) = (0, self.minimal.dfa.start());
        for class in self.classes(&input) {
            let Some(next) = self.minimal.dfa.step(last, class) else { break };
            (read, last) = (read + 1, next);
        }
        Ok(Run { runner: self, input, read, last })
    }

    /// The classes of `input`, up to the first symbol outside the alphabet.
    pub(super) fn classes(&self, input: &[Symbol]) -> impl Iterator<Item = ClassId> {
        let classes = &self.stages.subject.machine.classes;
        input.iter().map_while(|&symbol| classes.class_of(symbol))
    }
}

impl Run<'_> {
    pub fn input(&self) -> &[Symbol] {
        &self.input
    }

    /// Whether the input was accepted or, by a machine that has no such notion, read to its end.
    pub fn is_good(&self) -> bool {
        let Runner { stages, minimal, .. } = self.runner;
        self.read == self.input.len()
            && (stages.subject.transducer().is_some() || minimal.dfa.is_accepting(self.last))
    }

    pub fn verdict(&self) -> Verdict {
        let subject = self.runner.stages.subject;
        if let Some(transducer) = subject.transducer() {
            let (outputs, _) = transducer.minimal.run(self.runner.classes(&self.input));
            Verdict::Outputs(
                outputs.into_iter().filter_map(|output| transducer.text(output)).collect(),
            )
        } else if !self.is_good() {
            Verdict::Reject
        } else if subject.kind() == Kind::Plain {
            Verdict::State(self.runner.minimal.names[self.last.index()].clone())
        } else {
            Verdict::Accept
        }
    }

    /// Where and why the walk ended, if that was before the end of the input.
    pub fn obstacle(&self) -> Option<String> {
        let (subject, symbol) = (self.runner.stages.subject, *self.input.get(self.read)?);
        let (shown, state) =
            (subject.show_symbol(symbol), one_line(&self.runner.minimal.names[self.last.index()]));
        let reason = match (subject.machine.classes.class_of(symbol), subject.kind()) {
            (None, _) => format!("{shown} is not in the alphabet"),
            (_, Kind::Recognizer) => format!("after {shown} from {state}, nothing can be accepted"),
            _ => format!("{state} has no move on {shown}"),
        };
        Some(format!("at symbol {}: {reason}", self.read + 1))
    }
}
