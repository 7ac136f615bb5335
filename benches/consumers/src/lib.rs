//! What every contender does with its tokens and verdicts. `peers/build/prelude.c` is the same in C.
//!
//! A token reaches a consumer as its span and a *code*: 0 for an error, or else its kind counted
//! from 1, with a digest of its payload in the upper half.

pub mod chunks;
pub mod payloads;

use std::hint::black_box;
use std::ops::Range;

/// One lexer under each consumer.
pub struct Loops {
    pub fold: fn(&str) -> u64,
    /// Replaces the contents of the vector, which has room for a token a byte.
    pub collect: fn(&str, &mut Vec<Token>),
    pub branch: fn(&str) -> u64,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Token {
    pub code: u32,
    pub start: u32,
    pub end: u32,
}

impl Token {
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Two cycles of latency a token, so that the lexer sets the pace.
#[inline(always)]
pub fn fold(sum: u64, code: u32, span: Range<usize>) -> u64 {
    let token = u64::from(code) ^ ((span.start as u64) << 8) ^ ((span.end as u64) << 36);
    sum.rotate_left(7).wrapping_add(token)
}

/// What folding the tokens as they came would have given.
pub fn checksum(tokens: &[Token]) -> u64 {
    tokens.iter().fold(0, |sum, token| fold(sum, token.code, token.span()))
}

macro_rules! productions {
    ($($name:ident $rotation:literal),*) => {$(
        // Each has its own rotation, or the compiler would merge them.
        #[unsafe(no_mangle)]
        #[inline(never)]
        pub extern "C" fn $name(sum: u64, code: u32, start: usize, end: usize) -> u64 {
            fold(sum.rotate_left($rotation), code, start..end)
        }
    )*};
}

productions!(parse_a 2, parse_b 4, parse_c 6, parse_d 8, parse_e 10, parse_f 12, parse_g 14);

/// Picks one of seven functions by the kind, as a parser does.
#[inline(always)]
pub fn branch(sum: u64, code: u32, Range { start, end }: Range<usize>) -> u64 {
    match code % 8 {
        1 => parse_a(sum, code, start, end),
        2 => parse_b(sum, code, start, end),
        3 => parse_c(sum, code, start, end),
        4 => parse_d(sum, code, start, end),
        5 => parse_e(sum, code, start, end),
        6 => parse_f(sum, code, start, end),
        _ => parse_g(sum, code, start, end),
    }
}

/// Defines `drive`, which hands each token of a lexer with logos's calls to a consumer. `Token` and
/// `code` must be in scope. After a `$raw_string`, it takes the rest of that string.
#[macro_export]
macro_rules! drive {
    ($($raw_string:ident)?) => {
        #[inline(always)]
        fn drive(text: &str, mut consume: impl FnMut(u32, ::std::ops::Range<usize>)) {
            let mut lexer = Token::lexer(text);
            while let Some(token) = lexer.next() {
                $(if let Ok(Token::$raw_string) = token {
                    let (opening, rest) = (lexer.slice(), lexer.remainder());
                    lexer.bump($crate::raw_string_length(opening, rest));
                })?
                consume(token.map_or(0, code), lexer.span());
            }
        }
    };
}

/// A function that runs `$drive` with `$step` over a checksum, all in one loop.
#[macro_export]
macro_rules! summing {
    ($drive:ident, $step:ident) => {{
        #[inline(never)]
        fn $step(text: &str) -> u64 {
            let mut sum = 0;
            $drive(
                text,
                #[inline(always)]
                |code, span| sum = $crate::$step(sum, code, span),
            );
            sum
        }
        $step
    }};
}

/// The `Loops` of `$drive`.
#[macro_export]
macro_rules! loops {
    ($drive:ident) => {{
        #[inline(never)]
        fn collect(text: &str, reused: &mut Vec<$crate::Token>) {
            // A local vector keeps its length in a register, as the loop in C does.
            let mut tokens = ::std::mem::take(reused);
            tokens.clear();
            $drive(
                text,
                #[inline(always)]
                |code, span| {
                    let (start, end) = (span.start as u32, span.end as u32);
                    tokens.push($crate::Token { code, start, end });
                },
            );
            *reused = tokens;
        }
        $crate::Loops {
            fold: $crate::summing!($drive, fold),
            collect,
            branch: $crate::summing!($drive, branch),
        }
    }};
}

/// How much of `rest` belongs to the raw string of Rust that begins with `opening`.
pub fn raw_string_length(opening: &str, rest: &str) -> usize {
    let hashes = opening.trim_matches(['b', 'c', 'r', '"']);
    let mut ends = rest.match_indices('"').map(|(quote, _)| quote + 1);
    let end = ends.find(|&end| rest[end..].starts_with(hashes));
    end.map_or(rest.len(), |end| end + hashes.len())
}

/// A checksum of the answer for each of the `texts`. Each contender gets its own copy of this loop.
#[inline(never)]
pub fn answers(texts: &[&str], answer: impl Fn(&str) -> u64) -> u64 {
    let add = |sum: u64, text: &&str| sum.wrapping_mul(3).wrapping_add(answer(text));
    black_box(texts).iter().fold(0, add)
}

/// The answer of a search for the longest prefix, as a number.
#[inline(always)]
pub fn prefix(length: Option<usize>) -> u64 {
    length.map_or(0, |length| length as u64 + 1)
}
