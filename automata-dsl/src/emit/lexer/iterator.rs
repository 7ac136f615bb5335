//! `next`: from the scanner's code to a token, a change of mode, or an error.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Parts;
use super::token::Maker;
use crate::emit::Companion;
use crate::emit::tokens::number;
use crate::model::{Outcome, Switch};

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let [lexer, spanned] = [Companion::Lexer, Companion::Spanned].map(|c| parts.item.companion(c));
    let (token, error) = (parts.token_type(), parts.error_type());
    let (generics, streamed) = match parts.lexer.has_calls() {
        true => (quote!(<'s>), quote!(false)),
        false => (quote!(<'s, const STREAMED: bool>), quote!({ STREAMED })),
    };
    let (next, failure, inline) = (next(parts, &streamed), failure(parts), parts.inlining());
    quote! {
        #failure
        impl #generics ::core::iter::Iterator for #lexer<'s, #streamed> {
            type Item = ::core::result::Result<#token, #error>;
            #inline
            fn next(&mut self) -> Option<Self::Item> { #next }
        }
        impl ::core::iter::FusedIterator for #lexer<'_, false> {}
        impl #generics ::core::iter::Iterator for #spanned<'s, #streamed> {
            type Item = (::core::result::Result<#token, #error>, ::core::ops::Range<usize>);
            #[inline(always)]
            fn next(&mut self) -> Option<Self::Item> {
                Some((::core::iter::Iterator::next(&mut self.lexer)?, self.lexer.span()))
            }
        }
        impl ::core::iter::FusedIterator for #spanned<'_, false> {}
    }
}

/// The one place that needs `From` of the user's error, so that rustc misses it only once.
fn failure(parts: &Parts<'_>) -> TokenStream {
    let (item, name) = (parts.item, parts.fresh("error_item"));
    let [ours, kind] = [Companion::Error, Companion::ErrorKind].map(|c| item.companion(c));
    let (token, theirs) = (parts.token_type(), parts.error_type());
    let error = parts.lexer.error.as_ref().map_or(
        quote!(error),
        |written| quote_spanned!(item.host.span(written.span)=> ::core::convert::From::from(error)),
    );
    let borrows = !parts.lifetimes().0.is_empty()
        || parts.lexer.error.as_ref().is_some_and(|it| it.borrows());
    let generics = borrows.then(|| quote!(<'s>));
    quote! {
        #[inline(always)]
        fn #name #generics (
            span: ::core::ops::Range<usize>,
            kind: #kind,
        ) -> Option<::core::result::Result<#token, #theirs>> {
            let error = #ours { span, kind };
            Some(Err(#error))
        }
    }
}

/// An `Option` of the item, for an error of ours in the latest token.
fn fail(parts: &Parts<'_>, cause: &TokenStream) -> TokenStream {
    let (failure, kind) = (parts.fresh("error_item"), parts.item.companion(Companion::ErrorKind));
    quote!(#failure(self.span(), #kind::#cause))
}

/// Changes the mode if `code` is that of a `chosen` outcome which does so.
fn switch(parts: &Parts<'_>, chosen: impl Fn(&Outcome) -> bool) -> Option<TokenStream> {
    let module = parts.item.private_path();
    let arms = parts.outcomes().filter(|(_, outcome)| chosen(outcome));
    let arms = arms.filter_map(|(code, outcome)| {
        let statement = match outcome.switch? {
            Switch::Goto(mode) => {
                let mode = parts.mode(mode);
                quote!(self.modes.current = #module::#mode;)
            }
            Switch::Push(mode) => {
                let (mode, fail) = (parts.mode(mode), fail(parts, &quote!(ModeStackFull)));
                quote!(if !self.modes.push(#module::#mode) { return #fail; })
            }
            Switch::Pop => {
                let fail = fail(parts, &quote!(ModeStackEmpty));
                quote!(if !self.modes.pop() { return #fail; })
            }
        };
        Some(quote!(#code => { #statement }))
    });
    let arms: TokenStream = arms.collect();
    (!arms.is_empty()).then(|| {
        quote! {
            if code >= #module::FIRST_SWITCH {
                self.scanner.change_mode();
                match code { #arms _ => {} }
            }
        }
    })
}

/// A pattern for the codes of the `chosen` outcomes, if there are any.
fn codes(parts: &Parts<'_>, chosen: impl Fn(&Outcome) -> bool) -> Option<TokenStream> {
    let codes = parts.outcomes().filter(|(_, outcome)| chosen(outcome)).map(|(code, _)| code);
    let codes: Vec<TokenStream> = codes.collect();
    (!codes.is_empty()).then(|| quote!(#(#codes)|*))
}

/// The body of `next`. A plain token leaves first, so that it pays for no other rule's action.
fn next(parts: &Parts<'_>, streamed: &TokenStream) -> TokenStream {
    let (item, module) = (parts.item, parts.item.private_path());
    if parts.lexer.outcomes.iter().any(|outcome| outcome.switch.is_some()) {
        let first = number(parts.plan.table.codes.first_switch as usize);
        item.add_private(quote!(pub const FIRST_SWITCH: Code = #first;));
    }
    let [plain, with, call] = [Maker::Plain, Maker::With, Maker::Call].map(|maker| {
        let (token, name) = (&item.name, maker.name(parts));
        quote!(#token::#name)
    });
    let (no_match, invalid) = (fail(parts, &quote!(NoMatch)), fail(parts, &quote!(InvalidPayload)));
    let failures = quote!(Err(Some(error)) => Some(Err(error)), Err(None) => #invalid,);
    let skips = codes(parts, |outcome| outcome.token.is_none() && outcome.function.is_none());
    let skips = skips.map(|codes| quote!(#codes => continue,));
    let withs = codes(parts, |outcome| Maker::of(outcome) == Maker::With).map(|codes| {
        quote!(#codes => match #with(code, self.slice()) { Ok(token) => Some(Ok(token)), #failures },)
    });
    let calls = codes(parts, Outcome::calls).map(|codes| {
        let switch = switch(parts, Outcome::calls);
        quote! {
            #codes => {
                let result = #call(code, self);
                #switch
                match result { Ok(Some(token)) => Some(Ok(token)), Ok(None) => continue, #failures }
            }
        }
    });
    let mode = if parts.has_modes() { quote!(self.modes.current as usize) } else { quote!(0) };
    let (bytes, switch) = (parts.bytes_of(&quote!(self.source)), switch(parts, |it| !it.calls()));
    let body = quote! {
        let code = self.scanner.next::<#streamed, _>(&#module::Rules, #bytes, #mode);
        #switch
        if let Some(token) = #plain(code, || self.slice()) {
            return Some(Ok(token));
        }
        return match code {
            #module::END => None,
            #module::NO_MATCH => #no_match,
            #skips #withs #calls
            _ => #invalid,
        };
    };
    if skips.is_none() && calls.is_none() { body } else { quote!(loop { #body }) }
}
