//! The test that `runtime/candidates.rs` skips ahead with.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::comment::comment;
use crate::emit::item::Item;
use crate::emit::runtime::Part;
use crate::emit::tokens::{group, hex, number};
use crate::emit::vector::{baseline, set_marks, shuffle_table, widest};
use crate::strategy::search::window::Window;
use crate::strategy::set_tests::SetTests;

pub(super) fn emit(item: &Item<'_>, window: &Window) -> TokenStream {
    item.require(Part::Candidates);
    let load = |offset: usize| {
        let offset = number(offset);
        quote!(V::load(&bytes[#offset..]))
    };
    let all =
        |tests: Vec<TokenStream>| tests.into_iter().reduce(|all, next| quote!(#all.and(#next)));
    let (mut functions, mut tests) = (TokenStream::new(), Vec::new());
    for (index, (set, offsets)) in
        group(window.sets.iter().map(|it| (it.1, it.0))).into_iter().enumerate()
    {
        let (name, marks) =
            (format_ident!("window_set_{index}"), set_marks(item, &SetTests::new(&[set])));
        let summary = comment(item.host, &format!("Marks {set}"));
        functions.extend(quote! {
            #summary
            #[inline(always)]
            fn #name<V: vector::Vector>(block: V) -> V {
                let [marks] = #marks;
                marks
            }
        });
        tests.extend(offsets.into_iter().map(load).map(|block| quote!(#name(#block))));
    }
    let mut marks = all(tests);
    let buckets = window.nibbles.iter().map(|(offset, tables)| {
        let (block, [high, low]) = (load(*offset), tables.map(shuffle_table));
        quote!(candidates::buckets(#block, #high, #low))
    });
    if let Some(buckets) = all(buckets.collect()) {
        marks = Some(quote!(if V::HAS_SHUFFLE { #buckets.lacks(0xFF).not() } else { #marks }));
    }
    let earliest_start = window.before.as_ref().map(|(offset, stretches)| {
        let mut members = [0u8; 256];
        let steps = stretches.iter().enumerate().map(|(bit, stretch)| {
            stretch.bytes.iter().for_each(|byte| members[usize::from(byte)] |= 1 << bit);
            let most = stretch.most.map(number).map_or(quote!(usize::MAX), |most| quote!(#most));
            let (summary, bit) = (comment(item.host, &stretch.bytes.to_string()), hex(1u8 << bit));
            quote! {
                #summary
                let start = candidates::back_over(bytes, at, start, #most, |byte| before_window(byte as usize) & #bit != 0);
            }
        });
        let (steps, offset): (TokenStream, _) = (steps.collect(), number(*offset));
        let summary = "For each byte, a bit for each stretch before the window that can hold it.";
        item.add_table("before_window", summary, "u8", &members);
        quote! {
            #[inline]
            fn earliest_start(bytes: &[u8], at: usize, window: usize) -> usize {
                let start = window - #offset;
                #steps
                start
            }
        }
    });
    let (length, distance) = (number(window.length), Literal::isize_unsuffixed(window.distance));
    let (vectors, baseline) = (widest(item), baseline(item));
    quote! {
        impl candidates::Window for Regex {
            const LENGTH: usize = #length;
            const DISTANCE: isize = #distance;
            type Vectors = #vectors;
            type Baseline = #baseline;
            #[inline(always)]
            fn marks<V: vector::Vector>(bytes: &[u8]) -> V { #marks }
            #earliest_start
        }
        #functions
    }
}
