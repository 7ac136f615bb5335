//! What a recognizer's kernels share: cutting input into blocks, and skipping self-loops.
//!
//! Each kernel defines `advance(state, byte)` and `run(state, bytes)`, over states in which 0
//! is dead.

use proc_macro2::TokenStream;
use quote::quote;

use super::{fixed_length, lanes, shift, stride, vector_stride};
use crate::emit::block::Runs;
use crate::emit::item::Item;
use crate::emit::table::table;
use crate::emit::tokens::number;
use crate::strategy::kernel::{Kernel, RecognizerPlan};

pub(super) fn emit(item: &Item<'_>, plan: &RecognizerPlan) -> TokenStream {
    let mut runs = Runs::default();
    let core = match &plan.kernel {
        Kernel::Shift { .. } => shift::emit(item, &plan.dfa),
        Kernel::Table { stride, .. } => stride::emit(item, &plan.dfa, stride.as_ref()),
    };
    let (for_blocks, run_block, block) = match &plan.kernel {
        Kernel::Shift { stride: Some(stride) } => {
            runs.needs_block = true;
            (Some(vector_stride::emit(item, stride)), quote!(run_vectors), quote!(1024))
        }
        Kernel::Table { has_lanes: true, .. } => {
            (Some(lanes::emit()), quote!(run_lanes), quote!(LANES * LANE))
        }
        _ => (None, quote!(run), quote!(512)),
    };
    let skips: Vec<TokenStream> = plan
        .self_loops
        .iter()
        .map(|&(state, bytes)| {
            let (state, run) = (number(state as usize), runs.function(bytes));
            quote!(#state => #run(bytes, 0),)
        })
        .collect();
    let skip =
        (!skips.is_empty()).then(|| quote!(bytes = &bytes[match state { #(#skips)* _ => 0 }..];));
    let accepting = table(
        item.host,
        "accepting",
        "For each state, 1 if it accepts.",
        "u8",
        &plan.dfa.accepting,
    );
    let accepts =
        plan.fixed_length.as_ref().map_or(quote!(accepting(feed(START, bytes)) == 1), |fixed| {
            fixed_length::emit(item, fixed, &mut runs)
        });
    let runs = runs.emit(item);
    let start = number(plan.dfa.start as usize);
    quote! {
        const DEAD: usize = 0;
        const START: usize = #start;
        #[inline]
        pub(super) fn accepts(bytes: &[u8]) -> bool { #accepts }
        #[inline]
        pub(super) fn feed(state: usize, bytes: &[u8]) -> usize {
            if bytes.len() <= 64 { run(state, bytes) } else { feed_blocks(state, bytes) }
        }
        /// The first block is short, so that an early rejection or a long self-loop is met early.
        fn feed_blocks(mut state: usize, mut bytes: &[u8]) -> usize {
            let mut size = 16;
            while state != DEAD && !bytes.is_empty() {
                #skip
                let (block, rest) = bytes.split_at(bytes.len().min(size));
                (state, bytes, size) = (#run_block(state, block), rest, #block);
            }
            state
        }
        #[inline]
        pub(super) fn longest_prefix(bytes: &[u8]) -> Option<usize> {
            let mut state = START;
            let mut longest = (accepting(state) == 1).then_some(0);
            for (index, &byte) in bytes.iter().enumerate() {
                state = advance(state, byte);
                if state == DEAD {
                    break;
                } else if accepting(state) == 1 {
                    longest = Some(index + 1);
                }
            }
            longest
        }
        /// The last `count` of `bytes` as indices, after a 256 for each of the others. Tables take
        /// 256 as no move, so a tail of any length needs no branch.
        #[inline(always)]
        fn only_last<const N: usize>(bytes: &[u8; N], count: usize) -> impl Iterator<Item = usize> + '_ {
            (0..N).map(move |at| ::core::hint::select_unpredictable(at + count < N, 256, bytes[at] as usize))
        }
        #accepting #core #for_blocks #runs
    }
}
