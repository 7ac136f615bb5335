//! automata-logos against logos: the same tokens, spans, errors and extras.
#![cfg(test)]

mod faults;
mod inputs;
mod python;
mod random;

/// Here `logos` is the original, which shows that these tests expect what it does.
#[path = "../../tests/derive/interface.rs"]
mod interface;
