//! Why a command has no answer.

use std::io;

use crate::console::{RED, complain};

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    Message {
        cause: String,
        remedy: String,
    },
    /// The diagnostics of a file, which are already on standard error.
    Reported,
    /// Whoever reads standard output has had enough.
    ClosedPipe,
}

impl Failure {
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::Message { cause: cause.into(), remedy: remedy.into() }
    }

    pub fn unreadable(name: &str, error: &io::Error) -> Self {
        let remedy = match error.kind() {
            io::ErrorKind::NotFound => "check the path",
            io::ErrorKind::IsADirectory => "name a file in it",
            io::ErrorKind::PermissionDenied => "check the file's permissions",
            // The others say what to do themselves.
            _ => "",
        };
        Self::new(format!("cannot read {name}: {error}"), remedy)
    }

    pub fn report(&self) {
        if let Self::Message { cause, remedy } = self {
            complain("error", RED, cause, remedy);
        }
    }
}

/// For writes to standard output. A read names its file, with [`Failure::unreadable`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format!("cannot write to standard output: {error}"), ""),
        }
    }
}

impl From<automata_tools::Error> for Failure {
    fn from(error: automata_tools::Error) -> Self {
        Self::new(error.message, error.help)
    }
}
