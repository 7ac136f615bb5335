//! Embeds the files of `crate::runtime` in the output.

extern crate proc_macro;

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Host;
use super::comment::verbatim;
use super::tokens::{doc, word};

/// Each row is a part, its file, and the parts that the file names.
macro_rules! parts {
    ($($part:ident: $file:literal needs [$($needed:ident),*];)*) => {
        /// A file of run-time code. The output has them in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Part { $($part),* }

        impl Part {
            pub(super) fn module(self) -> Ident {
                word(match self { $(Self::$part => $file),* })
            }

            fn source(self) -> &'static str {
                match self { $(Self::$part => include_str!(concat!("../runtime/", $file, ".rs"))),* }
            }

            fn dependencies(self) -> &'static [Self] {
                match self { $(Self::$part => &[$(Self::$needed),*]),* }
            }
        }
    };
}

parts! {
    Recognizer: "recognizer" needs [];
    Shift: "shift" needs [Recognizer];
    Lanes: "lanes" needs [Recognizer];
    Shuffle: "shuffle" needs [VectorStride];
    VectorStride: "vector_stride" needs [Recognizer, Vector];
    SelfLoops: "self_loops" needs [Vector];
    FixedLength: "fixed_length" needs [Vector];
    Decoder: "decoder" needs [Recognizer, Utf8, Vector];
    Scanner: "scanner" needs [Failures];
    Blocks: "blocks" needs [Scanner, Guess, Pace, Vector];
    Guess: "guess" needs [];
    Kinds: "kinds" needs [Automaton];
    Pace: "pace" needs [];
    Failures: "failures" needs [Attempt];
    Attempt: "attempt" needs [Automaton];
    Automaton: "automaton" needs [];
    Keywords: "keywords" needs [Automaton];
    Functions: "functions" needs [];
    Modes: "modes" needs [];
    Lines: "lines" needs [];
    Wide: "wide" needs [Utf8];
    Search: "search" needs [Utf8];
    Matches: "matches" needs [Search];
    Candidates: "candidates" needs [Search, Vector];
    Tagged: "tagged" needs [Search];
    Simulation: "simulation" needs [Search];
    Utf8: "utf8" needs [];
    Runs: "runs" needs [Vector];
    Vector: "vector" needs [];
    Widest: "widest" needs [Baseline, Avx2];
    Baseline: "baseline" needs [Portable, Sse2, Neon, Simd128];
    Portable: "portable" needs [Vector];
    Sse2: "sse2" needs [Vector];
    Avx2: "avx2" needs [Sse2];
    Neon: "neon" needs [Vector];
    Simd128: "simd128" needs [Vector];
}

/// A module for each of `required` and for all that they depend on.
pub(super) fn embed(host: &dyn Host, required: impl IntoIterator<Item = Part>) -> TokenStream {
    let (mut parts, mut pending) = (BTreeSet::new(), Vec::from_iter(required));
    while let Some(part) = pending.pop() {
        if parts.insert(part) {
            pending.extend(part.dependencies());
        }
    }
    parts.into_iter().map(|part| module(host, part)).collect()
}

fn module(host: &dyn Host, part: Part) -> TokenStream {
    let (name, prelude) = (part.module(), prelude());
    let lines = part.source().lines();
    if !host.is_file() {
        let code: Vec<&str> =
            lines.filter(|line| !line.trim_ascii_start().starts_with("//")).collect();
        let code = parse(&code.join("\n"));
        return quote!(pub mod #name { #code #prelude });
    }
    let summary = lines.clone().map_while(|line| line.strip_prefix("//!"));
    let summary: Vec<&str> = summary.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
    let code = verbatim(lines.skip(summary.len()).skip_while(|line| line.is_empty()).chain([""]));
    let summary = doc(&summary.join("\n"));
    quote!(#summary pub mod #name { #code #prelude })
}

/// What a module would lack under the user's `no_implicit_prelude`.
pub(super) fn prelude() -> TokenStream {
    quote!(
        use ::core;
        use ::core::prelude::rust_2021::*;
    )
}

/// `proc_macro2` would first check the text with its own lexer, which a macro runs unoptimized.
fn parse(code: &str) -> TokenStream {
    if proc_macro::is_available() {
        code.parse::<proc_macro::TokenStream>().unwrap_or_default().into()
    } else {
        code.parse().unwrap_or_default()
    }
}
