//! A machine's input as editors save it: with a byte-order mark, in UTF-16, or with CR line ends.
//!
//! A machine that names one of these characters deals with it itself, and gets it.

use std::borrow::Cow;

use automata_core::Symbol;
use automata_dsl::internal::{Alphabet, Body, position};

use crate::error::{Error, Result};
use crate::stages::Stages;
use crate::subject::Subject;

const MARK: &str = "\u{FEFF}";

/// Whether the machine has a move on `c` that it does not have on the characters beside it.
pub(crate) fn names(subject: &Subject<'_>, c: char) -> bool {
    let (classes, symbol) = (&subject.machine.classes, Symbol::from(c));
    let is_apart = |class: &_| {
        [symbol + 1, symbol.wrapping_sub(1)]
            .iter()
            .all(|&other| classes.class_of(other) != Some(*class))
    };
    let class = classes.class_of(symbol).filter(is_apart);
    let is_named = matches!(subject.machine.alphabet, Alphabet::Enum(_));
    class.filter(|_| !is_named).is_some_and(|class| {
        matches!(subject.machine.body, Body::Regex(_))
            || Stages::of(subject).into_iter().any(|stages| {
                let dfa = stages.minimal().dfa;
                dfa.states().any(|state| dfa.step(state, class).is_some())
            })
    })
}

/// What a machine needs done to its input. One over bytes needs nothing.
#[derive(Clone, Copy)]
pub struct Conventions {
    is_text: bool,
    keeps_mark: bool,
    keeps_nul: bool,
    /// Whether a CR with no LF after it ends a line.
    pub ends_lines_at_cr: bool,
}

impl Conventions {
    pub fn of(subject: &Subject<'_>) -> Self {
        let is_text = !matches!(subject.machine.alphabet, Alphabet::Bytes);
        let keeps = |c: char| !is_text || names(subject, c);
        Self {
            is_text,
            keeps_mark: keeps('\u{FEFF}'),
            keeps_nul: keeps('\0'),
            ends_lines_at_cr: !keeps('\r'),
        }
    }

    /// How to read the units of an input that starts with `head`, if it is UTF-16.
    fn unit(self, head: &[u8]) -> Option<fn([u8; 2]) -> u16> {
        match head {
            _ if !self.is_text => None,
            [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
            [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
            _ if self.keeps_nul => None,
            [1..=0x7F, 0, 1..=0xFF, 0, ..] => Some(u16::from_le_bytes),
            [0, 1..=0x7F, 0, 1..=0xFF, ..] => Some(u16::from_be_bytes),
            _ => None,
        }
    }

    pub fn is_utf16(self, head: &[u8]) -> bool {
        self.unit(head).is_some()
    }

    /// A whole input called `name`, out of UTF-16 and without its byte-order mark.
    pub fn decode<'a>(self, name: &str, input: &'a [u8]) -> Result<Cow<'a, [u8]>> {
        let Some(unit) = self.unit(input) else {
            let unmarked = input.strip_prefix(MARK.as_bytes()).filter(|_| !self.keeps_mark);
            return Ok(unmarked.unwrap_or(input).into());
        };
        let refusal = |cause: &str| Error::new(format!("{name} {cause}"), "save it as UTF-8");
        if input.starts_with(&[0xFF, 0xFE, 0, 0]) {
            return Err(refusal("is UTF-32"));
        }
        let (pairs, odd) = input.as_chunks::<2>();
        let units = pairs.iter().copied().map(unit).skip_while(|&unit| unit == 0xFEFF);
        let text = char::decode_utf16(units).map(|c| c.ok()).collect::<Option<String>>();
        let text = text.filter(|_| odd.is_empty());
        text.map(|text| text.into_bytes().into())
            .ok_or_else(|| refusal("starts as UTF-16 but is damaged or is not text"))
    }

    /// The first line of a stream without its byte-order mark.
    pub fn unmarked(self, line: &[u8]) -> &[u8] {
        line.strip_prefix(MARK.as_bytes()).filter(|_| self.is_text).unwrap_or(line)
    }
}

/// `input` as text, for an item that is declared with `keyword`.
pub(crate) fn utf8<'a>(name: &str, input: &'a [u8], keyword: &str) -> Result<&'a str> {
    str::from_utf8(input).map_err(|error| {
        let offset = error.valid_up_to();
        let (byte, place) = (input[offset], place(input, offset));
        Error::new(
            format!("{name} is not UTF-8: byte {byte:#04x} at offset {offset} ({place})"),
            format!("convert it to UTF-8, or declare the {keyword} `over bytes`"),
        )
    })
}

/// Lines end as they do for the generated `line_column`: at LF, CRLF or a lone CR.
pub(crate) fn place(input: &[u8], offset: usize) -> String {
    let before = String::from_utf8_lossy(&input[..offset]);
    let before = before.replace("\r\n", "\n").replace('\r', "\n");
    let (line, column) = position(&before, before.len());
    format!("line {line}, column {column}")
}
