//! Machines and their plans to Rust tokens.

mod alphabet;
mod block;
mod companion;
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

pub(crate) use companion::{Companion, FUNCTIONS, METHODS};

use crate::diagnostic::Span;
use crate::model::{Body, Program};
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
    let enums =
        program.enums.iter().map(|item| alphabet::emit(&Item::new(&item.header, host), item));
    let machines = program.machines.iter().map(|machine| {
        let item = Item::new(&machine.header, host);
        match &machine.body {
            Body::Recognizer(body) => recognizer::emit(&item, machine, body),
            Body::Transducer(body) => transducer::emit(&item, machine, body),
            Body::Lexer(body) => lexer::emit(&item, machine, body),
        }
    });
    enums.chain(machines).collect()
}
