//! Machines and their plans to Rust tokens.

mod alphabet;
mod block;
mod diagram;
mod item;
mod lexer;
mod recognizer;
mod state_type;
mod step;
mod table;
mod tokens;
mod transducer;
mod transitions;

use proc_macro2::TokenStream;

use crate::diagnostic::Span;
use crate::model::{Body, Companion, Declaration, Program, StateNames};
use item::Item;

/// The kinds of Rust that users write inside a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fragment {
    Attribute,
    Visibility,
    Type,
    Path,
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
    let deprecates = deprecates(program);
    let enums = program
        .enums
        .iter()
        .map(|item| alphabet::emit(&Item::new(&item.header, host, deprecates), item));
    let machines = program.machines.iter().map(|machine| {
        let item = Item::new(&machine.header, host, deprecates);
        match &machine.body {
            Body::Recognizer(body) => recognizer::emit(&item, machine, body),
            Body::Transducer(body) => transducer::emit(&item, machine, body),
            Body::Lexer(body) => lexer::emit(&item, machine, body),
        }
    });
    enums.chain(machines).collect()
}

/// Whether anything is `#[deprecated]`. One item's code can name another's variants.
fn deprecates(program: &Program) -> bool {
    let is_marked = |declaration: &Declaration| {
        declaration.attributes.iter().map(|attribute| attribute.split()).any(|(name, rest)| {
            name == "deprecated" || (name == "cfg_attr" && rest.contains("deprecated"))
        })
    };
    let has_marked = |names: &StateNames| names.states.iter().any(is_marked);
    let mut enums = program.enums.iter();
    enums.any(|item| is_marked(&item.header.declaration) || item.variants.iter().any(is_marked))
        || program.machines.iter().any(|machine| {
            is_marked(&machine.header.declaration)
                || match &machine.body {
                    Body::Recognizer(body) => body.names.iter().any(has_marked),
                    Body::Transducer(body) => has_marked(&body.names),
                    Body::Lexer(body) => {
                        body.tokens.iter().any(|token| is_marked(&token.declaration))
                            || body.modes.iter().any(|mode| is_marked(&mode.declaration))
                    }
                }
        })
}
