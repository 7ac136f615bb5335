//! The window of start masks.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Parts;
use crate::emit::block::{Runs, marks};
use crate::emit::table::table;
use crate::emit::tokens::number;
use crate::strategy::byte_set::ByteSet;
use crate::strategy::start_masks::{LONGER, StartMasks};

pub(super) fn emit(parts: &Parts<'_>, masks: &StartMasks, runs: &mut Runs) -> TokenStream {
    runs.needs_block = true;
    let host = parts.item.host;
    let test = |set: ByteSet| set.block_test().as_ref().map(marks);
    let (space, word, digit) = (test(masks.space), test(masks.word), test(masks.digit));
    let codes: Vec<u64> = masks.codes.iter().map(|code| code.0 as u64).collect();
    let codes = table(
        host,
        "usual_code",
        "For each byte, the token that a candidate starting with it is.",
        "Code",
        &codes,
    );
    let fears = table(
        host,
        "fears",
        "For each first byte, a bit for each hazard that leaves that in doubt.",
        "u32",
        &masks.fears,
    );
    let brings = table(
        host,
        "brings",
        "For each byte, the hazards that it brings to the candidate before it.",
        "u32",
        &masks.brings,
    );
    let keyword = format_ident!("keyword_{}", masks.mode.0);
    let code = match parts.plan.direct[masks.mode.0].keywords {
        Some(_) => quote! {
            let text = self.bytes[first..].first_chunk().map_or(0, |&text| u128::from_le_bytes(text));
            let code = #keyword(text, after - first, usual_code(byte));
        },
        None => quote!(let code = usual_code(byte);),
    };
    let longer = number(LONGER as usize);
    quote! {
        /// The candidates for tokens in 64 bytes: each word, the digits that start one, and each
        /// other byte that is no space.
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct Window<'s> {
            /// With sixteen more, so that any candidate can be loaded as a keyword.
            bytes: &'s [u8; 80],
            offset: usize,
            /// A bit at the first byte of each candidate not yet taken, and one at its last.
            starts: u64,
            ends: u64,
        }
        impl<'s> Window<'s> {
            const EMPTY: Self = Self { bytes: &[0; 80], offset: 0, starts: 0, ends: 0 };
            #[inline(always)]
            fn new(source: &'s [u8], offset: usize) -> Self {
                let Some(bytes) = source[offset..].first_chunk() else { return Self::EMPTY };
                let (starts, ends) = Self::candidates(bytes);
                Self { bytes, offset, starts, ends }
            }
            #[inline(never)]
            fn candidates(bytes: &[u8; 80]) -> (u64, u64) {
                let (mut space, mut word, mut digit) = (0, 0, 0);
                for (index, block) in bytes[..64].as_chunks().0.iter().enumerate() {
                    let (block, shift) = (Block::load(block), index * Block::WIDTH);
                    space |= #space.bits() << shift;
                    word |= #word.bits() << shift;
                    digit |= #digit.bits() << shift;
                }
                let follows_word = word & (word << 1);
                // Adding a run's first bit carries to the bit after the run.
                let after_digits = (digit & !follows_word).wrapping_add(digit) & !digit;
                let goes_on = follows_word & !after_digits;
                // A word that reaches the last byte may go on, so it gets no end.
                (!space & !goes_on, !space & !(goes_on >> 1) & !(word & (1 << 63)))
            }
            /// The code, start and end of the next candidate. There must be one.
            #[inline(always)]
            fn take(&mut self) -> (Code, usize, usize) {
                let (first, after) = (self.starts.trailing_zeros() as usize % 64, self.ends.trailing_zeros() as usize % 64 + 1);
                let byte = self.bytes[first] as usize;
                let longer = if after - first > 1 { #longer } else { 0 };
                if fears(byte) & (brings(self.bytes[after] as usize) | longer) != 0 {
                    return (DEFER, self.offset + first, self.offset + first);
                }
                self.starts &= self.starts.wrapping_sub(1);
                self.ends &= self.ends.wrapping_sub(1);
                #code
                (code, self.offset + first, self.offset + after)
            }
        }
        #codes #fears #brings
    }
}
