//! Regular expressions, in the dialect of the `regex` crate.

mod ascii_case;
mod encoding;
mod looks;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Hir, HirKind};

use super::{Place, Resolver, Term};
use crate::diagnostic::{Diagnostic, Reported, Span, excerpt};
use crate::options::max_nesting;
use crate::syntax::tree::Folding;
pub use ascii_case::fold as fold_ascii_case;
pub(crate) use encoding::Encoding;
pub(crate) use looks::neighbors;

/// Whether plain text has a bracketed range, such as `[a-z]`, which is seldom meant literally.
pub(super) fn is_likely(text: &str) -> bool {
    let inside = text
        .split_once('[')
        .and_then(|(_, rest)| rest.split_once(']'))
        .map_or("", |(inside, _)| inside);
    ["a-z", "A-Z", "0-9", "a-f"].iter().any(|range| !inside.is_empty() && inside.contains(range))
}

/// Checks what does not depend on the alphabet.
pub(super) fn parse(regex: &str, span: Span) -> Result<Ast, Diagnostic> {
    // A level of groups can cost the parser four: group, alternation, concatenation, repetition.
    let parsed =
        ast::parse::ParserBuilder::new().nest_limit(4 * max_nesting() as u32).build().parse(regex);
    parsed.map_err(|error| {
        let (cause, remedy) = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => (
                error.kind().to_string(),
                "use `&` and `-`; in a lexer, `before` and `not before`; in a `regex`, match the \
                 context too and capture the part that you want",
            ),
            ast::ErrorKind::UnsupportedBackreference => (
                error.kind().to_string(),
                "no finite automaton can compare two parts of its input: \
                 capture both in a `regex`, and compare them in Rust",
            ),
            ast::ErrorKind::NestLimitExceeded(_) => {
                (format!("it is nested more than {} deep", max_nesting()), "remove some groups")
            }
            ast::ErrorKind::GroupNameDuplicate { .. } => {
                (error.kind().to_string(), "give each group its own name")
            }
            ast::ErrorKind::DecimalInvalid => {
                ("a count is too large".to_owned(), "write a whole number from 0 to 4294967295")
            }
            kind => (
                kind.to_string(),
                "a raw string is a regular expression: escape the character with `\\`, or use \
                 plain quotes for literal text",
            ),
        };
        fault(regex, span, error.span(), &cause).help(remedy)
    })
}

/// A span cannot point inside a literal in the macro, so the message quotes the faulty part.
fn fault(regex: &str, span: Span, part: &ast::Span, cause: &str) -> Diagnostic {
    let (start, end) = (part.start.offset, part.end.offset);
    let quoted = regex
        .get(start..end)
        .filter(|part| !part.is_empty())
        .or(regex.get(start..))
        .unwrap_or_default();
    let place =
        if quoted.is_empty() { "its end".to_owned() } else { format!("`{}`", excerpt(quoted)) };
    Diagnostic::error(span, format!("in this regular expression, at {place}: {cause}"))
}

impl Resolver<'_> {
    pub(super) fn translate(
        &mut self,
        regex: &str,
        span: Span,
        folding: Folding,
    ) -> Result<(Ast, Hir), Reported> {
        let mut ast = parse(regex, span).map_err(|error| self.report.add(error))?;
        if folding == Folding::Ascii {
            ascii_case::fold(&mut ast);
        }
        let is_text = self.alphabet.is_text();
        let mut translator = hir::translate::TranslatorBuilder::new();
        translator.unicode(is_text).utf8(is_text).case_insensitive(folding == Folding::Unicode);
        let hir = translator.build().translate(regex, &ast).map_err(|error| {
            let remedy = match error.kind() {
                hir::ErrorKind::UnicodeNotAllowed => "over bytes, put Unicode inside `(?u:...)`",
                hir::ErrorKind::InvalidUtf8 => {
                    "put `over bytes` after the machine's name to match single bytes"
                }
                _ => {
                    "name a general category, script or property, as in `\\p{Letter}` or \
                     `\\p{Greek}`"
                }
            };
            self.report
                .add(fault(regex, span, error.span(), &error.kind().to_string()).help(remedy))
        })?;
        Ok((ast, hir))
    }

    pub(super) fn regex(
        &mut self,
        regex: &str,
        span: Span,
        folding: Folding,
    ) -> Result<Term, Reported> {
        let ((_, hir), is_text) = (self.translate(regex, span, folding)?, self.alphabet.is_text());
        // The translation turns `a|c` into a class, which must not lose the `c` to the alphabet.
        let mut literals = Vec::new();
        if self.place == Place::Assertion {
            parse(regex, span).iter().for_each(|ast| add_literals(ast, &mut literals));
        } else if self.place == Place::Unit {
            self.check_unit(&hir, span)?;
        }
        if self.place == Place::Lexer {
            return self.part_of_rule(&hir, span);
        }
        let properties = hir.properties();
        if !is_text && !properties.is_utf8() && properties.look_set().contains_word_unicode() {
            let cause = "a Unicode word boundary needs whole characters, but this expression can \
                         match bytes that are not UTF-8";
            let remedy = "put all of it inside `(?u:...)`, or take the boundary out of that";
            return Err(self.report.add(Diagnostic::error(span, cause).help(remedy)));
        }
        let widened = self.encoding.symbols.union(&literals.into_iter().collect());
        let symbols = std::mem::replace(&mut self.encoding.symbols, widened);
        let term = self.encoding.whole(&hir);
        self.encoding.symbols = symbols;
        Ok(term)
    }

    fn check_unit(&mut self, hir: &Hir, span: Span) -> Result<(), Reported> {
        let (cause, remedy) = if hir.properties().explicit_captures_len() > 0 {
            ("a group cannot capture", "write `(?:...)`, or put the group around it")
        } else if !hir.properties().look_set().is_empty() {
            ("an anchor or a word boundary cannot see the input", "move the anchor out of it")
        } else if is_lazy(hir) {
            ("repetition cannot be lazy", "it prefers its longest match, so move this out of it")
        } else {
            return Ok(());
        };
        Err(self.refuse_in_unit(span, cause, remedy))
    }

    fn part_of_rule(&mut self, hir: &Hir, span: Span) -> Result<Term, Reported> {
        let (cause, remedy) = if is_lazy(hir) {
            (
                "lazy repetition, such as `*?`, cannot work in a lexer: the longest match wins",
                "use `until`, as in `\"/*\" until(\"*/\")`",
            )
        } else if let Some(term) = self.encoding.in_context(hir) {
            return Ok(term);
        } else {
            (
                "a Unicode word boundary needs whole characters, but this lexer reads bytes",
                "take the boundary out of `(?u:...)` for ASCII words, or remove `over bytes`",
            )
        };
        Err(self.report.add(Diagnostic::error(span, cause).help(remedy)))
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

/// The characters that stand for themselves outside brackets.
fn add_literals(ast: &Ast, found: &mut Vec<u32>) {
    match ast {
        Ast::Repetition(repetition) => add_literals(&repetition.ast, found),
        Ast::Group(group) => add_literals(&group.ast, found),
        Ast::Alternation(choices) => choices.asts.iter().for_each(|ast| add_literals(ast, found)),
        Ast::Concat(parts) => parts.asts.iter().for_each(|ast| add_literals(ast, found)),
        Ast::Literal(literal) => found.push(literal.c.into()),
        _ => {}
    }
}
