//! Vectors of SSE2, which x86-64 has unless the target turns it off.
#![cfg(all(target_arch = "x86_64", target_feature = "sse2"))]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::vector::Vector;

/// A marked byte is all ones.
#[derive(Clone, Copy)]
pub struct Sse2(__m128i);

impl Vector for Sse2 {
    const WIDTH: usize = 16;
    const HAS_SHUFFLE: bool = false;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: any 16 bytes are valid as either type.
        Self(unsafe { transmute::<[u8; 16], __m128i>(*bytes.first_chunk().unwrap()) })
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8]) {
        // SAFETY: any 16 bytes are valid as either type.
        *bytes.first_chunk_mut().unwrap() = unsafe { transmute::<__m128i, [u8; 16]>(self.0) };
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe { _mm_xor_si128(self.0, _mm_set1_epi8(-1)) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        if first == last {
            return self.equals(Self::splat(first));
        }
        let (start, width) = (Self::splat(first), Self::splat(last - first));
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe {
            let offset = _mm_sub_epi8(self.0, start.0);
            _mm_cmpeq_epi8(_mm_min_epu8(offset, width.0), offset)
        })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe { _mm_srli_epi16(self.0, 4) }).low_nibbles()
    }

    #[inline(always)]
    fn by_fours(self, radix: u8) -> Self {
        let radix = radix as i16;
        // SAFETY: the `cfg` shows that the target has SSE2.
        Self(unsafe {
            let twos = _mm_srli_epi16(_mm_mullo_epi16(self.0, _mm_set1_epi16((radix << 8) | 1)), 8);
            _mm_madd_epi16(twos, _mm_set1_epi32((1 << 16) | (radix * radix) as i32))
        })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // SAFETY: the `cfg` shows that the target has SSE2.
        (unsafe { _mm_movemask_epi8(self.0) }) as u32 as u64
    }
}
