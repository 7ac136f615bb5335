//! Lexers as one automaton for each mode.

use automata_core::{ClassId, Dfa, Nfa, StateId};

use super::{Declaration, Switch};
use crate::syntax::tree::UserCode;

/// A position in [`Lexer::tokens`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TokenId(pub usize);

/// A position in [`Lexer::modes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeId(pub usize);

/// A position in [`Lexer::outcomes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OutcomeId(pub usize);

#[derive(Debug)]
pub struct Lexer {
    /// In order of first appearance.
    pub tokens: Vec<Token>,
    /// `Main` is first.
    pub modes: Vec<Mode>,
    /// Rules that do the same share an outcome, which lets their states merge.
    pub outcomes: Vec<Outcome>,
    /// The meaning of each tag of the modes' `minimal` automata.
    pub verdicts: Vec<Verdict>,
}

#[derive(Debug)]
pub struct Token {
    pub declaration: Declaration,
    pub(crate) payload: Option<UserCode>,
}

#[derive(Debug)]
pub struct Mode {
    pub declaration: Declaration,
    /// The outcome of each rule, in order.
    pub rules: Vec<OutcomeId>,
    /// Its tags are positions in `rules`. It knows nothing of lookahead.
    pub nfa: Nfa,
    /// Its start state has no verdict, since an empty match never counts.
    pub minimal: Dfa,
}

/// What a rule does when it wins.
#[derive(Debug)]
pub struct Outcome {
    /// `None` is `skip`.
    pub token: Option<TokenId>,
    pub switch: Option<Switch<ModeId>>,
    pub(crate) with: Option<UserCode>,
}

/// Which rule wins if the match ends in some state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Always(OutcomeId),
    /// It depends on the class of the next symbol, or on there being none.
    Lookahead {
        before: Vec<Option<OutcomeId>>,
        at_end: Option<OutcomeId>,
    },
}

impl Verdict {
    pub fn outcome(&self, next: Option<ClassId>) -> Option<OutcomeId> {
        match self {
            Self::Always(outcome) => Some(*outcome),
            Self::Lookahead { before, at_end } => {
                next.map_or(*at_end, |class| before[class.index()])
            }
        }
    }
}

impl Outcome {
    /// Whether the match leaves no trace.
    pub(crate) fn is_plain_skip(&self) -> bool {
        self.token.is_none() && self.switch.is_none()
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

    /// The lifetimes in the payload's type.
    pub(crate) fn lifetimes(&self) -> impl Iterator<Item = &str> {
        let after_quotes = self.payload.iter().flat_map(|payload| payload.text.split('\'').skip(1));
        after_quotes
            .filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
    }
}

impl Lexer {
    pub fn verdict(&self, mode: &Mode, state: StateId) -> Option<&Verdict> {
        mode.minimal.tag(state).map(|tag| &self.verdicts[tag.index()])
    }

    /// The name of an outcome's token, or `skip`.
    pub fn outcome_name(&self, outcome: OutcomeId) -> &str {
        self.outcomes[outcome.0]
            .token
            .map_or("skip", |token| &self.tokens[token.0].declaration.name.text)
    }

    /// Whether the outcome's payload comes from a `with` function.
    pub fn has_function(&self, outcome: OutcomeId) -> bool {
        self.outcomes[outcome.0].with.is_some()
    }
}
