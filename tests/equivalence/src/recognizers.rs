//! Generated recognizers against the interpreter, and the interpreter against brute force.

use automata_core::Dfa;
use automata_dsl::internal::{Body, Machine, Options, compile};
use fastrand::Rng;

use crate::adapters::{Build, Case, assert_reached, bytes, text};
use crate::random::{self, Pattern, SYMBOLS};
use crate::{inputs, reference};

/// An input of this length is damaged at each of its symbols in turn.
const EVERY_PLACE: usize = 145;

#[derive(Debug, PartialEq)]
struct Answers {
    /// Of `accepts` and `const_accepts`.
    accepts: [bool; 2],
    longest_prefix: Option<usize>,
    /// Whether the state accepts after `feed` in chunks, if there is a state.
    fed: Option<bool>,
}

type Code = fn(&[u8], &[usize]) -> Answers;

macro_rules! recognizer {
    ($module:ident, $input:ident) => {
        |input, cuts| {
            use $module::M;
            let (mut state, mut start) = (Some(M::START), 0);
            for &cut in cuts {
                state = state.and_then(|state| {
                    state.feed($input(&input[std::mem::replace(&mut start, cut)..cut]))
                });
            }
            let stepped = symbols!($input, input).try_fold(M::START, M::step);
            assert_eq!(
                [state, M::START.feed($input(input))],
                [stepped; 2],
                "{}",
                stringify!($module)
            );
            let input = $input(input);
            let accepts = [M::accepts(input), M::const_accepts(input)];
            Answers {
                accepts,
                longest_prefix: M::longest_prefix(input),
                fed: state.map(M::is_accepting),
            }
        }
    };
}

macro_rules! symbols {
    (text, $input:ident) => {
        text($input).chars()
    };
    (bytes, $input:ident) => {
        $input.iter().copied()
    };
}

include!(concat!(env!("OUT_DIR"), "/recognizers.rs"));

pub fn minimal(machine: &Machine) -> &Dfa {
    let Body::Recognizer(recognizer) = &machine.body else {
        panic!("{} is no recognizer", machine.name())
    };
    &recognizer.minimal
}

pub fn accepts(machine: &Machine, input: &[u8]) -> bool {
    interpret(machine, input).accepts[0]
}

fn interpret(machine: &Machine, input: &[u8]) -> Answers {
    let dfa = minimal(machine);
    let (mut state, mut longest_prefix) =
        (Some(dfa.start()), dfa.is_accepting(dfa.start()).then_some(0));
    for (class, end) in inputs::classes(machine, input) {
        state = state.zip(class).and_then(|(state, class)| dfa.step(state, class));
        longest_prefix =
            state.filter(|&state| dfa.is_accepting(state)).map(|_| end).or(longest_prefix);
    }
    let fed = state.map(|state| dfa.is_accepting(state));
    Answers { accepts: [fed == Some(true); 2], longest_prefix, fed }
}

#[test]
fn generated_code_agrees_with_the_interpreter() {
    assert_reached(
        CASES,
        &[
            "match",
            "table",
            "sparse table",
            "shift",
            "vector stride",
            "shuffle",
            "decoder",
            "stride",
            "lanes",
            "self-loops",
            "fixed length",
        ],
    );
    let (mut rng, mut long_and_alive) = (Rng::with_seed(1), 0);
    for case in CASES {
        let machine = case.machine();
        for length in inputs::lengths() {
            let mut input = Vec::new();
            inputs::walk(&machine, minimal(&machine), &mut rng, &mut input, |_, input| {
                input.len() < length
            });
            // The same with one symbol changed, which most often kills it there.
            let boundaries = inputs::boundaries(&machine, &input);
            let one = rng.usize(..boundaries.len());
            let places = if length == EVERY_PLACE { 0..boundaries.len() } else { one..one + 1 };
            let damage = |at: usize| {
                let after = boundaries[(at + 1).min(boundaries.len() - 1)];
                let symbol = rng.choice(SYMBOLS).unwrap().to_string();
                [&input[..boundaries[at]], symbol.as_bytes(), &input[after..]].concat()
            };
            let damaged: Vec<Vec<u8>> = places.map(damage).collect();
            for input in damaged.into_iter().chain([input]) {
                let (expected, cuts) =
                    (interpret(&machine, &input), inputs::cuts(&machine, &input, &mut rng));
                long_and_alive += usize::from(input.len() > 8000 && expected.fed.is_some());
                for build in case.builds {
                    assert_eq!(
                        (build.code)(&input, &cuts),
                        expected,
                        "{}",
                        case.describe(build, &input)
                    );
                }
            }
        }
    }
    let least = 8 * inputs::lengths().filter(|&length| length > 8000).count();
    assert!(long_and_alive > least, "only {long_and_alive} inputs lasted through several blocks");
}

#[test]
fn patterns_mean_what_brute_force_says() {
    let mut rng = Rng::with_seed(2);
    let more: Vec<Pattern> = (0..300).map(|_| Pattern::random(&mut rng, 3)).collect();
    for pattern in random::patterns().iter().chain(&more) {
        let machine = compile(&format!("machine M = {pattern};"), &Options::default())
            .program
            .machines
            .remove(0);
        for length in (0..8).cycle().take(24) {
            let mut input = Vec::new();
            inputs::walk(&machine, minimal(&machine), &mut rng, &mut input, |_, input| {
                input.len() < length
            });
            input.extend(
                (0..rng.usize(..3)).flat_map(|_| rng.choice(SYMBOLS)).collect::<String>().bytes(),
            );
            let symbols: Vec<char> = text(&input).chars().collect();
            let expected = reference::ends(pattern, &symbols, 0).contains(&symbols.len());
            assert_eq!(accepts(&machine, &input), expected, "{pattern} on {symbols:?}");
        }
    }
}
