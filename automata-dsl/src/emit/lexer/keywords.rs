//! The lookup of a mode's keywords.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Parts;
use crate::emit::table::table;
use crate::emit::tokens::{hex, number};
use crate::strategy::perfect_hash::{Keyword, Meaning, PerfectHash, key_mask};

/// A window's longest candidate, for which there is a mask.
const MAX_LENGTH: usize = 64;

/// `lookup_N(first_bytes, length, otherwise)` and `keyword_at_N(bytes, start, end, otherwise)`.
pub(super) fn emit(parts: &Parts<'_>, hash: &PerfectHash, mode: usize) -> TokenStream {
    let (name, name_at) = (format_ident!("lookup_{mode}"), format_ident!("keyword_at_{mode}"));
    let first_ambiguous = parts.plan.codes.no_match.0 + 1;
    let mut data: Vec<u64> = (0..=MAX_LENGTH).map(key_mask).collect();
    let mut part = |value: &dyn Fn(usize) -> u64| {
        data.extend((0..hash.entries.len()).map(value));
        number(data.len() - hash.entries.len())
    };
    let keys = part(&|index| hash.entries[index].key);
    let codes = part(&|index| match hash.entries[index].meaning {
        Meaning::Keyword(code) => code.0 as u64,
        Meaning::Ambiguous(first) => (first_ambiguous + first) as u64,
    });
    let (hashed, compared) = match hex(hash.fold) {
        _ if hash.fold == 0 => (quote!(key), quote!(key)),
        fold => {
            let ignored = part(&|index| hash.entries[index].ignored);
            (quote!((key | #fold)), quote!(key | data(#ignored + entry)))
        }
    };
    let summary = "A mask for each length; then each entry's key, its code, and any case bits to \
                   ignore.\nOne table needs only one register.";
    let data = table(parts.item.host, "data", summary, "u64", &data);
    let slot = table(
        parts.item.host,
        "slot",
        "For each hash, the one entry that can have it.",
        "usize",
        &hash.slots,
    );
    let (multiplier, shift, longest) =
        (hex(hash.multiplier), number(64 - hash.slots.len().ilog2() as usize), number(MAX_LENGTH));
    let compare = (!hash.ambiguous.is_empty()).then(|| comparison(&hash.ambiguous));
    quote! {
        /// The code of the keyword with this start and length, or `otherwise`. A code past
        /// `NO_MATCH` means that the text has yet to be compared.
        #[inline(always)]
        fn #name(first_bytes: u64, length: usize, otherwise: Code) -> Code {
            #data #slot
            let key = first_bytes & data(length.min(#longest));
            let entry = slot((#hashed.wrapping_mul(#multiplier) >> #shift) as usize);
            let is_found = #compared == data(#keys + entry);
            ::core::hint::select_unpredictable(is_found, data(#codes + entry) as Code, otherwise)
        }
        #[inline(always)]
        fn #name_at(bytes: &[u8], start: usize, end: usize, otherwise: Code) -> Code {
            let first_bytes = match (bytes[start..].first_chunk(), bytes.last_chunk()) {
                (Some(&first), _) => u64::from_le_bytes(first),
                (_, Some(&last)) => u64::from_le_bytes(last) >> (8 * (start + 8 - bytes.len())),
                _ => bytes[start..end].iter().rev().fold(0, |all, &byte| (all << 8) | byte as u64),
            };
            let code = #name(first_bytes, end - start, otherwise);
            #compare
            code
        }
    }
}

/// Code that settles a `code` past `NO_MATCH`, which is a position in a list.
fn comparison(keywords: &[Keyword]) -> TokenStream {
    let entries = keywords.iter().map(|keyword| {
        let (text, caseless, code) =
            (Literal::byte_string(&keyword.text), hex(keyword.caseless), number(keyword.code.0));
        quote!((#text, #caseless, #code))
    });
    let count = number(keywords.len());
    quote! {
        /// For keywords that their first bytes do not settle.
        #[inline(never)]
        fn compare(text: &[u8], from: usize) -> Option<Code> {
            /// Each with a bit for each letter that may have either case, and its code.
            static KEYWORDS: [(&[u8], u64, Code); #count] = [#(#entries),*];
            let is_text = |&&(keyword, caseless, _): &&(&[u8], u64, Code)| {
                let agrees = |at: usize| text[at] | (((caseless >> at) as u8 & 1) << 5) == keyword[at];
                text.len() == keyword.len() && (0..text.len()).all(agrees)
            };
            KEYWORDS[from..].iter().find(is_text).map(|keyword| keyword.2)
        }
        if code > NO_MATCH {
            return compare(&bytes[start..end], (code - NO_MATCH - 1) as usize).unwrap_or(otherwise);
        }
    }
}
