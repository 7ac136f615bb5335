//! Vectors of WebAssembly, in a build with `-C target-feature=+simd128`.
#![cfg(all(target_arch = "wasm32", target_feature = "simd128"))]

use core::arch::wasm32::*;
use core::mem::transmute;

use super::vector::Vector;

/// A marked byte is all ones.
#[derive(Clone, Copy)]
pub struct Simd128(v128);

impl Vector for Simd128 {
    const WIDTH: usize = 16;
    const HAS_SHUFFLE: bool = true;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: any 16 bytes are valid as either type.
        Self(unsafe { transmute::<[u8; 16], v128>(*bytes.first_chunk().unwrap()) })
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8]) {
        // SAFETY: any 16 bytes are valid as either type.
        *bytes.first_chunk_mut().unwrap() = unsafe { transmute::<v128, [u8; 16]>(self.0) };
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(u8x16_splat(byte))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn not(self) -> Self {
        Self(v128_not(self.0))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(u8x16_eq(self.0, other.0))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(first)), u8x16_splat(last - first)))
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        Self(u8x16_shr(self.0, 4))
    }

    #[inline(always)]
    fn by_fours(self, radix: u8) -> Self {
        let radix = radix as u16;
        let twos = u16x8_shr(u16x8_mul(self.0, u16x8_splat((radix << 8) | 1)), 8);
        Self(i32x4_dot_i16x8(twos, u32x4_splat((1 << 16) | (radix * radix) as u32)))
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        u8x16_bitmask(self.0) as u64
    }

    #[inline(always)]
    fn shuffle(self, table: &[u8; 16]) -> Self {
        Self(u8x16_swizzle(Self::load(table).0, self.0))
    }
}
