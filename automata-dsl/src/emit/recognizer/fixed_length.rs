//! `accepts` as straight code, for strings of one length.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::item::Item;
use crate::emit::table::table;
use crate::emit::tokens::{hex, number};
use crate::strategy::fixed_length::FixedLength;

pub(super) fn emit(item: &Item<'_>, plan: &FixedLength) -> TokenStream {
    let mut members = [0u32; 256];
    let mut checks = Vec::new();
    for (bit, (set, positions)) in plan.sets.iter().enumerate() {
        set.iter().for_each(|byte| members[usize::from(byte)] |= 1 << bit);
        let (positions, bit) = (positions.iter().map(|&position| number(position)), hex(1 << bit));
        checks.push(quote!(#(sets(bytes[#positions] as usize))&* & #bit != 0));
    }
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
        #sets
        if bytes.len() != #length {
            return false;
        }
        let mut is_valid = true;
        #(is_valid &= #checks;)*
        is_valid
    }
}
