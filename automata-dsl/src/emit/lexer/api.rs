//! The lexer's type with its methods, and the types around it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Parts, iterator, streaming};
use crate::emit::Companion;
use crate::emit::item::VALUE_TRAITS;
use crate::emit::runtime::Part;
use crate::emit::tokens::number;
use crate::model::ModeId;

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (item, source) = (parts.item, parts.source_type());
    let (module, runtime) = (item.private_path(), item.runtime_path());
    item.require(Part::Lines);
    let [lexer, spanned] = [Companion::Lexer, Companion::Spanned].map(|c| item.companion(c));
    let (name, must_use) =
        (item.text(), quote!(#[must_use = "iterators do nothing unless consumed"]));
    // With extras, `Clone` depends on them.
    let derived = if parts.lexer.extras.is_some() { 0 } else { 1 };
    let lexer_doc =
        format!("An iterator over [`{name}`]s. `STREAMED` is true for a chunk of a longer input.");
    let lexer_preamble = item.companion_preamble(&lexer_doc, &["Clone"][..derived], &must_use);
    let spanned_preamble = item.companion_preamble(
        &format!("An iterator over [`{name}`]s with their spans. It derefs to the lexer."),
        &["Debug", "Clone"][..=derived],
        &must_use,
    );
    let (checkpoint, modes) = (streaming::definition(parts), mode_enum(parts));
    let implementation = [
        constructors(parts, &lexer),
        methods(parts, &lexer, &spanned),
        iterator::emit(parts),
        cloning(parts, &lexer, &spanned).unwrap_or_default(),
        streaming::implementation(parts),
    ];
    let implementation = parts.scope(&implementation.into_iter().collect());

    let stack = parts.has_modes().then(|| {
        item.require(Part::Modes);
        let (mode, size) = (parts.mode_type(), number(parts.stack_size()));
        item.add_private(quote!(pub type Modes = modes::Modes<#mode, [#mode; #size]>;));
        quote!(modes: #module::Modes,)
    });
    let (extras, streamed) = (parts.extras_field(), parts.fresh("STREAMED"));
    quote! {
        #lexer_preamble struct #lexer<'s, const #streamed: ::core::primitive::bool = false> {
            #extras
            source: &'s #source,
            scanner: #module::Scanner,
            #stack
            cursor: ::core::cell::Cell<#runtime::lines::Cursor>,
        }
        #spanned_preamble struct #spanned<'s, const STREAMED: ::core::primitive::bool = false> {
            lexer: #lexer<'s, { STREAMED }>,
        }
        #checkpoint #modes #implementation
    }
}

fn constructors(parts: &Parts<'_>, lexer: &Ident) -> TokenStream {
    let (module, runtime) = (parts.item.private_path(), parts.item.runtime_path());
    let (token, source, modes) = (parts.token_type(), parts.source_type(), parts.first_modes());
    let (outer, inner) = parts.lifetimes();
    let fields = quote! {
        source,
        scanner: #module::Scanner::new(&#module::Rules),
        #modes
        cursor: ::core::cell::Cell::new(#runtime::lines::Cursor::START),
    };
    let default = quote!(::core::default::Default);
    let if_default = parts.if_extras_are(&default);
    let default_extras = if_default.as_ref().map(|_| quote!(extras: #default::default(),));
    let with_extras = parts.extras_type().map(|extras| {
        quote! {
            /// The tokens of `source`, from a lexer that starts with these extras.
            #[inline]
            pub fn lexer_with_extras #inner (source: &'s #source, extras: #extras) -> #lexer<'s> {
                #lexer { extras, #fields }
            }
        }
    });
    quote! {
        impl #outer #token {
            /// The tokens of `source`.
            #[inline]
            pub fn lexer #inner (source: &'s #source) -> #lexer<'s> #if_default {
                #lexer { #default_extras #fields }
            }
            #with_extras
        }
    }
}

/// `Clone` for a lexer with extras.
fn cloning(parts: &Parts<'_>, lexer: &Ident, spanned: &Ident) -> Option<TokenStream> {
    let (clone, carried) = (quote!(::core::clone::Clone), parts.carried_fields());
    let if_clone = parts.if_extras_are(&clone)?;
    Some(quote! {
        impl<'s, const STREAMED: bool> #clone for #lexer<'s, { STREAMED }> #if_clone {
            #[inline]
            fn clone(&self) -> Self {
                Self {
                    source: self.source,
                    scanner: #clone::clone(&self.scanner),
                    #(#carried: #clone::clone(&self.#carried),)*
                    cursor: #clone::clone(&self.cursor),
                }
            }
        }
        impl<'s, const STREAMED: bool> #clone for #spanned<'s, { STREAMED }> #if_clone {
            #[inline]
            fn clone(&self) -> Self {
                Self { lexer: #clone::clone(&self.lexer) }
            }
        }
    })
}

fn mode_enum(parts: &Parts<'_>) -> TokenStream {
    let item = parts.item;
    let declarations = || parts.lexer.modes.iter().map(|mode| &mode.declaration);
    let variants = declarations().map(|mode| {
        let (attributes, name) = (
            item.attributes(mode, &format!("The mode `{}`.", mode.name.text)),
            item.ident(&mode.name),
        );
        quote!(#attributes #name,)
    });
    let allow = item.allow_names(&declarations().collect::<Vec<_>>()).unwrap_or_default();
    let preamble =
        item.companion_preamble("A set of rules. The top level is `Main`.", &VALUE_TRAITS, &allow);
    let name = item.companion(Companion::Mode);
    quote!(#preamble enum #name { #(#variants)* })
}

fn methods(parts: &Parts<'_>, lexer: &Ident, spanned: &Ident) -> TokenStream {
    let (source, module) = (parts.source_type(), parts.item.private_path());
    let (bytes, modes) = (parts.bytes_of(&quote!(self.source)), mode_methods(parts));
    let debug_name = lexer.to_string();
    quote! {
        impl<'s, const STREAMED: bool> #lexer<'s, { STREAMED }> {
            /// The bytes of the latest token or error, counted from the start of the whole input.
            #[must_use]
            #[inline]
            pub fn span(&self) -> ::core::ops::Range<usize> {
                let offset = if STREAMED { self.scanner.offset } else { 0 };
                offset.wrapping_add(self.scanner.start)..offset.wrapping_add(self.scanner.end)
            }
            /// The whole input, or the whole chunk.
            #[must_use]
            #[inline]
            pub fn source(&self) -> &'s #source {
                self.source
            }
            /// The text of the latest token or error.
            #[must_use]
            #[inline]
            pub fn slice(&self) -> &'s #source {
                &self.source[self.scanner.start..self.scanner.end]
            }
            /// The input after the latest token. When a chunk's tokens are done, its undecided tail.
            #[must_use]
            #[inline]
            pub fn remainder(&self) -> &'s #source {
                &self.source[self.scanner.end..]
            }
            /// Extends the latest token by `bytes`, to the end of a character and at most to the
            /// end of the input.
            #[inline]
            pub fn bump(&mut self, bytes: usize) {
                let end = self.scanner.end.saturating_add(bytes);
                self.scanner.extend_to(#module::Automaton::boundary(&#module::Rules, #bytes, end));
            }
            /// Pairs each token and error with its span.
            #[inline]
            pub fn spanned(self) -> #spanned<'s, { STREAMED }> {
                #spanned { lexer: self }
            }
            /// Where the latest token starts, from 1 and in characters. LF, CRLF and CR end a line.
            #[must_use]
            pub fn line_column(&self) -> (usize, usize) {
                self.cursor.set(self.cursor.get().advance(#bytes, self.scanner.start));
                self.cursor.get().position(#bytes.get(self.scanner.start).copied().unwrap_or(0))
            }
            #modes
        }
        impl<'s, const STREAMED: bool> ::core::ops::Deref for #spanned<'s, { STREAMED }> {
            type Target = #lexer<'s, { STREAMED }>;
            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.lexer
            }
        }
        impl<const STREAMED: bool> ::core::ops::DerefMut for #spanned<'_, { STREAMED }> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.lexer
            }
        }
        impl<const STREAMED: bool> ::core::fmt::Debug for #lexer<'_, { STREAMED }> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#debug_name).field("span", &self.span()).finish_non_exhaustive()
            }
        }
    }
}

fn mode_methods(parts: &Parts<'_>) -> TokenStream {
    let (mode, module) = (parts.item.companion(Companion::Mode), parts.item.private_path());
    let (get, set, depth) = if parts.has_modes() {
        let arms = parts.lexer.modes.iter().enumerate().skip(1).map(|(index, each)| {
            let (number, name) =
                (parts.mode(ModeId(index)), parts.item.ident(&each.declaration.name));
            quote!(#module::#number => #mode::#name,)
        });
        let of_type = parts.mode_type();
        let set = quote! {
            if mode != self.mode() {
                self.modes.current = mode as #of_type;
                self.scanner.change_mode();
            }
        };
        (
            quote!(match self.modes.current { #(#arms)* _ => #mode::Main, }),
            set,
            quote!(self.modes.depth),
        )
    } else {
        (quote!(#mode::Main), quote!(let _ = mode;), quote!(0))
    };
    quote! {
        /// The mode in which the next token is read.
        #[must_use]
        #[inline]
        pub fn mode(&self) -> #mode { #get }
        /// Switches to `mode`, as `goto` does.
        #[inline]
        pub fn set_mode(&mut self, mode: #mode) { #set }
        /// How many `push`es still wait for their `pop`.
        #[must_use]
        pub fn mode_depth(&self) -> usize { #depth }
    }
}
