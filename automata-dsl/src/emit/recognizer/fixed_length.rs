//! `accepts` as straight code, for strings of one length.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::comment::comment;
use crate::emit::item::Item;
use crate::emit::runtime::Part;
use crate::emit::tokens::{hex, number};
use crate::emit::vector::{baseline, marks};
use crate::strategy::recognizer::fixed_length::FixedLength;

/// `scale` is what a state's number is multiplied by.
pub(super) fn emit(item: &Item<'_>, plan: &FixedLength, scale: usize) -> TokenStream {
    let (mut members, mut checks) = ([0u32; 256], TokenStream::new());
    for (bit, (set, positions)) in plan.sets.iter().enumerate() {
        set.iter().for_each(|byte| members[usize::from(byte)] |= 1 << bit);
        let (positions, bit) =
            (positions.iter().map(|&position| number(position)), hex(1u32 << bit));
        let set = comment(item.host, &set.to_string());
        checks.extend(quote!(#set is_valid &= #(sets(bytes[#positions] as usize))&* & #bit != 0;));
    }
    if !plan.sets.is_empty() {
        item.add_table("sets", "For each byte, a bit for each set that holds it.", "u32", &members);
    }
    for (set, positions) in &plan.common_sets {
        item.require(Part::FixedLength);
        let bits = hex(positions.iter().fold(0u128, |bits, position| bits | 1 << position));
        let (vector, marks) = (baseline(item), marks(&set.comparisons()));
        let set = comment(item.host, &set.to_string());
        checks.extend(quote! {
            #set
            is_valid &= fixed_length::are_marked(bytes, #bits, |block: #vector| #marks);
        });
    }
    for (from, positions, to) in &plan.stretches {
        let [from, to] = [from, to].map(|&state| number(scale * state as usize));
        let [start, end] = [positions.start, positions.end].map(number);
        checks.extend(quote! {
            is_valid &= bytes[#start..#end].iter().copied().fold(#from, Tuned::advance) == #to;
        });
    }
    let length = number(plan.length);
    quote! {
        if bytes.len() != #length {
            return false;
        }
        let mut is_valid = true;
        #checks
        is_valid
    }
}
