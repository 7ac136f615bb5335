//! The table kernel, which takes several bytes a step when the classes are few.
//!
//! The state is the last term of an index, so the rest of it is ready before the state is.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::item::Item;
use crate::emit::table::table;
use crate::emit::tokens::{number, word};
use crate::strategy::byte_dfa::ByteDfa;
use crate::strategy::kernel::Stride;

pub(super) fn emit(item: &Item<'_>, dfa: &ByteDfa, stride: Option<&Stride>) -> TokenStream {
    let (states, identity) = (dfa.state_count(), dfa.columns.len());
    let offsets: Vec<u32> =
        dfa.column_of.iter().chain([&identity]).map(|column| (column * states) as u32).collect();
    let targets: Vec<u32> = dfa.columns.iter().flatten().copied().chain(0..states as u32).collect();
    let column = table(
        item.host,
        "column",
        "For each byte, and for no move, where its moves begin in `target`.",
        "usize",
        &offsets,
    );
    let target = table(
        item.host,
        "target",
        "For each class of bytes, the next state of each state.",
        "usize",
        &targets,
    );
    let (tables, strides) = stride.map(|stride| strides(item, stride)).unzip();
    quote! {
        #[inline(always)]
        fn advance(state: usize, byte: u8) -> usize {
            target(column(byte as usize) + state)
        }
        #[inline(always)]
        fn run(mut state: usize, bytes: &[u8]) -> usize {
            #strides
            for &byte in bytes {
                state = advance(state, byte);
                if state == DEAD {
                    break;
                }
            }
            state
        }
        #column #target #tables
    }
}

/// The tables, and the code that returns unless `bytes` is less than a stride.
fn strides(item: &Item<'_>, stride: &Stride) -> (TokenStream, TokenStream) {
    let mut tables = table(
        item.host,
        "stride_target",
        "For each string of classes, the next state of each state.",
        "usize",
        &stride.table,
    );
    let mut terms = Vec::new();
    for (position, offsets) in stride.offsets.iter().enumerate() {
        let name = format!("offset_{position}");
        tables.extend(table(
            item.host,
            &name,
            &format!("What byte {position} of a stride adds to an index of `stride_target`."),
            "usize",
            offsets,
        ));
        let (name, position) = (word(&name), number(position));
        terms.push(quote!(#name(chunk[#position] as usize)));
    }
    let (length, entries) = (number(terms.len()), number(stride.table.len()));
    let strides = quote! {
        let (chunks, rest) = bytes.as_chunks::<#length>();
        for chunk in chunks {
            let index = #(#terms)+* + state;
            if state == DEAD || index >= #entries {
                return DEAD;
            }
            state = stride_target(index);
        }
        if let Some(last) = bytes.last_chunk::<{ #length - 1 }>() {
            return only_last(last, rest.len()).fold(state, |state, index| target(column(index) + state));
        }
    };
    (tables, strides)
}
