//! Lexing is linear, by a count of the steps in generated code.

use std::cell::Cell;

thread_local! {
    /// `build.rs` makes the code below count here each symbol that it reads, on any path.
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

fn count(steps: usize) {
    STEPS.set(STEPS.get() + steps);
}

include!(concat!(env!("OUT_DIR"), "/counted.rs"));

fn steps(input: &str, chunk: usize) -> usize {
    STEPS.set(0);
    let (mut checkpoint, mut start) = (MCheckpoint::default(), 0);
    for end in (chunk..input.len()).step_by(chunk) {
        let mut lexer = checkpoint.resume(&input[start..end]);
        lexer.by_ref().for_each(drop);
        (checkpoint, start) = (lexer.checkpoint(), lexer.span().end);
    }
    let tokens = if chunk < input.len() {
        checkpoint.finish(&input[start..]).count()
    } else {
        M::lexer(input).count()
    };
    assert!(tokens > 0);
    STEPS.get()
}

#[test]
fn ten_times_the_input_takes_ten_times_the_steps() {
    for unit in ["/* ", "x", "<a", "\"\\", "#", "/* <x"] {
        for chunk in [usize::MAX, 50] {
            let [small, large] = [1000, 10_000].map(|count| steps(&unit.repeat(count), chunk));
            assert!(
                small >= 1000 && large <= 11 * small,
                "{unit:?} in chunks of {chunk}: {small} steps, then {large}"
            );
        }
    }
}

/// The steps for `input`, where `between` has the lexer after each token.
fn steps_with(input: &str, between: fn(MLexer<'_, true>) -> MLexer<'_, true>) -> usize {
    STEPS.set(0);
    let mut lexer = MCheckpoint::default().finish(input);
    while lexer.next().is_some() {
        lexer = between(lexer);
    }
    STEPS.get()
}

#[test]
fn no_call_makes_the_lexer_forget_its_failed_attempts() {
    let calls: [fn(MLexer<'_, true>) -> MLexer<'_, true>; 4] = [
        |lexer| lexer.checkpoint().finish(lexer.remainder()),
        |lexer| lexer.clone(),
        |lexer| {
            lexer.clone().next();
            lexer
        },
        |mut lexer| {
            lexer.bump(1);
            lexer
        },
    ];
    for (index, call) in calls.into_iter().enumerate() {
        for unit in ["/* ", "x", "<a", "/* <x"] {
            let [small, large] = [1000, 10_000].map(|count| steps_with(&unit.repeat(count), call));
            // Runs are compared at powers of two, so the steps for a byte vary a little.
            assert!(large <= 12 * small, "call {index} on {unit:?}: {small} steps, then {large}");
        }
    }
}

#[test]
fn an_unclosed_comment_costs_a_few_more_readings_of_the_input() {
    let text = "x / x * x ".repeat(2000);
    let [plain, unclosed] = [&text, &format!("/* {text}")].map(|input| steps(input, usize::MAX));
    assert!(unclosed <= plain + 4 * text.len(), "{plain} steps, then {unclosed}");
}
