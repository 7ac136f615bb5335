//! The perfect hash of a mode's keywords.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Parts;
use crate::emit::table::table;
use crate::emit::tokens::{hex, number};
use crate::strategy::keywords::{CASE_BITS, KEY_BYTES, Keywords};

/// `keyword_N(text, length, otherwise)` and `keyword_at_N(bytes, start, end, otherwise)`.
pub(super) fn emit(parts: &Parts<'_>, keywords: &Keywords, mode: usize) -> TokenStream {
    let host = parts.item.host;
    let (name, name_at) = (format_ident!("keyword_{mode}"), format_ident!("keyword_at_{mode}"));
    let key = |key: u128| Literal::byte_string(&key.to_le_bytes());
    let (texts, count) =
        (keywords.list.iter().map(|keyword| key(keyword.key())), number(keywords.list.len()));
    let slot = table(
        host,
        "slot",
        "For each hash, the one keyword that can have it.",
        "usize",
        &keywords.slots,
    );
    let codes: Vec<u64> = keywords.list.iter().map(|keyword| keyword.code.0 as u64).collect();
    let code = table(host, "code", "The code of each keyword.", "Code", &codes);
    let (cases, hashed, compared) = if keywords.is_caseless() {
        let (cases, all) =
            (keywords.list.iter().map(|keyword| key(keyword.caseless)), hex(CASE_BITS));
        let cases = quote! {
            /// For each keyword, the case bit of each letter that may have either case.
            static CASES: [[u8; 16]; #count] = [#(*#cases),*];
        };
        (Some(cases), quote!(key | #all), quote!((key | u128::from_le_bytes(CASES[index]))))
    } else {
        (None, quote!(key), quote!(key))
    };
    let ([low, high], shift, width) = (
        keywords.multipliers.map(|factor| hex(factor.into())),
        number(64 - keywords.slots.len().ilog2() as usize),
        number(KEY_BYTES),
    );
    quote! {
        /// The code of the keyword that is the first `length` bytes of `text`, or `otherwise`.
        #[inline(always)]
        fn #name(text: u128, length: usize, otherwise: Code) -> Code {
            static KEYWORDS: [[u8; 16]; #count] = [#(*#texts),*];
            /// For each length, the bits of that many bytes.
            static MASKS: [u128; #width + 1] = {
                let (mut masks, mut length) = ([u128::MAX; #width + 1], 0);
                while length < #width {
                    masks[length] = (1 << (8 * length)) - 1;
                    length += 1;
                }
                masks
            };
            #cases #slot #code
            let key = text & MASKS[length.min(#width)];
            let hashed = #hashed;
            let hash = (hashed as u64).wrapping_mul(#low).wrapping_add(((hashed >> 64) as u64).wrapping_mul(#high));
            let index = slot((hash >> #shift) as usize);
            ::core::hint::select_unpredictable(#compared == u128::from_le_bytes(KEYWORDS[index]), code(index), otherwise)
        }
        #[inline]
        fn #name_at(bytes: &[u8], start: usize, end: usize, otherwise: Code) -> Code {
            let text = match (bytes[start..].first_chunk(), bytes.last_chunk()) {
                (Some(&first), _) => u128::from_le_bytes(first),
                (_, Some(&last)) => u128::from_le_bytes(last) >> (8 * (start + #width - bytes.len())),
                _ => bytes[start..end].iter().rev().fold(0, |text, &byte| (text << 8) | byte as u128),
            };
            #name(text, end - start, otherwise)
        }
    }
}
