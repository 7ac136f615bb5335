//! What is wrong with a file, or doubtful in it.

use std::ops::Range;

/// The deepest nesting of XML elements or DOT subgraphs.
pub(super) const MAX_DEPTH: usize = 200;

/// An error or a warning, for the command to render.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    pub message: String,
    /// Bytes of the imported text, on character boundaries.
    pub span: Range<usize>,
    pub help: String,
}

impl Problem {
    pub(super) fn new(
        span: &Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        Self { message: message.into(), span: span.clone(), help: help.into() }
    }
}

impl From<Problem> for Vec<Problem> {
    fn from(problem: Problem) -> Self {
        vec![problem]
    }
}

/// A user's text for a message: in backticks, on one line, and short.
pub(super) fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::from("`");
    for c in text.chars().take(LONGEST) {
        match crate::drawing::quoting::is_printable(c) {
            true => shown.push(c),
            false => shown.extend(c.escape_debug()),
        }
    }
    shown + if text.chars().nth(LONGEST).is_some() { "…`" } else { "`" }
}
