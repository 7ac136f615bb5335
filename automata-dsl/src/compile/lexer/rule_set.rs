//! A lexer given as data, for a front end other than the language.

use std::collections::HashMap;

use regex_syntax::hir::Hir;

use super::input::{LexerInput, ModeInput, Overlaps, RuleInput};
use crate::compile::{stack, within_state_limit};
use crate::diagnostic::Span;
use crate::lower::Lowering;
use crate::model::{
    Alphabet, Body, Declaration, FunctionKind, Header, Lexer, Machine, Name, Outcome, OutcomeId,
    Token, TokenId,
};
use crate::options::Options;
use crate::resolve::{Encoding, Term};
use crate::syntax::tree::{Function, UserCode};

/// The rules of a lexer with one mode.
///
/// The longest match wins, and then the earlier rule. An empty match never counts, and a rule that
/// never wins is no error. In the [`Machine`], `modes[0].rules` has these rules in this order, each
/// with its outcome and with the earlier rules that take strings from it.
pub struct RuleSet {
    /// An identifier, without `r#`, as are the tokens.
    pub name: Name,
    pub options: Options,
    /// The input is bytes, in which a Unicode class stands for the UTF-8 of its characters.
    pub is_over_bytes: bool,
    /// The tokens that [`Effect::Token`] can name.
    pub tokens: Vec<Name>,
    /// A literal is `Hir::literal`. Looks see the input around the token, and lazy repetition
    /// means what greedy repetition does.
    pub rules: Vec<(Hir, Effect)>,
}

/// What a rule does when it wins. Rules with equal effects share an outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    /// The scanner goes on by itself.
    Skip,
    /// A position in [`RuleSet::tokens`], which also gives the scanner's code.
    Token(TokenId),
    /// The scanner stops with a code of its own, for the front end to act on. The number only
    /// tells actions apart.
    Action(usize),
}

/// Why a [`RuleSet`] has no machine. A number is a position in its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleSetError {
    /// The input is text, but the rule can match bytes that are not UTF-8.
    NotUtf8(usize),
    /// The input is bytes, but the rule has a Unicode word boundary.
    UnicodeBoundary(usize),
    /// The patterns or their automaton pass the limits that follow from `max_states`.
    TooLarge,
}

impl RuleSet {
    /// The minimal machine, whose body is a lexer.
    pub fn compile(&self) -> Result<Machine, RuleSetError> {
        stack::with_room(|| self.machine())
    }

    fn machine(&self) -> Result<Machine, RuleSetError> {
        let alphabet = if self.is_over_bytes { Alphabet::Bytes } else { Alphabet::Chars };
        let input = self.input(&Encoding::new(&alphabet))?;
        let terms = || input.modes[0].rules.iter().map(|rule| &rule.pattern);
        if terms().map(Term::size).fold(0, u64::saturating_add) > self.options.pattern_limit() {
            return Err(RuleSetError::TooLarge);
        }
        let mut lowering = Lowering::new(&alphabet.symbols(), terms(), self.options.limits());
        let header = Header {
            declaration: declaration(&self.name),
            visibility: None,
            is_existing: true,
            options: self.options.clone(),
        };
        let lexer = input.compile(&mut lowering, |_, _, _| {});
        let machine = |lexer| Machine {
            header,
            alphabet,
            classes: lowering.classes,
            body: Body::Lexer(lexer),
        };
        lexer.map(machine).and_then(within_state_limit).map_err(|_| RuleSetError::TooLarge)
    }

    fn input(&self, encoding: &Encoding) -> Result<LexerInput, RuleSetError> {
        let (mut outcomes, mut ids) = (Vec::new(), HashMap::<Effect, OutcomeId>::new());
        let mut rules = Vec::new();
        for (index, (hir, effect)) in self.rules.iter().enumerate() {
            if !self.is_over_bytes && !hir.properties().is_utf8() {
                return Err(RuleSetError::NotUtf8(index));
            }
            let pattern = encoding.in_context(hir).ok_or(RuleSetError::UnicodeBoundary(index))?;
            let outcome = *ids.entry(*effect).or_insert_with(|| {
                outcomes.push(effect.outcome());
                OutcomeId(outcomes.len() - 1)
            });
            rules.push(RuleInput { span: Span::default(), outcome, pattern, lookahead: None });
        }
        let token = |name: &Name| Token { declaration: declaration(name), payload: None };
        let main = declaration(&Name { text: "Main".to_owned(), span: self.name.span });
        Ok(LexerInput {
            base: Lexer {
                tokens: self.tokens.iter().map(token).collect(),
                outcomes,
                ..Lexer::default()
            },
            modes: vec![ModeInput { declaration: main, rules }],
            overlaps: Overlaps::Required,
        })
    }
}

impl Effect {
    fn outcome(self) -> Outcome {
        let (token, function) = match self {
            Self::Skip => (None, None),
            Self::Token(token) => (Some(token), None),
            Self::Action(_) => (
                None,
                Some(Function {
                    kind: FunctionKind::Pick,
                    code: UserCode { text: String::new(), span: Span::default() },
                }),
            ),
        };
        Outcome { token, switch: None, function }
    }
}

fn declaration(name: &Name) -> Declaration {
    Declaration { name: name.clone(), attributes: Vec::new() }
}
