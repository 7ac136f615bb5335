//! The methods of `Automaton` for errors that cover the whole attempt, as those of logos do.
//!
//! logos reads bytes, so its attempt takes in a character that no rule allows there if that begins
//! with the same byte as one that is allowed.

use automata_core::{Symbol, SymbolSet};
use proc_macro2::TokenStream;
use quote::quote;

use super::Parts;

pub(super) fn methods(parts: &Parts<'_>) -> Option<TokenStream> {
    if !parts.has_long_errors {
        return None;
    }
    let first_byte = parts.is_text().then(|| {
        let classes = &parts.machine.classes;
        let masks: Vec<u64> = classes.ids().map(|class| first_bytes(classes.symbols(class))).collect();
        let summary = "For each class, a bit for each byte from 0xC0 on that begins one of its characters.";
        parts.item.add_table("first_bytes", summary, "u64", &masks);
        quote! {
            #[inline]
            fn moves_on_first_byte(&self, state: usize, byte: u8) -> bool {
                let begins = |class: &usize| (first_bytes(*class) >> (byte - 0xC0)) & 1 == 1;
                byte >= 0xC0 && (0..self.edge()).filter(begins).any(|class| self.step(state, class).is_some())
            }
        }
    });
    Some(quote! {
        #[inline(always)]
        fn has_long_errors(&self) -> bool { true }
        #first_byte
    })
}

fn first_bytes(characters: &SymbolSet) -> u64 {
    let bit = |symbol: Symbol| match symbol {
        ..0x800 => symbol.max(0x80) >> 6,
        0x800..0x1_0000 => 0x20 + (symbol >> 12),
        _ => 0x30 + (symbol >> 18),
    };
    let wide = characters.ranges().iter().filter(|&&(_, last)| last >= 0x80);
    wide.flat_map(|&(first, last)| bit(first)..=bit(last)).fold(0, |mask, bit| mask | (1 << bit))
}
