//! Searches a text with a `regex` item.

use std::borrow::Cow;
use std::ops::Range;

use automata_dsl::internal::{Groups, Searcher};
use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::subject::Subject;
use crate::text::{Conventions, utf8};

pub struct Finder<'a> {
    searcher: Searcher<'a>,
    conventions: Conventions,
    is_text: bool,
}

/// An input, decoded. Offsets refer to this.
pub struct Text<'a>(Cow<'a, [u8]>);

impl Text<'_> {
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }
}

#[non_exhaustive]
pub struct Found {
    /// Both count from 1. A column counts characters, or over bytes, bytes.
    pub line: usize,
    pub column: usize,
    pub span: Range<usize>,
    /// The first is the whole match.
    pub groups: Groups,
}

impl<'a> Finder<'a> {
    pub fn new(subject: &Subject<'a>) -> Result<Self> {
        let machine = subject.machine;
        let searcher = Searcher::new(machine).ok_or_else(|| {
            Error::new(format!("`{}` is not a `regex`", machine.name()), "declare it as one")
        })?;
        Ok(Self {
            searcher,
            conventions: Conventions::of(subject),
            is_text: machine.alphabet.is_text(),
        })
    }

    /// Messages call the input `name`.
    pub fn decode<'t>(&self, name: &str, input: &'t [u8]) -> Result<Text<'t>> {
        let input = self.conventions.decode(name, input)?;
        self.is_text.then(|| utf8(name, &input, "regex")).transpose()?;
        Ok(Text(input))
    }

    /// Lines end at LF, CRLF or a lone CR.
    pub fn matches<'t>(&'t self, Text(input): &'t Text<'_>) -> impl Iterator<Item = Found> {
        let (mut counted, mut line, mut column) = (0, 1, 1);
        self.searcher.matches(input, 0).map(move |groups| {
            let span = groups[0].clone().unwrap_or_default();
            for at in std::mem::replace(&mut counted, span.start)..span.start {
                match input[at] {
                    b'\r' if input.get(at + 1) == Some(&b'\n') => column += 1,
                    b'\r' | b'\n' => (line, column) = (line + 1, 1),
                    0x80..0xC0 if self.is_text => {}
                    _ => column += 1,
                }
            }
            Found { line, column, span, groups }
        })
    }

    /// A part of `text` on one line: control characters, and bytes that are not UTF-8, are escaped.
    pub fn show(&self, Text(input): &Text<'_>, span: Range<usize>) -> String {
        escaped(&input[span], |c| c.is_control() && c != '\t')
    }

    /// One line of JSON. `groups` has each group after the whole match, or `null` for it.
    pub fn json(&self, name: &str, text: &Text<'_>, found: &Found) -> String {
        let part = |span: &Range<usize>| {
            let text = escaped(&text.0[span.clone()], |c| c == '\\' && !self.is_text);
            json!({ "start": span.start, "end": span.end, "text": text })
        };
        let groups = found.groups.iter().zip(self.searcher.names()).skip(1).map(|(span, name)| {
            span.as_ref().map(part).map(|mut group| {
                group["name"] = json!(name);
                group
            })
        });
        let mut object = part(&found.span);
        (object["line"], object["column"]) = (json!(found.line), json!(found.column));
        (object["file"], object["groups"]) = (json!(name), groups.collect::<Value>());
        object.to_string()
    }
}

fn escaped(bytes: &[u8], needs_escape: impl Fn(char) -> bool) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if needs_escape(c) { text.extend(c.escape_default()) } else { text.push(c) }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}
