//! What the `regex` crate finds, and texts to ask it about.

use std::ops::Range;

use automata_dsl::internal::Groups;
use fastrand::Rng;

use crate::random;

/// All that is compared about one pattern and one text.
#[derive(Debug, PartialEq)]
pub struct Results {
    pub captures: Vec<Groups>,
    pub spans: Vec<Range<usize>>,
    /// The first match from the middle of the text on.
    pub from_middle: Option<Range<usize>>,
    pub is_whole: bool,
}

/// A compiled item.
pub struct Case {
    pub pattern: &'static str,
    pub name: &'static str,
    pub run: fn(&[u8]) -> Results,
}

macro_rules! case {
    ($pattern:literal, $module:ident::$item:ident, $input:ident) => {
        Case {
            pattern: $pattern,
            name: stringify!($module::$item),
            run: |bytes| {
                use $module::$item as Item;
                let text = case!(@$input bytes);
                let mut captures = Vec::new();
                for found in Item::captures_iter(text) {
                    let mut groups = Vec::new();
                    for index in 0..found.len() {
                        groups.push(found.get(index).map(|group| group.range()));
                    }
                    captures.push(groups);
                }
                let mut spans = Vec::new();
                for found in Item::find_iter(text) {
                    spans.push(found.range());
                }
                let from_middle = Item::find_at(text, crate::oracle::middle(bytes));
                crate::oracle::Results {
                    captures,
                    spans,
                    from_middle: from_middle.map(|found| found.range()),
                    is_whole: Item::parse(text).is_ok(),
                }
            },
        }
    };
    (@text $bytes:ident) => { str::from_utf8($bytes).unwrap() };
    (@bytes $bytes:ident) => { $bytes };
}

pub fn middle(text: &[u8]) -> usize {
    (text.len() / 2..text.len()).find(|&at| text[at] & 0xC0 != 0x80).unwrap_or(text.len())
}

pub enum Oracle {
    Text([regex::Regex; 2]),
    Bytes([regex::bytes::Regex; 2]),
}

/// The two kinds of `Regex` have the same methods, and no trait in common.
macro_rules! either {
    ($oracle:expr, $bytes:expr, |$search:ident, $whole:ident, $text:ident| $body:expr) => {
        match ($oracle, $bytes) {
            (Oracle::Bytes([$search, $whole]), $text) => $body,
            (Oracle::Text([$search, $whole]), bytes) => {
                let $text = str::from_utf8(bytes).unwrap();
                $body
            }
        }
    };
}

impl Oracle {
    pub fn new(pattern: &str) -> Self {
        let both = [pattern.to_owned(), format!(r"\A(?:{pattern})\z")];
        match random::is_text(pattern) {
            true => Self::Text(both.map(|it| it.parse().unwrap())),
            false => Self::Bytes(both.map(|it| it.parse().unwrap())),
        }
    }

    pub fn results(&self, bytes: &[u8]) -> Results {
        either!(self, bytes, |search, whole, text| {
            let captures = search.captures_iter(text);
            let captures: Vec<Groups> =
                captures.map(|it| it.iter().map(|group| Some(group?.range())).collect()).collect();
            Results {
                spans: captures.iter().map(|groups| groups[0].clone().unwrap()).collect(),
                captures,
                from_middle: search.find_at(text, middle(bytes)).map(|found| found.range()),
                is_whole: whole.is_match(text),
            }
        })
    }

    pub fn whole(&self, bytes: &[u8]) -> Option<Groups> {
        either!(self, bytes, |_search, whole, text| {
            Some(whole.captures(text)?.iter().map(|group| Some(group?.range())).collect())
        })
    }
}

const PIECES: &str = "a|a|b|b|c|ab|abc|é|ж|Ж| |\n|\r\n|K|\u{212A}|𝔸|X|٣|_";

/// Matches of `patterns.txt`, and near misses.
const PHRASES: &str = "Holmes|Holmez|Mr  Holmes|SherLocK|ſherloc\u{212A}|Шерлок|Шерлак|goat|goose|\
    hen|ASK|ЖУк|bEe|abcdefghijklmno|é1@жb.com|a@b.co|яяabXé𝔸Y|zжXY|/* a\n* */|/*|\nkey=é v\n|\
    \r\n \r\n|h \"GET /é\" 200 17|h \"GET /\" 20|ABC|z|abbabc|x|y|aαβ";

/// A text of about `length` bytes, from a few pieces so that patterns meet them often.
pub fn text(rng: &mut Rng, pattern: &str, length: usize) -> Vec<u8> {
    let mut all: Vec<&[u8]> = PIECES.split('|').map(str::as_bytes).collect();
    all.extend([&b"\xFF"[..], b"\0", b"\xC3"].into_iter().filter(|_| !random::is_text(pattern)));
    let chosen = Vec::from_iter((0..rng.usize(1..8)).map(|_| all[rng.usize(..all.len())]));
    let mut text = Vec::new();
    while text.len() < length {
        text.extend(chosen[rng.usize(..chosen.len())]);
    }
    text
}

/// The phrases in which `oracle` finds something, and as many others.
pub fn phrases(oracle: &Oracle, rng: &mut Rng) -> Vec<&'static str> {
    let is_kept = |it: &&str| !oracle.results(it.as_bytes()).spans.is_empty() || rng.u8(..12) == 0;
    PHRASES.split('|').filter(is_kept).chain(["abc"]).collect()
}
