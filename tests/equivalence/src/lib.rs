//! Every fast path gives exactly the result of the plain program.
//!
//! `build.rs` compiles each machine of `cases/`, and some seeded random ones, once for each
//! strategy. Set `FSM_SEED` and `FSM_CASES` to try other and more random machines.
#![cfg(test)]

mod adapters;
mod callbacks;
mod inputs;
mod lexers;
mod linear_time;
mod look_around;
mod random;
mod recognizers;
mod reference;
mod regexes;
mod transducers;

/// The unit tests of the vectors, here too so that `.ci/targets` runs them on each processor.
#[path = "../../../automata-dsl/src/runtime"]
#[allow(dead_code, unused_imports)]
mod vectors {
    mod avx2;
    mod baseline;
    mod neon;
    mod portable;
    mod runs;
    mod simd128;
    mod sse2;
    mod vector;
    mod vector_tests;
    mod widest;
}

#[allow(dead_code, unused_imports, clippy::style, clippy::complexity)]
pub mod runtime {
    include!(concat!(env!("OUT_DIR"), "/runtime.rs"));
}
