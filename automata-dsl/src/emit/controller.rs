//! A controller's types: the `enum` of its states, and its error.

mod handle;

use proc_macro2::TokenStream;
use quote::quote;

use super::condition::When;
use super::diagram::fenced;
use super::item::Item;
use super::tokens::word;
use super::{Companion, Fragment};
use crate::attributes::find;
use crate::model::Controller;
use crate::syntax::tree::controller::Field;

/// With more arms, the rustdoc has no table.
const MAX_TABULATED: usize = 120;

pub(super) fn emit(item: &Item<'_>, controller: &Controller) -> TokenStream {
    let (states, error) = (state_type(item, controller), error_type(item, controller));
    let handle = handle::emit(item, controller);
    quote!(#states #error #handle)
}

fn state_type(item: &Item<'_>, controller: &Controller) -> TokenStream {
    let has_default = controller.state(controller.start).fields.is_empty();
    let variants = controller.state_ids().map(|id| {
        let state = controller.state(id);
        let summary = format!("The state `{}`.", controller.state_name(id));
        let attributes = item.attributes(&state.declaration, &summary);
        let default = (has_default && id == controller.start).then(|| {
            When::none_of(&find(&state.declaration, "default")).attribute(&quote!(default))
        });
        let field = |field: &Field| {
            let attributes = item.attributes(&field.declaration, "Data of this state.");
            let name = item.ident(&field.declaration.name);
            let of_type = item.code(Fragment::Type, &field.of_type);
            quote!(#attributes #name: #of_type)
        };
        let fields = state.fields.iter().map(field);
        let fields = (!state.fields.is_empty()).then(|| quote!({ #(#fields),* }));
        let name = item.ident(&state.declaration.name);
        quote!(#attributes #default #name #fields,)
    });
    let is_small = controller.transitions.len() + controller.states.len() <= MAX_TABULATED;
    let table = if is_small { fenced(&controller.table()) } else { String::new() };
    let declarations: Vec<_> = controller.states.iter().map(|state| &state.declaration).collect();
    let traits: &[&str] = if has_default { &["Debug", "Default"] } else { &["Debug"] };
    let preamble = item.preamble("The state of a controller.", &table, traits, &declarations);
    let name = &item.name;
    quote!(#preamble enum #name { #(#variants)* })
}

/// The action's error is a parameter with a default, so that the type has just those of the
/// derived traits that the user's error has.
fn error_type(item: &Item<'_>, controller: &Controller) -> TokenStream {
    let name = item.companion(Companion::Error);
    let summary = format!("Why [`{}::handle`] did not finish.", item.text());
    let traits = ["Clone", "Copy", "Debug", "PartialEq", "Eq"];
    let preamble = item.companion_preamble(&summary, &traits, &TokenStream::new());
    let unhandled = quote! {
        /// No arm applies to the event, and nothing has changed.
        Unhandled,
    };
    let show_unhandled =
        quote!(Self::Unhandled => f.write_str("no arm applies to the event in this state"),);
    let Some(written) = &controller.types.error else {
        let traits =
            item.scope(&super::item::error_traits(&name, &quote!(match self { #show_unhandled })));
        return quote!(#preamble enum #name { #unhandled } #traits);
    };
    let parameter = word(&handle::unused_name("E", |name| written.mentions(name)));
    let default = item.code(Fragment::Type, written);
    let traits = item.scope(&quote! {
        impl<E> #name<E> {
            #[inline]
            fn __action(output: impl ::core::convert::Into<E>) -> Self {
                Self::Action(::core::convert::Into::into(output))
            }
        }
        impl<E: ::core::fmt::Debug> ::core::fmt::Display for #name<E> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self {
                    #show_unhandled
                    Self::Action(output) => ::core::write!(f, "an action failed: {:?}", output),
                }
            }
        }
        impl<E: ::core::fmt::Debug> ::core::error::Error for #name<E> {}
    });
    quote! {
        #preamble enum #name<#parameter = #default> {
            #unhandled
            /// An action failed. The state is the old one, unless the action was in an `enter`.
            Action(#parameter),
        }
        #traits
    }
}
