//! Text to syntax tree.

#[cfg(feature = "build")]
pub mod concrete;
mod controllers;
mod expected;
mod fields;
mod fragments;
mod items;
mod lexer;
mod literal;
mod node;
mod patterns;
pub(crate) mod rust;
mod tokens;
pub(crate) mod tree;

#[allow(clippy::all, dead_code)]
mod grammar {
    pub struct Grammar;
    include!("syntax/grammar.generated");
}

use pest::Parser as _;

use crate::diagnostic::{Diagnostic, Report, Span};
use crate::source::{MAX_SOURCE, TOO_LONG};
use grammar::{Grammar, Rule};
pub use literal::string_value;
use node::Node;

/// Words that are names only as `r#word`.
pub const RESERVED: [&str; 29] = [
    "accept",
    "accepts",
    "any",
    "ascii_nocase",
    "assert",
    "before",
    "bytes",
    "enum",
    "eps",
    "goto",
    "let",
    "lexer",
    "machine",
    "mealy",
    "mode",
    "moore",
    "nocase",
    "none",
    "not",
    "over",
    "pop",
    "pub",
    "push",
    "rejects",
    "reverse",
    "skip",
    "start",
    "until",
    "with",
];

/// Turns parse-tree nodes into the syntax tree, reporting what the grammar let through.
struct Reader<'a> {
    text: &'a str,
    report: &'a mut Report,
}

/// Parses as much as it can. Afterwards literals are decoded, operators are grouped, no pattern
/// nests too deep, and each part that is missing from the tree has been reported.
pub(crate) fn parse(source: &str, fragments: &[Span], report: &mut Report) -> Vec<tree::Item> {
    if source.len() > MAX_SOURCE {
        report.add(Diagnostic::error(Span::default(), TOO_LONG));
        return Vec::new();
    }
    let grouped = fragments::parenthesize(source, fragments);
    let cleaned = tokens::clean(grouped.as_deref().unwrap_or(source), report);
    // What goes wrong in a text that was cut short is no further mistake of the user's.
    let mut ignored = Report::default();
    let report = if cleaned.is_cut_short { &mut ignored } else { report };
    let mut reader = Reader { text: &cleaned.text, report };
    match Grammar::parse(Rule::file, &cleaned.text) {
        Ok(pairs) => {
            let mut items: Vec<_> = pairs
                .flat_map(|file| Node::new(file).children())
                .filter_map(|node| reader.item(&node))
                .collect();
            if cleaned.is_cut_short {
                items.iter_mut().for_each(|item| item.is_broken = true);
            }
            items
        }
        Err(error) => {
            reader.report.add(expected::describe(&cleaned.text, 0, &error));
            Vec::new()
        }
    }
}
