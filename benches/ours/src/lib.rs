//! All code that automata generates for the benchmark, inside its timed loops. A change to the
//! compiler rebuilds this crate, and not the peers.

macro_rules! generated {
    ($name:ident) => {
        include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
    };
}

pub mod cliffs;
pub mod lexers;
pub mod recognizers;
