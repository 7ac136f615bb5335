//! An automaton at each step of its construction, with a name for every state.

mod automata;
mod draw;
mod tokens;

pub use automata::Stage;
pub(crate) use automata::{Named, Origin, Stages, Subsets, images, show_set};
pub use draw::draw;
