//! Writes random lexers for both implementations, and checks that both refuse the same ties.
//!
//! `FSM_SEED` and `FSM_CASES` choose other lexers, and more.

mod random;

// A procedural macro exports no functions, so its modules are compiled again here.
include!("derive.rs");

use std::fmt::Write as _;
use std::path::PathBuf;
use std::{env, fs};

use fastrand::Rng;
use random::Lexer;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

/// A lexer that logos accepts. Each that it refuses for a tie on the way adds one to `ties`.
fn accepted(random: &mut Rng, name: &str, is_over_bytes: bool, ties: &mut usize) -> Lexer {
    loop {
        let lexer = Lexer::new(random, name, is_over_bytes);
        let tokens: proc_macro2::TokenStream = lexer.source.parse().expect("tokens of Rust");
        let theirs = logos_codegen::generate(tokens.clone()).to_string();
        if !theirs.contains("compile_error") {
            return lexer;
        }
        if theirs.contains("can match simultaneously") {
            let ours = expand::expand(tokens).to_string();
            assert!(
                ours.contains("both have the priority"),
                "only logos finds a tie in\n{}",
                lexer.source
            );
            *ties += 1;
        }
    }
}

fn main() {
    let (first, count) = (setting("FSM_SEED", 0), setting("FSM_CASES", 40));
    let (mut code, mut ties) = (String::new(), 0);
    for seed in first..first + count {
        let (mut random, is_over_bytes) = (Rng::with_seed(seed), seed % 4 == 3);
        let lexers =
            ["First", "Second"].map(|name| accepted(&mut random, name, is_over_bytes, &mut ties));
        let samples = lexers.iter().flat_map(|lexer| &lexer.samples);
        let samples: String =
            samples.map(|sample| format!("b\"{}\", ", sample.escape_ascii())).collect();
        let [first, second] = lexers.map(|lexer| lexer.source);
        let kind = if is_over_bytes { "bytes" } else { "text" };
        writeln!(
            code,
            "case! {{ seed_{seed}, {seed}, {kind}, [{samples}],\n{{{first}}}\n{{{second}}} }}"
        )
        .unwrap();
    }
    assert!(count < 20 || ties > 0, "no tie was compared");
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap()).join("cases.rs"), code).unwrap();
}
