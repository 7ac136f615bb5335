//! `parse` of short strings, against `regex` and `str::parse`.

use std::hint::black_box;

use regex::Regex;

use crate::Corpus;
use crate::loops::fold;

/// The strings are the matches of `sample` in the corpus.
pub struct Parsing {
    pub name: &'static str,
    pub corpus: Corpus,
    pub sample: &'static str,
    pub pattern: &'static str,
    pub ours: fn(&[&str]) -> u64,
    pub regex: fn(&Regex, &[&str]) -> u64,
}

impl Parsing {
    pub fn strings<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let sample = Regex::new(self.sample).expect("a valid pattern");
        sample.find_iter(text).map(|found| found.as_str()).collect()
    }
}

/// The fields are all of the pattern's groups, in order.
macro_rules! parsing {
    ($name:literal $corpus:ident $sample:literal { $($field:ident: $type:ty),* } $pattern:literal) => {{
        automata_macros::fsm! { regex Item { $($field: $type),* } = $pattern; }
        fn add(sum: u64, item: Item) -> u64 {
            let item = black_box(item);
            [$(item.$field as usize),*].into_iter().fold(sum, |sum, value| fold(sum, (value, 1)))
        }
        Parsing {
            name: $name,
            corpus: Corpus::$corpus,
            sample: $sample,
            pattern: $pattern,
            ours: |texts| texts.iter().filter_map(|text| Item::parse(text).ok()).fold(0, add),
            regex: |regex, texts| {
                let mut groups = regex.capture_locations();
                let parse = |text: &&str| {
                    regex.captures_read(&mut groups, text)?;
                    let mut spans = (1..).map(|index| groups.get(index));
                    let mut next = || spans.next()?.map(|(start, end)| &text[start..end]);
                    Some(Item { $($field: next()?.parse().ok()?),* })
                };
                texts.iter().filter_map(parse).fold(0, add)
            },
        }
    }};
}

pub const PARSING: &[Parsing] = &[
    parsing!("timestamp" Log r"(?m)^\S+ \S+"
        { year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8 }
        r"^(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2}) (?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})$"),
    parsing!("version" Log r"\b[0-9]+\.\S+" { major: u32, minor: u32, patch: u32 }
        r"^(?<major>[0-9]+)\.(?<minor>[0-9]+)\.(?<patch>[0-9]+)(?:[-+~][0-9A-Za-z.+~-]+)?$"),
    parsing!("define" C r"(?m)^#define \w+ +[0-9]+$" { value: u64 }
        r"^#define \w+ +(?<value>[0-9]+)$"),
];
