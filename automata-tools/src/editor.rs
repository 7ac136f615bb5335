//! What an editor asks about a source, whether or not it has errors. Places are byte offsets.
//!
//! An [`Index`] needs only the parser, so it takes linear time. [`Analysis`] compiles.

mod analysis;
mod completion;
mod examples;
mod hover;
mod index;
mod rename;
mod resolver;
mod symbols;

pub use analysis::{Analysis, Fact};
pub use completion::Completion;
pub use index::Index;
pub use symbols::{Occurrence, Symbol, SymbolId, SymbolKind};
