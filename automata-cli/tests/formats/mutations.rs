//! Damaged files are read or refused, and never crash a reader or a writer.

use automata_tools::export::{self, export};
use automata_tools::import::{Format, Options, import};

use super::random::Random;
use super::source::assert_compiles;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "", "\n", "\r", "\t", " ", ",", ";", "|", "/", "\"", "'", "\\", "{", "}", "[", "]", "<", ">", "&", "*", "→", "->",
    "=", "0", "99999999999999999999", "é", "ε", "\u{a0}", "\0", "\\u{", "\\x", "any but ", "<!--", "/*", "&#0;",
    "$", "_{", "<sub>", "</sub>", "\\lambda", "[^", "..", "</td>", "F",
];

pub fn mutate(text: &str, random: &mut Random) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    for _ in 0..=random.below(3) {
        let [at, other] = [(); 2].map(|()| random.below(chars.len() + 1));
        let piece: Vec<char> = match random.below(3) {
            0 => chars[other..].iter().copied().take(random.below(30)).collect(),
            _ => random.pick(PIECES).chars().collect(),
        };
        let end = (at + random.pick(&[0, 0, 1, 1, 5, 1000])).min(chars.len());
        chars.splice(at..end, piece);
    }
    chars.into_iter().collect()
}

/// Whether the text was imported.
fn survives(format: Format, text: &str, options: Options) -> bool {
    let result = import(format, text, options, "test");
    let problems = result.as_ref().map_or_else(|errors| errors, |imported| &imported.warnings);
    assert!(result.is_ok() || !problems.is_empty(), "{text}");
    for problem in problems {
        assert!(text.get(problem.span.clone()).is_some(), "{problem:?}\n{text}");
    }
    if let Ok(imported) = &result {
        assert_compiles(&imported.drawing);
    }
    result.is_ok()
}

#[test]
fn damaged_files() {
    let formats = [
        (export::Format::Jff, Format::Jff),
        (export::Format::Dot, Format::Dot),
        (export::Format::Att, Format::Att),
        (export::Format::Csv, Format::Table),
        (export::Format::Md, Format::Table),
    ];
    for (to, from) in formats {
        let mut outcomes = [0; 2];
        for seed in 0..300 {
            let mut random = Random::new(seed);
            let Ok(text) = export(&random.drawing(), to) else { continue };
            for round in 0..8 {
                let options = Options::new(round % 4 == 1, round % 4 == 2);
                outcomes[usize::from(survives(from, &mutate(&text, &mut random), options))] += 1;
            }
        }
        assert!(outcomes.iter().all(|&count| count > 20), "{to:?}: {outcomes:?}");
    }
}

#[test]
fn damaged_seeds() {
    let seeds = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../fuzz/seeds");
    for (folder, format) in [
        ("jflap", Format::Jff),
        ("dot", Format::Dot),
        ("att", Format::Att),
        ("table", Format::Table),
    ] {
        for entry in std::fs::read_dir(seeds.join(folder)).unwrap() {
            let text = std::fs::read_to_string(entry.unwrap().path()).unwrap();
            assert!(survives(format, &text, Options::default()), "{text}");
            let mut random = Random::new(1);
            for _ in 0..60 {
                survives(format, &mutate(&text, &mut random), Options::default());
            }
        }
    }
}

#[test]
fn long_runs_of_one_piece() {
    for format in [Format::Jff, Format::Dot, Format::Att, Format::Table] {
        for piece in PIECES {
            let run = piece.repeat(5000);
            assert!(
                !survives(format, &format!("digraph {{ {run}"), Options::default()),
                "{piece:?}"
            );
        }
    }
}
