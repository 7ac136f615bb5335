//! The imports that shield code in the user's scope from the user's names.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use super::Host;
use super::comment::comment;
use super::tokens::word;

/// Every variable and parameter of the code in a scope.
///
/// Beside a constant or a unit `struct` of the same name, `let state` would be a pattern that
/// matches it, even with a macro's hygiene. An imported function hides the user's item, and a
/// variable may hide a function.
const LOCALS: &[&str] = &[
    "at",
    "bytes",
    "cause",
    "chunk",
    "class",
    "code",
    "current",
    "cursor",
    "end",
    "error",
    "extras",
    "f",
    "failure",
    "index",
    "input",
    "kind",
    "is_open",
    "length",
    "longest",
    "mode",
    "moved",
    "name",
    "next",
    "offset",
    "output",
    "position",
    "replacement",
    "rest",
    "result",
    "slots",
    "source",
    "span",
    "start",
    "state",
    "symbol",
    "symbols",
    "text",
    "token",
];

pub(super) fn imports(host: &dyn Host, code: &TokenStream) -> TokenStream {
    // A file reads better without needless imports. The macro has no time to look for them.
    let mentioned = host.is_file().then(|| {
        let mut names = HashSet::new();
        find_names(code.clone(), &mut names);
        names
    });
    let used = |names: &[&str]| -> Option<Vec<Ident>> {
        let is_used = |name: &&&str| mentioned.as_ref().is_none_or(|all| all.contains(**name));
        let names: Vec<Ident> = names.iter().filter(is_used).map(|name| word(name)).collect();
        (!names.is_empty()).then_some(names)
    };
    let import = |path: TokenStream, names: &[&str]| {
        used(names).map(|names| quote!(use #path::{#(#names),*};))
    };
    let imports = [
        import(quote!(::core::option), &["Option"]),
        import(quote!(::core::option::Option), &["None", "Some"]),
        import(quote!(::core::result::Result), &["Err", "Ok"]),
        import(
            quote!(::core::primitive),
            &["bool", "char", "str", "u8", "u16", "u32", "u64", "usize"],
        ),
    ];
    let locals = used(LOCALS).map(|names| {
        let reason = comment(host, "So that no constant outside can be mistaken for a variable.");
        quote!(#reason use ::core::mem::{#(drop as #names),*};)
    });
    quote!(#(#imports)* #locals)
}

/// Adds each name that stands on its own in `code`, and not after `::`.
fn find_names(code: TokenStream, names: &mut HashSet<String>) {
    let mut colons = 0;
    for tree in code {
        let is_colon = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == ':');
        match tree {
            TokenTree::Group(group) => find_names(group.stream(), names),
            TokenTree::Ident(name) if colons < 2 => drop(names.insert(name.to_string())),
            _ => {}
        }
        colons = if is_colon { colons + 1 } else { 0 };
    }
}
