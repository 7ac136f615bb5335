//! The other tools, inside their timed loops.
//!
//! They are slow to compile, and as a crate of their own they outlast a change to `fsm!`.

pub mod logos_lexers;
pub mod re2c;
pub mod recognizers;
