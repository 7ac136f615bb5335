//! `#[derive(Logos)]`, which `automata-logos` exports.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

// In the order of the pipeline. Each imports only from those above it.
mod arguments;
mod errors;

mod rule;
mod settings;

mod definition;
mod generics;
mod pattern;

mod automaton;
#[cfg(feature = "debug")]
mod debug;
mod output;

mod expand;

use proc_macro::TokenStream;

/// Implements `Logos` for an `enum` whose variants have `#[token(...)]` and `#[regex(...)]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn logos(input: TokenStream) -> TokenStream {
    expand::expand(input.into()).into()
}
