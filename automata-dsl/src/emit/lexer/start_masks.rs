//! The window of start masks.

use automata_core::ClassId;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Parts;
use crate::emit::block::{Runs, marks};
use crate::emit::table::table;
use crate::emit::tokens::number_pattern;
use crate::strategy::start_masks::StartMasks;

pub(super) fn emit(parts: &Parts<'_>, masks: &StartMasks, runs: &mut Runs) -> TokenStream {
    runs.needs_block = true;
    let (fill, take) = (fill(parts, masks), take(parts, masks));
    let wide = masks.has_wide_words().then(|| wide_words(masks));
    let flag = wide.is_some().then(|| {
        let field = quote! {
            /// Wide characters are looked up, since a token has lately started with one.
            is_wide: bool,
        };
        (field, quote!(is_wide: false))
    });
    let (field, value) = flag.unzip();
    quote! {
        /// The candidates for tokens in 64 bytes: each word, the digits that start one, each
        /// operator of two bytes, and each other byte that is no space.
        #[derive(::core::clone::Clone)]
        struct Window {
            /// With eight more, so that any candidate can be loaded as a keyword.
            bytes: [u8; 72],
            offset: usize,
            /// A bit at the first byte of each candidate not yet taken, and one at its last.
            starts: u64,
            ends: u64,
            #field
        }
        impl Window {
            const EMPTY: Self = Self { bytes: [0; 72], offset: 0, starts: 0, ends: 0, #value };
            #fill #wide #take
            /// Drops the candidates before `offset`, or all of them if it is inside one.
            #[inline(always)]
            fn skip_to(&mut self, offset: usize) {
                let kept = u64::MAX.unbounded_shl((offset - self.offset).min(64) as u32);
                (self.starts, self.ends) = (self.starts & kept, self.ends & kept);
                if self.ends.trailing_zeros() < self.starts.trailing_zeros() {
                    self.ends = 0;
                }
            }
        }
    }
}

fn fill(parts: &Parts<'_>, masks: &StartMasks) -> TokenStream {
    let [space, word, digit] =
        [masks.space, masks.word, masks.digit].map(|set| set.block_test().as_ref().map(marks));
    let pairs = (!masks.opens.is_empty()).then(|| pairs(parts, masks));
    let wide = masks.has_wide_words().then(|| {
        quote!(if self.is_wide {
            word |= self.wide_words();
        })
    });
    quote! {
        /// The last bytes of the input are padded, unless more can follow.
        #[inline(always)]
        fn fill(&mut self, source: &[u8], offset: usize, is_open: bool) {
            let rest = &source[offset..];
            let (bytes, mut space) = match rest.first_chunk() {
                Some(bytes) => (*bytes, 0),
                None if is_open || rest.len() < 8 => return,
                None => {
                    let mut bytes = [0; 72];
                    bytes[..rest.len()].copy_from_slice(rest);
                    (bytes, u64::MAX.unbounded_shl(rest.len() as u32))
                }
            };
            let (mut word, mut digit) = (0, 0);
            for (index, block) in bytes[..64].as_chunks().0.iter().enumerate() {
                let (block, shift) = (Block::load(block), index * Block::WIDTH);
                space |= #space.bits() << shift;
                word |= #word.bits() << shift;
                digit |= #digit.bits() << shift;
            }
            (self.bytes, self.offset, word) = (bytes, offset, word & !space);
            #wide
            let follows_word = word & (word << 1);
            // Adding a run's first bit carries to the bit after the run.
            let after_digits = (digit & !follows_word).wrapping_add(digit) & !digit;
            let goes_on = follows_word & !after_digits;
            #pairs
            // A word that reaches the last byte may go on, so it gets no end.
            (self.starts, self.ends) = (!space & !goes_on, !space & !(goes_on >> 1) & !(word & (1 << 63)));
        }
    }
}

fn wide_words(masks: &StartMasks) -> TokenStream {
    let pattern = |classes: &[ClassId]| number_pattern(classes.iter().map(|class| class.index()));
    let letters = pattern(&masks.wide_letters);
    let marks = (!masks.wide_marks.is_empty()).then(|| pattern(&masks.wide_marks)).into_iter();
    quote! {
        /// A bit for each byte of a word that is not ASCII. A character that cannot start a word
        /// has its first byte overwritten with one that starts nothing.
        #[inline(never)]
        fn wide_words(&mut self) -> u64 {
            let (mut word, mut firsts) = (0, 0);
            for (index, block) in self.bytes[..64].as_chunks().0.iter().enumerate() {
                let (block, shift) = (Block::load(block), index * Block::WIDTH);
                word |= block.within(0x80, 0xFF).bits() << shift;
                firsts |= block.within(0xC0, 0xFF).bits() << shift;
            }
            self.is_wide = firsts != 0;
            while firsts != 0 {
                let at = firsts.trailing_zeros() as usize;
                firsts &= firsts - 1;
                match wide_symbol_at(&self.bytes, at) {
                    (#letters, _) => {}
                    #((#marks, _) => self.bytes[at] = 0xFF,)*
                    (_, length) => word &= !(((1 << length) - 1) << at),
                }
            }
            word
        }
    }
}

/// Looks at the first few pairs of signs only. A fixed count needs no branch, and an operator
/// that is missed is just deferred.
fn pairs(parts: &Parts<'_>, masks: &StartMasks) -> TokenStream {
    let summary = "For each byte, a bit if it opens operators; then for each, the bits of those \
                   that it closes.";
    let bits = table(
        parts.item.host,
        "operator_bits",
        summary,
        "u32",
        &[&masks.opens[..], &masks.closes].concat(),
    );
    quote! {
        #bits
        let signs = !space & !word;
        let (mut adjacent, mut pairs) = (signs & (signs >> 1), 0);
        for _ in 0..4 {
            let (at, bit) = (adjacent.trailing_zeros() as usize, adjacent & adjacent.wrapping_neg());
            let (first, second) = (self.bytes[at] as usize, self.bytes[at + 1] as usize);
            let is_pair = operator_bits(first) & operator_bits(256 + second) != 0;
            pairs |= ::core::hint::select_unpredictable(is_pair, bit, 0);
            adjacent ^= bit;
        }
        let goes_on = goes_on | ((pairs & !(pairs << 1)) << 1);
    }
}

fn take(parts: &Parts<'_>, masks: &StartMasks) -> TokenStream {
    let usual: Vec<u32> = masks
        .codes
        .iter()
        .zip(&masks.limits)
        .map(|(code, limit)| (code.0 as u32) << 8 | limit)
        .collect();
    let summary = "For each first byte, its usual code times 256 plus its greatest length; then \
                   the hazards\nthat it fears; then for each byte after a candidate, the hazards \
                   that it brings.";
    let facts = table(
        parts.item.host,
        "fact",
        summary,
        "u32",
        &[&usual[..], &masks.fears, &masks.brings].concat(),
    );
    let lookup = format_ident!("lookup_{}", masks.mode.0);
    let code = match parts.plan.direct[masks.mode.0].keywords {
        Some(_) => {
            quote!({
                let bytes = self.bytes[first..].first_chunk();
                #lookup(bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes)), length, usual >> 8)
            })
        }
        None => quote!(usual >> 8),
    };
    quote! {
        /// The code, start and end of the next candidate, if it is plainly a token.
        #[inline(always)]
        fn take(&mut self) -> Option<(Code, usize, usize)> {
            #facts
            if self.ends == 0 {
                return None;
            }
            let first = self.starts.trailing_zeros() as usize;
            let after = self.ends.trailing_zeros() as usize + 1;
            let (byte, next) = (self.bytes[first] as usize, self.bytes[after] as usize);
            let length = after.wrapping_sub(first);
            let usual = fact(byte);
            if fact(256 + byte) & fact(512 + next) != 0 || length > usual as u8 as usize {
                return None;
            }
            let code = #code;
            if !(..SKIP).contains(&code) {
                return None;
            }
            self.starts &= self.starts.wrapping_sub(1);
            self.ends &= self.ends - 1;
            Some((code, self.offset + first, self.offset + after))
        }
    }
}
