//! The trait of `runtime/shuffle.rs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::vector_stride;
use crate::emit::item::Item;
use crate::emit::runtime::Part;
use crate::emit::table::shuffle_rows;
use crate::strategy::recognizer::shuffle::Shuffle;

/// `fallback` runs a block on a processor that has no shuffle, if it beats `run`.
pub(super) fn emit(item: &Item<'_>, plan: &Shuffle, fallback: Option<&TokenStream>) -> TokenStream {
    item.require(Part::Shuffle);
    let add_rows = |name: &str, summary: &str, columns: &[Vec<u32>]| {
        let rows: Vec<[u8; 16]> = columns.iter().map(|column| row(column)).collect();
        item.add_tables(shuffle_rows(item.host, name, summary, &rows));
    };
    let (steps, strided) = match plan {
        Shuffle::ByBytes(columns) => {
            add_rows("row", "The row of each byte.", columns);
            (quote!(shuffle::by_bytes::<V>(state, chunk, row)), None)
        }
        Shuffle::ByFours(stride) => {
            add_rows("stride_row", vector_stride::ROWS, &stride.columns);
            let strided = vector_stride::emit(item, stride, &quote!(&'static [u8; 16]));
            (quote!(shuffle::by_fours::<Self, V>(state, chunk)), Some(strided))
        }
    };
    let fallback = fallback.into_iter();
    quote! {
        impl shuffle::Shuffled for Tuned {
            #[inline(always)]
            fn run_chunk<V: vector::Vector>(state: usize, chunk: &[u8; 64]) -> usize { #steps }
            #(#[inline(always)]
            fn run_without_shuffle(state: usize, bytes: &[u8]) -> usize { #fallback })*
        }
        #strided
    }
}

fn row(column: &[u32]) -> [u8; 16] {
    let next = |state: usize| column.get(state + 1)?.checked_sub(1);
    std::array::from_fn(|state| next(state).map_or(0x80, |next| next as u8))
}
