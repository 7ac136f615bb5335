//! Diagnostics with a file, a line and an underlined excerpt.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::position::position;

/// Lines longer than this, as generated files have, are cited but not shown.
const LONGEST_EXCERPT: usize = 4000;

/// Renders a diagnostic of `source`, which was read from `path`.
pub fn render(diagnostic: &Diagnostic, path: &str, source: &str, colour: bool) -> String {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let range = |span: Span| {
        let Span { start, end } = span.within(source);
        // One line of a long pattern is enough to find it.
        start..source[start..end].find('\n').map_or(end, |length| start + length)
    };
    let is_short = |span: Span| {
        let (before, after) = source.split_at(range(span).start);
        before.rsplit('\n').next().map_or(0, str::len)
            + after.split('\n').next().map_or(0, str::len)
            <= LONGEST_EXCERPT
    };
    let mut group =
        annotate_snippets::Group::with_title(level.primary_title(&diagnostic.message[..]));
    if is_short(diagnostic.span) && !source.is_empty() {
        let related = diagnostic.related.iter().filter(|(span, _)| is_short(*span));
        let snippet = Snippet::source(source)
            .path(path)
            .annotation(AnnotationKind::Primary.span(range(diagnostic.span)));
        group = group.element(snippet.annotations(
            related.map(|(span, role)| AnnotationKind::Context.span(range(*span)).label(&role[..])),
        ));
    } else {
        let (line, column) = position(source, diagnostic.span.start);
        group = group.element(annotate_snippets::Origin::path(path).line(line).char_column(column));
    }
    let group = group.elements(diagnostic.help.iter().map(|help| Level::HELP.message(&help[..])));
    if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}
