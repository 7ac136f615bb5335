//! A lexer's error type.

use proc_macro2::TokenStream;
use quote::quote;

use super::Parts;
use crate::emit::Companion;
use crate::emit::item::{VALUE_TRAITS, error_traits};

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let item = parts.item;
    let (error, kind) = (item.companion(Companion::Error), item.companion(Companion::ErrorKind));
    let error_preamble = item.companion_preamble(
        "Input that is no token. Lexing goes on after it.",
        &["Clone", "Debug", "PartialEq", "Eq", "Hash"],
        &quote!(#[non_exhaustive]),
    );
    let kind_preamble = item.companion_preamble(
        "Why some input is no token.",
        &VALUE_TRAITS,
        &quote!(#[non_exhaustive]),
    );
    let traits = error_traits(
        &error,
        &quote! {
            let cause = match self.kind {
                #kind::NoMatch => "no token matches",
                #kind::InvalidPayload => "the token's value is not valid",
                #kind::ModeStackFull => "the nesting is too deep",
                #kind::ModeStackEmpty => "there is nothing to close",
            };
            ::core::write!(f, "{} at bytes {:?}", cause, self.span)
        },
    );
    let implementation = item.scope(&quote! {
        impl #error {
            /// The bytes of the input that it covers.
            #[must_use]
            pub fn span(&self) -> ::core::ops::Range<usize> {
                self.span.start..self.span.end
            }
            /// Its cause.
            #[must_use]
            pub fn kind(&self) -> #kind {
                self.kind
            }
        }
        #traits
    });

    quote! {
        #error_preamble struct #error {
            /// The bytes of the input that it covers.
            pub span: ::core::ops::Range<::core::primitive::usize>,
            /// Its cause.
            pub kind: #kind,
        }
        #kind_preamble enum #kind {
            /// No rule matches here. The span is one symbol.
            NoMatch,
            /// A rule matched, but `parse` or its function failed.
            InvalidPayload,
            /// A rule matched, but its `push` found the stack full.
            ModeStackFull,
            /// A rule matched, but its `pop` found the stack empty.
            ModeStackEmpty,
        }
        #implementation
    }
}
