//! Why something cannot be done.

use std::fmt;

pub type Result<T> = std::result::Result<T, Error>;

/// A refusal that has no place in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    pub message: String,
    pub help: String,
}

impl Error {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }

    /// `format` has no way to say `what`.
    pub(crate) fn cannot_hold(format: &str, what: impl fmt::Display) -> Self {
        Self::new(format!("{format} cannot hold {what}"), "export to `dot` or `table` instead")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}; {}", self.message, self.help)
    }
}

impl std::error::Error for Error {}
