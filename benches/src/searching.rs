//! The cases of `regex` items, against the `regex` crate.

use std::hint::black_box;
use std::path::Path;

use anyhow::{Result, ensure};
use regex::Regex;
use search::{CAPTURES, Case, Corpus, GROWTH, PARSING, SEARCHING, SIMULATED};

use crate::group::Group;
use crate::inputs::{self, Input, Missing};
use crate::race::{Contender, OURS};
use crate::table::{Row, size, throughput, time};

fn input(corpus: Corpus) -> Result<Input> {
    match corpus {
        Corpus::English => inputs::debian("fortunes", "share/games/fortunes/*.u8"),
        Corpus::Russian => inputs::russian(),
        Corpus::Rust => inputs::syn(),
        Corpus::C => inputs::sqlite(),
        Corpus::UnicodeData => inputs::debian("unicode-data", "share/unicode/UnicodeData.txt"),
        Corpus::Log => {
            let log = Path::new("/var/log/dpkg.log");
            let has_lines = log.metadata().is_ok_and(|file| file.len() > 0);
            ensure!(has_lines, Missing("install any package, for dpkg to log".to_owned()));
            inputs::file(log)
        }
        Corpus::Capitals => Ok(Input { text: "A".repeat(1_000), origin: "`AAA...`".to_owned() }),
    }
}

fn heat<'a>(case: &'a Case, regex: &'a Regex, text: &'a str) -> Vec<Contender<'a>> {
    vec![
        Contender::function(OURS, move || (case.ours)(black_box(text))),
        Contender::function("regex", move || (case.regex)(regex, black_box(text))),
    ]
}

fn long(group: &mut Group<'_>, cases: &[Case]) -> Result<()> {
    cases.iter().try_for_each(|case| {
        group.case(case.name, |rounds| {
            let (Input { text, origin }, regex) = (input(case.corpus)?, Regex::new(case.pattern)?);
            let [heat] = rounds.race([heat(case, &regex, &text)])?;
            let row = Row::default().speeds(&heat, throughput(&text)).detail("Input", origin);
            Ok(row.detail("Size", size(text.len() as f64)))
        })
    })
}

pub fn spans(group: &mut Group<'_>) -> Result<()> {
    long(group, SEARCHING)
}

pub fn captures(group: &mut Group<'_>) -> Result<()> {
    long(group, CAPTURES)
}

pub fn simulated(group: &mut Group<'_>) -> Result<()> {
    long(group, SIMULATED)
}

pub fn parsing(group: &mut Group<'_>) -> Result<()> {
    PARSING.iter().try_for_each(|case| {
        group.case(case.name, |rounds| {
            let (Input { text, origin }, regex) = (input(case.corpus)?, Regex::new(case.pattern)?);
            let strings = case.strings(&text);
            ensure!(!strings.is_empty(), "{origin} has no string to parse");
            let [heat] = rounds.race([vec![
                Contender::function(OURS, || (case.ours)(black_box(&strings))),
                Contender::function("regex", || (case.regex)(&regex, black_box(&strings))),
            ]])?;
            let row = Row::default().text("Strings", format!("{} from {origin}", strings.len()));
            Ok(row.speeds(&heat, |seconds| time(seconds / strings.len() as f64)))
        })
    })
}

pub fn growth(group: &mut Group<'_>) -> Result<()> {
    GROWTH.iter().try_for_each(|case| {
        group.case(case.name, |rounds| {
            let (input, regex) = (input(case.corpus)?, Regex::new(case.pattern)?);
            let longer = input.text.repeat(10);
            let heats = [&input.text, &longer].map(|text| heat(case, &regex, text));
            Ok(Row::tenfold(&input).growth(&rounds.race(heats)?))
        })
    })
}
