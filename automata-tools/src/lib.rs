//! What the `fsm` command does, as functions from text to text. Not a stable API: its users pin
//! its exact version.
//!
//! Nothing here reads or writes a file, a terminal or a process, or starts a thread.
//!
//! ```
//! use automata_tools::source::{Wanted, load};
//! use automata_tools::{Options, export, import, run, stages};
//!
//! let file = "state,a\n→p,q\n*q,".as_bytes();
//! let report = load("one.csv", file, import::Options::default(), &Options::default());
//! let compiled = report.value.expect("the file has no errors");
//! let subject = compiled.pick(None, Wanted::Machine)?;
//! assert!(run::Runner::new(&subject).run(b"a", "the input")?.is_good());
//! let drawing = stages::draw(&subject, stages::Stage::Min)?;
//! assert!(export::export(&drawing, export::Format::Dot)?.starts_with("digraph"));
//! # Ok::<(), automata_tools::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(clippy::print_stdout, clippy::print_stderr)]

// Each group imports only from those above it.
mod error;
pub mod page;
pub mod words;

// Every format is read into, and written from, a `Drawing`.
pub mod drawing;
pub mod export;
pub mod import;

// From a file to a compiled machine.
mod nfa;
pub mod source;
pub mod subject;

// Views of a compiled machine.
pub mod controller;
pub mod convert;
pub mod explain;
pub mod find;
pub mod lex;
pub mod run;
pub mod stages;
pub mod summary;
pub mod text;
mod verilog;

// For those who write source.
pub mod editor;
pub mod format;

pub use automata_dsl::internal::{Diagnostic, Options, Purpose, Severity};
pub use error::{Error, Result};
