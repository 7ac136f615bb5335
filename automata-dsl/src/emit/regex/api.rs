//! The public types and calls of a `regex` item.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Parts, fields};
use crate::emit::Companion;
use crate::emit::item::{VALUE_TRAITS, error_traits};
use crate::emit::tokens::number;

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (item, text, name) = (parts.item, parts.text_type(), parts.item.text());
    let (private, runtime) = (item.private_path(), item.runtime_path());
    let [found, captures, error] =
        [Companion::Match, Companion::Captures, Companion::Error].map(|it| item.companion(it));
    let preamble =
        |summary: String, traits: &[&str]| item.companion_preamble(&summary, traits, &quote!());
    let match_preamble = preamble(
        format!("A match of [`{name}`], or of one of its groups."),
        &["Clone", "Copy", "PartialEq", "Eq"],
    );
    let captures_preamble = preamble(format!("The groups of a match of [`{name}`]."), &["Clone"]);
    let error_preamble = preamble(format!("Why a text is no [`{name}`]."), &VALUE_TRAITS);
    let (own, calls, companions) = (fields::emit(parts), calls(parts), companions(parts));
    let implementation = item.scope(&quote!(#calls #companions));
    quote! {
        #own
        #match_preamble struct #found<'s> {
            text: &'s #text,
            span: #runtime::search::Span,
        }
        #captures_preamble struct #captures<'s> {
            text: &'s #text,
            slots: #private::Slots,
        }
        #error_preamble struct #error {
            failure: #runtime::matches::Failure,
        }
        #implementation
    }
}

fn calls(parts: &Parts<'_>) -> TokenStream {
    let (item, own, is_text) = (parts.item, parts.own_type(), parts.machine.alphabet.is_text());
    let (private, runtime) = (item.private_path(), item.runtime_path());
    let [found, captures, error] =
        [Companion::Match, Companion::Captures, Companion::Error].map(|it| item.companion(it));
    let (text, bytes) =
        if is_text { (quote!(str), quote!(text.as_bytes())) } else { (quote!([u8]), quote!(text)) };
    let (outer, inner) =
        if parts.borrows() { (quote!(<'s>), quote!()) } else { (quote!(), quote!('s,)) };
    let iterator = quote!(::core::iter::Iterator);
    let clone = quote!(::core::clone::Clone);
    let from_str = (is_text && !parts.borrows()).then(|| {
        quote! {
            impl ::core::str::FromStr for #own {
                type Err = #error;
                #[inline]
                fn from_str(text: &str) -> ::core::result::Result<Self, #error> { Self::parse(text) }
            }
        }
    });
    quote! {
        impl #outer #own {
            /// The fields of `text`, all of which must match.
            ///
            /// # Errors
            /// If it does not, or if a field does not convert.
            #[inline]
            pub fn parse<#inner>(text: &'s #text) -> ::core::result::Result<Self, #error> {
                let mut slots = #private::NO_SLOTS;
                #private::whole(#bytes, &mut slots).map_err(#error::new)?;
                #captures { text, slots }.parse()
            }
            /// Whether there is a match anywhere in `text`.
            #[inline]
            pub fn is_match(text: &#text) -> bool {
                #private::cursor(0).next_span(#bytes).is_some()
            }
            /// The first match.
            #[inline]
            pub fn find<#inner>(text: &'s #text) -> Option<#found<'s>> {
                Self::find_at(text, 0)
            }
            /// The first match that starts at the byte `start` or later. Anchors see all of `text`.
            #[inline]
            pub fn find_at<#inner>(text: &'s #text, start: usize) -> Option<#found<'s>> {
                Some(#found { text, span: #private::cursor(start).next_span(#bytes)? })
            }
            /// The matches that do not overlap, in order.
            #[inline]
            pub fn find_iter<#inner>(text: &'s #text) -> impl #iterator<Item = #found<'s>> + #clone {
                let mut cursor = #private::cursor(0);
                ::core::iter::from_fn(move || Some(#found { text, span: cursor.next_span(#bytes)? }))
            }
            /// The groups of the first match.
            #[inline]
            pub fn captures<#inner>(text: &'s #text) -> Option<#captures<'s>> {
                #iterator::next(&mut Self::captures_iter(text))
            }
            /// The groups of each match.
            #[inline]
            pub fn captures_iter<#inner>(text: &'s #text) -> impl #iterator<Item = #captures<'s>> + #clone {
                let mut cursor = #private::cursor(0);
                ::core::iter::from_fn(move || {
                    let mut slots = #private::NO_SLOTS;
                    let _ = cursor.next::<true>(#bytes, &mut slots)?;
                    Some(#captures { text, slots })
                })
            }
            /// The pieces before, between and after the matches.
            #[inline]
            pub fn split<#inner>(text: &'s #text) -> impl #iterator<Item = &'s #text> + #clone {
                #runtime::matches::split(text, #private::cursor(0))
            }
            /// `text` with each match replaced by literal text, or by what a function makes of a
            /// reference to its captures. The work is done when the result is displayed.
            #[inline]
            pub fn replace_all<#inner R: #runtime::matches::Replacement<#text, #captures<'s>, K>, K>(
                text: &'s #text,
                replacement: R,
            ) -> #runtime::matches::Replaced<'s, #text, #private::Regex, #captures<'s>, R, K> {
                #runtime::matches::Replaced {
                    text,
                    replacement,
                    cursor: #private::cursor(0),
                    captures: |text, slots| #captures { text, slots },
                    kind: ::core::marker::PhantomData,
                }
            }
        }
        #from_str
    }
}

fn companions(parts: &Parts<'_>) -> TokenStream {
    let (item, own, runtime) = (parts.item, parts.own_type(), parts.item.runtime_path());
    let [found, captures, error] =
        [Companion::Match, Companion::Captures, Companion::Error].map(|it| item.companion(it));
    let slice = match parts.machine.alphabet.is_text() {
        true => quote!(as_str(&self) -> &'s str),
        false => quote!(as_bytes(&self) -> &'s [u8]),
    };
    let named = parts.regex.groups.iter().enumerate();
    let arms = named.filter_map(|(index, name)| {
        let index = number(index);
        name.as_ref().map(|name| quote!(#name => #index,))
    });
    let count = number(parts.regex.groups.len());
    let error_traits = error_traits(&error, &quote!(::core::fmt::Display::fmt(&self.failure, f)));
    let debug = quote!(fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result);
    quote! {
        impl<'s> #found<'s> {
            /// The offset of its first byte.
            #[inline]
            pub fn start(&self) -> usize { self.span.0 }
            /// The offset after its last byte.
            #[inline]
            pub fn end(&self) -> usize { self.span.1 }
            /// From `start` to `end`.
            #[inline]
            pub fn range(&self) -> ::core::ops::Range<usize> { self.span.0..self.span.1 }
            /// What it matched.
            #[inline]
            pub fn #slice { &self.text[self.range()] }
        }
        impl ::core::fmt::Debug for #found<'_> {
            #debug { #runtime::matches::show(self.text, &[self.span.0, self.span.1], f) }
        }
        impl<'s> #captures<'s> {
            /// The group at `index`, if it took part. Group 0 is the whole match.
            #[inline]
            pub fn get(&self, index: usize) -> Option<#found<'s>> {
                Some(#found { text: self.text, span: #runtime::matches::group(&self.slots, index)? })
            }
            /// The group with this name, if there is one and it took part.
            #[inline]
            pub fn name(&self, name: &str) -> Option<#found<'s>> {
                self.get(match name { #(#arms)* _ => #count })
            }
            /// The number of groups in the pattern, with the whole match.
            #[inline]
            #[allow(clippy::len_without_is_empty)]
            pub fn len(&self) -> usize { #count }
            /// The named groups, each converted to its type.
            ///
            /// # Errors
            /// If one does not convert.
            #[inline]
            pub fn parse(&self) -> ::core::result::Result<#own, #error> {
                self.convert().map_err(#error::new)
            }
        }
        impl ::core::fmt::Debug for #captures<'_> {
            #debug { #runtime::matches::show(self.text, &self.slots, f) }
        }
        impl #error {
            #[inline]
            fn new(failure: #runtime::matches::Failure) -> Self { Self { failure } }
            /// The byte from which no match is possible, or at which a field that did not convert starts.
            pub fn position(&self) -> usize { self.failure.position() }
            /// The field that did not convert, if the text matched.
            pub fn field(&self) -> Option<&'static str> { self.failure.field() }
        }
        #error_traits
    }
}
