//! Tables, each behind a `const fn` that looks up one entry.
//!
//! A large table is one byte string, which costs rustc far less than a token for each number.

use std::fmt::Write as _;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::Host;
use super::tokens::{doc, hex, number, unsigned, word};

/// In a file, a table up to this long is written as numbers. It allows one more than each byte.
const MAX_READABLE: usize = 257;
/// In a file, up to this many small numbers are digits in base 64, from `0` to `o`, which take a
/// fraction of the room of escapes. rustc decodes them, and is too slow for more.
const MAX_DECODED: usize = 1 << 15;

/// `const fn name(index: usize) -> returned`, over a `static` of the narrowest entries.
pub(super) fn table<T: Copy + Into<u64>>(
    host: &dyn Host,
    name: &str,
    summary: &str,
    returned: &str,
    values: &[T],
) -> TokenStream {
    let max = values.iter().map(|&value| value.into()).max().unwrap_or(0);
    let ((entry, size), length) = (unsigned(max), number(values.len()));
    let bytes = || {
        let mut bytes = Vec::with_capacity(size * values.len());
        for &value in values {
            bytes.extend_from_slice(&value.into().to_le_bytes()[..size]);
        }
        bytes
    };
    let most_decoded = if max < 64 { MAX_DECODED } else { MAX_DECODED / 2 };
    let mut lookup = quote!(TABLE[index]);
    let definition = if values.is_empty() || (host.is_file() && values.len() <= MAX_READABLE) {
        let literal = |value: u64| {
            if size > 2 && value > 9 { hex(value) } else { Literal::u64_unsuffixed(value) }
        };
        let values = values.iter().map(|&value| literal(value.into()));
        quote!([#entry; #length] = [#(#values),*])
    } else if host.is_file() && max < 64 * 64 && values.len() <= most_decoded {
        let (digits, value) = as_digits(values.iter().map(|&value| value.into()).collect(), &entry);
        quote! {
            [#entry; #length] = {
                let digits = #digits;
                let (mut table, mut index) = ([0; #length], 0);
                while index < #length {
                    table[index] = #value;
                    index += 1;
                }
                table
            }
        }
    } else if size == 1 {
        let bytes = byte_string(host, &bytes());
        quote!([u8; #length] = *#bytes)
    } else {
        lookup = quote!(#entry::from_le_bytes(#lookup));
        chunks(host, &bytes(), size)
    };
    let (name, summary, returned) = (word(name), doc(summary), word(returned));
    let widen = (entry != returned).then(|| quote!(as #returned));
    quote! {
        #summary
        #[inline(always)]
        pub const fn #name(index: usize) -> #returned {
            static TABLE: #definition;
            #lookup #widen
        }
    }
}

/// `fn name(index: usize) -> &'static [u8; 16]`. No row straddles two lines of the cache.
pub(super) fn shuffle_rows(
    host: &dyn Host,
    name: &str,
    summary: &str,
    rows: &[[u8; 16]],
) -> TokenStream {
    let (name, summary, length) = (word(name), doc(summary), number(rows.len()));
    let bytes = byte_string(host, rows.as_flattened());
    quote! {
        #summary
        #[inline(always)]
        fn #name(index: usize) -> &'static [u8; 16] {
            #[repr(align(16))]
            struct Aligned([[u8; 16]; #length]);
            static TABLE: Aligned = Aligned(*#bytes.as_chunks().0.first_chunk().unwrap());
            &TABLE.0[index]
        }
    }
}

/// The type and value of `bytes` as arrays of `size`.
fn chunks(host: &dyn Host, bytes: &[u8], size: usize) -> TokenStream {
    let (length, size, bytes) =
        (number(bytes.len() / size), number(size), byte_string(host, bytes));
    quote!([[u8; #size]; #length] = *#bytes.as_chunks().0.first_chunk().unwrap())
}

fn byte_string(host: &dyn Host, bytes: &[u8]) -> Literal {
    let escape = |text: &mut String, byte: u8| write!(text, "\\x{byte:02x}").unwrap_or_default();
    if host.is_file() { wrapped(bytes, 16, escape) } else { Literal::byte_string(bytes) }
}

/// The string `digits`, and an expression for the `entry` at `index` of it. Values are below 4,096.
fn as_digits(values: Vec<u64>, entry: &Ident) -> (Literal, TokenStream) {
    let (digits, value): (Vec<u64>, _) = match values.iter().max() {
        Some(..8) => (
            values.chunks(2).map(|two| two[0] + 8 * two.get(1).unwrap_or(&0)).collect(),
            quote!(((digits[index / 2] - b'0') >> (index % 2 * 3)) % 8),
        ),
        Some(..64) => (values, quote!(digits[index] - b'0')),
        _ => (
            values.iter().flat_map(|value| [value / 64, value % 64]).collect(),
            quote!(64 * (digits[2 * index] - b'0') as #entry + (digits[2 * index + 1] - b'0') as #entry),
        ),
    };
    let characters: Vec<u8> = digits.iter().map(|&digit| b'0' + digit as u8).collect();
    let escape = |text: &mut String, byte: u8| text.extend(byte.escape_ascii().map(char::from));
    (wrapped(&characters, 64, escape), value)
}

fn wrapped(bytes: &[u8], per_line: usize, write: impl Fn(&mut String, u8)) -> Literal {
    let mut text = String::from("b\"");
    for line in bytes.chunks(per_line) {
        text.push_str("\\\n                ");
        line.iter().for_each(|&byte| write(&mut text, byte));
    }
    (text + "\"").parse().unwrap_or_else(|_| Literal::byte_string(bytes))
}
