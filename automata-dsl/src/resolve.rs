//! Syntax tree to terms: names are looked up, and literals become sets of symbols.

mod folding;
mod header;
mod ordered;
mod patterns;
mod regex;
mod scope;
mod term;

pub(crate) use header::{declarations, header};
pub(crate) use ordered::{Group, Ordered, OrderedKind, OrderedResolver, Repetition};
pub(crate) use patterns::{Place, Resolver};
pub use regex::fold_ascii_case;
pub(crate) use regex::{Encoding, neighbors};
pub(crate) use scope::{ItemId, Scope};
pub(crate) use term::{Term, TermKind};
