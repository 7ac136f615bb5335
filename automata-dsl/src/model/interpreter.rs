//! Runs a lexer without generating code. Payloads are the caller's concern.

use std::ops::Range;

use automata_core::{ClassId, StateId};

use super::{Body, Lexer, Machine, ModeId, OutcomeId, Switch};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub span: Range<usize>,
    /// An outcome that has a token, or an error.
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
    machine: &'a Machine,
    lexer: &'a Lexer,
    input: &'a [u8],
    at: usize,
    mode: ModeId,
    stack: Vec<ModeId>,
    /// States from which, at `at`, no match ends later. A scan that enters one can stop.
    doomed: Vec<(ModeId, StateId)>,
    failure_bound: Option<usize>,
}

impl Machine {
    /// Lexes `input`, which for a lexer of text is UTF-8. `None` if this is no lexer.
    pub fn lex<'a>(&'a self, input: &'a [u8]) -> Option<Lexemes<'a>> {
        let Body::Lexer(lexer) = &self.body else { return None };
        Some(Lexemes {
            machine: self,
            lexer,
            input,
            at: 0,
            mode: ModeId(0),
            stack: Vec::new(),
            doomed: Vec::new(),
            failure_bound: lexer.longest_bounded_failure(),
        })
    }
}

impl Lexemes<'_> {
    pub fn mode(&self) -> ModeId {
        self.mode
    }

    /// How many modes wait on the stack for a `pop`.
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// The class of the symbol at `at` and the offset after it.
    fn symbol(&self, at: usize) -> Option<(ClassId, usize)> {
        let first = *self.input.get(at)?;
        let (symbol, length) = if first.is_ascii() || !self.machine.alphabet.is_text() {
            (first.into(), 1)
        } else {
            let chunk = self.input[at..self.input.len().min(at + 4)].utf8_chunks().next()?;
            chunk
                .valid()
                .chars()
                .next()
                .map_or((0xFFFD, chunk.invalid().len()), |c| (c.into(), c.len_utf8()))
        };
        Some((self.machine.classes.class_of(symbol)?, at + length))
    }

    fn advance(&self, states: &mut Vec<(ModeId, StateId)>, class: ClassId) {
        states.retain_mut(|(mode, state)| {
            self.lexer.modes[mode.0].minimal.step(*state, class).map(|next| *state = next).is_some()
        });
        states.sort_unstable_by_key(|&(mode, state)| (mode.0, state));
        states.dedup();
    }

    /// Takes the longest match, or else one symbol.
    fn scan(&mut self) -> Option<Option<OutcomeId>> {
        let mode = &self.lexer.modes[self.mode.0];
        let (mut doomed, mut state) = (self.doomed.clone(), Some(mode.minimal.start()));
        let (mut next, mut taken) = (self.symbol(self.at), None);
        let (mut last_state, mut read_to) = (None, self.at);
        while let (Some((class, end)), Some(current)) = (next, state) {
            self.advance(&mut doomed, class);
            (state, next) = (mode.minimal.step(current, class), self.symbol(end));
            let verdict = state.and_then(|state| self.lexer.verdict(mode, state));
            let outcome = verdict.and_then(|verdict| verdict.outcome(next.map(|(class, _)| class)));
            if outcome.is_some() || taken.is_none() {
                (taken, self.at, last_state) = (Some(outcome), end, state);
                self.doomed.clone_from(&doomed);
            }
            state = state.filter(|&state| !doomed.contains(&(self.mode, state)));
            read_to = end;
        }
        if self.failure_bound.is_some_and(|bound| read_to > self.at + bound) {
            self.doomed.extend(last_state.map(|state| (self.mode, state)));
        }
        taken
    }

    fn switch(&mut self, switch: Switch<ModeId>) -> Result<(), LexemeError> {
        self.mode = match switch {
            Switch::Push(_) if self.stack.len() == self.machine.header.options.stack_size() => {
                return Err(LexemeError::StackFull);
            }
            Switch::Push(mode) => {
                self.stack.push(self.mode);
                mode
            }
            Switch::Pop => self.stack.pop().ok_or(LexemeError::StackEmpty)?,
            Switch::Goto(mode) => mode,
        };
        Ok(())
    }
}

impl Iterator for Lexemes<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        loop {
            let start = self.at;
            let result = self.scan()?.ok_or(LexemeError::NoMatch).and_then(|outcome| {
                self.lexer.outcomes[outcome.0]
                    .switch
                    .map_or(Ok(()), |switch| self.switch(switch))?;
                Ok(outcome)
            });
            if !result.is_ok_and(|outcome| self.lexer.outcomes[outcome.0].token.is_none()) {
                return Some(Lexeme { span: start..self.at, result });
            }
        }
    }
}
