//! UTF-8, also in constants.

/// The code point at `at` in valid UTF-8, and its length.
#[inline(always)]
pub const fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
    const fn tail(byte: u8) -> u32 {
        byte as u32 & 0x3F
    }
    let first = bytes[at] as u32;
    if first < 0x80 {
        (first, 1)
    } else if first < 0xE0 {
        (((first & 0x1F) << 6) | tail(bytes[at + 1]), 2)
    } else if first < 0xF0 {
        (((first & 0x0F) << 12) | (tail(bytes[at + 1]) << 6) | tail(bytes[at + 2]), 3)
    } else {
        let high = ((first & 0x07) << 18) | (tail(bytes[at + 1]) << 12);
        (high | (tail(bytes[at + 2]) << 6) | tail(bytes[at + 3]), 4)
    }
}
