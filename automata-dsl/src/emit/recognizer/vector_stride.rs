//! The shift kernel at four bytes a step, for targets with SSE2.

use proc_macro2::TokenStream;
use quote::quote;

use super::shift::row;
use crate::emit::block::{has_sse2, marks};
use crate::emit::item::Item;
use crate::emit::table::table;
use crate::emit::tokens::number;
use crate::strategy::vector_stride::VectorStride;

pub(super) fn emit(item: &Item<'_>, stride: &VectorStride) -> TokenStream {
    let rows: Vec<u64> = stride.columns.iter().map(|column| row(column)).collect();
    let rows = table(item.host, "stride_row", "As `row`, for each four classes.", "u64", &rows);
    let classes = stride.tests.iter().zip(1..).map(|(test, class)| {
        let (marks, class) = (marks(test), number(class));
        quote!(#marks.numbered(#class))
    });
    let classes = classes.reduce(|all, next| quote!(#all.or(#next)));
    let (radix, has_sse2) = (number(stride.tests.len() + 1), has_sse2());
    quote! {
        #[cfg(not(#has_sse2))]
        use self::run as run_vectors;
        #[cfg(#has_sse2)]
        fn run_vectors(state: usize, bytes: &[u8]) -> usize {
            #rows
            let (chunks, rest) = bytes.as_chunks::<64>();
            let mut bits = 6 * state as u64;
            for chunk in chunks {
                for block in chunk.as_chunks().0 {
                    let block = Block::load(block);
                    for index in #classes.by_fours(#radix) {
                        bits = stride_row(index as usize).wrapping_shr(bits as u32);
                    }
                }
                if bits % 64 == 0 {
                    return DEAD;
                }
            }
            run((bits % 64) as usize / 6, rest)
        }
    }
}
