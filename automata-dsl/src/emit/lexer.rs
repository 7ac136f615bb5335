//! Lexers: the public types, over a private scanner that knows only numbers.

mod api;
mod direct;
mod error;
mod general;
mod keywords;
mod lines;
mod scanner;
mod start_masks;
mod token;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::item::{Item, module};
use super::tokens::word;
use crate::model::{Lexer, Machine};
use crate::strategy::lexer::LexerPlan;

/// What the parts of a lexer's code are made from.
struct Parts<'a> {
    item: &'a Item<'a>,
    machine: &'a Machine,
    lexer: &'a Lexer,
    plan: LexerPlan,
    /// The scanner's module.
    module: Ident,
}

pub(super) fn emit(item: &Item<'_>, machine: &Machine, lexer: &Lexer) -> TokenStream {
    // Different names must give different modules, also `AB` and `A_b`.
    let snake_case = item
        .text()
        .replace('_', "_0")
        .chars()
        .flat_map(|c| c.is_uppercase().then_some('_').into_iter().chain(c.to_lowercase()))
        .collect::<String>();
    let name = word(&format!("_{snake_case}_scanner"));
    let parts = Parts { item, machine, lexer, plan: LexerPlan::new(machine, lexer), module: name };
    let (token, error, api) = (token::emit(&parts), error::emit(&parts), api::emit(&parts));
    let scanner = module(&parts.module, &scanner::emit(&parts));
    let (prefix, style) = (&item.prefix, item.allow_style());
    let case = (item.host.is_file() && item.text().contains('_'))
        .then(|| quote!(#[allow(non_snake_case)]));
    quote!(#token #error #api #prefix #style #case #scanner)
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

    /// The bytes of a variable named `source`.
    fn source_bytes(&self) -> TokenStream {
        if self.is_text() { quote!(source.as_bytes()) } else { quote!(source) }
    }

    fn can_fail_far(&self) -> bool {
        self.plan.failure_bound.is_some()
    }

    fn has_modes(&self) -> bool {
        self.lexer.modes.len() > 1
            || self.lexer.outcomes.iter().any(|outcome| outcome.switch.is_some())
    }
}
