//! The cases that run lexers.

use anyhow::{Result, ensure};
use fastrand::Rng;
use regex::Regex;

use crate::group::Group;
use crate::inputs::{self, Input};
use crate::lexers::{self, Consumer, Lexers, Track};
use crate::race::{Rounds, Series, median};
use crate::table::{Row, size, throughput, time};

type Load = fn() -> Result<Input>;

#[rustfmt::skip]
static SOURCES: [(&str, &Lexers, Load); 15] = [
    ("c-comments", &lexers::C, inputs::sqlite),
    ("c-bare", &lexers::C, sqlite_without_comments),
    ("rust", &lexers::RUST, inputs::syn),
    ("rust-cyrillic", &lexers::RUST, russian_words),
    ("javascript-trivia", &lexers::JAVASCRIPT, || inputs::debian("libjs-jquery", "share/javascript/jquery/jquery.js")),
    ("python-payloads", &lexers::PYTHON, || inputs::debian("python3", "lib/python3.*/[a-m]*.py")),
    ("scheme", &lexers::SCHEME, || inputs::debian("slib", "share/slib/*.scm")),
    ("sql", &lexers::SQL, inputs::sql),
    ("sql-413-keywords", &lexers::POSTGRES, inputs::sql),
    ("toml", &lexers::TOML, || inputs::dependencies("Cargo.*")),
    ("markdown", &lexers::MARKDOWN, || inputs::dependencies("*.md")),
    ("xml-modes", &lexers::XML, || inputs::debian("shared-mime-info", "share/mime/packages/freedesktop.org.xml")),
    ("csv", &lexers::CSV, inputs::vendors),
    ("json-metadata", &lexers::JSON, inputs::workspace_metadata),
    ("json-languages", &lexers::JSON, inputs::languages),
];

pub fn long(group: &mut Group<'_>) -> Result<()> {
    each_source(group, under_each_consumer)?;
    group.case("json-chunks", |rounds| {
        let Input { text, origin } = inputs::languages()?;
        let input = Input { text, origin: origin + ", in chunks of 64 KB" };
        under_each_consumer(rounds, &lexers::JSON_CHUNKS, input)
    })
}

fn under_each_consumer(rounds: Rounds, lexers: &Lexers, input: Input) -> Result<Row> {
    let consumers = [Consumer::Fold, Consumer::Collect, Consumer::Branch];
    let track = Track::new(&input.text);
    let mut heats = consumers.map(|consumer| track.contenders(lexers, consumer));
    let mut flags = Vec::new();
    // A race of its own picks re2c's flags, so that luck there does not count in the result.
    let variants = lexers.re2c();
    for (heat, consumer) in heats.iter_mut().zip(consumers) {
        let trial = variants.iter().map(|variant| track.re2c(variant, consumer)).collect();
        let [trial] = rounds.trial().race([trial])?;
        let time = |series: &Series| median(&series.seconds);
        let fastest = trial.iter().map(time).zip(&variants).min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, variant)) = fastest {
            heat.push(track.re2c(variant, consumer));
            flags.push(if variant.flags.is_empty() { "none" } else { variant.flags });
        }
    }
    let mut row = Row::default();
    for (heat, consumer) in rounds.race(heats)?.iter().zip(consumers) {
        let name = format!("{consumer:?}");
        row = row.text(&name, throughput(&input.text)(median(&heat[0].seconds)));
        row = row.leads(&format!("{name} vs"), heat);
    }
    let bytes = size(input.text.len() as f64);
    row = row.detail("Input", input.origin).detail("Size", bytes);
    Ok(if flags.is_empty() { row } else { row.detail("re2c's flags", flags.join(", ")) })
}

pub fn short(group: &mut Group<'_>) -> Result<()> {
    each_source(group, |rounds, lexers, Input { text, .. }| {
        let pieces = pieces(lexers, &text);
        ensure!(!pieces.is_empty(), "the input has no piece to lex");
        let [heat] = rounds.race([lexers.folding(&pieces)])?;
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
        ("comments", &lexers::C, "/* "),
        ("runs", &lexers::RUNS, "x"),
        ("tags", &lexers::TAGS, "<a"),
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
    group.case("rust", |rounds| tenfold(rounds, &lexers::RUST, 2, inputs::syn()?))?;
    group.case("json", |rounds| tenfold(rounds, &lexers::JSON, 2, inputs::workspace_metadata()?))
}

/// Races the first `contenders` of ours and logos on the input and on ten copies of it.
fn tenfold(rounds: Rounds, lexers: &Lexers, contenders: usize, input: Input) -> Result<Row> {
    let larger = input.text.repeat(10);
    let texts = [[input.text.as_str()], [larger.as_str()]];
    let heats = texts.each_ref().map(|texts| {
        let all = lexers.folding(texts);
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
            measure(rounds, &lexers::JSON, inputs::file(&path)?)
        })?;
    }
    Ok(())
}

pub fn sqlite_without_comments() -> Result<Input> {
    let Input { text, origin } = inputs::sqlite()?;
    let comment = Regex::new(r"(?s)/\*.*?\*/|//[^\n]*")?;
    let mut bare = String::new();
    let mut end = 0;
    // Looking only between tokens spares a `/*` inside a string.
    for span in lexers::C.spans(&text) {
        bare += &comment.replace_all(&text[end..span.start], " ");
        end = span.end;
        bare += &text[span];
    }
    Ok(Input { text: bare, origin: origin + ", without comments" })
}

/// Text in which nearly every identifier is outside ASCII.
fn russian_words() -> Result<Input> {
    let Input { mut text, origin } = inputs::russian()?;
    text.retain(|c| matches!(c, 'А'..='я' | 'a'..='z' | ' ' | '\n' | ',' | '.' | '-' | '!' | '?'));
    Ok(Input { text, origin: origin + ", words and punctuation" })
}

/// Up to 10,000 runs of whole tokens, each of 20 to 200 bytes, from all over `text`.
fn pieces<'t>(lexers: &Lexers, text: &'t str) -> Vec<&'t str> {
    let mut random = Rng::with_seed(1);
    let mut spans = lexers.spans(text);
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
