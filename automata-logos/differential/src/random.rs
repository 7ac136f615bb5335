//! The lexers of the build script, each pair driven by the same random calls.

use std::fmt::Debug;

use fastrand::Rng;

const INPUTS: usize = 300;

/// What a parser does between two tokens.
#[derive(Clone, Copy)]
enum Call {
    Nothing,
    Bump(usize),
    Peek,
    GoOnWithClone,
    Morph,
}

/// One call in `rarity` does something.
fn call(random: &mut Rng, rarity: u32) -> Call {
    match (random.u32(..rarity), random.u8(..4)) {
        (1.., _) => Call::Nothing,
        (_, 0) => Call::Bump(random.usize(..5)),
        (_, 1) => Call::Peek,
        (_, 2) => Call::GoOnWithClone,
        _ => Call::Morph,
    }
}

/// A module that traces the lexers of one implementation.
macro_rules! driver {
    ($module:ident, $logos:ident) => {
        mod $module {
            use ::$logos::{Lexer, Logos, Source};

            use super::{Call, Debug, Rng, call};

            /// Bumps over `bytes` if that is allowed.
            pub fn bump<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>, bytes: usize) {
                if lexer.source().is_boundary(lexer.span().end + bytes) {
                    lexer.bump(bytes);
                }
            }

            pub fn trace<'s, A, B>(
                source: &'s A::Source,
                is_partial: bool,
                seed: u64,
            ) -> Vec<String>
            where
                A: Logos<'s, Extras = usize> + Clone + Debug,
                B: Logos<'s, Extras = usize, Source = A::Source> + Clone + Debug,
            {
                let (mut random, mut trace) = (Rng::with_seed(seed), Vec::new());
                let mut first: Lexer<'s, A> =
                    if is_partial { Lexer::new_partial(source) } else { Lexer::new(source) };
                let rarity = [2, 10, 300, u32::MAX][random.usize(..4)];
                while run(&mut first, &mut random, rarity, &mut trace) {
                    let mut second = first.morph::<B>();
                    if !run(&mut second, &mut random, rarity, &mut trace) {
                        break;
                    }
                    first = second.morph();
                }
                trace
            }

            /// Goes on to the end, or to a morph, for which it gives true.
            fn run<'s, T>(
                lexer: &mut Lexer<'s, T>,
                random: &mut Rng,
                rarity: u32,
                trace: &mut Vec<String>,
            ) -> bool
            where
                T: Logos<'s, Extras = usize> + Clone + Debug,
            {
                let mut step = |lexer: &mut Lexer<'s, T>| {
                    let token = lexer.next();
                    trace.push(format!("{token:?} at {:?} with {}", lexer.span(), lexer.extras));
                    token.is_some()
                };
                loop {
                    // The end is asked for twice.
                    if !step(lexer) && !step(lexer) {
                        return false;
                    }
                    match call(random, rarity) {
                        Call::Nothing => {}
                        Call::Bump(bytes) => bump(lexer, bytes),
                        Call::Peek => _ = step(&mut lexer.clone()),
                        Call::GoOnWithClone => *lexer = lexer.clone(),
                        Call::Morph => return true,
                    }
                }
            }
        }
    };
}

driver!(with_logos, logos);
driver!(with_ours, ours);

macro_rules! enums {
    ($module:ident, $logos:ident, $driver:ident, $({ $($definition:tt)* })*) => {
        #[allow(dead_code, unused_imports)]
        mod $module {
            use ::$logos as logos;

            use crate::random::$driver::bump;
            $(
                #[derive(logos::Logos, Clone, Debug)]
                #[logos(crate = ::$logos)]
                $($definition)*
            )*
        }
    };
}

macro_rules! case {
    ($name:ident, $seed:literal, $kind:ident, [$($sample:literal,)*], $($definition:tt)*) => {
        #[allow(clippy::duplicated_attributes, reason = "two skips may have the same option")]
        mod $name {
            use super::*;

            enums!(theirs, logos, with_logos, $($definition)*);
            enums!(mine, ours, with_ours, $($definition)*);

            #[test]
            fn agrees() {
                compare($seed, &[$($sample),*], stringify!($($definition)*), |input, is_partial, seed| {
                    let source = crate::inputs::$kind(input);
                    let theirs = with_logos::trace::<theirs::First, theirs::Second>(&source, is_partial, seed);
                    (source.clone().into(), theirs, with_ours::trace::<mine::First, mine::Second>(&source, is_partial, seed))
                });
            }
        }
    };
}

/// The source as it was lexed, and the traces of logos and of ours.
type Traces = (Vec<u8>, Vec<String>, Vec<String>);

fn compare(seed: u64, samples: &[&[u8]], rules: &str, traces: fn(&[u8], bool, u64) -> Traces) {
    let run = || {
        let mut random = Rng::with_seed(seed);
        for _ in 0..INPUTS {
            let (input, calls) = (crate::inputs::input(&mut random, samples), random.u64(..));
            // logos can take the end of a partial input for that of the text: see `faults.rs`.
            let is_partial = random.u8(..3) == 0 && !rules.contains(r"\z");
            let (source, theirs, ours) = traces(&input, is_partial, calls);
            if let Some(index) = theirs.iter().zip(&ours).position(|(theirs, ours)| theirs != ours)
            {
                // Beside a rule that looks ahead, logos can keep back a last token that is decided.
                let looks_ahead = ["$", r"\\b", r"\\B"].iter().any(|look| rules.contains(look));
                let is_last = ours[index].contains(&format!("..{} ", source.len()));
                if is_partial && looks_ahead && is_last && theirs[index].starts_with("None") {
                    continue;
                }
                let (theirs, ours, source) = (&theirs[index], &ours[index], source.escape_ascii());
                panic!(
                    "{rules}\non \"{source}\", partial: {is_partial}\nlogos: {theirs}\nours:  {ours}"
                );
            }
            assert_eq!(theirs.len(), ours.len());
        }
    };
    // Unoptimized, logos needs a frame of the stack for each byte of a token.
    let thread = std::thread::Builder::new().stack_size(1 << 28);
    assert!(std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().is_ok()));
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));
