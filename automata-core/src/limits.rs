//! Bounds on constructions, which can take exponential time and space.

use std::fmt;

/// How large a construction may grow before it gives up.
///
/// ```
/// let mut limits = automata_core::Limits::default();
/// limits.states = 1_000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// States of a deterministic result; 8,000,000 by default.
    pub states: usize,
    /// Bytes of working memory, roughly; 1 GiB by default.
    pub memory: usize,
    /// NFA moves that a construction may follow; three billion by default.
    /// Few states can still have huge subsets, and this bounds the time they take.
    pub steps: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { states: 8_000_000, memory: 1 << 30, steps: 3_000_000_000 }
    }
}

impl Limits {
    pub(crate) fn check(self, states: usize, memory: usize, steps: u64) -> Result<(), LimitError> {
        // Offsets into the flat arrays have 32 bits.
        const ADDRESSABLE: u64 = 1 << 33;
        if states > self.states {
            Err(LimitError::States(self.states))
        } else if memory > self.memory || memory as u64 > ADDRESSABLE {
            Err(LimitError::Memory(self.memory))
        } else if steps > self.steps {
            Err(LimitError::Steps(self.steps))
        } else {
            Ok(())
        }
    }
}

/// The limit at which a construction stopped, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LimitError {
    /// [`Limits::states`].
    States(usize),
    /// [`Limits::memory`].
    Memory(usize),
    /// [`Limits::steps`].
    Steps(u64),
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States(limit) => write!(f, "the automaton needs more than {limit} states"),
            Self::Memory(limit) => write!(f, "the automaton needs more than {limit} bytes"),
            Self::Steps(limit) => write!(f, "the construction needs more than {limit} steps"),
        }
    }
}

impl std::error::Error for LimitError {}
