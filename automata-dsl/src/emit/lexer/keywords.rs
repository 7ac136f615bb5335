//! A mode's keywords, as words. `runtime/keywords.rs` makes tables of them while rustc runs.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Parts;
use crate::emit::runtime::Part;
use crate::emit::tokens::{hex, number};
use crate::model::ModeId;
use crate::strategy::lexer::keywords::Keyword;
use crate::strategy::lexer::perfect_hash::PerfectHash;

/// The name of the mode's `fn(bytes, start, end, otherwise) -> Found`.
pub(super) fn function(mode: ModeId) -> Ident {
    format_ident!("keyword_{}", mode.0)
}

/// The name of the mode's `keywords::Keys`.
pub(super) fn keys(mode: ModeId) -> Ident {
    format_ident!("KEYS_{}", mode.0)
}

pub(super) fn emit(parts: &Parts<'_>, mode: ModeId, hash: &PerfectHash) -> TokenStream {
    parts.item.require(Part::Keywords);
    let (function, keys) = (function(mode), keys(mode));
    let [short_name, long_name, texts] =
        ["KEYWORDS", "LONG_KEYWORDS", "TEXTS"].map(|name| format_ident!("{name}_{}", mode.0));
    let (short, long) = (list(parts, &hash.short), list(parts, &hash.long));
    let (buckets, slots) = (number(hash.displacements.len()), number(hash.slots));
    let caseless = number(if hash.is_caseless { hash.slots } else { 0 });
    let multiplier = hex(hash.multiplier);
    let displacements = hash.displacements.iter().map(|&by| number(by.into()));
    let text_slots = number((2 * hash.long.len()).next_power_of_two());
    let has_long = !hash.long.is_empty();
    let (compare, texts) = has_long
        .then(|| {
            let compare = quote! {
                if code == DEFER {
                    return (#texts.find(&bytes[start..end], otherwise), start, end);
                }
            };
            (compare, quote!(static #texts: keywords::Texts<#text_slots> = keywords::Texts::new(#long_name);))
        })
        .unzip();
    quote! {
        /// The token `start..end`, which is a keyword or else `otherwise`.
        #[inline(always)]
        fn #function(bytes: &[u8], start: usize, end: usize, otherwise: Code) -> Found {
            let code = #keys.find_at(bytes, start, end, otherwise);
            #compare
            (code, start, end)
        }
        const #short_name: &[keywords::Keyword] = #short;
        const #long_name: &[keywords::Keyword] = #long;
        #texts
        static #keys: keywords::Keys<#buckets, #slots, #caseless> =
            keywords::Keys::new(#short_name, #long_name, #multiplier, [#(#displacements),*]);
    }
}

fn list(parts: &Parts<'_>, keywords: &[Keyword]) -> TokenStream {
    let keywords = keywords.iter().map(|keyword| {
        let (text, code) = (Literal::byte_string(&keyword.text), parts.code(keyword.code));
        let caseless = if keyword.caseless == 0 { number(0) } else { hex(keyword.caseless) };
        quote!((#text, #caseless, #code))
    });
    quote!(&[#(#keywords),*])
}
