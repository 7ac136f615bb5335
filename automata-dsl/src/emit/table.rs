//! Tables, each behind a `const fn` that looks up one entry.

use std::fmt::Write as _;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Host;
use super::tokens::{doc, hex, number, unsigned, word};

/// In a file, a table up to this long is written as numbers.
const MAX_READABLE: usize = 256;

/// `const fn name(index: usize) -> returned`, over a `static` of the narrowest entries.
pub(super) fn table<T: Copy + Into<u64>>(
    host: &dyn Host,
    name: &str,
    summary: &str,
    returned: &str,
    values: &[T],
) -> TokenStream {
    let (entry, size) = unsigned(values.iter().map(|&value| value.into()).max().unwrap_or(0));
    let (name, summary, length) = (word(name), doc(summary), number(values.len()));
    let widen = (entry != returned).then(|| {
        let returned = word(returned);
        quote!(as #returned)
    });
    let body = if values.is_empty() || (host.is_file() && values.len() <= MAX_READABLE) {
        let values = values.iter().map(|&value| {
            if size > 2 {
                hex(Into::<u64>::into(value))
            } else {
                Literal::u64_unsuffixed(value.into())
            }
        });
        quote! {
            static TABLE: [#entry; #length] = [#(#values),*];
            TABLE[index] #widen
        }
    } else {
        // One literal costs rustc far less than a token for each number.
        let mut bytes = Vec::with_capacity(size * values.len());
        values
            .iter()
            .for_each(|&value| bytes.extend_from_slice(&value.into().to_le_bytes()[..size]));
        let bytes = byte_string(host, &bytes);
        match number(size) {
            _ if size == 1 => quote! {
                static TABLE: [u8; #length] = *#bytes;
                TABLE[index] #widen
            },
            size => quote! {
                static TABLE: [[u8; #size]; #length] = *#bytes.as_chunks().0.first_chunk().unwrap();
                #entry::from_le_bytes(TABLE[index]) #widen
            },
        }
    };
    let returned = word(returned);
    quote! {
        #summary
        #[inline(always)]
        const fn #name(index: usize) -> #returned { #body }
    }
}

fn byte_string(host: &dyn Host, bytes: &[u8]) -> Literal {
    let wrapped = || {
        let mut text = String::from("b\"");
        for line in bytes.chunks(20) {
            text.push_str("\\\n                ");
            line.iter().for_each(|byte| write!(text, "\\x{byte:02x}").unwrap_or_default());
        }
        (text + "\"").parse().ok()
    };
    host.is_file().then(wrapped).flatten().unwrap_or_else(|| Literal::byte_string(bytes))
}
