//! Input in chunks: `partial`, and the checkpoint.

use proc_macro2::TokenStream;
use quote::quote;

use super::Parts;
use crate::emit::Companion;
use crate::emit::runtime::Part;
use crate::syntax::tree::UserCode;

/// `<'s>`, if the checkpoint has it.
fn generics(parts: &Parts<'_>) -> Option<TokenStream> {
    parts.lexer.extras.as_ref().is_some_and(UserCode::borrows).then(|| quote!(<'s>))
}

/// The checkpoint's type, unless the lexer needs its whole input.
pub(super) fn definition(parts: &Parts<'_>) -> Option<TokenStream> {
    let (item, generics) = (parts.item, generics(parts));
    let (module, runtime) = (item.private_path(), item.runtime_path());
    let preamble = item.companion_preamble(
        match generics {
            Some(_) => "All that a lexer needs to go on with the next chunk.",
            None => "All that a lexer needs to go on with the next chunk. It borrows nothing.",
        },
        if parts.lexer.extras.is_some() { &[] } else { &["Clone"] },
        &quote!(),
    );
    let (checkpoint, extras) = (item.companion(Companion::Checkpoint), parts.extras_field());
    let modes = parts.has_modes().then(|| quote!(modes: #module::Modes,));
    (!parts.lexer.has_calls()).then(|| {
        quote! {
            #preamble struct #checkpoint #generics {
                #extras
                scanner: #module::Suspended,
                #modes
                cursor: #runtime::lines::Cursor,
            }
        }
    })
}

pub(super) fn implementation(parts: &Parts<'_>) -> TokenStream {
    if parts.lexer.has_calls() {
        return refusal(parts);
    }
    let (module, source) = (parts.item.private_path(), parts.source_type());
    let [lexer, name] = [Companion::Lexer, Companion::Checkpoint].map(|c| parts.item.companion(c));
    let (generics, debug_name) = (generics(parts), name.to_string());
    let (checkpoint, lifetime) =
        (quote!(#name #generics), generics.is_none().then(|| quote!(<'s>)));
    let (bytes, chunk) = (parts.bytes_of(&quote!(self.source)), parts.bytes_of(&quote!(chunk)));
    let carried = parts.carried_fields();
    let (clone, constructors) = (quote!(::core::clone::Clone), constructors(parts, &checkpoint));
    let if_clone = parts.if_extras_are(&clone);
    let cloning = if_clone.as_ref().map(|if_clone| {
        quote! {
            impl #generics #clone for #checkpoint #if_clone {
                fn clone(&self) -> Self {
                    Self {
                        scanner: #clone::clone(&self.scanner),
                        #(#carried: #clone::clone(&self.#carried),)*
                        cursor: self.cursor,
                    }
                }
            }
        }
    });
    quote! {
        #constructors
        impl<'s> #lexer<'s, true> {
            /// The state at the start of `remainder`. The next chunk must begin with that text.
            #[must_use]
            pub fn checkpoint(&self) -> #checkpoint #if_clone {
                self.cursor.set(self.cursor.get().advance(#bytes, self.scanner.start));
                #name {
                    scanner: self.scanner.suspend(&#module::Rules, #bytes),
                    #(#carried: #clone::clone(&self.#carried),)*
                    cursor: self.cursor.get().advance(#bytes, self.scanner.end).rebased(),
                }
            }
        }
        impl #generics #checkpoint {
            /// Goes on with the remainder and more input, as one chunk. Yet more may follow.
            pub fn resume #lifetime (self, chunk: &'s #source) -> #lexer<'s, true> {
                self.into_lexer_of_chunk(chunk, true)
            }
            /// Goes on with the remainder and the last of the input, as one chunk.
            pub fn finish #lifetime (self, chunk: &'s #source) -> #lexer<'s, true> {
                self.into_lexer_of_chunk(chunk, false)
            }
            fn into_lexer_of_chunk #lifetime (self, chunk: &'s #source, is_open: bool) -> #lexer<'s, true> {
                let input = #module::Input { bytes: #chunk, is_open };
                #lexer {
                    source: chunk,
                    scanner: self.scanner.resume(&#module::Rules, input),
                    #(#carried: self.#carried,)*
                    cursor: ::core::cell::Cell::new(self.cursor),
                }
            }
        }
        #cloning
        impl #generics ::core::fmt::Debug for #checkpoint {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(#debug_name).field("offset", &self.scanner.offset).finish_non_exhaustive()
            }
        }
    }
}

/// `partial`, and the checkpoint before any input.
fn constructors(parts: &Parts<'_>, checkpoint: &TokenStream) -> TokenStream {
    let (module, runtime) = (parts.item.private_path(), parts.item.runtime_path());
    let [lexer, name] = [Companion::Lexer, Companion::Checkpoint].map(|c| parts.item.companion(c));
    let (token, source, modes) = (parts.token_type(), parts.source_type(), parts.first_modes());
    let ((outer, inner), generics) = (parts.lifetimes(), generics(parts));
    let default = quote!(::core::default::Default);
    let if_default = parts.if_extras_are(&default);
    let default_extras = if_default.as_ref().map(|_| quote!(extras: #default::default(),));
    let fields = quote! {
        scanner: #module::Suspended::new(&#module::Rules),
        #modes
        cursor: #runtime::lines::Cursor::START,
    };
    let with_extras = parts.extras_type().map(|extras| {
        quote! {
            /// As `partial`, with these extras.
            #[inline]
            pub fn partial_with_extras #inner (chunk: &'s #source, extras: #extras) -> #lexer<'s, true> {
                #name { extras, #fields }.resume(chunk)
            }
        }
    });
    quote! {
        impl #outer #token {
            /// The tokens of the first chunk of an input, as far as no later chunk could change
            /// them. The lexer's `checkpoint` goes on from there.
            #[inline]
            pub fn partial #inner (chunk: &'s #source) -> #lexer<'s, true> #if_default {
                <#checkpoint as #default>::default().resume(chunk)
            }
            #with_extras
        }
        /// The state before any input.
        impl #generics #default for #checkpoint #if_default {
            fn default() -> Self {
                Self { #default_extras #fields }
            }
        }
    }
}

/// A `partial` that cannot be called, and has rustc say why. The function of a `call` may read as
/// far as it likes, and what it did could not be undone when more input came.
fn refusal(parts: &Parts<'_>) -> TokenStream {
    let (item, token, (outer, inner)) = (parts.item, parts.token_type(), parts.lifetimes());
    item.require(Part::Functions);
    let (runtime, lexer) = (item.runtime_path(), item.companion(Companion::Lexer));
    let reason = "a lexer with `call` cannot read its input in chunks: give all of it to `lexer`, \
                  or replace each `call` by `with` or by a mode";
    let chunk = quote!(#runtime::functions::ChunkForLexerWithCall);
    let extras =
        parts.extras_type().map(|extras| (quote!(partial_with_extras), quote!(_: #extras)));
    let (names, rests): (Vec<_>, Vec<_>) =
        [(quote!(partial), quote!())].into_iter().chain(extras).unzip();
    quote! {
        impl #outer #token {
            #(
                #[doc(hidden)]
                #[deprecated = #reason]
                pub fn #names #inner (chunk: impl #chunk, #rests) -> #lexer<'s> {
                    #chunk::refuse(&chunk)
                }
            )*
        }
    }
}
