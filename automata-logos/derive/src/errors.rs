//! Errors, each on the user's token and with a remedy.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};

pub(crate) fn error(span: Span, cause: impl Display, remedy: impl Display) -> Error {
    Error::new(span, format!("{cause}\nhelp: {remedy}"))
}

/// Lets one build report the faults of all attributes.
#[derive(Default)]
pub(crate) struct Errors(Vec<Error>);

impl Errors {
    const MAX_SHOWN: usize = 100;

    pub(crate) fn add(&mut self, error: Error) {
        self.0.push(error);
    }

    pub(crate) fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn into_tokens(self) -> TokenStream {
        self.0.into_iter().take(Self::MAX_SHOWN).map(Error::into_compile_error).collect()
    }
}
