//! Runs a lexer without generating code, on the scanner that generated code has. Payloads and
//! functions are the caller's concern.

use std::ops::Range;

use automata_core::{ClassId, StateId};

use super::table::LexerTable;
use super::{Body, Lexer, Machine, ModeId, OutcomeId, Switch};
use crate::runtime::automaton::{Automaton, Code, END};
use crate::runtime::modes::Modes;
use crate::runtime::scanner::Scanner;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub span: Range<usize>,
    /// An outcome that is no skip, or an error.
    pub result: Result<OutcomeId, LexemeError>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeError {
    NoMatch,
    StackFull,
    StackEmpty,
}

/// The tokens and errors of an input, in linear time.
pub struct Lexemes<'a> {
    rules: Rules<'a>,
    lexer: &'a Lexer,
    input: &'a [u8],
    scanner: Scanner<Vec<u64>, ()>,
    modes: Modes<ModeId, Vec<ModeId>>,
}

struct Rules<'a> {
    machine: &'a Machine,
    table: LexerTable,
}

impl Machine {
    /// Lexes `input`, which for a lexer of text is UTF-8. `None` if this is no lexer.
    pub fn lex<'a>(&'a self, input: &'a [u8]) -> Option<Lexemes<'a>> {
        let Body::Lexer(lexer) = &self.body else { return None };
        let rules = Rules { machine: self, table: LexerTable::new(lexer) };
        let modes = Modes::new(ModeId(0), vec![ModeId(0); self.header.options.stack_size()]);
        Some(Lexemes { scanner: Scanner::new(&rules), rules, lexer, input, modes })
    }
}

impl Lexemes<'_> {
    pub fn mode(&self) -> ModeId {
        self.modes.current
    }

    /// How many modes wait on the stack for a `pop`.
    pub fn depth(&self) -> usize {
        self.modes.depth
    }

    fn switch(&mut self, outcome: OutcomeId) -> Result<OutcomeId, LexemeError> {
        match self.lexer.outcomes[outcome.0].switch {
            Some(Switch::Push(mode)) if !self.modes.push(mode) => {
                return Err(LexemeError::StackFull);
            }
            Some(Switch::Pop) if !self.modes.pop() => return Err(LexemeError::StackEmpty),
            Some(Switch::Goto(mode)) => self.modes.current = mode,
            _ => {}
        }
        Ok(outcome)
    }
}

impl Iterator for Lexemes<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        loop {
            let code = self.scanner.next::<false, _>(&self.rules, self.input, self.modes.current.0);
            if code == END {
                return None;
            }
            let outcome = self.rules.table.codes.outcome(code).ok_or(LexemeError::NoMatch);
            let result = outcome.and_then(|outcome| self.switch(outcome));
            if !result.is_ok_and(|outcome| self.lexer.outcomes[outcome.0].is_skip()) {
                return Some(Lexeme { span: self.scanner.start..self.scanner.end, result });
            }
        }
    }
}

impl Rules<'_> {
    fn class(&self, index: usize) -> Option<ClassId> {
        (index < self.edge()).then(|| ClassId::new(index))
    }
}

impl Automaton for Rules<'_> {
    type StateSet = Vec<u64>;

    fn no_states(&self) -> Vec<u64> {
        vec![0; self.table.failing_states.div_ceil(64)]
    }

    fn is_text(&self) -> bool {
        self.machine.alphabet.is_text()
    }

    fn edge(&self) -> usize {
        self.machine.classes.len()
    }

    /// Bytes that are not UTF-8 are one replacement character, up to the next boundary.
    fn symbol(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        let length = self.boundary(bytes, at + 1) - at;
        let symbol = if self.is_text() {
            let text = str::from_utf8(&bytes[at..at + length]).unwrap_or_default();
            text.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER).into()
        } else {
            bytes[at].into()
        };
        (self.machine.classes.class_of(symbol).map_or(self.edge(), ClassId::index), length)
    }

    fn start(&self, mode: usize, previous: impl FnOnce() -> usize) -> usize {
        match &self.table.starts[mode][..] {
            [only] => only.index(),
            by_class => by_class[previous()].index(),
        }
    }

    fn step(&self, state: usize, class: usize) -> Option<usize> {
        self.table.dfa.step(StateId::new(state), self.class(class)?).map(StateId::index)
    }

    fn verdict(&self, state: usize) -> Code {
        self.table.verdict(StateId::new(state))
    }

    fn looks_ahead(&self, verdict: Code) -> bool {
        self.table.looks_ahead(verdict)
    }

    fn verdict_before(&self, verdict: Code, class: usize) -> Code {
        self.table.verdict_before(verdict, self.class(class))
    }
}
