//! Our lexers, each beside its peers.

use std::ffi::{CStr, CString};
use std::hint::black_box;

use anyhow::Result;
use peers::Peers;

use crate::race::{Contender, OURS};

/// The loops of one rule set.
pub struct Lexers {
    ours: fn(&str) -> u64,
    pub peers: &'static Peers,
}

impl Lexers {
    /// Ours and logos, each making a new lexer for each of the `texts`.
    pub fn contenders<'a>(&self, texts: &'a [&str]) -> Vec<Contender<'a>> {
        let contender = |(name, lex): (&'static str, fn(&str) -> u64)| {
            let add = move |sum: u64, text: &&str| sum.rotate_left(1).wrapping_add(lex(text));
            Contender::function(name, move || black_box(texts).iter().fold(0, add))
        };
        let loops = [(OURS, self.ours), ("logos", self.peers.logos)];
        loops.map(contender).into()
    }

    /// `None` when re2c was not part of the build.
    pub fn re2c(&self, text: &str) -> Result<Option<Contender<'static>>> {
        let text = CString::new(text)?;
        let contender = |lex: fn(&CStr) -> u64| Contender::function("re2c", move || lex(&text));
        Ok(self.peers.re2c.map(contender))
    }
}

macro_rules! lexers {
    ($name:ident $(, $raw_string:ident)?) => {
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));

            peers::token_loop!(our_loop, Token $(, $raw_string)?);

            pub static LEXERS: super::Lexers = super::Lexers {
                ours: our_loop,
                peers: &peers::$name::PEERS,
            };
        }
    };
}

lexers!(c);
lexers!(rust, RawStringStart);
lexers!(json);
lexers!(sql);
lexers!(runs);
lexers!(tags);
