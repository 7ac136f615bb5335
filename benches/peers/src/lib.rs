//! The lexers for logos and re2c, each behind a loop that folds its tokens into a checksum.
//!
//! They are slow to compile, and as a crate of their own they outlast a change to `fsm!`.

mod callbacks;

use std::ffi::CStr;
use std::ops::Range;

pub use callbacks::raw_string_length;

/// The loops of one rule set.
pub struct Peers {
    pub logos: fn(&str) -> u64,
    /// `None` in the `safe` build, and when re2c is not installed.
    pub re2c: Option<fn(&CStr) -> u64>,
    /// Where the tokens are, for preparing inputs.
    pub spans: fn(&str) -> Vec<Range<usize>>,
}

/// Two cycles of latency a token, so that the lexer sets the pace. Kind 0 is an error.
#[inline(always)]
pub fn fold(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    let token = kind ^ ((span.start as u64) << 8) ^ ((span.end as u64) << 36);
    sum.rotate_left(7).wrapping_add(token)
}

#[cfg(re2c)]
#[repr(C)]
struct Re2cLexer {
    start: *const std::ffi::c_char,
    end: *const std::ffi::c_char,
}

/// Defines the loop over a lexer with logos's calls. After a `$raw_string`, it takes the rest.
#[macro_export]
macro_rules! token_loop {
    ($name:ident, $token:ty $(, $raw_string:ident)?) => {
        #[inline(never)]
        fn $name(text: &str) -> u64 {
            let mut lexer = <$token>::lexer(text);
            let mut sum = 0;
            while let Some(token) = lexer.next() {
                $(if let Ok(<$token>::$raw_string) = token {
                    let (opening, rest) = (lexer.slice(), lexer.remainder());
                    lexer.bump($crate::raw_string_length(opening, rest));
                })?
                sum = $crate::fold(sum, token.map_or(0, |kind| kind as u64 + 1), lexer.span());
            }
            sum
        }
    };
}

macro_rules! peers {
    ($($name:ident),*) => {$(
        pub mod $name {
            use logos::Logos;

            use super::*;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            token_loop!(logos_loop, Token);

            #[cfg(re2c)]
            #[inline(never)]
            fn re2c_loop(text: &CStr) -> u64 {
                unsafe extern "C" {
                    #[link_name = concat!("re2c_", stringify!($name))]
                    fn next(lexer: &mut Re2cLexer) -> std::ffi::c_int;
                }
                let base = text.as_ptr();
                let mut lexer = Re2cLexer { start: base, end: base };
                let mut sum = 0;
                // SAFETY: no rule reads past the NUL, where `next` returns -1 and the loop ends.
                while let Ok(kind) = u64::try_from(unsafe { next(&mut lexer) }) {
                    let span = lexer.start.addr() - base.addr()..lexer.end.addr() - base.addr();
                    sum = fold(sum, kind, span);
                }
                sum
            }

            pub static PEERS: Peers = Peers {
                logos: logos_loop,
                #[cfg(re2c)]
                re2c: Some(re2c_loop),
                #[cfg(not(re2c))]
                re2c: None,
                spans: |text| Token::lexer(text).spanned().map(|(_, span)| span).collect(),
            };
        }
    )*};
}

peers!(c, rust, json, sql, runs, tags);
