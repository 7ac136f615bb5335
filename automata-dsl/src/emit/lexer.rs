//! Lexers: the public types, over a private scanner that knows only codes.

mod alone;
mod api;
mod automaton;
mod blocks;
mod codes;
mod direct;
mod error;
mod iterator;
mod keywords;
mod long_errors;
mod scanner;
mod streaming;
mod token;
mod types;

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::item::Item;
use super::tokens::number;
use crate::model::{Lexer, Machine, Outcome, Switch};
use crate::strategy::lexer::LexerPlan;
pub use alone::{ScannerCode, emit_scanner};

/// What the parts of a lexer's code are made from.
struct Parts<'a> {
    item: &'a Item<'a>,
    machine: &'a Machine,
    lexer: &'a Lexer,
    plan: LexerPlan,
    user_words: HashSet<&'a str>,
    has_long_errors: bool,
}

pub(super) fn emit(item: &Item<'_>, machine: &Machine, lexer: &Lexer) -> TokenStream {
    let parts = Parts {
        item,
        machine,
        lexer,
        plan: LexerPlan::new(machine, lexer),
        user_words: types::user_words(machine, lexer),
        has_long_errors: false,
    };
    scanner::emit(&parts);
    let (token, error, api) = (token::emit(&parts), error::emit(&parts), api::emit(&parts));
    quote!(#token #error #api)
}

impl Parts<'_> {
    fn is_text(&self) -> bool {
        self.machine.alphabet.is_text()
    }

    /// The type that the input is a reference to, wherever it is written.
    fn source_type(&self) -> TokenStream {
        if self.is_text() {
            quote!(::core::primitive::str)
        } else {
            quote!([::core::primitive::u8])
        }
    }

    /// The bytes of an input.
    fn bytes_of(&self, source: &TokenStream) -> TokenStream {
        if self.is_text() { quote!(#source.as_bytes()) } else { source.clone() }
    }

    /// Each outcome but the plain skip, with its code as a path from the user's scope.
    fn outcomes(&self) -> impl Iterator<Item = (TokenStream, &Outcome)> {
        let module = self.item.private_path();
        self.plan.table.codes.iter().map(move |(code, outcome)| {
            let code = self.code(code);
            (quote!(#module::#code), &self.lexer.outcomes[outcome.0])
        })
    }

    /// Only a `push` needs room.
    fn stack_size(&self) -> usize {
        let mut switches = self.lexer.outcomes.iter().map(|outcome| outcome.switch);
        let has_push = switches.any(|switch| matches!(switch, Some(Switch::Push(_))));
        if has_push { self.machine.header.options.stack_size() } else { 0 }
    }

    /// The field `modes` before any input.
    fn first_modes(&self) -> Option<TokenStream> {
        let (module, size) = (self.item.private_path(), number(self.stack_size()));
        self.has_modes().then(|| quote!(modes: #module::Modes::new(0, [0; #size]),))
    }

    /// The fields that go unchanged from a lexer to its checkpoint and back.
    fn carried_fields(&self) -> Vec<TokenStream> {
        let extras = self.lexer.extras.as_ref().map(|_| quote!(extras));
        extras.into_iter().chain(self.has_modes().then(|| quote!(modes))).collect()
    }

    /// The attribute of `next`. Inlined, its branches join the caller's, but it has to be short.
    fn inlining(&self) -> TokenStream {
        if self.plan.is_small() {
            quote!(#[inline(always)])
        } else if self.plan.has_blocks() {
            // Without vectors there are no blocks, and `next` holds all of the direct code.
            quote!(#[cfg_attr(
                any(target_feature = "sse2", target_feature = "neon", target_feature = "simd128"),
                inline(always)
            )])
        } else {
            quote!(#[inline])
        }
    }

    fn has_payloads(&self) -> bool {
        self.lexer.tokens.iter().any(|token| token.payload.is_some())
    }

    fn has_modes(&self) -> bool {
        self.lexer.modes.len() > 1
            || self.lexer.outcomes.iter().any(|outcome| outcome.switch.is_some())
    }
}
