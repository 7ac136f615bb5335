//! The table kernel, which takes several bytes a step when the classes are few.
//!
//! The rest of an index is ready before the state is. It is tested alone, or the compiler could add
//! the state first.

use proc_macro2::TokenStream;
use quote::quote;

use super::moves::Moves;
use crate::emit::item::Item;
use crate::emit::tokens::number;
use crate::strategy::byte_dfa::{ByteDfa, DEAD};
use crate::strategy::recognizer::lanes::Lanes;
use crate::strategy::recognizer::stride::Stride;

pub(super) fn emit(
    item: &Item<'_>,
    dfa: &ByteDfa,
    stride: Option<&Stride>,
    lanes: Option<&Lanes>,
) -> Moves {
    let (states, identity) = (dfa.state_count(), dfa.columns.len());
    let offsets: Vec<u32> =
        dfa.column_of.iter().chain([&identity]).map(|column| (column * states) as u32).collect();
    let targets: Vec<u32> = dfa.columns.iter().flatten().copied().chain(0..states as u32).collect();
    item.add_table("accepting", "For each state, 1 if it accepts.", "u8", &dfa.accepting);
    let summary = "For each byte, and for no move, where its moves begin in `target`.";
    item.add_table("column", summary, "usize", &offsets);
    let summary = "For each class of bytes, the next state of each state.";
    item.add_table("target", summary, "usize", &targets);
    let strides = stride.map(|stride| strides(item, stride));
    Moves {
        scale: 1,
        is_accepting: quote!(accepting(state) == 1),
        advance: if lanes.is_some_and(|lanes| lanes.is_by_byte) {
            by_byte(item, dfa)
        } else {
            quote!(target(column(byte as usize) + state))
        },
        run: quote! {
            let mut state = state;
            #strides
            for &byte in bytes {
                state = Self::advance(state, byte);
                if state == recognizer::DEAD {
                    break;
                }
            }
            state
        },
    }
}

/// A move with one lookup. The `%` changes no state, and spares a check of bounds.
fn by_byte(item: &Item<'_>, dfa: &ByteDfa) -> TokenStream {
    let width = dfa.state_count().next_power_of_two();
    let mut targets = Vec::new();
    for &column in &dfa.column_of {
        targets.extend(&dfa.columns[column]);
        targets.resize(targets.len().next_multiple_of(width), DEAD);
    }
    item.add_table(
        "byte_target",
        "For each byte, the next state of each state.",
        "usize",
        &targets,
    );
    let width = number(width);
    quote!(byte_target(byte as usize * #width + state % #width))
}

/// Code that returns unless `bytes` is less than a stride.
fn strides(item: &Item<'_>, stride: &Stride) -> TokenStream {
    let summary = "For each string of classes, the next state of each state.";
    item.add_table("stride_target", summary, "usize", &stride.table);
    let summary =
        "For each byte at each position of a stride, what it adds to an index of `stride_target`.";
    item.add_table("stride_offset", summary, "usize", &stride.offsets.concat());
    let length = stride.offsets.len();
    let terms = (0..length).map(|position| {
        let (row, position) = (number(256 * position), number(position));
        quote!(stride_offset(#row + chunk[#position] as usize))
    });
    let [length, tail, entries] = [length, length - 1, stride.table.len()].map(number);
    quote! {
        let (chunks, rest) = bytes.as_chunks::<#length>();
        for chunk in chunks {
            let offset = #(#terms)+*;
            if state == recognizer::DEAD || offset >= #entries {
                return recognizer::DEAD;
            }
            state = stride_target(offset + state);
        }
        if let Some(last) = bytes.last_chunk::<#tail>() {
            let indices = recognizer::only_last(last, rest.len());
            return indices.fold(state, |state, index| target(column(index) + state));
        }
    }
}
