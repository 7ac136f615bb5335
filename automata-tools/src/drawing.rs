//! A machine as plain data, between the compiler and every file format.

pub(crate) mod class;
pub(crate) mod epsilon;
mod graph;
pub(crate) mod hints;
pub(crate) mod quoting;
mod rewrite;
mod symbols;

pub use automata_core::SymbolSet;
pub use class::class_label;
pub use graph::{Drawing, Edge, Kind, Label, State, StateId};
pub use symbols::Alphabet;
pub(crate) use symbols::{to_char, union, without_surrogates};
