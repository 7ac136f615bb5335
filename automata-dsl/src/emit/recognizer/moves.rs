//! The bodies of the methods of `Automaton` that depend on the form of the moves.

use proc_macro2::TokenStream;

pub(super) struct Moves {
    /// What a state's number is multiplied by.
    pub(super) scale: usize,
    pub(super) is_accepting: TokenStream,
    pub(super) advance: TokenStream,
    pub(super) run: TokenStream,
}
