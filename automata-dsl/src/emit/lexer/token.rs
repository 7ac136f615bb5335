//! The `enum` of tokens, and how a scanner's code becomes one.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Parts;
use crate::emit::item::VALUE_TRAITS;
use crate::emit::tokens::number;
use crate::emit::{Companion, Fragment};
use crate::model::{OutcomeId, Token};
use crate::strategy::codes::Code;
use crate::syntax::tree;

impl Parts<'_> {
    fn borrows(&self) -> bool {
        self.lexer.tokens.iter().any(|token| token.lifetimes().any(|lifetime| lifetime == "s"))
    }

    /// The token's type, where `'s` is declared.
    pub(super) fn token_type(&self) -> TokenStream {
        let name = &self.item.name;
        if self.borrows() { quote!(#name<'s>) } else { quote!(#name) }
    }
}

/// This code is outside any scope of ours, so that the user's types and functions are the user's.
pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (item, tokens) = (parts.item, &parts.lexer.tokens);
    let has_payloads = tokens.iter().any(|token| token.payload.is_some());
    let traits: &[&str] =
        if has_payloads { &["Clone", "Debug", "PartialEq"] } else { &VALUE_TRAITS };
    let variants = tokens.iter().map(|Token { declaration, payload }| {
        let attributes =
            item.attributes(declaration, &format!("The token `{}`.", declaration.name.text));
        let (name, payload) = (
            item.ident(&declaration.name),
            payload.iter().map(|payload| item.code(Fragment::Type, payload)),
        );
        quote!(#attributes #name #((#payload))*,)
    });
    let declarations: Vec<_> = tokens.iter().map(|token| &token.declaration).collect();
    let (preamble, token) =
        (item.preamble("The tokens of a lexer.", "", traits, &declarations), parts.token_type());
    let (outer, inner) =
        if parts.borrows() { (quote!(<'s>), quote!()) } else { (quote!(), quote!(<'s>)) };
    let (source, lexer, checkpoint) = (
        parts.source_type(),
        item.companion(Companion::Lexer),
        item.companion(Companion::Checkpoint),
    );
    let (prefix, style, module) = (&item.prefix, item.allow_style(), &parts.module);
    let arms = arms(parts);
    let text = if has_payloads { quote!(matched_text) } else { quote!(_) };
    quote! {
        #preamble enum #token { #(#variants)* }
        #prefix #style
        impl #outer #token {
            /// The tokens of `source`.
            #[inline]
            pub fn lexer #inner (source: &'s #source) -> #lexer<'s> {
                #lexer { source, scanner: #module::Scanner::new() }
            }
            /// The tokens of the first chunk of an input, as far as no later chunk could change
            /// them. The lexer's `checkpoint` goes on from there.
            #[inline]
            pub fn partial #inner (chunk: &'s #source) -> #lexer<'s, true> {
                <#checkpoint as ::core::default::Default>::default().resume(chunk)
            }
            #[inline(always)]
            fn from_scanner_code #inner (
                scanner_code: #module::Code,
                #text: impl ::core::ops::FnOnce() -> &'s #source,
            ) -> ::core::option::Option<Self> {
                match scanner_code {
                    #arms
                    _ => ::core::option::Option::None,
                }
            }
        }
    }
}

fn arms(parts: &Parts<'_>) -> TokenStream {
    let outcomes = parts.lexer.outcomes.iter().enumerate();
    let mut arms: Vec<(Code, TokenStream)> = outcomes
        .filter_map(|(id, outcome)| {
            Some((
                parts.plan.codes.of(OutcomeId(id)),
                value(parts, &parts.lexer.tokens[outcome.token?.0], outcome.with.as_ref()),
            ))
        })
        .collect();
    arms.sort_by_key(|&(code, _)| code);
    let arms = arms.into_iter().map(|(code, value)| {
        let code = number(code.0);
        quote!(#code => #value,)
    });
    arms.collect()
}

/// An `Option` of the token. Tokens that could cause a type error get the user's span.
fn value(parts: &Parts<'_>, token: &Token, with: Option<&tree::UserCode>) -> TokenStream {
    let (item, some) = (parts.item, quote!(::core::option::Option::Some));
    let (name, text) = (item.ident(&token.declaration.name), quote!(matched_text()));
    let Some(payload) = &token.payload else { return quote!(#some(Self::#name)) };
    let located = |code: &tree::UserCode| -> Span { item.host.span(code.span) };
    match with {
        Some(with) => {
            let of_type = item.code(Fragment::Type, payload);
            let (function, source) = (item.code(Fragment::Path, with), parts.source_type());
            quote!({
                let payload_function: fn(&'s #source) -> ::core::option::Option<#of_type> = #function;
                payload_function(#text).map(Self::#name)
            })
        }
        None if token.is_slice() => quote!(#some(Self::#name(#text))),
        None => {
            let text =
                if parts.is_text() { text } else { quote!(::core::str::from_utf8(#text).ok()?) };
            // Naming the type here would make rustc report a missing `FromStr` twice.
            quote_spanned! {located(payload)=>
                ::core::str::FromStr::from_str(#text).ok().map(Self::#name)
            }
        }
    }
}
