//! The fixed part of generated code. `emit/runtime.rs` embeds the files that a source needs.
//!
//! A file here ends up in users' crates, so it uses only `core`, is valid in editions 2021 and
//! 2024, and names the other files as `super::NAME`. It has no modules, tests or doctests of its
//! own, and names a macro by its path, as in `core::matches!`, since the user may have redefined it.
#![allow(dead_code, unused_imports, reason = "most callers are generated")]

pub(crate) mod utf8;

pub(crate) mod decoder;
pub(crate) mod fixed_length;
pub(crate) mod lanes;
pub(crate) mod recognizer;
pub(crate) mod self_loops;
pub(crate) mod shift;
pub(crate) mod shuffle;
pub(crate) mod vector_stride;

pub(crate) mod attempt;
pub(crate) mod automaton;
pub(crate) mod blocks;
pub(crate) mod failures;
pub(crate) mod functions;
pub(crate) mod guess;
pub(crate) mod keywords;
pub(crate) mod kinds;
pub(crate) mod lines;
pub(crate) mod modes;
pub(crate) mod pace;
pub(crate) mod scanner;
pub(crate) mod wide;

pub(crate) mod candidates;
pub(crate) mod matches;
pub(crate) mod search;
pub(crate) mod simulation;
pub(crate) mod tagged;

pub(crate) mod baseline;
pub(crate) mod portable;
pub(crate) mod runs;
pub(crate) mod vector;
pub(crate) mod widest;

// One file for each set of instructions. No other code has `unsafe`.
#[allow(unsafe_code)]
mod avx2;
#[allow(unsafe_code)]
mod neon;
#[allow(unsafe_code)]
mod simd128;
#[allow(unsafe_code)]
mod sse2;

#[cfg(test)]
mod lexer_tests;
#[cfg(test)]
mod utf8_tests;
#[cfg(test)]
mod vector_tests;
