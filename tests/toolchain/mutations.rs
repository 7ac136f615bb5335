//! A damaged source gets diagnostics or code, and never a panic.

use std::fs;

use automata_dsl::internal::{Options, compile, generate, render};
use fastrand::Rng;

use crate::rustc::files;

const STRAYS: [&str; 27] = [
    "", ";", ",", "{", "}", "(", ")", "'", "\"", "r#", "#[", "///", "/*", "=>", "->", "→", "“",
    "\\", "é", "_", "Self", "{0}", "none", "eps", "\\b", "^", "$crate",
];

/// Replaces a few words and signs, by strays or by others of the same source.
fn damage(source: &str, rng: &mut Rng) -> String {
    let mut pieces: Vec<&str> = source.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    for _ in 0..rng.usize(1..4) {
        let (at, other) = (rng.usize(..pieces.len()), pieces[rng.usize(..pieces.len())]);
        let piece = if rng.bool() { other } else { STRAYS[rng.usize(..STRAYS.len())] };
        if rng.bool() { pieces[at] = piece } else { pieces.insert(at, piece) }
    }
    pieces.concat()
}

#[test]
fn damaged_sources() {
    let mut options = Options::default();
    options.max_states = Some(500);
    let paths = files("fuzz/seeds/source", "fsm");
    let sources: Vec<String> = paths.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let (mut rng, mut refused, mut generated) = (Rng::with_seed(1), 0, 0);
    for (round, source) in sources.iter().cycle().enumerate().take(900) {
        let source = damage(source, &mut rng);
        let compilation = compile(&source, &options);
        for diagnostic in &compilation.diagnostics {
            assert!(source.get(diagnostic.span.range()).is_some(), "{diagnostic:?} in {source}");
            assert!(render(diagnostic, "a.fsm", &source, false).contains("a.fsm"), "{source}");
        }
        // Placeholders must be Rust too. Formatting is slow, so only some of them are tried.
        let is_tried = !compilation.has_errors() || round % 20 == 0;
        let errors =
            is_tried.then(|| generate(&compilation.program).err()).flatten().unwrap_or_default();
        assert!(errors.iter().all(|error| !error.message.contains("does not parse")), "{source}");
        *if compilation.has_errors() { &mut refused } else { &mut generated } += 1;
    }
    assert!(refused > 100 && generated > 10, "{refused} refused, {generated} generated");
}
