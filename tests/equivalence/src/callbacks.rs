//! Rules whose functions bump, set the mode, fail and pick, on every strategy.

use std::ops::Range;

use fastrand::Rng;

use crate::adapters::{Build, Case, assert_reached, text};
use crate::lexers::{Tokens, input, name};
use crate::{inputs, random, reference};

/// The tokens, and the span that each function saw.
type Code = fn(&[u8]) -> (Tokens, Vec<Range<usize>>);

macro_rules! calling {
    ($module:ident, $input:ident) => {
        |input| {
            let mut lexer = $module::M::lexer($input(input)).spanned();
            let tokens =
                lexer.by_ref().map(|(token, span)| (name(token.map_err(|it| it.kind)), span));
            (tokens.collect(), lexer.extras.clone())
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/callbacks.rs"));

#[test]
fn every_strategy_runs_the_functions_as_brute_force_does() {
    assert_reached(CASES, &["match", "table", "direct", "keywords", "blocks"]);
    let (mut rng, mut calls) = (Rng::with_seed(5), 0);
    for (case, modes) in CASES.iter().zip(random::calling_lexers()) {
        assert_eq!(random::lexer_source(&modes), case.source);
        let machine = case.machine();
        for length in inputs::lengths().filter(|&length| length < 5000) {
            let input = input(&machine, length, &mut rng);
            // Brute force is slow, and the first build is `plain`.
            let expected = match length {
                ..50 => reference::lex_with_calls(&modes, text(&input)),
                _ => (case.builds[0].code)(&input),
            };
            calls += expected.1.len();
            for build in case.builds {
                assert_eq!((build.code)(&input), expected, "{}", case.describe(build, &input));
            }
        }
    }
    assert!(calls > 500, "only {calls} functions ran");
}
