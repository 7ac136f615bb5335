//! Vectors of NEON, for 64-bit Arm.
#![cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]

use core::arch::aarch64::*;
use core::mem::transmute;

use super::vector::Vector;

/// NEON cannot gather a bit from each byte, so each marked byte adds its bit to a sum.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// A marked byte is all ones.
#[derive(Clone, Copy)]
pub struct Neon(uint8x16_t);

impl Vector for Neon {
    const WIDTH: usize = 16;
    const HAS_SHUFFLE: bool = true;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: any 16 bytes are valid as either type.
        Self(unsafe { transmute::<[u8; 16], uint8x16_t>(*bytes.first_chunk().unwrap()) })
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8]) {
        // SAFETY: any 16 bytes are valid as either type.
        *bytes.first_chunk_mut().unwrap() = unsafe { transmute::<uint8x16_t, [u8; 16]>(self.0) };
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vmvnq_u8(self.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(first)), vdupq_n_u8(last - first)) })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vshrq_n_u8(self.0, 4) })
    }

    #[inline(always)]
    fn by_fours(self, radix: u8) -> Self {
        let radix = radix as u16;
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe {
            let twos = vshrq_n_u16(vmulq_n_u16(vreinterpretq_u16_u8(self.0), (radix << 8) | 1), 8);
            let weights = (((radix * radix) as u32) << 16) | 1;
            vreinterpretq_u8_u32(vshrq_n_u32(vmulq_n_u32(vreinterpretq_u32_u16(twos), weights), 16))
        })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        let bits = self.and(Self::load(&BITS)).0;
        // SAFETY: the `cfg` shows that the target has NEON.
        let [low, high] = unsafe { [vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))] };
        u16::from_le_bytes([low, high]) as u64
    }

    #[inline(always)]
    fn shuffle(self, table: &[u8; 16]) -> Self {
        // SAFETY: the `cfg` shows that the target has NEON.
        Self(unsafe { vqtbl1q_u8(Self::load(table).0, self.0) })
    }

    /// One narrowing shift leaves four bits of each byte.
    #[inline(always)]
    fn first(self) -> Option<usize> {
        // SAFETY: the `cfg` shows that the target has NEON.
        let nibbles = unsafe {
            vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(self.0), 4)), 0)
        };
        if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
    }

    /// Adding neighbours three times sums the bits of four vectors at once.
    #[inline(always)]
    fn masks<const N: usize>(bytes: &[u8; 64], test: impl Fn(Self) -> [Self; N]) -> [u64; N] {
        let block = |at: usize| Self::load(&bytes[at..]);
        let marks = [test(block(0)), test(block(16)), test(block(32)), test(block(48))];
        let mut masks = [0; N];
        for (set, mask) in masks.iter_mut().enumerate() {
            let bits = |block: usize| marks[block][set].and(Self::load(&BITS)).0;
            // SAFETY: the `cfg` shows that the target has NEON.
            *mask = unsafe {
                let fours = vpaddq_u8(vpaddq_u8(bits(0), bits(1)), vpaddq_u8(bits(2), bits(3)));
                vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0)
            };
        }
        masks
    }
}
