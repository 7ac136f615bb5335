//! The cases in which a lexer could be far slower than it is on a like job.

use std::collections::HashMap;
use std::hint::black_box;

use anyhow::Result;
use consumers::fold;
use rules::keywords::{Keywords, SETS};

use crate::group::Group;
use crate::inputs;
use crate::lexers::{C, JSON, JSON_CHUNKS};
use crate::lexing::sqlite_without_comments;
use crate::race::{Contender, OURS, Rounds, median, median_ratio};
use crate::table::{Row, throughput};

/// A lexer of ours on a text, and the checksum that was reached in another way.
struct Job {
    lex: fn(&str) -> u64,
    text: String,
    expected: u64,
}

impl Job {
    fn new(lex: fn(&str) -> u64, text: String, reference: impl Fn(&str) -> u64) -> Self {
        Self { lex, expected: reference(&text), text }
    }

    fn heat(&self) -> Vec<Contender<'_>> {
        vec![
            Contender::function(OURS, || (self.lex)(black_box(&self.text))),
            Contender::function("the reference", || self.expected),
        ]
    }
}

pub fn cases(group: &mut Group<'_>) -> Result<()> {
    let c = |text: String| Job::new(C.ours().fold, text, C.logos().fold);
    group.case("checkpoints", |rounds| {
        // logos takes quadratic time here. The group `linear` checks our plain run against it.
        let job = |lex| Job::new(lex, "/* ".repeat(30_000), C.ours().fold);
        compare(rounds, job(ours::cliffs::checkpoints), "no checkpoints", job(C.ours().fold))
    })?;
    for (index, set) in SETS.iter().enumerate().skip(1) {
        // One with a trait of its own stands against as many plain keywords.
        let plain = SETS[..index].iter().position(|other| set.name.starts_with(other.name));
        let plain = plain.unwrap_or(0);
        group.case(set.name, |rounds| {
            compare(rounds, keywords(index), SETS[plain].name, keywords(plain))
        })?;
    }
    group.case("json-chunks", |rounds| {
        let text = inputs::languages()?.text;
        let job = |lex| Job::new(lex, text.clone(), JSON.logos().fold);
        compare(rounds, job(JSON_CHUNKS.ours().fold), "the whole text", job(JSON.ours().fold))
    })?;
    group.case("unclosed-comment", |rounds| {
        let text = sqlite_without_comments()?.text.replace("*/", "* /").replace("/*", "/ *");
        compare(rounds, c(format!("/* {text}")), "no `/*` before the C", c(text))
    })?;
    group.case("cycle-300", |rounds| {
        let job = |unit: &str| {
            Job::new(ours::cliffs::cycle, unit.repeat(20_000 / unit.len()), |text| {
                text.match_indices('x').fold(0, |sum, (at, _)| fold(sum, 1, at..at + 1))
            })
        };
        compare(rounds, job("x"), "a space after each `x`", job("x "))
    })
}

fn keywords(index: usize) -> Job {
    let set = &SETS[index];
    Job::new(ours::cliffs::keywords()[index], set.text(), |text| look_up_words(set, text))
}

fn look_up_words(set: &Keywords, text: &str) -> u64 {
    let codes: HashMap<String, u32> = set.words().into_iter().zip(1..).collect();
    let name = codes.len() as u32 + 1;
    let (mut sum, mut start) = (0, 0);
    for word in text.split_terminator(' ') {
        let code = codes.get(&word.to_ascii_lowercase()).copied().unwrap_or(name);
        sum = fold(sum, code, start..start + word.len());
        start += word.len() + 1;
    }
    sum
}

fn compare(rounds: Rounds, job: Job, description: &str, like: Job) -> Result<Row> {
    let [heat, like_heat] = rounds.race([job.heat(), like.heat()])?;
    let (seconds, like_seconds) = (&heat[0].seconds, &like_heat[0].seconds);
    let lengths = like.text.len() as f64 / job.text.len() as f64;
    let slowdown = median_ratio(seconds, like_seconds) * lengths;
    Ok(Row::default()
        .text("Speed", throughput(&job.text)(median(seconds)))
        .text("Against", description)
        .text("Its speed", throughput(&like.text)(median(like_seconds)))
        .text("Slowdown", format!("{slowdown:.2}x")))
}
