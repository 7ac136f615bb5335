//! The cases that run lexers.

use anyhow::{Result, ensure};
use fastrand::Rng;
use regex::Regex;

use crate::group::Group;
use crate::inputs::{self, Input};
use crate::lexers::{Lexers, c, json, runs, rust, sql, tags};
use crate::race::Rounds;
use crate::table::{Row, size, throughput, time};

type Load = fn() -> Result<Input>;

#[rustfmt::skip]
static SOURCES: [(&str, &Lexers, Load); 7] = [
    ("c-comments", &c::LEXERS, inputs::sqlite),
    ("c-bare", &c::LEXERS, sqlite_without_comments),
    ("rust", &rust::LEXERS, inputs::syn),
    ("rust-cyrillic", &rust::LEXERS, russian_words),
    ("sql", &sql::LEXERS, || inputs::debian("postgresql", "postgresql/**/*.sql")),
    ("json-metadata", &json::LEXERS, inputs::workspace_metadata),
    ("json-languages", &json::LEXERS, || inputs::debian("iso-codes", "iso-codes/json/iso_639-3.json")),
];

pub fn long(group: &mut Group<'_>) -> Result<()> {
    each_source(group, |rounds, lexers, Input { text, origin }| {
        let texts = [text.as_str()];
        let mut contenders = lexers.contenders(&texts);
        contenders.extend(lexers.re2c(&text)?);
        let [heat] = rounds.race([contenders])?;
        let row = Row::default().text("Input", origin);
        let row = row.text("Size", size(text.len() as f64));
        Ok(row.speeds(&heat, throughput(&text)))
    })
}

pub fn short(group: &mut Group<'_>) -> Result<()> {
    each_source(group, |rounds, lexers, Input { text, .. }| {
        let pieces = pieces(lexers, &text);
        ensure!(!pieces.is_empty(), "the input has no piece to lex");
        let [heat] = rounds.race([lexers.contenders(&pieces)])?;
        let row = Row::default().text("Inputs", pieces.len());
        Ok(row.speeds(&heat, |seconds| time(seconds / pieces.len() as f64)))
    })
}

pub fn linear(group: &mut Group<'_>) -> Result<()> {
    // logos takes quadratic time here, so it sits out the larger size, which leaves nothing to check.
    let mut scales = vec![("small", 3_000, 2)];
    if let Rounds::Within(_) = group.rounds {
        scales.push(("large", 300_000, 1));
    }
    for (name, lexers, unit) in [
        ("comments", &c::LEXERS, "/* "),
        ("runs", &runs::LEXERS, "x"),
        ("tags", &tags::LEXERS, "<a"),
    ] {
        for &(scale, bytes, contenders) in &scales {
            group.case(&format!("{name}-{scale}"), |rounds| {
                let text = unit.repeat(bytes / unit.len());
                let origin = format!("`{}...`", unit.repeat(3));
                tenfold(rounds, lexers, contenders, Input { text, origin })
            })?;
        }
    }
    Ok(())
}

pub fn growth(group: &mut Group<'_>) -> Result<()> {
    group.case("rust", |rounds| tenfold(rounds, &rust::LEXERS, 2, inputs::syn()?))?;
    group.case("json", |rounds| tenfold(rounds, &json::LEXERS, 2, inputs::workspace_metadata()?))
}

/// Races the first `contenders` of ours and logos on the input and on ten copies of it.
fn tenfold(rounds: Rounds, lexers: &Lexers, contenders: usize, input: Input) -> Result<Row> {
    let larger = input.text.repeat(10);
    let texts = [[input.text.as_str()], [larger.as_str()]];
    let heats = texts.each_ref().map(|texts| {
        let all = lexers.contenders(texts);
        all.into_iter().take(contenders).collect()
    });
    Ok(Row::tenfold(&input).growth(&rounds.race(heats)?))
}

fn each_source(
    group: &mut Group<'_>,
    measure: fn(Rounds, &Lexers, Input) -> Result<Row>,
) -> Result<()> {
    for (name, lexers, load) in SOURCES {
        group.case(name, |rounds| measure(rounds, lexers, load()?))?;
    }
    for path in inputs::data("json/*.json")? {
        group.case(&format!("json-{}", inputs::stem(&path)), |rounds| {
            measure(rounds, &json::LEXERS, inputs::file(&path)?)
        })?;
    }
    Ok(())
}

fn sqlite_without_comments() -> Result<Input> {
    let Input { text, origin } = inputs::sqlite()?;
    let comment = Regex::new(r"(?s)/\*.*?\*/|//[^\n]*")?;
    let mut bare = String::new();
    let mut end = 0;
    // Looking only between tokens spares a `/*` inside a string.
    for span in (c::LEXERS.peers.spans)(&text) {
        bare += &comment.replace_all(&text[end..span.start], " ");
        end = span.end;
        bare += &text[span];
    }
    Ok(Input { text: bare, origin: origin + ", without comments" })
}

/// Text in which nearly every identifier is outside ASCII.
fn russian_words() -> Result<Input> {
    let Input { mut text, origin } = inputs::debian("fortunes-ru", "games/fortunes/ru/*.u8")?;
    text.retain(|c| matches!(c, 'А'..='я' | 'a'..='z' | ' ' | '\n' | ',' | '.' | '-' | '!' | '?'));
    Ok(Input { text, origin: origin + ", words and punctuation" })
}

/// Up to 10,000 runs of whole tokens, each of 20 to 200 bytes, from all over `text`.
fn pieces<'t>(lexers: &Lexers, text: &'t str) -> Vec<&'t str> {
    let mut random = Rng::with_seed(1);
    let mut spans = (lexers.peers.spans)(text).into_iter();
    let mut pieces = Vec::new();
    while let Some(first) = spans.next() {
        let goal = first.start + random.usize(20..=200);
        let last = spans.find(|span| span.end >= goal);
        let piece = last.map(|last| &text[first.start..last.end]);
        pieces.extend(piece.filter(|piece| piece.len() <= 200));
    }
    let stride = pieces.len().div_ceil(10_000).max(1);
    pieces.into_iter().step_by(stride).collect()
}
