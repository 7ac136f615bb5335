//! An `enum` item.

use proc_macro2::TokenStream;
use quote::quote;

use super::Companion;
use super::item::{Item, VALUE_TRAITS, error_traits};
use crate::diagnostic::join;
use crate::model::Enum;

pub(super) fn emit(item: &Item<'_>, model: &Enum) -> TokenStream {
    if model.header.is_existing {
        return TokenStream::new();
    }
    let (name, error) = (&item.name, item.companion(Companion::ParseError));
    let variants: Vec<_> = model.variants.iter().map(|variant| item.ident(&variant.name)).collect();
    let attributes = model
        .variants
        .iter()
        .map(|variant| item.attributes(variant, &format!("The symbol `{}`.", variant.name.text)));
    let preamble = item.preamble(
        "An alphabet of named symbols.",
        "",
        &VALUE_TRAITS,
        &Vec::from_iter(&model.variants),
    );
    let error_preamble = item.companion_preamble(
        &format!("Text that spells no [`{}`].", item.text()),
        &VALUE_TRAITS,
        &quote!(#[non_exhaustive]),
    );

    let spellings = &model.spellings;
    let message = match spellings.len() {
        1..=12 => format!(
            "expected {}",
            join(&spellings.iter().map(|text| format!("{text:?}")).collect::<Vec<_>>(), "or")
        ),
        _ => format!("not the spelling of any `{}`", item.text()),
    };
    let error_traits = error_traits(&error, &quote!(f.write_str(#message)));
    let display = if variants.is_empty() {
        quote!(let _ = f; match *self {})
    } else {
        quote!(f.pad(match self { #(Self::#variants => #spellings,)* }))
    };
    let implementation = item.scope(&quote! {
        impl ::core::fmt::Display for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #display
            }
        }
        impl ::core::str::FromStr for #name {
            type Err = #error;
            fn from_str(text: &str) -> ::core::result::Result<Self, #error> {
                match text {
                    #(#spellings => Ok(#name::#variants),)*
                    _ => Err(#error {}),
                }
            }
        }
        #error_traits
    });
    quote! {
        #preamble enum #name { #(#attributes #variants,)* }
        #error_preamble struct #error {}
        #implementation
    }
}
