//! Small pieces of Rust syntax.

use automata_core::Symbol;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::comment::printable;
use crate::strategy::byte_set::ByteSet;

/// Words that are identifiers only when raw, in some edition.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
                        extern false final fn for gen if impl in let loop macro match mod move \
                        mut override priv pub ref return static struct trait true try type typeof \
                        unsafe unsized use virtual where while yield";

pub(super) fn identifier(text: &str, span: Span) -> Ident {
    let is_keyword = text.starts_with(|c: char| c.is_ascii_lowercase())
        && KEYWORDS.split(' ').any(|keyword| keyword == text);
    if is_keyword { Ident::new_raw(text, span) } else { Ident::new(text, span) }
}

pub(super) fn word(text: &str) -> Ident {
    Ident::new(text, Span::call_site())
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn hex(value: impl Into<u128>) -> Literal {
    let value = value.into();
    let digits = format!("{value:x}");
    let groups: Vec<_> = digits.as_bytes().rchunks(4).rev().map(String::from_utf8_lossy).collect();
    format!("0x{}", groups.join("_")).parse().unwrap_or_else(|_| Literal::u128_unsuffixed(value))
}

pub(super) fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

pub(super) fn character(symbol: Symbol) -> Literal {
    Literal::character(char::from_u32(symbol).unwrap_or_default())
}

/// The narrowest unsigned type that holds `max`, and its size in bytes.
pub(super) fn unsigned(max: u64) -> (Ident, usize) {
    let size = [1, 2, 4].into_iter().find(|size| max >> (8 * size) == 0).unwrap_or(8);
    (word(&format!("u{}", 8 * size)), size)
}

pub(super) fn doc(text: &str) -> TokenStream {
    let lines = text
        .lines()
        .map(|line| if line.is_empty() { String::new() } else { format!(" {}", printable(line)) });
    quote!(#(#[doc = #lines])*)
}

/// A pattern such as `'a'..='z' | '_'`.
pub(super) fn ranges<T: Copy + PartialEq, L: ToTokens>(
    ranges: &[(T, T)],
    literal: impl Fn(T) -> L,
) -> TokenStream {
    let alternatives = ranges.iter().map(|&(first, last)| match (literal(first), first == last) {
        (first, true) => first.into_token_stream(),
        (first, false) => {
            let last = literal(last);
            quote!(#first..=#last)
        }
    });
    quote!(#(#alternatives)|*)
}

pub(super) fn byte_pattern(set: ByteSet) -> TokenStream {
    ranges(&set.ranges(), byte)
}

/// A pattern for some numbers.
pub(super) fn number_pattern(numbers: impl IntoIterator<Item = usize>) -> TokenStream {
    let set: automata_core::SymbolSet =
        numbers.into_iter().map(|number| number as Symbol).collect();
    ranges(set.ranges(), |symbol| number(symbol as usize))
}

/// The values of `pairs` by key, with the keys in order of first appearance.
pub(super) fn group<K: Clone + Eq + std::hash::Hash, V>(
    pairs: impl IntoIterator<Item = (K, V)>,
) -> Vec<(K, Vec<V>)> {
    let (mut groups, mut positions) = (Vec::<(K, Vec<V>)>::new(), std::collections::HashMap::new());
    for (key, value) in pairs {
        let position = *positions.entry(key.clone()).or_insert(groups.len());
        if position == groups.len() {
            groups.push((key, Vec::new()));
        }
        groups[position].1.push(value);
    }
    groups
}
