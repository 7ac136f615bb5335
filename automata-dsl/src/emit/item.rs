//! What surrounds an item's code: its names, its attributes, and a scope safe from the user's.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::{doc, identifier, word};
use super::{Companion, Fragment, Host};
use crate::model::{Alphabet, Declaration, Enum, Header, Name};
use crate::syntax::tree::{Attribute, UserCode};

pub(super) struct Item<'a> {
    pub(super) host: &'a dyn Host,
    pub(super) header: &'a Header,
    pub(super) name: Ident,
    pub(super) visibility: TokenStream,
    /// What goes before each of the item's parts: the user's `cfg`s, and any `allow`s.
    pub(super) prefix: TokenStream,
}

/// The traits of a type that is a plain value.
pub(super) const VALUE_TRAITS: [&str; 6] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"];

impl<'a> Item<'a> {
    pub(super) fn new(header: &'a Header, host: &'a dyn Host, deprecates: bool) -> Self {
        let mut item = Self {
            host,
            header,
            name: word("_"),
            visibility: TokenStream::new(),
            prefix: TokenStream::new(),
        };
        item.name = item.ident(&header.declaration.name);
        item.visibility =
            header.visibility.iter().map(|code| item.code(Fragment::Visibility, code)).collect();
        item.prefix = header
            .declaration
            .attributes
            .iter()
            .filter(|a| a.split().0 == "cfg")
            .map(|a| item.attribute(a))
            .collect();
        // A caller seldom uses the whole API.
        item.prefix.extend(host.is_file().then(|| quote!(#[allow(dead_code)])));
        // The warning is for the user's own code.
        item.prefix.extend(deprecates.then(|| quote!(#[allow(deprecated)])));
        item
    }

    pub(super) fn ident(&self, name: &Name) -> Ident {
        identifier(&name.text, self.host.span(name.span))
    }

    pub(super) fn text(&self) -> &str {
        &self.header.declaration.name.text
    }

    pub(super) fn companion(&self, companion: Companion) -> Ident {
        word(&companion.name(self.text()))
    }

    pub(super) fn code(&self, fragment: Fragment, code: &UserCode) -> TokenStream {
        self.host.tokens(fragment, &code.text, code.span)
    }

    fn attribute(&self, attribute: &Attribute) -> TokenStream {
        match attribute {
            Attribute::Doc(text) => text.split('\n').map(|line| quote!(#[doc = #line])).collect(),
            Attribute::Rust(code) => self.code(Fragment::Attribute, code),
        }
    }

    /// A variant's or a constant's attributes, with `summary` as its doc if it has none.
    pub(super) fn attributes(&self, declaration: &Declaration, summary: &str) -> TokenStream {
        let mut attributes: TokenStream =
            declaration.attributes.iter().map(|attribute| self.attribute(attribute)).collect();
        if self.needs_docs() && !declaration.attributes.iter().any(Attribute::is_doc_text) {
            attributes.extend(doc(summary));
        }
        attributes
    }

    /// Only what is public can miss its docs.
    fn needs_docs(&self) -> bool {
        self.header.visibility.is_some()
    }

    /// Whether the user derives this trait.
    pub(super) fn derives(&self, name: &str) -> bool {
        let attributes = self.header.declaration.attributes.iter().map(Attribute::split);
        attributes
            .filter(|(attribute, _)| *attribute == "derive")
            .flat_map(|(_, list)| list.split(|c: char| !c.is_alphanumeric() && c != '_'))
            .any(|derived| derived == name)
    }

    /// All that comes before `enum` or `struct` in the item's own type. `traits` are derived
    /// unless the user derives them, and `details` follow the user's docs.
    pub(super) fn preamble(
        &self,
        summary: &str,
        details: &str,
        traits: &[&str],
        variants: &[&Declaration],
    ) -> TokenStream {
        let attributes = &self.header.declaration.attributes;
        let (docs, others): (Vec<_>, Vec<_>) =
            attributes.iter().filter(|a| a.split().0 != "cfg").partition(|a| a.is_doc_text());
        let summary = docs.is_empty().then(|| doc(summary));
        let details = (!details.is_empty()).then(|| doc(&format!("\n{details}")));
        let derive = derive(traits.iter().copied().filter(|name| !self.derives(name)));
        let [docs, others] = [docs, others]
            .map(|list| list.into_iter().map(|a| self.attribute(a)).collect::<TokenStream>());
        let (prefix, visibility) = (&self.prefix, &self.visibility);
        let allow = self.allow_names(variants);
        // Its name and variants are the user's tokens, so a lint can reach them through the macro.
        let unused = (!self.host.is_file()).then(|| quote!(#[allow(dead_code)]));
        quote!(#docs #summary #details #prefix #unused #allow #derive #others #visibility)
    }

    /// All that comes before `enum` or `struct` in a companion type, ending with `extra`.
    pub(super) fn companion_preamble(
        &self,
        summary: &str,
        traits: &[&str],
        extra: &TokenStream,
    ) -> TokenStream {
        let (summary, derive) = (doc(summary), derive(traits.iter().copied()));
        let (prefix, allow, visibility) = (&self.prefix, self.allow_names(&[]), &self.visibility);
        quote!(#summary #prefix #allow #derive #extra #visibility)
    }

    /// Lets a type keep the user's names, however they are written and however alike.
    pub(super) fn allow_names(&self, variants: &[&Declaration]) -> Option<TokenStream> {
        let mut names = variants.iter().map(|variant| &variant.name.text[..]).chain([self.text()]);
        let is_odd = names.any(|name| name.starts_with(char::is_lowercase) || name.contains('_'));
        let mut lints = Vec::from_iter(is_odd.then(|| quote!(non_camel_case_types)));
        if !variants.is_empty() {
            lints.push(quote!(clippy::enum_variant_names, clippy::upper_case_acronyms));
        }
        (self.host.is_file() && !lints.is_empty()).then(|| quote!(#[allow(#(#lints),*)]))
    }

    /// Lints of style, which tables and regular code cannot keep to and a user cannot mend.
    pub(super) fn allow_style(&self) -> Option<TokenStream> {
        let clippy = quote!(clippy::style, clippy::complexity, clippy::pedantic);
        self.host.is_file().then(|| quote!(#[allow(unreachable_pub, #clippy)]))
    }

    /// Puts `code` in a block in which `Option`, `u8` and the like mean what they usually do.
    pub(super) fn scope(&self, code: &TokenStream) -> TokenStream {
        // An unused import is a warning only in a file.
        let used = |names: &[&str]| -> Vec<Ident> {
            let is_used = |name: &&&str| !self.host.is_file() || mentions(code, name);
            names.iter().filter(is_used).map(|name| word(name)).collect()
        };
        let import = |path: TokenStream, names: &[&str]| {
            Some(used(names))
                .filter(|names| !names.is_empty())
                .map(|names| quote!(use #path::{#(#names),*};))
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
        let (prefix, style) = (&self.prefix, self.allow_style());
        quote! {
            #prefix #style
            const _: () = { #(#imports)* #code };
        }
    }

    pub(super) fn enum_type(&self, item: &Enum) -> Ident {
        self.ident(&item.header.declaration.name)
    }

    pub(super) fn variant(&self, item: &Enum, index: usize) -> TokenStream {
        let (name, variant) = (self.enum_type(item), self.ident(&item.variants[index].name));
        quote!(#name::#variant)
    }

    /// The types of a symbol and of an input, inside a [`scope`](Self::scope).
    pub(super) fn symbol_types(&self, alphabet: &Alphabet) -> (Ident, TokenStream) {
        let symbol = match alphabet {
            Alphabet::Chars | Alphabet::Listed(_) => return (word("char"), quote!(str)),
            Alphabet::Bytes => word("u8"),
            Alphabet::Enum(item) => self.enum_type(item),
        };
        (symbol.clone(), quote!([#symbol]))
    }
}

/// Whether `code` names `name` on its own: not after `::`, and not in a module.
fn mentions(code: &TokenStream, name: &str) -> bool {
    use proc_macro2::TokenTree::{Group, Ident, Punct};
    let trees: Vec<_> = code.clone().into_iter().collect();
    trees.iter().enumerate().any(|(index, tree)| match (&trees[..index], tree) {
        ([.., Ident(keyword), _], Group(_)) if keyword == "mod" => false,
        (_, Group(group)) => mentions(&group.stream(), name),
        ([.., Punct(first), Punct(second)], _)
            if first.as_char() == ':' && second.as_char() == ':' =>
        {
            false
        }
        (_, Ident(ident)) => ident == name,
        _ => false,
    })
}

fn derive<'a>(traits: impl Iterator<Item = &'a str>) -> Option<TokenStream> {
    let path = |name: &str| {
        let module = word(match name {
            "Clone" => "clone",
            "Copy" => "marker",
            "Debug" => "fmt",
            "Hash" => "hash",
            "Default" => "default",
            _ => "cmp",
        });
        let name = word(name);
        quote!(::core::#module::#name)
    };
    Some(traits.map(path).collect::<Vec<_>>())
        .filter(|paths| !paths.is_empty())
        .map(|paths| quote!(#[derive(#(#paths),*)]))
}

/// A module that sees none of the user's names, and has the prelude even if the user's has not.
pub(super) fn module(name: &Ident, code: &TokenStream) -> TokenStream {
    quote!(mod #name { use ::core::prelude::v1::*; #code })
}

/// `Display` with this body, which writes to `f`, and `Error`.
pub(super) fn error_traits(name: &Ident, display: &TokenStream) -> TokenStream {
    quote! {
        impl ::core::fmt::Display for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #display
            }
        }
        impl ::core::error::Error for #name {}
    }
}
