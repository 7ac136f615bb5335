//! Finite automata and their algorithms, with no syntax, code generation or I/O.
//!
//! Automata here read *classes* of symbols. [`SymbolClasses`] splits an alphabet into the
//! classes that a machine tells apart, so a Unicode identifier costs as little as `[ab]*`.
//! Transition functions are partial: a missing move rejects, and no dead state is stored.
//! Every construction that can grow takes [`Limits`] and returns a [`LimitError`] at them.
//!
//! ```
//! use automata_core::{Limits, NfaBuilder, SymbolClasses, SymbolSet, Tag};
//!
//! // Strings over a and b that end in "ab".
//! let alphabet = SymbolSet::range('a'.into(), 'b'.into());
//! let classes = SymbolClasses::new(&alphabet, [&SymbolSet::single('a'.into())]);
//! let class = |symbol: char| classes.class_of(symbol.into()).unwrap();
//! let (a, b) = (class('a'), class('b'));
//!
//! let mut nfa = NfaBuilder::new(classes.len(), Limits::default());
//! let (p, q, r) = (nfa.add_state()?, nfa.add_state()?, nfa.add_state()?);
//! nfa.add_start(p);
//! nfa.set_accepting(r, Tag::ACCEPT);
//! for (from, class, to) in [(p, a, p), (p, b, p), (p, a, q), (q, b, r)] {
//!     nfa.add_move(from, class, to)?;
//! }
//!
//! let dfa = nfa.build().determinize(Limits::default())?.minimize();
//! assert_eq!(dfa.state_count(), 3);
//! assert!(dfa.accepts("bab".chars().map(class)));
//! assert_eq!(dfa.shortest_accepted(), Some(vec![a, b]));
//! # Ok::<(), automata_core::LimitError>(())
//! ```
//!
//! A [`StateId`] or [`ClassId`] belongs to one automaton or one set of classes. Using it with
//! another is a bug in the caller, and may panic as an index out of bounds does.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

// Macros and build scripts run unoptimized, so the inner loops of this crate index plain slices
// in `while` loops: those need no function call per step, where iterators and `Vec`s do.
mod classes;
mod compare;
mod determinize;
mod dfa;
mod ids;
mod limits;
mod look;
mod mealy;
mod minimize;
mod moore;
mod nfa;
mod operations;
mod partition;
mod register;
mod rows;
mod symbols;
// For the compiler alone: it can change in any release.
#[doc(hidden)]
pub mod tagged;
mod words;

pub use classes::SymbolClasses;
pub use dfa::Dfa;
pub use ids::{ClassId, Move, StateId, Tag};
pub use limits::{LimitError, Limits};
pub use look::{Guard, Lines, Look, Neighbor, Words};
pub use mealy::Mealy;
pub use moore::Moore;
pub use nfa::{Nfa, NfaBuilder};
pub use operations::BooleanOp;
pub use symbols::{Symbol, SymbolSet};
