//! Lexers as one automaton for each mode.

use automata_core::{ClassId, Dfa, Nfa, StateId, Tag};

use super::{Declaration, FunctionKind, Switch, Token};
use crate::diagnostic::Span;
use crate::syntax::tree::{Function, UserCode};

/// A position in [`Lexer::tokens`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TokenId(pub usize);

/// A position in [`Lexer::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeId(pub usize);

/// A position in [`Lexer::outcomes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OutcomeId(pub usize);

#[derive(Debug, Default)]
pub struct Lexer {
    /// In order of first appearance.
    pub tokens: Vec<Token>,
    /// `Main` is first.
    pub modes: Vec<Mode>,
    /// Rules that do the same share an outcome, which lets their states merge.
    pub outcomes: Vec<Outcome>,
    /// The meaning of each tag of the modes' `minimal` automata. Each leads only to earlier ones.
    pub verdicts: Vec<Verdict>,
    pub(crate) extras: Option<UserCode>,
    pub(crate) error: Option<UserCode>,
}

#[derive(Debug)]
pub struct Mode {
    pub declaration: Declaration,
    pub rules: Vec<Rule>,
    /// Its tags are positions in `rules`. It starts at the edge, and knows nothing of what follows.
    pub nfa: Nfa,
    /// No state in which a token starts has a verdict, since an empty match never counts.
    pub minimal: Dfa,
    /// The start state after a symbol of each class. Empty if it is always that of `minimal`,
    /// which is the one at the start of the input.
    pub starts_after: Vec<StateId>,
}

#[derive(Debug)]
pub struct Rule {
    pub span: Span,
    pub outcome: OutcomeId,
    /// The earlier rules that take some string from this one. Only filled in on request.
    pub overlaps: Vec<Overlap>,
}

/// A string that two rules match, and the earlier takes.
#[derive(Clone, Debug)]
pub struct Overlap {
    /// A position in [`Mode::rules`].
    pub earlier: usize,
    /// A shortest such string, and what has to follow it.
    pub example: Vec<ClassId>,
    pub rest: Vec<ClassId>,
    /// The later rule matches all that the earlier does, as an identifier does a keyword.
    pub is_inside: bool,
}

/// What a rule does when it wins.
#[derive(Debug)]
pub struct Outcome {
    /// `None` is `skip` or `_`.
    pub token: Option<TokenId>,
    pub switch: Option<Switch<ModeId>>,
    pub(crate) function: Option<Function>,
}

/// Which rule wins if the match ends in some state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Always(OutcomeId),
    /// It depends on the class of the next symbol, or on there being none. A class leads to
    /// another of [`Lexer::verdicts`], which may look at the symbol after that.
    Lookahead {
        before: Vec<Option<Tag>>,
        at_end: Option<OutcomeId>,
    },
}

impl Mode {
    /// Each state in which a token can start, once. The first is that at the start of the input.
    pub fn starts(&self) -> Vec<StateId> {
        let mut starts = vec![self.minimal.start()];
        for &start in &self.starts_after {
            if !starts.contains(&start) {
                starts.push(start);
            }
        }
        starts
    }
}

impl Outcome {
    /// The kind and the text of its function.
    pub fn function(&self) -> Option<(FunctionKind, &str)> {
        self.function.as_ref().map(|function| (function.kind, &function.code.text[..]))
    }

    /// Whether it does more than yield its token, or skip.
    pub(crate) fn has_action(&self) -> bool {
        self.switch.is_some() || self.function.is_some()
    }

    /// Whether a function gets the lexer.
    pub(crate) fn calls(&self) -> bool {
        self.function().is_some_and(|(kind, _)| kind != FunctionKind::With)
    }

    /// Whether it yields no token, whatever its function does.
    pub(crate) fn is_skip(&self) -> bool {
        self.token.is_none() && !matches!(self.function(), Some((FunctionKind::Pick, _)))
    }
}

/// How a rule with this token and function begins.
pub(crate) fn rule_name<'a>(token: Option<&'a Token>, function: Option<&Function>) -> &'a str {
    match token {
        Some(token) => &token.declaration.name.text,
        None if function.is_some_and(|function| function.kind == FunctionKind::Pick) => "_",
        None => "skip",
    }
}

impl Token {
    /// Whether the payload is the matched text itself.
    pub(crate) fn is_slice(&self) -> bool {
        matches!(self.payload_type().as_deref(), Some("&'sstr" | "&'s[u8]"))
    }

    /// The payload's type, without spaces.
    pub fn payload_type(&self) -> Option<String> {
        self.payload.as_ref().map(|payload| payload.text.split_whitespace().collect())
    }
}

impl Lexer {
    /// Whether an outcome is just a token, with no payload or with the matched text.
    pub(crate) fn is_simple(&self, outcome: &Outcome) -> bool {
        let token = outcome.token.map(|token| &self.tokens[token.0]);
        !outcome.has_action() && token.is_some_and(|it| it.payload.is_none() || it.is_slice())
    }

    pub fn verdict(&self, mode: &Mode, state: StateId) -> Option<&Verdict> {
        mode.minimal.tag(state).map(|tag| &self.verdicts[tag.index()])
    }

    /// The name of an outcome's token, `skip` or `_`.
    pub fn outcome_name(&self, outcome: OutcomeId) -> &str {
        let Outcome { token, function, .. } = &self.outcomes[outcome.0];
        rule_name(token.map(|token| &self.tokens[token.0]), function.as_ref())
    }

    /// Whether some rule has a `call`.
    pub(crate) fn has_calls(&self) -> bool {
        self.outcomes.iter().any(Outcome::calls)
    }
}
