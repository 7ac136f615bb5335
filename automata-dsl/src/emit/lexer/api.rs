//! The lexer's iterator, and the types around it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Parts;
use crate::emit::Companion;
use crate::emit::item::VALUE_TRAITS;
use crate::emit::tokens::number;

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (item, module, source) = (parts.item, &parts.module, parts.source_type());
    let [lexer, spanned, checkpoint] =
        [Companion::Lexer, Companion::Spanned, Companion::Checkpoint].map(|c| item.companion(c));
    let (name, must_use) =
        (item.text(), quote!(#[must_use = "iterators do nothing unless consumed"]));
    let lexer_doc =
        format!("An iterator over [`{name}`]s. `STREAMED` is true for a chunk of a longer input.");
    let lexer_preamble = item.companion_preamble(&lexer_doc, &["Clone"], &must_use);
    let spanned_preamble = item.companion_preamble(
        &format!("An iterator over [`{name}`]s with their spans."),
        &["Clone", "Debug"],
        &must_use,
    );
    let checkpoint_preamble = item.companion_preamble(
        "All that a lexer needs to go on with the next chunk. It borrows nothing.",
        &["Clone"],
        &quote!(),
    );
    let modes = mode_type(parts);
    let (methods, iterators, streaming) = (
        methods(parts, &lexer, &spanned),
        iterators(parts, &lexer, &spanned),
        streaming(parts, &lexer, &checkpoint),
    );
    let implementation = item.scope(&quote!(#methods #iterators #streaming));

    quote! {
        #lexer_preamble struct #lexer<'s, const STREAMED: ::core::primitive::bool = false> {
            source: &'s #source,
            scanner: #module::Scanner,
        }
        #spanned_preamble struct #spanned<'s, const STREAMED: ::core::primitive::bool = false> {
            lexer: #lexer<'s, STREAMED>,
        }
        #checkpoint_preamble struct #checkpoint {
            scanner: #module::Scanner,
        }
        #modes #implementation
    }
}

fn mode_type(parts: &Parts<'_>) -> TokenStream {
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
    let (source, mode) = (parts.source_type(), parts.item.companion(Companion::Mode));
    let modes = parts.lexer.modes.iter().enumerate().skip(1).map(|(index, each)| {
        let (index, name) = (number(index), parts.item.ident(&each.declaration.name));
        quote!(#index => #mode::#name,)
    });
    let debug_name = lexer.to_string();
    quote! {
        impl<'s, const STREAMED: bool> #lexer<'s, STREAMED> {
            /// The bytes of the latest token or error, counted from the start of the whole input.
            #[must_use]
            #[inline]
            pub fn span(&self) -> ::core::ops::Range<usize> {
                self.scanner.span::<STREAMED>()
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
                self.scanner.bump(self.source, bytes);
            }
            /// Pairs each token and error with its span.
            #[inline]
            pub fn spanned(self) -> #spanned<'s, STREAMED> {
                #spanned { lexer: self }
            }
            /// Where the latest token starts, from 1 and in characters. LF, CRLF and CR end a line.
            #[must_use]
            pub fn line_column(&self) -> (usize, usize) {
                self.scanner.line_column(self.source)
            }
            /// The mode in which the next token is read.
            #[must_use]
            pub fn mode(&self) -> #mode {
                match self.scanner.mode() {
                    #(#modes)*
                    _ => #mode::Main,
                }
            }
            /// Switches to `mode`, as `goto` does.
            pub fn set_mode(&mut self, mode: #mode) {
                self.scanner.set_mode(mode as usize);
            }
            /// How many `push`es still wait for their `pop`.
            #[must_use]
            pub fn mode_depth(&self) -> usize {
                self.scanner.depth()
            }
        }
        impl<const STREAMED: bool> ::core::fmt::Debug for #lexer<'_, STREAMED> {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#debug_name).field("span", &self.span()).finish_non_exhaustive()
            }
        }
    }
}

fn iterators(parts: &Parts<'_>, lexer: &Ident, spanned: &Ident) -> TokenStream {
    let (name, token, module) = (&parts.item.name, parts.token_type(), &parts.module);
    let (error, kind) =
        (parts.item.companion(Companion::Error), parts.item.companion(Companion::ErrorKind));
    quote! {
        impl<'s, const STREAMED: bool> ::core::iter::Iterator for #lexer<'s, STREAMED> {
            type Item = ::core::result::Result<#token, #error>;
            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                let code = self.scanner.next::<STREAMED>(self.source);
                if let Some(token) = #name::from_scanner_code(code, || self.slice()) {
                    return Some(Ok(token));
                }
                let kind = match code {
                    #module::END => return None,
                    #module::NO_MATCH => #kind::NoMatch,
                    #module::STACK_FULL => #kind::ModeStackFull,
                    #module::STACK_EMPTY => #kind::ModeStackEmpty,
                    _ => #kind::InvalidPayload,
                };
                Some(Err(#error { span: self.span(), kind }))
            }
        }
        impl ::core::iter::FusedIterator for #lexer<'_, false> {}
        impl<'s, const STREAMED: bool> ::core::iter::Iterator for #spanned<'s, STREAMED> {
            type Item = (::core::result::Result<#token, #error>, ::core::ops::Range<usize>);
            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                Some((::core::iter::Iterator::next(&mut self.lexer)?, self.lexer.span()))
            }
        }
        impl ::core::iter::FusedIterator for #spanned<'_, false> {}
    }
}

fn streaming(parts: &Parts<'_>, lexer: &Ident, checkpoint: &Ident) -> TokenStream {
    let (source, module, debug_name) = (parts.source_type(), &parts.module, checkpoint.to_string());
    quote! {
        impl #lexer<'_, true> {
            /// The state at the start of `remainder`. The next chunk must begin with that text.
            #[must_use]
            pub fn checkpoint(&self) -> #checkpoint {
                #checkpoint { scanner: self.scanner.suspend(self.source) }
            }
        }
        impl #checkpoint {
            /// Goes on with the remainder and more input, as one chunk. Yet more may follow.
            pub fn resume(self, chunk: &#source) -> #lexer<'_, true> {
                #lexer { source: chunk, scanner: self.scanner.resume(chunk, true) }
            }
            /// Goes on with the remainder and the last of the input, as one chunk.
            pub fn finish(self, chunk: &#source) -> #lexer<'_, true> {
                #lexer { source: chunk, scanner: self.scanner.resume(chunk, false) }
            }
        }
        /// The state before any input.
        impl ::core::default::Default for #checkpoint {
            fn default() -> Self {
                Self { scanner: #module::Scanner::new() }
            }
        }
        impl ::core::fmt::Debug for #checkpoint {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let offset = self.scanner.span::<true>().end;
                f.debug_struct(#debug_name).field("offset", &offset).finish_non_exhaustive()
            }
        }
    }
}
