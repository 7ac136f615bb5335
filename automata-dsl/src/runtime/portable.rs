//! Vectors in a `u64`, for any target.

use super::vector::Vector;

const ONES: u64 = u64::MAX / 0xFF;
const TOPS: u64 = ONES * 0x80;

/// A byte is marked if its top bit is set.
#[derive(Clone, Copy)]
pub struct Portable(u64);

impl Portable {
    /// Adding to the low seven bits of a byte cannot carry into the next byte.
    #[inline(always)]
    fn at_least(self, bound: u8) -> u64 {
        let low = (self.0 & !TOPS) + ONES * (0x80 - (bound & 0x7F)) as u64;
        if bound < 0x80 { low | self.0 } else { low & self.0 }
    }
}

impl Vector for Portable {
    const WIDTH: usize = 8;
    const HAS_SHUFFLE: bool = false;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        Self(u64::from_le_bytes(*bytes.first_chunk().unwrap()))
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8]) {
        *bytes.first_chunk_mut().unwrap() = self.0.to_le_bytes();
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(ONES * byte as u64)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(!Self(self.0 ^ other.0).at_least(1))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let above = if last == 0xFF { 0 } else { self.at_least(last + 1) };
        Self(if first == 0 { !above } else { self.at_least(first) ^ above })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        Self(self.0 >> 4).low_nibbles()
    }

    #[inline(always)]
    fn by_fours(self, radix: u8) -> Self {
        let (radix, bytes, pairs) = (radix as u64, 0x00FF_00FF_00FF_00FF, 0x0000_FFFF_0000_FFFF);
        let twos = (self.0 & bytes) * radix + ((self.0 >> 8) & bytes);
        Self((twos & pairs) * radix * radix + ((twos >> 16) & pairs))
    }

    /// The product gathers the top bits in its top byte.
    #[inline(always)]
    fn bits(self) -> u64 {
        (self.0 & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    }

    #[inline(always)]
    fn numbered(self, number: u8) -> Self {
        Self(((self.0 & TOPS) >> 7) * number as u64)
    }

    #[inline(always)]
    fn first(self) -> Option<usize> {
        let tops = self.0 & TOPS;
        if tops == 0 { None } else { Some(tops.trailing_zeros() as usize / 8) }
    }
}
