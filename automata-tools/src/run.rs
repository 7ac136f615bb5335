//! Runs a machine on an input, as a whole or a step at a time.

mod input;
mod runner;
mod trace;

pub use runner::{Run, Runner, Verdict};
pub use trace::{Step, Trace};
