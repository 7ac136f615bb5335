//! Compiles `.fsm` files to Rust state machines and lexers, from `build.rs`.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), automata_dsl::BuildError> {
//!     automata_dsl::build("src/token.fsm")
//! }
//! ```
//!
//! The crate then includes `concat!(env!("OUT_DIR"), "/token.rs")`, which depends on nothing.
//! [`Builder`] adds directories and options. The `automata-macros` crate does the same job
//! with no build script.
#![deny(unsafe_code)]
// What only the language reaches is then checked, but costs no code.
#![cfg_attr(not(feature = "language"), allow(dead_code, unused_imports))]

// In the order of the pipeline.
mod source;
#[cfg(feature = "language")]
mod syntax;
#[cfg(not(feature = "language"))]
mod syntax {
    mod literal;
    pub(crate) mod rust;
    pub(crate) mod tree;
    pub(crate) use literal::string_value;
}

mod resolve;

mod lower;

mod compile;
mod model;

mod strategy;

mod emit;
mod runtime;

#[cfg(feature = "build")]
#[warn(missing_docs)]
mod build;

// Used throughout.
mod attributes;
mod diagnostic;
mod options;
mod position;

#[cfg(feature = "build")]
pub use build::{BuildError, Builder, build};

/// What the macro and the command share. They pin this crate's exact version; for anyone else,
/// all of this can change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "build")]
    pub use crate::build::{generate, render, write_file};
    pub use crate::compile::{Effect, RuleSet, RuleSetError};
    pub use crate::diagnostic::{Diagnostic, Lint, Severity, Span, thousands};
    pub use crate::emit::{ScannerCode, emit_scanner};
    pub use crate::model::*;
    pub use crate::options::{Options, Purpose, Strategy, VectorLevel};
    pub use crate::position::position;
    pub use crate::resolve::fold_ascii_case;
    pub use crate::source::{MAX_SOURCE, decode, read_source};
    #[cfg(feature = "build")]
    pub use crate::syntax::concrete;
    #[cfg(feature = "language")]
    pub use crate::{
        compile::{Compilation, compile},
        emit::{Fragment, Host, emit},
        strategy::strategies,
        syntax::{RESERVED, string_value},
    };
}
