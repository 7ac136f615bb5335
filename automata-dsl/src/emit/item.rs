//! What surrounds an item's code: its names, its attributes, and a scope safe from the user's.

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::comment::printable;
use super::condition::{When, unnested};
use super::private::Contents;
use super::runtime::Part;
use super::scope::imports;
use super::table::table;
use super::tokens::{doc, identifier, word};
use super::{Companion, Fragment, Host};
use crate::attributes::find;
use crate::model::{Alphabet, Declaration, Enum, Header, Name};
use crate::syntax::string_value;
use crate::syntax::tree::{Attribute, UserCode};

pub(super) struct Item<'a> {
    pub(super) host: &'a dyn Host,
    pub(super) header: &'a Header,
    pub(super) name: Ident,
    pub(super) visibility: TokenStream,
    /// What goes before each of the item's parts: the user's `cfg`s, and any `allow`s.
    pub(super) prefix: TokenStream,
    pub(super) cfgs: TokenStream,
    /// The private module, and a machine's own module in it.
    pub(super) module: Ident,
    pub(super) submodule: Ident,
    pub(super) private: RefCell<Contents>,
}

/// The traits of a type that is a plain value.
pub(super) const VALUE_TRAITS: [&str; 6] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"];

impl<'a> Item<'a> {
    pub(super) fn new(header: &'a Header, host: &'a dyn Host, allows: &TokenStream) -> Self {
        let mut item = Self {
            host,
            header,
            name: word("_"),
            visibility: TokenStream::new(),
            prefix: TokenStream::new(),
            cfgs: TokenStream::new(),
            module: word("_"),
            submodule: word("_"),
            private: RefCell::default(),
        };
        item.name = item.ident(&header.declaration.name);
        item.visibility =
            header.visibility.iter().map(|code| item.code(Fragment::Visibility, code)).collect();
        let bare = header.declaration.attributes.iter().filter(|a| a.split().0 == "cfg");
        item.cfgs = bare.map(|a| item.attribute(a)).collect();
        item.cfgs.extend(find(&header.declaration, "cfg").iter().filter_map(unnested));
        item.prefix = item.cfgs.clone();
        // A caller seldom uses the whole API.
        item.prefix.extend(host.is_file().then(|| quote!(#[allow(dead_code)])));
        item.prefix.extend(allows.clone());
        item
    }

    /// Embeds a part. Private code names it as in `utf8::decode`.
    pub(super) fn require(&self, part: Part) {
        self.private.borrow_mut().parts.insert(part);
    }

    /// Appends to the machine's private module, which sees none of the user's names.
    pub(super) fn add_private(&self, code: TokenStream) {
        self.private.borrow_mut().code.extend(code);
    }

    /// Puts `const fn name(index: usize) -> returned` at the end of the machine's private module.
    pub(super) fn add_table<T: Copy + Into<u64>>(
        &self,
        name: &str,
        summary: &str,
        returned: &str,
        values: &[T],
    ) {
        self.add_tables(table(self.host, name, summary, returned, values));
    }

    /// Puts code that is mostly tables at the end of the machine's private module.
    pub(super) fn add_tables(&self, code: TokenStream) {
        self.private.borrow_mut().tables.extend(code);
    }

    /// The machine's private module, from the user's scope. Only what is `pub` in it is in reach.
    pub(super) fn private_path(&self) -> TokenStream {
        let (module, submodule) = (&self.module, &self.submodule);
        quote!(#module::#submodule)
    }

    /// The module that holds the parts, from the user's scope.
    pub(super) fn runtime_path(&self) -> TokenStream {
        let module = &self.module;
        quote!(#module::runtime)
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
        let code = match attribute {
            Attribute::Doc(text) => return self.user_doc(text),
            Attribute::Rust(code) => code,
        };
        let literal = attribute.split().1.strip_prefix('=').and_then(|rest| rest.strip_suffix(']'));
        let text = literal.filter(|_| self.host.is_file() && attribute.is_doc_text());
        match text.and_then(|literal| string_value(literal.trim())) {
            Some(text) => self.user_doc(&text),
            None => self.code(Fragment::Attribute, code),
        }
    }

    /// The formatter writes a plain string as a comment, which cannot hold every character.
    fn user_doc(&self, text: &str) -> TokenStream {
        let line = |line: &str| {
            if self.host.is_file() && printable(line) != line {
                quote!(#[doc = ::core::concat!(#line)])
            } else {
                quote!(#[doc = #line])
            }
        };
        text.split('\n').map(line).collect()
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

    /// When the user's attributes do not derive this trait.
    pub(super) fn underived(&self, name: &str) -> When {
        let mut derives = find(&self.header.declaration, "derive");
        derives.retain(|derive| derive.names().any(|derived| derived == name));
        When::none_of(&derives)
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
        let (mut always, mut sometimes) = (Vec::new(), TokenStream::new());
        for &name in traits {
            match self.underived(name) {
                When::Always => always.push(name),
                when => sometimes.extend(when.attribute(&derive(&[name]))),
            }
        }
        let derive = (!always.is_empty()).then(|| When::Always.attribute(&derive(&always)));
        let [docs, others] = [docs, others]
            .map(|list| list.into_iter().map(|a| self.attribute(a)).collect::<TokenStream>());
        let (prefix, visibility) = (&self.prefix, &self.visibility);
        let allow = self.allow_names(variants);
        // Its name and variants are the user's tokens, so a lint can reach them through the macro.
        let unused = (!self.host.is_file()).then(|| quote!(#[allow(dead_code)]));
        quote!(#docs #summary #details #prefix #unused #allow #derive #sometimes #others #visibility)
    }

    /// All that comes before `enum` or `struct` in a companion type, ending with `extra`.
    pub(super) fn companion_preamble(
        &self,
        summary: &str,
        traits: &[&str],
        extra: &TokenStream,
    ) -> TokenStream {
        let (summary, derive) = (doc(summary), derive(traits));
        let derive = (!traits.is_empty()).then(|| quote!(#[#derive]));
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
        self.host.is_file().then(|| quote!(#[allow(unreachable_pub, unused_imports, #clippy)]))
    }

    /// Puts `code` in a block in which `Option`, `u8` and the like mean what they usually do, and
    /// in which each of `scope::LOCALS` can name a variable.
    pub(super) fn scope(&self, code: &TokenStream) -> TokenStream {
        let (prefix, style, imports) = (&self.prefix, self.allow_style(), imports(self.host, code));
        quote! {
            #prefix #style
            const _: () = { #imports #code };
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

fn derive(traits: &[&str]) -> TokenStream {
    let path = |&name: &&str| {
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
    let paths = traits.iter().map(path);
    quote!(derive(#(#paths),*))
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
