//! The tokens of the DOT language.

use std::ops::Range;
use std::rc::Rc;

use crate::import::problem::{Problem, shown};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quoting {
    Bare,
    Quoted,
    Html,
}

/// An identifier, a numeral or a string. It is shared, since a default applies to many nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Id {
    pub text: Rc<str>,
    pub quoting: Quoting,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Id(Id),
    Punct(&'static str),
    End,
}

const PUNCTUATION: [&str; 11] = ["->", "--", "{", "}", "[", "]", "=", ";", ",", ":", "+"];

pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub(super) fn next_token(&mut self) -> Result<(Token, Range<usize>), Problem> {
        self.skip_blanks()?;
        let (start, rest) = (self.at, &self.text[self.at..]);
        let Some(first) = rest.chars().next() else {
            let end = self.text.trim_end().len();
            return Ok((Token::End, end..end));
        };
        if let Some(punct) = PUNCTUATION.into_iter().find(|punct| rest.starts_with(punct)) {
            self.at += punct.len();
            return Ok((Token::Punct(punct), start..self.at));
        }
        let (text, quoting, length) = match first {
            '"' => quoted(rest).ok_or_else(|| self.unclosed("string", "\""))?,
            '<' => html(rest).ok_or_else(|| self.unclosed("HTML label", ">"))?,
            _ => bare(rest).ok_or_else(|| {
                let message = format!("unexpected {}", shown(&first.to_string()));
                Problem::new(
                    &(start..start + first.len_utf8()),
                    message,
                    "put names and labels in straight double quotes",
                )
            })?,
        };
        self.at += length;
        Ok((Token::Id(Id { text, quoting, span: start..self.at }), start..self.at))
    }

    fn skip_blanks(&mut self) -> Result<(), Problem> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            if rest.starts_with("//") || rest.starts_with('#') {
                self.at += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(comment) = rest.strip_prefix("/*") {
                self.at += comment.find("*/").ok_or_else(|| self.unclosed("comment", "*/"))? + 4;
            } else {
                return Ok(());
            }
        }
    }

    fn unclosed(&self, what: &str, closer: &str) -> Problem {
        Problem::new(
            &(self.at..self.at + 1),
            format!("this {what} is never closed"),
            format!("end it with `{closer}`"),
        )
    }
}

/// A token's text, its quoting, and its length in the source.
type Scanned = Option<(Rc<str>, Quoting, usize)>;

fn bare(rest: &str) -> Scanned {
    let is_part = |c: char| {
        c.is_ascii_alphanumeric()
            || c == '_'
            || c == '.'
            || !(c.is_ascii() || c.is_whitespace() || "“”".contains(c))
    };
    let sign = usize::from(rest.starts_with('-'));
    let length = rest[sign..].find(|c| !is_part(c)).unwrap_or(rest.len() - sign);
    (length > 0).then(|| (rest[..sign + length].into(), Quoting::Bare, sign + length))
}

/// Only `\"` and a continued line are escapes here; the others belong to labels.
fn quoted(rest: &str) -> Scanned {
    let mut text = String::new();
    let mut chars = rest.char_indices().skip(1);
    loop {
        match chars.next()? {
            (at, '"') => return Some((text.into(), Quoting::Quoted, at + 1)),
            (_, '\\') => match chars.next()?.1 {
                '"' => text.push('"'),
                '\n' => {}
                other => text.extend(['\\', other]),
            },
            (_, other) => text.push(other),
        }
    }
}

fn html(rest: &str) -> Scanned {
    let mut depth = 0_usize;
    let end = rest.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
        depth == 0
    })?;
    Some((rest[1..end].into(), Quoting::Html, end + 1))
}
