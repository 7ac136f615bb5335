//! Every fast path gives exactly the result of the plain program.
//!
//! `build.rs` compiles each machine of `cases/`, and some seeded random ones, once for each
//! strategy. Set `FSM_SEED` and `FSM_CASES` to try other and more random machines.
#![cfg(test)]

mod adapters;
mod inputs;
mod lexers;
mod linear_time;
mod random;
mod recognizers;
mod reference;
mod regexes;
mod transducers;
