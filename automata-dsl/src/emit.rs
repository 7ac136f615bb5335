//! Machines and their plans to Rust tokens.

mod alphabet;
pub(crate) mod comment;
mod condition;
mod controller;
mod diagram;
mod item;
mod lexer;
mod private;
mod recognizer;
mod regex;
mod runtime;
mod scope;
mod state_type;
mod step;
mod table;
mod tokens;
mod transducer;
mod transitions;
mod vector;

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;

use crate::attributes::find;
use crate::diagnostic::Span;
use crate::model::{Body, Companion, Program};
use item::Item;
pub use lexer::{ScannerCode, emit_scanner};
use private::PrivateModule;

/// The kinds of Rust that users write inside a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    Attribute,
    Visibility,
    Type,
    Expression,
    Pattern,
}

/// Where the code goes: a macro's expansion, or a file.
pub trait Host {
    /// Whether a person will read the code and rustc will lint it, as neither does a macro's.
    fn is_file(&self) -> bool;

    /// The user's own tokens, so that rustc's errors about them point at the user's code.
    fn tokens(&self, fragment: Fragment, text: &str, span: Span) -> TokenStream;

    /// The span for a token that stands for this part of the source.
    fn span(&self, span: Span) -> proc_macro2::Span;
}

/// The Rust of a program. It is the same on every run.
pub fn emit(program: &Program, host: &dyn Host) -> TokenStream {
    let allows = provoked_lints(program);
    let headers = program.enums.iter().map(|item| &item.header);
    let headers = headers.chain(program.machines.iter().map(|machine| &machine.header));
    let headers = headers.chain(program.controllers.iter().map(|item| &item.header));
    let names: HashSet<&str> = headers.map(|header| &header.declaration.name.text[..]).collect();
    let mut code = TokenStream::new();
    for item in &program.enums {
        code.extend(alphabet::emit(&Item::new(&item.header, host, &allows), item));
    }
    for item in &program.controllers {
        code.extend(controller::emit(&Item::new(&item.header, host, &allows), item));
    }
    let (mut modules, mut shared) = (Vec::<PrivateModule>::new(), None);
    for machine in &program.machines {
        let mut item = Item::new(&machine.header, host, &allows);
        let mut new_module = || {
            modules.push(PrivateModule::new(item.text(), item.cfgs.clone(), &names));
            modules.len() - 1
        };
        // A module must exist exactly when the item that it is named after does.
        let index = if item.cfgs.is_empty() {
            *shared.get_or_insert_with(new_module)
        } else {
            new_module()
        };
        let module = &mut modules[index];
        (item.module, item.submodule) = (module.name.clone(), module.reserve(item.text()));
        code.extend(match &machine.body {
            Body::Recognizer(body) => recognizer::emit(&item, machine, body),
            Body::Transducer(body) => transducer::emit(&item, machine, body),
            Body::Regex(body) => regex::emit(&item, machine, body),
            Body::Lexer(body) => lexer::emit(&item, machine, body),
        });
        module.add(&item.submodule, item.private.take());
    }
    code.extend(modules.into_iter().map(|module| module.emit(host)));
    code
}

/// The lints that the user's declarations would set off in our code, which names them. One item's
/// code can name another's variants.
fn provoked_lints(program: &Program) -> TokenStream {
    let (mut items, mut variants) = (Vec::new(), Vec::new());
    for item in &program.enums {
        items.push(&item.header.declaration);
        variants.extend(&item.variants);
    }
    for item in &program.controllers {
        items.push(&item.header.declaration);
        variants.extend(item.states.iter().map(|state| &state.declaration));
    }
    for machine in &program.machines {
        items.push(&machine.header.declaration);
        match &machine.body {
            Body::Recognizer(body) => {
                variants.extend(body.names.iter().flat_map(|names| &names.states))
            }
            Body::Transducer(body) => variants.extend(&body.names.states),
            Body::Regex(body) => items.extend(body.fields.iter().map(|field| &field.declaration)),
            Body::Lexer(body) => {
                variants.extend(body.tokens.iter().map(|token| &token.declaration));
                variants.extend(body.modes.iter().map(|mode| &mode.declaration));
            }
        }
    }
    let deprecates = items.iter().chain(&variants).any(|it| !find(it, "deprecated").is_empty());
    let may_name_a_local = variants.iter().any(|it| !it.name.text.starts_with(char::is_uppercase));
    let deprecated = deprecates.then(|| quote!(#[allow(deprecated)]));
    let bindings = may_name_a_local.then(|| quote!(#[allow(bindings_with_variant_name)]));
    quote!(#deprecated #bindings)
}
