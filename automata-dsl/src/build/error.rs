//! The error of a build script.

use std::fmt;

/// Why `.fsm` files did not compile: every error, with its place and an excerpt.
///
/// `Debug` gives the same text as `Display`, so that returning it from `main` reads well.
#[non_exhaustive]
pub struct BuildError {
    pub(super) rendered: String,
}

impl BuildError {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Self { rendered: format!("error: {cause}") }
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The runtime has just printed "Error: ".
        write!(f, "could not compile the state machines\n\n{self}")
    }
}

impl std::error::Error for BuildError {}
