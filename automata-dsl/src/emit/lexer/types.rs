//! The user's types in a lexer's code, and names that can stand beside the user's own.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Parts;
use crate::emit::tokens::word;
use crate::emit::{Companion, Fragment};
use crate::model::{Lexer, Machine};
use crate::syntax::tree::UserCode;

/// The lexer's name, its tokens, and each word of the Rust in it.
pub(super) fn user_words<'a>(machine: &'a Machine, lexer: &'a Lexer) -> HashSet<&'a str> {
    let payloads = lexer.tokens.iter().filter_map(|token| token.payload.as_ref());
    let functions = lexer.outcomes.iter().filter_map(|outcome| outcome.function.as_ref());
    let code = payloads.chain(functions.map(|function| &function.code));
    let words = (code.chain(&lexer.extras).chain(&lexer.error))
        .flat_map(|code| code.text.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let tokens = lexer.tokens.iter().map(|token| &token.declaration.name.text[..]);
    words.chain(tokens).chain([machine.name()]).collect()
}

impl Parts<'_> {
    /// A name for use beside the user's code, which neither hides one of theirs nor is a token's.
    pub(super) fn fresh(&self, name: &str) -> Ident {
        let mut name = name.to_owned();
        while self.user_words.contains(&name[..]) {
            name.push('_');
        }
        word(&name)
    }

    fn token_borrows(&self) -> bool {
        self.lexer.tokens.iter().filter_map(|token| token.payload.as_ref()).any(UserCode::borrows)
    }

    /// The generics of an `impl` of the token's type, and of a function in it: one declares `'s`.
    pub(super) fn lifetimes(&self) -> (TokenStream, TokenStream) {
        if self.token_borrows() { (quote!(<'s>), quote!()) } else { (quote!(), quote!(<'s>)) }
    }

    /// The token's type, where `'s` is declared.
    pub(super) fn token_type(&self) -> TokenStream {
        let (name, (generics, _)) = (&self.item.name, self.lifetimes());
        quote!(#name #generics)
    }

    /// The type of the lexer's errors, outside [`scope`](Self::scope).
    pub(super) fn written_error_type(&self) -> TokenStream {
        match &self.lexer.error {
            Some(error) => self.item.code(Fragment::Type, error),
            None => self.item.companion(Companion::Error).into_token_stream(),
        }
    }

    /// The type of the lexer's errors, inside [`scope`](Self::scope).
    pub(super) fn error_type(&self) -> TokenStream {
        let alias = self.lexer.error.as_ref().map(|error| self.alias("Error", error));
        alias.unwrap_or_else(|| self.written_error_type())
    }

    /// The type of the extras, inside [`scope`](Self::scope).
    pub(super) fn extras_type(&self) -> Option<TokenStream> {
        self.lexer.extras.as_ref().map(|extras| self.alias("Extras", extras))
    }

    /// The field for the extras, outside [`scope`](Self::scope).
    pub(super) fn extras_field(&self) -> Option<TokenStream> {
        let of_type = self.item.code(Fragment::Type, self.lexer.extras.as_ref()?);
        Some(quote! {
            /// The state that goes along with the lexer.
            pub extras: #of_type,
        })
    }

    /// A `where` clause for what exists only if the extras have a trait. Without the `for`, a type
    /// that lacks the trait would be an error even if nothing asked for it.
    pub(super) fn if_extras_are(&self, bound: &TokenStream) -> Option<TokenStream> {
        self.extras_type().map(|extras| quote!(where for<'any> #extras: #bound))
    }

    fn alias(&self, name: &str, of_type: &UserCode) -> TokenStream {
        let (name, generics) = (self.fresh(name), of_type.borrows().then(|| quote!(<'s>)));
        quote!(#name #generics)
    }

    /// As `Item::scope`. Its imports would change the meaning of the user's types, so those get
    /// aliases outside of it.
    pub(super) fn scope(&self, code: &TokenStream) -> TokenStream {
        let item = self.item;
        let declared = [("Extras", &self.lexer.extras), ("Error", &self.lexer.error)];
        let aliases = declared.into_iter().filter_map(|(name, of_type)| {
            let of_type = of_type.as_ref()?;
            let (alias, of_type) = (self.alias(name, of_type), item.code(Fragment::Type, of_type));
            Some(quote!(type #alias = #of_type;))
        });
        let (aliases, inner): (TokenStream, _) = (aliases.collect(), item.scope(code));
        if aliases.is_empty() {
            return inner;
        }
        let (prefix, style) = (&item.prefix, item.allow_style());
        let allow = item.host.is_file().then(|| quote!(#[allow(unused_lifetimes)]));
        quote!(#prefix #style #allow const _: () = { #aliases #inner };)
    }
}
