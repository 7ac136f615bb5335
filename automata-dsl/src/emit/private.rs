//! The module at the end of the output that holds all private code.
//!
//! ```text
//! mod token_1c9e4f02 {
//!     pub mod token { .. }
//!     pub mod number { .. }
//!     pub mod runtime { pub mod utf8 { .. } }
//! }
//! ```
//!
//! It is one module because `fsm!` may stand in a function, where `super::` cannot name a sibling.

use std::collections::{BTreeSet, HashSet};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Host;
use super::runtime::{Part, embed, prelude};
use super::tokens::{doc, identifier, word};

/// What one item puts in the module.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) code: TokenStream,
    pub(super) tables: TokenStream,
    pub(super) parts: BTreeSet<Part>,
}

pub(super) struct PrivateModule {
    pub(super) name: Ident,
    cfgs: TokenStream,
    submodule_names: HashSet<String>,
    submodules: TokenStream,
    parts: BTreeSet<Part>,
}

impl PrivateModule {
    /// No other invocation in the same scope can declare the item `owner`, so a hash of its name
    /// keeps their modules apart. `taken` holds the names of this source's items.
    pub(super) fn new(owner: &str, cfgs: TokenStream, taken: &HashSet<&str>) -> Self {
        let fnv = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        let mut hash = 0x811C_9DC5;
        let name = loop {
            hash = owner.bytes().fold(hash, fnv);
            let name = format!("{}_{hash:08x}", snake_case(owner));
            if !taken.contains(&name[..]) {
                break word(&name);
            }
        };
        let submodule_names = ["runtime", "crate", "self", "super"].map(String::from).into();
        Self { name, cfgs, submodule_names, submodules: TokenStream::new(), parts: BTreeSet::new() }
    }

    /// A new name for the submodule of the item `owner`.
    pub(super) fn reserve(&mut self, owner: &str) -> Ident {
        let stem = snake_case(owner);
        let (mut name, mut count) = (stem.clone(), 1);
        while !self.submodule_names.insert(name.clone()) {
            count += 1;
            name = format!("{stem}_{count}");
        }
        identifier(&name, Span::call_site())
    }

    pub(super) fn add(&mut self, name: &Ident, Contents { code, tables, parts }: Contents) {
        if !code.is_empty() || !tables.is_empty() {
            let (prelude, modules) = (prelude(), parts.iter().map(|part| part.module()));
            let imports = (!parts.is_empty()).then(|| quote!(use super::runtime::{#(#modules),*};));
            let traits = parts.contains(&Part::Vector).then(|| {
                quote!(
                    use self::vector::{Dispatch as _, Vector as _};
                )
            });
            self.submodules
                .extend(quote!(pub mod #name { #prelude #imports #traits #code #tables }));
        }
        self.parts.extend(parts);
    }

    pub(super) fn emit(self, host: &dyn Host) -> TokenStream {
        let Self { name, cfgs, submodules, parts, .. } = self;
        if submodules.is_empty() && parts.is_empty() {
            return TokenStream::new();
        }
        let runtime = (!parts.is_empty()).then(|| {
            let summary = host.is_file().then(|| doc("Code that is the same for every machine."));
            let parts = embed(host, parts);
            quote!(#summary pub mod runtime { #parts })
        });
        let preamble = host.is_file().then(|| {
            quote! {
                /// The private code of the items above.
                #[allow(dead_code, unreachable_pub, unused_imports, unused_qualifications)]
                #[allow(clippy::style, clippy::complexity, clippy::pedantic)]
            }
        });
        quote!(#preamble #cfgs mod #name { #submodules #runtime })
    }
}

/// ASCII words, which no lint objects to. Different names can give the same result.
pub(super) fn snake_case(name: &str) -> String {
    let (mut snake, mut previous) = (String::new(), '_');
    for c in name.chars() {
        if c.is_ascii_alphabetic() || (c.is_ascii_digit() && !snake.is_empty()) {
            let starts_word = !previous.is_ascii_alphanumeric()
                || (c.is_ascii_uppercase() && !previous.is_ascii_uppercase());
            snake.extend((starts_word && !snake.is_empty()).then_some('_'));
            snake.push(c.to_ascii_lowercase());
        }
        previous = c;
    }
    if snake.is_empty() { "machine".to_owned() } else { snake }
}
