//! Rules with anchors, word boundaries and long lookahead, against brute force. No code is
//! generated here, so these can be many. `lexers.rs` has the generated code of a few.

use automata_dsl::internal::{Options, Severity, compile, position};
use fastrand::Rng;

use crate::lexers::interpret;
use crate::random::{Rule, lexer_source, looking};
use crate::reference;

/// The rules that the compiler refuses because they never win.
fn losers(source: &str) -> Vec<usize> {
    let diagnostics = compile(source, &Options::default()).diagnostics;
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    let rules = errors.map(|error| {
        assert!(error.message.contains("can never win"), "{source}\n{error:?}");
        position(source, error.span.start).0 - 2
    });
    rules.collect()
}

#[test]
fn the_interpreter_and_the_check_for_losers_agree_with_brute_force() {
    let (mut lost, mut kept) = (0, 0);
    for mut rng in (0..150).map(Rng::with_seed) {
        let rule = |token: usize| Rule { token: Some(token), ..looking::rule(&mut rng) };
        let all: Vec<Vec<Rule>> = vec![(0..5).map(rule).collect()];
        let (losers, mut rest) = (losers(&lexer_source(&all)), all.clone());
        rest[0].retain(|rule| rule.token.is_some_and(|token| !losers.contains(&token)));
        (lost, kept) = (lost + losers.len(), kept + rest[0].len());
        let compilation = compile(&lexer_source(&rest), &Options::default());
        // A rule that never wins hides nothing from the others.
        assert!(!compilation.has_errors(), "{}", lexer_source(&all));
        for length in (1..9).cycle().take(40) {
            let text = looking::text(length, &mut rng);
            let found = interpret(&compilation.program.machines[0], text.as_bytes());
            assert_eq!(found, reference::lex(&all, &text), "{}\non {text:?}", lexer_source(&all));
        }
    }
    assert!(lost > 50 && kept > 400, "{lost} rules lost, and {kept} did not");
}
