//! `accepts` as straight code, for strings of one length.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::block::{Runs, marks};
use crate::emit::item::Item;
use crate::emit::table::table;
use crate::emit::tokens::{hex, number};
use crate::strategy::fixed_length::FixedLength;

pub(super) fn emit(item: &Item<'_>, plan: &FixedLength, runs: &mut Runs) -> TokenStream {
    let mut members = [0u32; 256];
    let mut checks = Vec::new();
    for (bit, (set, positions)) in plan.sets.iter().enumerate() {
        set.iter().for_each(|byte| members[usize::from(byte)] |= 1 << bit);
        let (positions, bit) =
            (positions.iter().map(|&position| number(position)), hex(1u32 << bit));
        checks.push(quote!(#(sets(bytes[#positions] as usize))&* & #bit != 0));
    }
    for (test, positions) in &plan.common_sets {
        let bits = positions.iter().fold(0u128, |bits, position| bits | 1 << position);
        let (bits, marks) = (hex(bits), marks(test));
        checks.push(quote!(are_marked(bytes, #bits, |block| #marks)));
    }
    runs.needs_block |= !plan.common_sets.is_empty();
    let are_marked = (!plan.common_sets.is_empty()).then(are_marked);
    for (from, positions, to) in &plan.stretches {
        let [from, to] = [from, to].map(|&state| number(state as usize));
        let end = positions
            .clone()
            .map(number)
            .fold(quote!(#from), |state, position| quote!(advance(#state, bytes[#position])));
        checks.push(quote!(#end == #to));
    }
    let sets = (!plan.sets.is_empty()).then(|| {
        table(
            item.host,
            "sets",
            "For each byte, a bit for each set that holds it.",
            "u32",
            &members,
        )
    });
    let length = number(plan.length);
    quote! {
        #sets #are_marked
        if bytes.len() != #length {
            return false;
        }
        let mut is_valid = true;
        #(is_valid &= #checks;)*
        is_valid
    }
}

fn are_marked() -> TokenStream {
    quote! {
        /// Whether each byte with a bit in `positions` is marked. The last block may overlap.
        #[inline(always)]
        fn are_marked(bytes: &[u8], positions: u128, marks: impl Fn(Block) -> Block) -> bool {
            let mut missing = 0;
            for index in 0..bytes.len().div_ceil(Block::WIDTH) {
                let at = (index * Block::WIDTH).min(bytes.len() - Block::WIDTH);
                let Some(block) = bytes[at..].first_chunk() else { return false };
                missing |= marks(Block::load(block)).not().bits() & (positions >> at) as u64;
            }
            missing == 0
        }
    }
}
