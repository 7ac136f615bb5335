//! From the tokens of an `enum` to those of its lexer, or of its errors.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput};

use crate::automaton::Automaton;
use crate::definition::Definition;
use crate::errors::{Errors, error};
use crate::generics::Generics;
use crate::output::Output;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let Data::Enum(data) = &input.data else {
        let remedy = "derive it for an `enum` with a variant for each kind of token";
        return error(input.ident.span(), "only an `enum` can derive `Logos`", remedy)
            .into_compile_error();
    };
    let mut errors = Errors::default();
    let definition = Definition::new(&input, data, &mut errors);
    let generics = Generics::new(&input.generics, &definition.settings, &mut errors);
    let output = Output::new(&definition, &generics);
    let code = match Automaton::new(&definition, &mut errors) {
        Some(automaton) => {
            #[cfg(feature = "debug")]
            errors.keep(crate::debug::report(&definition, &automaton));
            output.lexer(&automaton)
        }
        None => output.placeholder(),
    };
    let errors = errors.into_tokens();
    quote!(#errors #code)
}
