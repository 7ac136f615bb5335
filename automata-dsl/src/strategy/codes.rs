//! The numbers by which a scanner names outcomes.

use crate::model::{Lexer, OutcomeId};

/// A scanner's name for an outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Code(pub(crate) usize);

/// An outcome that is just a token has the token's position as its code, so that turning a code
/// into a token costs nothing. Plain skips share the next code, and the other outcomes follow.
pub(crate) struct Codes {
    by_outcome: Vec<Code>,
    pub(crate) skip: Code,
    /// No rule matches. The scanner's other signals come after it.
    pub(crate) no_match: Code,
}

impl Codes {
    pub(crate) fn new(lexer: &Lexer) -> Self {
        let skip = Code(lexer.tokens.len());
        let mut last = skip;
        let by_outcome = lexer.outcomes.iter().map(|outcome| match outcome.token {
            Some(token) if outcome.switch.is_none() && outcome.with.is_none() => Code(token.0),
            _ if outcome.is_plain_skip() => skip,
            _ => {
                last.0 += 1;
                last
            }
        });
        Self { by_outcome: by_outcome.collect(), skip, no_match: Code(last.0 + 1) }
    }

    pub(crate) fn of(&self, outcome: OutcomeId) -> Code {
        self.by_outcome[outcome.0]
    }
}
