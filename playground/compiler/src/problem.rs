//! Diagnostics, with their places as the editor counts them.

use automata_dsl::internal::{Span, position};
use automata_tools::{Diagnostic, Severity};
use serde::Serialize;

use crate::counterexample::Counterexample;
use crate::item::Item;

#[derive(Serialize)]
pub struct Problem<'a> {
    severity: &'static str,
    place: Place,
    message: &'a str,
    help: Option<&'a str>,
    related: Vec<(Place, &'a str)>,
    counterexample: Option<Counterexample>,
}

/// In units of UTF-16.
#[derive(Serialize)]
struct Place {
    from: usize,
    to: usize,
}

impl Place {
    fn new(span: Span, text: &str) -> Self {
        let units = |offset: usize| {
            let before = text.char_indices().take_while(|&(at, _)| at < offset);
            before.map(|(_, c)| c.len_utf16()).sum()
        };
        Self { from: units(span.start), to: units(span.end) }
    }
}

impl<'a> Problem<'a> {
    pub fn new(diagnostic: &'a Diagnostic, text: &str, items: &[Item<'_>]) -> Self {
        let Diagnostic { severity, span, message, related, help, .. } = diagnostic;
        Self {
            severity: if *severity == Severity::Error { "error" } else { "warning" },
            place: Place::new(*span, text),
            message,
            help: help.as_deref(),
            related: related.iter().map(|(at, role)| (Place::new(*at, text), &role[..])).collect(),
            counterexample: Counterexample::read(message, items),
        }
    }
}

/// A line for each diagnostic, for a text that is not in the editor.
pub fn in_words(diagnostics: &[Diagnostic], text: &str) -> String {
    let line = |Diagnostic { span, message, help, .. }: &Diagnostic| {
        let (line, column) = position(text, span.start);
        let place = (*span != Span::default()).then(|| format!("line {line}, column {column}: "));
        let help = help.as_ref().map(|help| format!("; {help}"));
        format!("{}{message}{}", place.unwrap_or_default(), help.unwrap_or_default())
    };
    diagnostics.iter().map(line).collect::<Vec<_>>().join("\n")
}
