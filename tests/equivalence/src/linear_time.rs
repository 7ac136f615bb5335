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
