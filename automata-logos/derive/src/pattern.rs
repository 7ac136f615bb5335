//! What a rule matches, and its priority.

use std::collections::HashMap;
use std::fmt::Write as _;

use automata_dsl::internal::fold_ascii_case;
use proc_macro2::{Ident, Span};
use regex_syntax::ast;
use regex_syntax::hir::{self, Hir, HirKind};
use syn::Result;
use syn::ext::IdentExt;

use crate::arguments::Literal;
use crate::errors::{Errors, error};
use crate::rule::{Case, Rule, Syntax};

/// The most bytes of an expression with its subpatterns, each of which can double it.
const MAX_LENGTH: usize = 1 << 20;

pub(crate) struct Pattern {
    pub(crate) hir: Hir,
    pub(crate) priority: usize,
}

/// The text that stands for each `(?&name)`.
pub(crate) struct Subpatterns(HashMap<String, String>);

impl Pattern {
    pub(crate) fn new(rule: &Rule, subpatterns: &Subpatterns) -> Result<Self> {
        let literal = &rule.literal;
        let hir = match (rule.syntax, rule.case) {
            (Syntax::Text, Case::Exact) => Hir::literal(&literal.bytes[..]),
            (Syntax::Text, case) => parse(&spell(literal, Syntax::Text), literal, case)?,
            (Syntax::Regex, case) => parse(&subpatterns.expand(literal)?, literal, case)?,
        };
        if hir.properties().maximum_len() == Some(0) {
            let remedy = "make it match at least one character, or remove the rule";
            return Err(error(
                literal.span,
                "this matches only the empty string, which is never a token",
                remedy,
            ));
        }
        let priority = rule.priority.unwrap_or_else(|| match rule.syntax {
            Syntax::Text => 2 * literal.bytes.len(),
            Syntax::Regex => shortest_match(&hir).saturating_mul(2),
        });
        Ok(Self { hir, priority })
    }
}

/// In characters, or in bytes where a literal is not UTF-8.
fn shortest_match(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 1,
        HirKind::Literal(hir::Literal(bytes)) => {
            str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count())
        }
        HirKind::Capture(capture) => shortest_match(&capture.sub),
        HirKind::Repetition(repetition) => {
            shortest_match(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Concat(parts) => parts.iter().map(shortest_match).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(shortest_match).min().unwrap_or(0),
    }
}

impl Subpatterns {
    /// Each may use those before it. One with an error stands for a letter, and causes no more.
    pub(crate) fn new(definitions: &[(Ident, Literal)], errors: &mut Errors) -> Self {
        let mut known = Self(HashMap::new());
        for (name, literal) in definitions {
            let flag = if literal.is_byte_string { "-u" } else { "u" };
            let text = known
                .expand(literal)
                .and_then(|text| parse(&text, literal, Case::Exact).map(|_| text));
            let group = format!("(?{flag}:{})", errors.keep(text).as_deref().unwrap_or("a"));
            if known.0.insert(name.unraw().to_string(), group).is_some() {
                let cause = format!("there are two subpatterns named `{name}`");
                errors.add(error(name.span(), cause, "rename one of them"));
            }
        }
        known
    }

    /// The expression in `literal`, with each `(?&name)` written out.
    fn expand(&self, literal: &Literal) -> Result<String> {
        let text = spell(literal, Syntax::Regex);
        let (mut expanded, mut rest) = (String::new(), &text[..]);
        while let Some((before, after)) = rest.split_once("(?&") {
            expanded += before;
            let is_name = |name: &str| {
                !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
            };
            let Some((name, after)) = after.split_once(')').filter(|(name, _)| is_name(name))
            else {
                expanded += "(?&";
                rest = after;
                continue;
            };
            expanded += self.0.get(name).ok_or_else(|| {
                let remedy = format!(r#"add `#[logos(subpattern {name} = "...")]`, above any subpattern that uses it"#);
                error(literal.span, format!("there is no subpattern `{name}`"), remedy)
            })?;
            if expanded.len() > MAX_LENGTH {
                let cause = "with its subpatterns written out, this is longer than 1 MiB";
                return Err(error(literal.span, cause, "nest fewer subpatterns"));
            }
            rest = after;
        }
        Ok(expanded + rest)
    }
}

/// A literal as a regular expression. One of bytes is read without Unicode.
fn spell(literal: &Literal, syntax: Syntax) -> String {
    let mut regex = String::new();
    let push = |text: &str, regex: &mut String| match syntax {
        Syntax::Text => regex_syntax::escape_into(text, regex),
        Syntax::Regex => regex.push_str(text),
    };
    if !literal.is_byte_string {
        push(&String::from_utf8_lossy(&literal.bytes), &mut regex);
        return regex;
    }
    for &byte in &literal.bytes {
        match byte.is_ascii() {
            true => push(char::from(byte).encode_utf8(&mut [0; 4]), &mut regex),
            false => write!(regex, r"\x{byte:02X}").unwrap_or_default(),
        }
    }
    regex
}

fn parse(regex: &str, literal: &Literal, case: Case) -> Result<Hir> {
    let mut ast = ast::parse::Parser::new().parse(regex).map_err(|error| {
        let remedy = match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => "let a callback look at `lexer.remainder()`",
            ast::ErrorKind::UnsupportedBackreference => "match the start, and let a callback `bump` over the rest",
            ast::ErrorKind::NestLimitExceeded(_) => "remove some groups",
            ast::ErrorKind::DecimalInvalid => "write a whole number from 0 to 4294967295",
            _ => r"put `\` before a character that stands for itself, or use `#[token]` for plain text",
        };
        fault(literal.span, regex, error.span(), &error.kind().to_string(), remedy)
    })?;
    if case == Case::IgnoredInAscii {
        fold_ascii_case(&mut ast);
    }
    let mut translator = hir::translate::TranslatorBuilder::new();
    translator.utf8(false).unicode(!literal.is_byte_string).case_insensitive(case == Case::Ignored);
    translator.build().translate(regex, &ast).map_err(|error| {
        let remedy = match error.kind() {
            hir::ErrorKind::UnicodeNotAllowed => {
                "in an expression of bytes, put Unicode inside `(?u:...)`"
            }
            _ => r"name a general category, script or property, as in `\p{Letter}` or `\p{Greek}`",
        };
        fault(literal.span, regex, error.span(), &error.kind().to_string(), remedy)
    })
}

/// A span cannot point inside a literal, so the message quotes the expression from the fault on.
fn fault(span: Span, regex: &str, part: &ast::Span, cause: &str, remedy: &str) -> syn::Error {
    const SHOWN: usize = 20;
    let rest = regex.get(part.start.offset..).unwrap_or_default();
    let place = match rest.char_indices().nth(SHOWN) {
        _ if rest.is_empty() => "its end".to_owned(),
        Some((end, _)) => format!("`{}...`", &rest[..end]),
        None => format!("`{rest}`"),
    };
    error(span, format!("in this regular expression, at {place}: {cause}"), remedy)
}
