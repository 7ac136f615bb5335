//! The names that generated code takes beside the user's.

use super::Body;

/// Associated items of a machine's type that are reached by a path, which a variant would hide.
pub(crate) const FUNCTIONS: [&str; 5] =
    ["STATES", "accepts", "const_accepts", "longest_prefix", "run"];
pub(crate) const METHODS: [&str; 4] = ["step", "feed", "is_accepting", "output"];

/// A type that is generated next to an item's own, and named after it.
#[derive(Clone, Copy)]
pub(crate) enum Companion {
    ParseError,
    Stuck,
    Lexer,
    Error,
    ErrorKind,
    Mode,
    Spanned,
    Checkpoint,
    Match,
    Captures,
}

impl Companion {
    pub(crate) fn of(body: &Body) -> &'static [Self] {
        match body {
            Body::Recognizer(_) => &[],
            Body::Transducer(_) => &[Self::Stuck],
            Body::Regex(_) => &[Self::Match, Self::Captures, Self::Error],
            Body::Lexer(_) => &[
                Self::Lexer,
                Self::Error,
                Self::ErrorKind,
                Self::Mode,
                Self::Spanned,
                Self::Checkpoint,
            ],
        }
    }

    pub(crate) fn name(self, owner: &str) -> String {
        let suffix = match self {
            Self::ParseError => "ParseError",
            Self::Stuck => "Stuck",
            Self::Lexer => "Lexer",
            Self::Error => "Error",
            Self::ErrorKind => "ErrorKind",
            Self::Mode => "Mode",
            Self::Spanned => "Spanned",
            Self::Checkpoint => "Checkpoint",
            Self::Match => "Match",
            Self::Captures => "Captures",
        };
        format!("{owner}{suffix}")
    }
}
