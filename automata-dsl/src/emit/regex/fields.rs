//! The item's own type, and how captures become one.
//!
//! This code is outside any scope of ours, so that the user's types and functions are the user's.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Parts;
use crate::emit::tokens::number;
use crate::emit::{Companion, Fragment};
use crate::model::Field;

impl Parts<'_> {
    pub(super) fn borrows(&self) -> bool {
        let borrows = |field: &Field| field.of_type.as_ref().is_none_or(|it| it.borrows());
        self.regex.fields.iter().any(borrows)
    }

    /// The item's type, where `'s` is declared.
    pub(super) fn own_type(&self) -> TokenStream {
        let name = &self.item.name;
        if self.borrows() { quote!(#name<'s>) } else { quote!(#name) }
    }

    pub(super) fn text_type(&self) -> TokenStream {
        match self.machine.alphabet.is_text() {
            true => quote!(::core::primitive::str),
            false => quote!([::core::primitive::u8]),
        }
    }
}

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (item, text, runtime) = (parts.item, parts.text_type(), parts.item.runtime_path());
    let (mut declarations, mut values) = (TokenStream::new(), TokenStream::new());
    for Field { declaration, group, is_optional, of_type, with } in &parts.regex.fields {
        let (name, label, group) =
            (item.ident(&declaration.name), &declaration.name.text, number(*group));
        let attributes = item.attributes(declaration, &format!("The group `{label}`."));
        let inner = of_type.as_ref().map_or(quote!(&'s #text), |it| item.code(Fragment::Type, it));
        let convert = match (of_type, with) {
            (_, Some(with)) => {
                let function = item.code(Fragment::Expression, with);
                quote!({
                    let field_function: fn(&'s #text) -> ::core::option::Option<#inner> = #function;
                    field_function
                })
            }
            // A missing `FromStr` is then reported at the user's type.
            (Some(of_type), None) => {
                quote_spanned!(item.host.span(of_type.span)=> #runtime::matches::from_str::<#inner, _>)
            }
            (None, None) => quote!(::core::option::Option::Some),
        };
        let (of_type, function) = match is_optional {
            true => (quote!(::core::option::Option<#inner>), quote!(optional_field)),
            false => (inner, quote!(field)),
        };
        declarations.extend(quote!(#attributes pub #name: #of_type,));
        values.extend(quote!(#name: #runtime::matches::#function(self.text, &self.slots, #group, #label, #convert)?,));
    }
    let preamble =
        item.preamble("The named groups of a pattern.", "", &["Clone", "Debug", "PartialEq"], &[]);
    let is_odd = |field: &Field| {
        let name = &field.declaration.name.text;
        name.contains(char::is_uppercase) || name.contains("__")
    };
    let allow = parts.regex.fields.iter().any(is_odd).then(|| quote!(#[allow(non_snake_case)]));
    let (name, own, captures) = (&item.name, parts.own_type(), item.companion(Companion::Captures));
    let (prefix, style) = (&item.prefix, item.allow_style());
    quote! {
        #allow #preamble struct #own { #declarations }
        #prefix #style
        impl<'s> #captures<'s> {
            #[inline]
            fn convert(&self) -> ::core::result::Result<#own, #runtime::matches::Failure> {
                ::core::result::Result::Ok(#name { #values })
            }
        }
    }
}
