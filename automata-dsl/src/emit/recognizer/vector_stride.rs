//! The trait of `runtime/vector_stride.rs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::shift;
use crate::emit::item::Item;
use crate::emit::runtime::Part;
use crate::emit::tokens::number;
use crate::emit::vector::{list_sets, set_marks};
use crate::strategy::recognizer::vector_stride::VectorStride;

pub(super) const ROWS: &str = "The row of each four classes.";

pub(super) fn for_shifts(item: &Item<'_>, stride: &VectorStride) -> TokenStream {
    let rows: Vec<u64> = stride.columns.iter().map(|column| shift::row(column)).collect();
    item.add_table("stride_row", ROWS, "u64", &rows);
    emit(item, stride, &quote!(u64))
}

/// The caller adds the table `stride_row`, whose entries have the type `row`.
pub(super) fn emit(item: &Item<'_>, stride: &VectorStride, row: &TokenStream) -> TokenStream {
    item.require(Part::VectorStride);
    let count = stride.tests.sets.len();
    let classes = (0..count).map(|index| {
        let (index, class) = (number(index), number(index + 1));
        quote!(marks[#index].numbered(#class))
    });
    let classes = classes.reduce(|all, next| quote!(#all.or(#next)));
    let sets = list_sets(item, "The classes from 1 on. Any other byte has class 0.", &stride.tests);
    let (marks, radix) = (set_marks(item, &stride.tests), number(count + 1));
    quote! {
        impl vector_stride::Strided for Tuned {
            type Row = #row;
            #[inline(always)]
            fn indices<V: vector::Vector>(block: V) -> V {
                #sets
                let marks = #marks;
                #classes.by_fours(#radix)
            }
            #[inline(always)]
            fn row(index: usize) -> Self::Row { stride_row(index) }
        }
    }
}
