//! What `macro_rules!` passes on as one piece, such as a `$p:pat`, is one operand.

use pest::Parser as _;

use super::grammar::{Grammar, Rule};
use super::tokens;
use crate::diagnostic::{Report, Span};

/// `source` with parentheses for the first and last byte, both spaces, of each fragment that
/// lies in a pattern. Only a parse can tell those from a type, an attribute or a list of targets.
pub(super) fn parenthesize(source: &str, fragments: &[Span]) -> Option<String> {
    if fragments.is_empty() {
        return None;
    }
    let cleaned = tokens::clean(source, &mut Report::default());
    let mut patterns: Vec<Span> = Vec::new();
    for pair in Grammar::parse(Rule::file, &cleaned.text).ok()?.flatten() {
        let (start, end) = (pair.as_span().start(), pair.as_span().end());
        if pair.as_rule() == Rule::pattern && patterns.last().is_none_or(|last| last.end <= start) {
            patterns.push(Span { start, end });
        }
    }
    let mut text = source.as_bytes().to_vec();
    for fragment in fragments {
        let inside = &source[fragment.range()];
        let start = fragment.end - inside.trim_ascii_start().len();
        let end = fragment.start + inside.trim_ascii_end().len();
        let earlier = &patterns[..patterns.partition_point(|pattern| pattern.start <= start)];
        if earlier.last().is_some_and(|pattern| end <= pattern.end) {
            (text[fragment.start], text[fragment.end - 1]) = (b'(', b')');
        }
    }
    String::from_utf8(text).ok()
}
