//! What `#[fsm(...)]`, `build.rs` and the command line can set, and the limits that follow.

use std::cell::Cell;

use automata_core::{LimitError, Limits};

use crate::diagnostic::{Diagnostic, Lint, Span, thousands};

/// How deep patterns may nest, counting the `let`s that they use.
pub(crate) const MAX_NESTING: usize = 200;
/// The largest `mode_depth`. The stack is part of the lexer, which lives on the call stack.
pub(crate) const MAX_MODE_DEPTH: usize = 65_535;
/// What fits, unoptimized, in the 1 MiB that WebAssembly has by default.
pub(crate) const NESTING_ON_CALLERS_STACK: usize = 32;

thread_local! {
    static NESTING: Cell<usize> = const { Cell::new(NESTING_ON_CALLERS_STACK) };
}

/// How deep patterns may nest on this thread's stack.
pub(crate) fn max_nesting() -> usize {
    NESTING.get()
}

/// Tells that this thread's stack has room for `MAX_NESTING`.
pub(crate) fn allow_full_nesting() {
    NESTING.set(MAX_NESTING);
}

/// What the machines are compiled for, which decides how large they may be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    #[default]
    Rust,
    /// Running, explaining, comparing or exporting.
    Analysis,
}

/// The most that generated code may use of the processor's vectors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum VectorLevel {
    /// None: a `u64` stands in for them.
    Portable,
    /// Those that the target is sure to have, such as SSE2.
    Baseline,
    /// Also those found at run time, such as AVX2.
    #[default]
    Widest,
}

/// One technique of the generated code. A machine usually combines several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Strategy {
    Match,
    Table,
    SparseTable,
    Shift,
    VectorStride,
    Shuffle,
    Stride,
    Lanes,
    SelfLoops,
    FixedLength,
    Decoder,
    Direct,
    Keywords,
    Simulation,
    RareBytes,
    Teddy,
    Blocks,
}

impl Strategy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Match => "match",
            Self::Table => "table",
            Self::SparseTable => "sparse table",
            Self::Shift => "shift",
            Self::VectorStride => "vector stride",
            Self::Shuffle => "shuffle",
            Self::Stride => "stride",
            Self::Lanes => "lanes",
            Self::SelfLoops => "self-loops",
            Self::FixedLength => "fixed length",
            Self::Decoder => "decoder",
            Self::Direct => "direct",
            Self::Keywords => "keywords",
            Self::Simulation => "simulation",
            Self::RareBytes => "rare bytes",
            Self::Teddy => "teddy",
            Self::Blocks => "blocks",
        }
    }
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    pub purpose: Purpose,
    pub plain: bool,
    pub safe: bool,
    pub max_states: Option<usize>,
    pub mode_depth: Option<usize>,
    pub allow: Vec<Lint>,
    /// Finds the strings that a lexer's rules lose to earlier ones.
    pub lists_overlaps: bool,
    /// Takes this strategy wherever it is correct, however slow, so that tests reach each one.
    pub force: Option<Strategy>,
    /// Lets tests run the code of an older processor.
    pub vectors: VectorLevel,
}

impl Options {
    const RUST_STATES: usize = 100_000;

    /// The most states that a minimal machine may have.
    pub fn state_limit(&self) -> usize {
        self.max_states.unwrap_or(match self.purpose {
            Purpose::Rust => Self::RUST_STATES,
            Purpose::Analysis => 2_000_000,
        })
    }

    /// The limits on the way to a minimal machine. Time and memory grow with the state limit.
    pub fn limits(&self) -> Limits {
        let scale = self.state_limit().max(Self::RUST_STATES);
        let mut limits = Limits::default();
        limits.states = self.state_limit().saturating_mul(4);
        limits.memory = limits.memory.max(scale.saturating_mul(512));
        limits.steps = (scale as u64).saturating_mul(1500);
        limits
    }

    /// The most symbols that a pattern may have when it is written out in full.
    pub(crate) fn pattern_limit(&self) -> u64 {
        (self.state_limit().max(Self::RUST_STATES) as u64).saturating_mul(16)
    }

    pub(crate) fn vector_level(&self) -> VectorLevel {
        if self.safe { VectorLevel::Portable } else { self.vectors }
    }

    pub(crate) fn stack_size(&self) -> usize {
        self.mode_depth.unwrap_or(64).min(MAX_MODE_DEPTH)
    }

    /// The refusal of `subject`, which ran into a limit.
    pub fn too_large(&self, subject: &str, span: Span, error: LimitError) -> Diagnostic {
        let limit = self.state_limit();
        let cause = match error {
            LimitError::States(reached) if reached == limit => {
                format!("has more than {} states", thousands(limit))
            }
            LimitError::States(reached) => {
                format!(
                    "passes {} states before minimization, four times the limit of {}",
                    thousands(reached),
                    thousands(limit)
                )
            }
            LimitError::Memory(bytes) => {
                format!("needs more than {} MiB of working memory", thousands(bytes >> 20))
            }
            _ => format!("takes more work than the limit of {} states allows", thousands(limit)),
        };
        let raised = limit.saturating_mul(10).max(10);
        Diagnostic::error(span, format!("{subject} is too large: it {cause}")).help(format!(
            "look for a large or nested count, or a count after a loop as in `any* 'a' \
             any{{40}}`; or raise the limits with `#[fsm(max_states = {raised})]` before the item"
        ))
    }
}
