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
#![forbid(unsafe_code)]

// In the order of the pipeline.
mod source;
mod syntax;

mod resolve;

mod lower;

mod compile;
mod model;

mod strategy;

mod emit;

#[cfg(feature = "build")]
#[warn(missing_docs)]
mod build;

// Used throughout.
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
    pub use crate::compile::{Compilation, compile};
    pub use crate::diagnostic::{Diagnostic, Lint, Severity, Span, thousands};
    pub use crate::emit::{Fragment, Host, emit};
    pub use crate::model::*;
    pub use crate::options::{Options, Purpose};
    pub use crate::position::position;
    pub use crate::source::{MAX_SOURCE, decode, read_source};
    pub use crate::strategy::{Strategy, strategies};
    pub use crate::syntax::{RESERVED, string_value};
}
