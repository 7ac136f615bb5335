//! Tests of many bytes at once: with SSE2 on x86-64, and in a `u64` elsewhere and for `safe`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::item::Item;
use super::table::table;
use super::tokens::{byte, hex, word};
use crate::strategy::byte_set::{BlockTest, ByteSet};

/// An expression that marks the bytes of `block` which pass a test.
pub(super) fn marks(test: &BlockTest) -> TokenStream {
    let within = |&(first, last): &(u8, u8)| {
        let (first, last) = (byte(first), byte(last));
        quote!(within(#first, #last))
    };
    let exact = test.ranges.iter().map(within).map(|within| quote!(block.#within));
    let caseless = test.caseless.iter().map(within).map(|within| quote!(block.lowercase().#within));
    let any = caseless.chain(exact).reduce(|all, next| quote!(#all.or(#next)));
    match (any, test.is_negated) {
        (Some(any), false) => any,
        (Some(any), true) => quote!(#any.not()),
        (None, false) => quote!(block.within(0, 0xFF).not()),
        (None, true) => quote!(block.within(0, 0xFF)),
    }
}

/// The functions that skip runs of bytes, one for each set.
#[derive(Default)]
pub(super) struct Runs {
    sets: Vec<ByteSet>,
    /// Something else uses `Block`.
    pub(super) needs_block: bool,
}

impl Runs {
    /// The name of a `fn(bytes, at) -> usize` that finds the first byte from `at` on not in `set`.
    pub(super) fn function(&mut self, set: ByteSet) -> Ident {
        let index = self.sets.iter().position(|&known| known == set).unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        });
        word(&format!("skip_run_{index}"))
    }

    pub(super) fn emit(&self, item: &Item<'_>) -> TokenStream {
        let mut code = TokenStream::new();
        for (group, sets) in self.sets.chunks(8).enumerate() {
            let (members_name, mut members) = (format!("run_sets_{group}"), [0u8; 256]);
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|byte| members[usize::from(byte)] |= 1 << bit);
                let (name, members, bit) = (
                    word(&format!("skip_run_{}", 8 * group + bit)),
                    word(&members_name),
                    hex(1u8 << bit),
                );
                let is_member = quote!(|byte| #members(byte as usize) & #bit != 0);
                let body = match (!*set).block_test().as_ref().map(marks) {
                    Some(stops) => quote!(skip_blocks(bytes, at, #is_member, |block| #stops)),
                    None => quote!(skip_bytes(bytes, at, #is_member)),
                };
                code.extend(quote! {
                    #[inline(always)]
                    fn #name(bytes: &[u8], at: usize) -> usize { #body }
                });
            }
            code.extend(table(
                item.host,
                &members_name,
                "For each byte, a bit for each kind of run that it goes on.",
                "u8",
                &members,
            ));
        }
        if !self.sets.is_empty() {
            code.extend(skip_functions());
        }
        if self.needs_block || !self.sets.is_empty() {
            code.extend(block_type(item.header.options.safe));
        }
        code
    }
}

fn skip_functions() -> TokenStream {
    quote! {
        /// Many runs are empty, and a predicted branch finds that sooner than a block does.
        #[inline(always)]
        fn skip_blocks(
            bytes: &[u8],
            mut at: usize,
            is_member: impl Fn(u8) -> bool,
            stops: impl Fn(Block) -> Block,
        ) -> usize {
            if !bytes.get(at).is_some_and(|&byte| is_member(byte)) {
                return at;
            }
            at += 1;
            while let Some(block) = bytes[at..].first_chunk() {
                if let Some(offset) = stops(Block::load(block)).first() {
                    return at + offset;
                }
                at += Block::WIDTH;
            }
            skip_bytes(bytes, at, is_member)
        }
        #[inline(always)]
        fn skip_bytes(bytes: &[u8], mut at: usize, is_member: impl Fn(u8) -> bool) -> usize {
            while at < bytes.len() && is_member(bytes[at]) {
                at += 1;
            }
            at
        }
    }
}

/// The condition for a `cfg`.
pub(super) fn has_sse2() -> TokenStream {
    quote!(all(target_arch = "x86_64", target_feature = "sse2"))
}

fn block_type(is_safe: bool) -> TokenStream {
    let portable = portable();
    if is_safe {
        return quote!(use self::portable::Block; #portable);
    }
    let (sse2, has_sse2) = (sse2(), has_sse2());
    quote! {
        #[cfg(not(#has_sse2))]
        type Block = portable::Block;
        #[cfg(#has_sse2)]
        type Block = sse2::Block;
        #[cfg(#has_sse2)]
        #sse2
        #[cfg(not(#has_sse2))]
        #portable
    }
}

fn sse2() -> TokenStream {
    quote! {
        /// Each `unsafe` block calls SSE2 on values. The `cfg` above shows that the target has it.
        mod sse2 {
            use ::core::arch::x86_64 as arch;
            /// Sixteen bytes, or for each of them all ones if it is marked.
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub(super) struct Block(arch::__m128i);
            impl Block {
                pub(super) const WIDTH: usize = 16;
                #[inline(always)]
                pub(super) fn load(bytes: &[u8; 16]) -> Self {
                    let bits = u128::from_le_bytes(*bytes);
                    Self(unsafe { arch::_mm_set_epi64x((bits >> 64) as i64, bits as i64) })
                }
                #[inline(always)]
                pub(super) fn within(self, first: u8, last: u8) -> Self {
                    Self(unsafe {
                        if first == last {
                            arch::_mm_cmpeq_epi8(self.0, arch::_mm_set1_epi8(first as i8))
                        } else {
                            let offset = arch::_mm_sub_epi8(self.0, arch::_mm_set1_epi8(first as i8));
                            let width = arch::_mm_set1_epi8((last - first) as i8);
                            arch::_mm_cmpeq_epi8(arch::_mm_min_epu8(offset, width), offset)
                        }
                    })
                }
                #[inline(always)]
                pub(super) fn lowercase(self) -> Self {
                    self.or(Self(unsafe { arch::_mm_set1_epi8(0x20) }))
                }
                #[inline(always)]
                pub(super) fn or(self, other: Self) -> Self {
                    Self(unsafe { arch::_mm_or_si128(self.0, other.0) })
                }
                #[inline(always)]
                pub(super) fn not(self) -> Self {
                    Self(unsafe { arch::_mm_xor_si128(self.0, arch::_mm_set1_epi8(-1)) })
                }
                /// `number` for each marked byte, and 0 for the others.
                #[inline(always)]
                pub(super) fn numbered(self, number: i8) -> Self {
                    Self(unsafe { arch::_mm_and_si128(self.0, arch::_mm_set1_epi8(number)) })
                }
                /// Each four bytes as the digits of a number, the first being the highest.
                #[inline(always)]
                pub(super) fn by_fours(self, radix: i16) -> [u32; 4] {
                    let [low, high] = unsafe {
                        let twos = arch::_mm_mullo_epi16(self.0, arch::_mm_set1_epi16((radix << 8) | 1));
                        let weights = arch::_mm_set1_epi32((1 << 16) | (radix * radix) as i32);
                        let fours = arch::_mm_madd_epi16(arch::_mm_srli_epi16(twos, 8), weights);
                        let upper = arch::_mm_unpackhi_epi64(fours, fours);
                        [arch::_mm_cvtsi128_si64(fours), arch::_mm_cvtsi128_si64(upper)]
                    };
                    [low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32]
                }
                /// A bit for each marked byte.
                #[inline(always)]
                pub(super) fn bits(self) -> u64 {
                    (unsafe { arch::_mm_movemask_epi8(self.0) }) as u32 as u64
                }
                #[inline(always)]
                pub(super) fn first(self) -> ::core::option::Option<usize> {
                    (self.bits() != 0).then_some(self.bits().trailing_zeros() as usize)
                }
            }
        }
    }
}

fn portable() -> TokenStream {
    quote! {
        mod portable {
            const ONES: u64 = u64::MAX / 0xFF;
            const TOPS: u64 = ONES * 0x80;
            /// Eight bytes, or for each of them a top bit that tells if it is marked.
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub(super) struct Block(u64);
            impl Block {
                pub(super) const WIDTH: usize = 8;
                #[inline(always)]
                pub(super) fn load(bytes: &[u8; 8]) -> Self {
                    Self(u64::from_le_bytes(*bytes))
                }
                /// Adding to the low seven bits of a byte cannot carry into the next byte.
                #[inline(always)]
                pub(super) fn within(self, first: u8, last: u8) -> Self {
                    let at_least = |bound: u8| {
                        let low = (self.0 & !TOPS) + ONES * (0x80 - (bound & 0x7F)) as u64;
                        if bound < 0x80 { low | self.0 } else { low & self.0 }
                    };
                    let above = if last == 0xFF { 0 } else { at_least(last + 1) };
                    Self(if first == 0 { !above } else { at_least(first) ^ above })
                }
                #[inline(always)]
                pub(super) fn lowercase(self) -> Self {
                    Self(self.0 | (ONES * 0x20))
                }
                #[inline(always)]
                pub(super) fn or(self, other: Self) -> Self {
                    Self(self.0 | other.0)
                }
                #[inline(always)]
                pub(super) fn not(self) -> Self {
                    Self(!self.0)
                }
                /// A bit for each marked byte. The product gathers the top bits in its top byte.
                #[inline(always)]
                pub(super) fn bits(self) -> u64 {
                    (self.0 & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56
                }
                #[inline(always)]
                pub(super) fn first(self) -> ::core::option::Option<usize> {
                    (self.0 & TOPS != 0).then_some((self.0 & TOPS).trailing_zeros() as usize / 8)
                }
            }
        }
    }
}
