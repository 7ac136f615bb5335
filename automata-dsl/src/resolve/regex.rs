//! Regular expressions, in the dialect of the `regex` crate.

use automata_core::SymbolSet;
use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassSet, ClassSetItem};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};

use super::folding::{fold, from_class};
use super::patterns::byte_string;
use super::{Place, Resolver, Term};
use crate::diagnostic::{Diagnostic, Reported, Span, all, excerpt};
use crate::options::MAX_NESTING;
use crate::syntax::tree::Folding;

/// Whether a part of an expression is at the very start, or end, of every string it is in.
#[derive(Clone, Copy)]
struct Ends {
    at_start: bool,
    at_end: bool,
}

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
        ast::parse::ParserBuilder::new().nest_limit(4 * MAX_NESTING as u32).build().parse(regex);
    parsed.map_err(|error| {
        let (cause, remedy) = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => (
                error.kind().to_string(),
                "use `&` and `-`, or in a lexer `before` and `not before`",
            ),
            ast::ErrorKind::UnsupportedBackreference => {
                (error.kind().to_string(), "no finite automaton can compare two parts of its input")
            }
            ast::ErrorKind::NestLimitExceeded(_) => {
                (format!("it is nested more than {MAX_NESTING} deep"), "remove some groups")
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
    pub(super) fn regex(
        &mut self,
        regex: &str,
        span: Span,
        folding: Folding,
    ) -> Result<Term, Reported> {
        let mut ast = parse(regex, span).map_err(|error| self.report.add(error))?;
        if folding == Folding::Ascii {
            visit(&mut ast, &mut fold_brackets);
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
        let folding = if folding == Folding::Ascii { folding } else { Folding::None };
        // The translation turns `a|c` into a class, which must not lose the `c` to the alphabet.
        let mut literals = Vec::new();
        if self.place == Place::Assertion {
            visit(&mut ast, &mut |part| {
                literals.extend(if let Ast::Literal(literal) = part {
                    Some(u32::from(literal.c))
                } else {
                    None
                })
            });
        }
        let widened = self.symbols.union(&literals.into_iter().collect());
        let symbols = std::mem::replace(&mut self.symbols, widened);
        let term = self.hir(&hir, Ends { at_start: true, at_end: true }, span, folding);
        self.symbols = symbols;
        term
    }

    fn hir(
        &mut self,
        hir: &Hir,
        ends: Ends,
        span: Span,
        folding: Folding,
    ) -> Result<Term, Reported> {
        Ok(match hir.kind() {
            HirKind::Empty => Term::word(Vec::new()),
            HirKind::Literal(hir::Literal(bytes)) => match str::from_utf8(bytes) {
                Ok(text) => self.text(text, folding),
                Err(_) => byte_string(bytes, folding),
            },
            HirKind::Class(Class::Unicode(class)) => {
                self.characters(fold(from_class(class), folding))
            }
            HirKind::Class(Class::Bytes(class)) => {
                let set = fold(
                    SymbolSet::from_ranges(
                        class.iter().map(|r| (r.start().into(), r.end().into())),
                    ),
                    folding,
                );
                if self.alphabet.is_text() { self.characters(set) } else { Term::set(set) }
            }
            HirKind::Look(look) => self.anchor(*look, ends, span)?,
            HirKind::Repetition(repetition) if !repetition.greedy && self.place == Place::Lexer => {
                let error = Diagnostic::error(
                    span,
                    "lazy repetition, such as `*?`, cannot work in a lexer: the longest match wins",
                );
                return Err(self
                    .report
                    .add(error.help("use `until`, as in `\"/*\" until(\"*/\")`")));
            }
            HirKind::Repetition(repetition) => {
                let inside = Ends { at_start: false, at_end: false };
                self.hir(&repetition.sub, inside, span, folding)?
                    .repeat(repetition.min, repetition.max)
            }
            HirKind::Capture(capture) => self.hir(&capture.sub, ends, span, folding)?,
            HirKind::Alternation(choices) => Term::union(all(choices
                .iter()
                .map(|choice| self.hir(choice, ends, span, folding)))?),
            HirKind::Concat(parts) => {
                Term::concat(all(parts.iter().enumerate().map(|(index, part)| {
                    let ends = Ends {
                        at_start: ends.at_start && index == 0,
                        at_end: ends.at_end && index == parts.len() - 1,
                    };
                    self.hir(part, ends, span, folding)
                }))?)
            }
        })
    }

    fn anchor(&mut self, look: Look, ends: Ends, span: Span) -> Result<Term, Reported> {
        let (construct, is_redundant) = match look {
            Look::Start | Look::StartLF | Look::StartCRLF => {
                ("the anchor `^` (or `\\A`)", ends.at_start)
            }
            Look::End | Look::EndLF | Look::EndCRLF => ("the anchor `$` (or `\\z`)", ends.at_end),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => ("the word boundary `\\B`", false),
            Look::WordAscii | Look::WordUnicode => ("the word boundary `\\b`", false),
            _ => ("the word boundary `\\<` or `\\>`", false),
        };
        let error = match self.place {
            Place::Lexer => {
                Diagnostic::error(span, format!("{construct} cannot be used in a lexer rule")).help(
                    "a rule starts where the last token ended; to look at the next symbol, use \
                     `before` or `not before`, as in `\"if\" not before r\"\\w\"`",
                )
            }
            _ if is_redundant => return Ok(Term::word(Vec::new())),
            _ => Diagnostic::error(span, format!("{construct} cannot be used here")).help(
                "a pattern describes whole strings: write out what may come before and after, or \
                 escape the character",
            ),
        };
        Err(self.report.add(error))
    }
}

/// Adds the other ASCII case inside brackets, before any `^` applies: `[^a]` must lose `A`,
/// as it does under `(?i)`, and not gain `a`.
fn fold_brackets(part: &mut Ast) {
    if let Ast::ClassBracketed(class) = part {
        fold_class(&mut class.kind);
    }
}

/// Calls `action` on each part that has no parts.
fn visit(ast: &mut Ast, action: &mut dyn FnMut(&mut Ast)) {
    match ast {
        Ast::Repetition(repetition) => visit(&mut repetition.ast, action),
        Ast::Group(group) => visit(&mut group.ast, action),
        Ast::Alternation(choices) => choices.asts.iter_mut().for_each(|ast| visit(ast, action)),
        Ast::Concat(parts) => parts.asts.iter_mut().for_each(|ast| visit(ast, action)),
        _ => action(ast),
    }
}

fn fold_class(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(op) => {
            [&mut op.lhs, &mut op.rhs].into_iter().for_each(|side| fold_class(side))
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let range = match item {
        ClassSetItem::Literal(literal) => literal.c..=literal.c,
        ClassSetItem::Range(range) => range.start.c..=range.end.c,
        ClassSetItem::Ascii(class)
            if !class.negated
                && matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) =>
        {
            'A'..='z'
        }
        ClassSetItem::Bracketed(class) => return fold_class(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        _ => return,
    };
    let span = *item.span();
    let letters = ('A'..='Z').chain('a'..='z').filter(|letter| range.contains(letter));
    let other = |c: char| ast::Literal {
        span,
        kind: ast::LiteralKind::Verbatim,
        c: char::from(c as u8 ^ 0x20),
    };
    let items =
        letters.map(|letter| ClassSetItem::Literal(other(letter))).chain([item.clone()]).collect();
    *item = ClassSetItem::Union(ast::ClassSetUnion { span, items });
}
