//! The part of a lexer that the derive generates.

use core::ops::Range;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Where a lexer is, and what it has learned of the input ahead.
///
/// The supertraits let generic code see that a lexer is whatever its source and its extras are.
#[doc(hidden)]
pub trait Scanner: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    fn new(is_partial: bool) -> Self;

    /// A scanner whose latest token is `span`, and which may be dropped after a token or two.
    fn after(span: Range<usize>, is_partial: bool) -> Self;

    fn span(&self) -> Range<usize>;

    fn is_partial(&self) -> bool;

    /// Moves the end of the latest token forward, to a boundary of the source.
    fn extend_to(&mut self, end: usize);
}

/// A position alone, for a `Logos` that is written by hand or that failed to derive.
#[derive(Clone)]
pub struct NoRules {
    span: Range<usize>,
    is_partial: bool,
}

impl Scanner for NoRules {
    fn new(is_partial: bool) -> Self {
        Self::after(0..0, is_partial)
    }

    fn after(span: Range<usize>, is_partial: bool) -> Self {
        Self { span, is_partial }
    }

    fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    fn is_partial(&self) -> bool {
        self.is_partial
    }

    fn extend_to(&mut self, end: usize) {
        self.span.end = end;
    }
}
