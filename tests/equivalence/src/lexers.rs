//! Generated lexers against the interpreter, and the interpreter against brute force.

use std::ops::Range;

use automata_dsl::internal::{Body, Lexer, Machine};
use fastrand::Rng;

use crate::adapters::{Build, Case, assert_reached, bytes, text};
use crate::random::{self, SYMBOLS};
use crate::{inputs, reference};

type Tokens = Vec<(String, Range<usize>)>;
type Positions = Vec<(usize, usize)>;

struct Code {
    /// With `bump(n)` after each token for which `n` is given.
    whole: fn(&[u8], &[usize]) -> Tokens,
    /// With each token's line and column.
    in_chunks: fn(&[u8], &[usize]) -> (Tokens, Positions),
}

fn name(result: Result<impl std::fmt::Debug, impl std::fmt::Debug>) -> String {
    result.map_or_else(|kind| format!("{kind:?}").replace("Mode", ""), |token| format!("{token:?}"))
}

macro_rules! lexer {
    ($module:ident, $input:ident) => {
        Code {
            whole: |input, bumps| {
                let (mut lexer, mut tokens) = ($module::M::lexer($input(input)), Tokens::new());
                while let Some(result) = lexer.next() {
                    bumps
                        .get(tokens.len())
                        .filter(|&&bytes| bytes > 0)
                        .inspect(|&&bytes| lexer.bump(bytes));
                    tokens.push((name(result.map_err(|error| error.kind)), lexer.span()));
                    // A copy must be as good as the original, read-ahead and all.
                    let copy = lexer.clone();
                    lexer = copy;
                }
                assert!(lexer.next().is_none() && lexer.remainder().is_empty());
                tokens
            },
            in_chunks: |input, cuts| {
                let (mut tokens, mut positions, mut start) = (Tokens::new(), Vec::new(), 0);
                let mut checkpoint = $module::M::partial($input(&[])).checkpoint();
                for cut in cuts.iter().map(Some).chain([None]) {
                    let chunk = $input(&input[start..*cut.unwrap_or(&input.len())]);
                    let mut lexer = if cut.is_some() {
                        checkpoint.resume(chunk)
                    } else {
                        checkpoint.finish(chunk)
                    };
                    while let Some(result) = lexer.next() {
                        tokens.push((name(result.map_err(|error| error.kind)), lexer.span()));
                        positions.push(lexer.line_column());
                    }
                    assert!(lexer.next().is_none());
                    start += chunk.len() - lexer.remainder().len();
                    checkpoint = lexer.checkpoint();
                }
                (tokens, positions)
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

fn model(machine: &Machine) -> &Lexer {
    let Body::Lexer(lexer) = &machine.body else { panic!("{} is no lexer", machine.name()) };
    lexer
}

fn interpret(machine: &Machine, input: &[u8]) -> Tokens {
    let name = |outcome| model(machine).outcome_name(outcome).to_owned();
    let lexemes = machine.lex(input).unwrap();
    lexemes
        .map(|lexeme| (lexeme.result.map_or_else(|error| format!("{error:?}"), name), lexeme.span))
        .collect()
}

/// Tokens, parts of tokens and stray symbols, with and without spaces between them.
fn input(machine: &Machine, length: usize, rng: &mut Rng) -> Vec<u8> {
    let (mut input, modes) = (Vec::new(), &model(machine).modes);
    while input.len() < length {
        let dfa = &modes[if rng.bool() { 0 } else { rng.usize(..modes.len()) }].minimal;
        let end = length.min(input.len() + rng.choice([1, 2, 3, 5, 9, 17, 40, 150]).unwrap());
        let finishes = rng.u8(..8) > 0;
        let goes_on = |state, input: &[u8]| {
            input.len() < end || (finishes && !dfa.is_accepting(state) && input.len() < end + 20)
        };
        inputs::walk(machine, dfa, rng, &mut input, goes_on);
        input.extend(
            rng.choice([' ', ' ', ' ', '\r', 'a'].into_iter().chain(SYMBOLS).collect::<Vec<_>>())
                .filter(|_| rng.bool())
                .iter()
                .collect::<String>()
                .bytes(),
        );
        input.extend(
            rng.choice(words(machine)).filter(|_| rng.u8(..4) == 0).unwrap_or_default().bytes(),
        );
    }
    input
}

/// Random walks seldom spell a long keyword.
fn words(machine: &Machine) -> Vec<&'static str> {
    let has =
        |name: &str| model(machine).tokens.iter().any(|token| token.declaration.name.text == name);
    let words = match (has("Select"), has("Iffy")) {
        (true, _) => {
            "SeLeCt,ſelect,asK,aſk,INSERT,fifteen_letters,sixteen_letters_,sixteen_letters,current_date,naïve,naï,else if,else i"
        }
        (_, true) => "if,iffy,iff,end,z\0,end\0",
        _ => "",
    };
    words.split(',').collect()
}

fn positions(input: &[u8], tokens: &Tokens) -> Positions {
    let mut at_each_byte = vec![(1, 1)];
    for (at, &byte) in input.iter().enumerate() {
        let (line, column) = at_each_byte[at];
        let ends_line = byte == b'\n' || (byte == b'\r' && input.get(at + 1) != Some(&b'\n'));
        at_each_byte.push(if ends_line {
            (line + 1, 1)
        } else {
            (line, column + usize::from(byte & 0xC0 != 0x80))
        });
    }
    tokens.iter().map(|(_, span)| at_each_byte[span.start]).collect()
}

#[test]
fn generated_code_agrees_with_the_interpreter_however_the_input_is_cut() {
    assert_reached(
        CASES,
        &["match", "table", "sparse table", "direct", "keywords", "start masks", "wide words"],
    );
    let mut rng = Rng::with_seed(3);
    for case in CASES {
        let machine = case.machine();
        for length in inputs::lengths()
            .filter(|&length| !(1100..20_000).contains(&length) && length <= 20_000)
        {
            let input = input(&machine, length, &mut rng);
            let (expected, cuts) =
                (interpret(&machine, &input), inputs::cuts(&machine, &input, &mut rng));
            let bumps: Vec<usize> = expected
                .iter()
                .map(|_| if rng.u8(..6) == 0 { rng.usize(..90) } else { 0 })
                .collect();
            // The first build is `plain`.
            let bumped = (case.builds[0].code.whole)(&input, &bumps);
            let in_chunks = (expected.clone(), positions(&input, &expected));
            for build in case.builds {
                assert_eq!(
                    (build.code.whole)(&input, &[]),
                    expected,
                    "{}",
                    case.describe(build, &input)
                );
                assert_eq!(
                    (build.code.in_chunks)(&input, &cuts),
                    in_chunks,
                    "cut at {cuts:?}: {}",
                    case.describe(build, &input)
                );
                assert_eq!(
                    (build.code.whole)(&input, &bumps),
                    bumped,
                    "bumped by {bumps:?}: {}",
                    case.describe(build, &input)
                );
            }
        }
    }
}

#[test]
fn the_interpreter_agrees_with_brute_force() {
    let mut rng = Rng::with_seed(4);
    for (case, modes) in CASES.iter().zip(random::lexers()) {
        let machine = case.machine();
        for length in (0..30).cycle().take(90) {
            let input = input(&machine, length, &mut rng);
            assert_eq!(
                interpret(&machine, &input),
                reference::lex(&modes, text(&input)),
                "{}\non {:?}",
                case.source,
                text(&input)
            );
        }
    }
}
