//! Each example runs and prints what it should.

use std::process::Command;

use crate::rustc::{ROOT, files, succeed};

const LAST_LINES: [(&str, &str); 10] = [
    ("calculator", "2 * (3 + 4.5) - 1 = 14"),
    ("hello", "true"),
    ("lex_c", "3:1 CloseBrace }"),
    ("lex_json", "52..53 CloseBrace }"),
    ("lex_rust", "CloseBrace }"),
    ("parity", "1101 odd"),
    ("protocol", "Read: refused when Closed"),
    ("recognizer", "in pieces: accepted true"),
    ("stream", "100.25"),
    ("turnstile", "Open + Push -> Locked, Some(Lock)"),
];

#[test]
#[ignore = "slow: builds the examples"]
fn every_example_runs() {
    assert_eq!(files("examples", "rs").len(), LAST_LINES.len());
    for (name, expected) in LAST_LINES {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(ROOT).args(["run", "--offline", "--example", name]);
        assert_eq!(succeed(cargo.output().unwrap()).lines().last(), Some(expected), "{name}");
    }
}
