//! Syntax tree to terms: names are looked up, and literals become sets of symbols.

mod folding;
mod header;
mod patterns;
mod regex;
mod scope;
mod term;

pub(crate) use header::{declarations, header};
pub(crate) use patterns::{Place, Resolver};
pub(crate) use scope::{ItemId, Scope};
pub(crate) use term::{Term, TermKind};
