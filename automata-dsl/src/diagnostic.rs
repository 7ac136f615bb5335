//! Errors and warnings as data. The macro and the renderer each give them their final form.

use std::collections::HashSet;
use std::ops::Range;

/// A range of bytes in the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The nearest whole characters of `source`. A span may come from a repaired copy of it.
    pub(crate) fn within(self, source: &str) -> Self {
        let start = (0..=self.start.min(source.len()))
            .rfind(|&at| source.is_char_boundary(at))
            .unwrap_or(0);
        let end = (self.end.max(start)..source.len()).find(|&at| source.is_char_boundary(at));
        Self { start, end: end.unwrap_or(source.len()) }
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// A warning that `allow(name)` silences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lint {
    UnreachableState,
    UnusedPattern,
    UnusedMode,
    EmptyLanguage,
    RegexAsText,
}

impl Lint {
    pub const ALL: [Self; 5] = [
        Self::UnreachableState,
        Self::UnusedPattern,
        Self::UnusedMode,
        Self::EmptyLanguage,
        Self::RegexAsText,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableState => "unreachable_state",
            Self::UnusedPattern => "unused_pattern",
            Self::UnusedMode => "unused_mode",
            Self::EmptyLanguage => "empty_language",
            Self::RegexAsText => "regex_as_text",
        }
    }
}

impl std::str::FromStr for Lint {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|lint| lint.name() == name).ok_or_else(|| {
            format!(
                "there is no warning named `{name}`; there are {}",
                list(Self::ALL.map(Self::name), "and")
            )
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
}

/// A place, a cause and a remedy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    /// Other places that take part, each with its role.
    pub related: Vec<(Span, String)>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            span,
            message: message.into(),
            related: Vec::new(),
            help: None,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    #[must_use]
    pub(crate) fn related(mut self, span: Span, role: impl Into<String>) -> Self {
        self.related.push((span, role.into()));
        self
    }

    /// Suggests the candidate nearest to `name`, or else gives `fallback` as the remedy.
    #[must_use]
    pub(crate) fn suggest<'a>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        fallback: &str,
    ) -> Self {
        match nearest(name, candidates) {
            Some(candidate) => self.help(format!("did you mean `{candidate}`?")),
            None => self.help(fallback),
        }
    }
}

/// Proof that an error has been recorded, so that what depends on it can fail in silence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported;

/// The diagnostics of one source.
#[derive(Default)]
pub(crate) struct Report {
    diagnostics: Vec<Diagnostic>,
    /// A `let` is checked once for each alphabet that it is used with.
    seen: HashSet<(Span, String)>,
    attempts: usize,
    errors: usize,
    warnings: usize,
}

impl Report {
    /// Nobody reads more diagnostics of one severity than this.
    const SHOWN: usize = 100;

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) -> Reported {
        self.attempts += 1;
        let count = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        if *count < Self::SHOWN && self.seen.insert((diagnostic.span, diagnostic.message.clone())) {
            *count += 1;
            self.diagnostics.push(diagnostic);
        }
        Reported
    }

    /// Adds an error that takes work to put into words, unless it would not be shown.
    pub(crate) fn add_with(&mut self, error: impl FnOnce() -> Diagnostic) -> Reported {
        self.attempts += 1;
        if self.errors < Self::SHOWN { self.add(error()) } else { Reported }
    }

    /// Grows with each diagnostic, shown or not, which tells whether a step reported any.
    pub(crate) fn attempts(&self) -> usize {
        self.attempts
    }

    pub(crate) fn warn(
        &mut self,
        lint: Lint,
        allowed: &[Lint],
        span: Span,
        message: String,
        remedy: &str,
    ) {
        if !allowed.contains(&lint) {
            let help = format!("{remedy}, or put `#[fsm(allow({}))]` before the item", lint.name());
            self.add(Diagnostic::warning(span, message).help(help));
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// The diagnostics in source order. Warnings wait until there is no error, as an error
    /// often hides the use of a pattern or the move to a state.
    pub(crate) fn finish(mut self, source: &str) -> Vec<Diagnostic> {
        for diagnostic in &mut self.diagnostics {
            diagnostic.span = diagnostic.span.within(source);
        }
        if self.has_errors() {
            self.diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        if self.errors.max(self.warnings) == Self::SHOWN
            && let Some(last) = self.diagnostics.last_mut()
        {
            last.message += &format!(" (the report stops at {} problems)", Self::SHOWN);
        }
        self.diagnostics
    }
}

/// Like collecting into a `Result`, but goes on after an error, so that all are reported.
pub(crate) fn all<T>(
    results: impl IntoIterator<Item = Result<T, Reported>>,
) -> Result<Vec<T>, Reported> {
    results.into_iter().collect::<Vec<_>>().into_iter().collect()
}

/// "`a`, `b` or `c`".
pub(crate) fn list<'a>(words: impl IntoIterator<Item = &'a str>, conjunction: &str) -> String {
    join(&words.into_iter().map(|word| format!("`{word}`")).collect::<Vec<_>>(), conjunction)
}

/// "a, b or c".
pub(crate) fn join(phrases: &[String], conjunction: &str) -> String {
    match phrases {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => phrases.concat(),
    }
}

/// `text`, cut short if it would swamp a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}

/// 100000 as "100,000".
pub fn thousands(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let letters = |word: &str| word.to_lowercase().chars().take(40).collect::<Vec<char>>();
    let wanted = letters(name);
    let scored = candidates
        .into_iter()
        .take(2000)
        .map(|word| (edit_distance(&wanted, &letters(word)), word));
    let (distance, word) = scored.min_by_key(|&(distance, _)| distance)?;
    (distance <= wanted.len().div_ceil(3) && distance < wanted.len()).then_some(word)
}

fn edit_distance(left: &[char], right: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=right.len()).collect();
    for (i, a) in left.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, b) in right.iter().enumerate() {
            let best = (diagonal + usize::from(a != b)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[right.len()]
}
