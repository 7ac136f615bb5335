//! Generated lexers against the interpreter, and the interpreter against brute force.

use std::ops::Range;

use automata_dsl::internal::{Body, Lexer, Machine};
use fastrand::Rng;

use crate::adapters::{Build, Case, VECTORS, assert_reached, bytes, text};
use crate::random::{self, SYMBOLS};
use crate::{inputs, reference};

pub type Tokens = Vec<(String, Range<usize>)>;
type Positions = Vec<(usize, usize)>;
type Located = (Tokens, Positions);

struct Code {
    /// With the next of the calls after each token, while they last.
    whole: fn(&[u8], &[Call]) -> Tokens,
    /// With each token's line and column. The calls are made as above.
    in_chunks: fn(&[u8], &[usize], &[Call]) -> Located,
}

/// What a parser may do between two tokens.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Nothing,
    Bump(usize),
    /// To one of the modes seen so far.
    SetMode(usize),
    Clone,
    Checkpoint,
    /// Compares the next token with that of a new lexer, which has learned nothing of the input.
    Compare,
}

fn calls(count: usize, rng: &mut Rng) -> Vec<Call> {
    let spacing = rng.choice([6, 30, 600]).unwrap();
    let call = |_| match rng.u32(..spacing) {
        0 => Call::Bump(rng.usize(..90)),
        1 => Call::Bump(rng.usize(..4)),
        2 => Call::SetMode(rng.usize(..)),
        3 => Call::Clone,
        4 => Call::Checkpoint,
        5 => Call::Compare,
        _ => Call::Nothing,
    };
    (0..count).map(call).collect()
}

pub fn name(result: Result<impl std::fmt::Debug, impl std::fmt::Debug>) -> String {
    result.map_or_else(|kind| format!("{kind:?}").replace("Mode", ""), |token| format!("{token:?}"))
}

/// Makes the calls that every lexer has.
macro_rules! call {
    ($call:expr, $lexer:ident, $modes:ident) => {
        $modes.extend(Some($lexer.mode()).filter(|mode| !$modes.contains(mode)));
        match $call {
            Some(&Call::Bump(bytes)) => $lexer.bump(bytes),
            Some(&Call::SetMode(index)) => $lexer.set_mode($modes[index % $modes.len()]),
            Some(Call::Clone) => $lexer = Clone::clone(&$lexer),
            _ => {}
        }
    };
}

macro_rules! lexer {
    ($module:ident, $input:ident) => {
        Code {
            whole: |input, calls| {
                let (mut lexer, mut tokens) = ($module::M::lexer($input(input)), Tokens::new());
                let (mut modes, mut expected) = (Vec::new(), None);
                while let Some(result) = lexer.next() {
                    expected.take().inspect(|expected| assert_eq!(*expected, lexer.span()));
                    let call = calls.get(tokens.len());
                    call!(call, lexer, modes);
                    tokens.push((name(result.map_err(|error| error.kind)), lexer.span()));
                    if call == Some(&Call::Compare) && lexer.mode_depth() == 0 {
                        let mut new = $module::M::lexer($input(input));
                        new.bump(lexer.span().end);
                        new.set_mode(lexer.mode());
                        expected = new.next().map(|_| new.span());
                    }
                }
                assert!(expected.is_none() && lexer.next().is_none());
                assert!(lexer.remainder().is_empty());
                tokens
            },
            in_chunks: |input, cuts, calls| {
                let (mut tokens, mut positions, mut start) = (Tokens::new(), Vec::new(), 0);
                let mut checkpoint = $module::M::partial($input(&[])).checkpoint();
                let mut modes = Vec::new();
                for cut in cuts.iter().map(Some).chain([None]) {
                    let chunk = $input(&input[start..*cut.unwrap_or(&input.len())]);
                    let go_on = |checkpoint: $module::MCheckpoint, chunk| match cut {
                        Some(_) => checkpoint.resume(chunk),
                        None => checkpoint.finish(chunk),
                    };
                    let mut lexer = go_on(checkpoint, chunk);
                    while let Some(result) = lexer.next() {
                        let call = calls.get(tokens.len());
                        tokens.push((name(result.map_err(|error| error.kind)), lexer.span()));
                        positions.push(lexer.line_column());
                        call!(call, lexer, modes);
                        if call == Some(&Call::Checkpoint) {
                            lexer = go_on(lexer.checkpoint(), lexer.remainder());
                        }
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

pub fn interpret(machine: &Machine, input: &[u8]) -> Tokens {
    let name = |outcome| model(machine).outcome_name(outcome).to_owned();
    let lexemes = machine.lex(input).unwrap();
    lexemes
        .map(|lexeme| (lexeme.result.map_or_else(|error| format!("{error:?}"), name), lexeme.span))
        .collect()
}

/// Tokens, parts of tokens and stray symbols, with and without spaces between them.
pub fn input(machine: &Machine, length: usize, rng: &mut Rng) -> Vec<u8> {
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
        _ if has("Heading") => {
            "\nbegin\n,\n  \n,\n##,<::,<:,else if,else                 if,a                : ,if"
        }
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
    assert_reached(CASES, &["match", "table", "sparse table", "direct", "keywords", "blocks"]);
    // Only blocks that were not forced ever pause.
    let with_blocks = |case: &Case<Code>| {
        case.builds.iter().filter(|it| it.strategies.contains(&"blocks")).count()
    };
    assert!(CASES.iter().any(|case| with_blocks(case) > 1) || VECTORS == Some("portable"));
    let mut rng = Rng::with_seed(3);
    for case in CASES {
        let machine = case.machine();
        for length in inputs::lengths()
            .filter(|&length| !(1100..20_000).contains(&length) && length <= 20_000)
        {
            let input = input(&machine, length, &mut rng);
            let (expected, cuts) =
                (interpret(&machine, &input), inputs::cuts(&machine, &input, &mut rng));
            let (in_chunks, calls) =
                ((expected.clone(), positions(&input, &expected)), calls(input.len(), &mut rng));
            let with_calls = |code: &Code| {
                ((code.whole)(&input, &calls), (code.in_chunks)(&input, &cuts, &calls))
            };
            // The first build is `plain`.
            let called = with_calls(&case.builds[0].code);
            assert_eq!(called.1.1, positions(&input, &called.1.0));
            for build in case.builds {
                let (code, place) = (&build.code, || case.describe(build, &input));
                assert_eq!((code.whole)(&input, &[]), expected, "{}", place());
                assert_eq!(
                    (code.in_chunks)(&input, &cuts, &[]),
                    in_chunks,
                    "{cuts:?}: {}",
                    place()
                );
                assert_eq!(with_calls(code), called, "{cuts:?}, {calls:?}: {}", place());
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
