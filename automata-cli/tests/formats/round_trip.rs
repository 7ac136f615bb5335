//! An export reads back as the same machine, or is refused.

use automata_tools::drawing::Alphabet;
use automata_tools::export::{Format, export};
use automata_tools::import::{self, Options, import};

use super::behaviour::difference;
use super::random::Random;

const CASES: u64 = 600;

/// Returns how many machines the format refused.
fn round_trips(to: Format, from: import::Format) -> usize {
    let mut refused = 0;
    for seed in 0..CASES {
        let drawing = Random::new(seed).drawing();
        let Ok(text) = export(&drawing, to) else {
            refused += 1;
            continue;
        };
        let back = import(from, &text, Options::default(), "test");
        let back = back.unwrap_or_else(|errors| panic!("seed {seed}: {errors:?}\n{text}")).drawing;
        assert_eq!(back.kind, drawing.kind, "seed {seed}\n{text}");
        // The interpreter is quadratic, and a wide range written out has thousands of edges.
        if back.edges.len() < 400 {
            assert_eq!(difference(&drawing, &back), None, "seed {seed}\n{text}");
        }
        if !drawing.edges.is_empty() && to != Format::Att {
            assert_eq!(
                back.alphabet == Alphabet::Bytes,
                drawing.alphabet == Alphabet::Bytes,
                "seed {seed}\n{text}"
            );
        }
    }
    refused
}

#[test]
fn dot_holds_every_machine() {
    assert_eq!(round_trips(Format::Dot, import::Format::Dot), 0);
}

#[test]
fn tables_hold_every_machine() {
    for format in [Format::Csv, Format::Tsv, Format::Md] {
        assert_eq!(round_trips(format, import::Format::Table), 0);
    }
}

#[test]
fn jflap_holds_machines_over_small_alphabets() {
    assert!(round_trips(Format::Jff, import::Format::Jff) < CASES as usize * 2 / 5);
}

#[test]
fn att_holds_recognizers() {
    assert!(round_trips(Format::Att, import::Format::Att) < CASES as usize * 3 / 4);
}

#[test]
fn no_cell_is_a_formula_whatever_the_spreadsheet_cuts_at() {
    for seed in 0..CASES {
        let text = export(&Random::new(seed).drawing(), Format::Csv).unwrap();
        for delimiter in *b",;\t" {
            let mut builder = csv::ReaderBuilder::new();
            builder.has_headers(false).flexible(true).delimiter(delimiter);
            for record in builder.from_reader(text.as_bytes()).records() {
                let formula = |cell: &str| cell.trim_start().starts_with(['=', '+', '-', '@']);
                assert!(!record.unwrap().iter().any(formula), "{text}");
            }
        }
    }
}
