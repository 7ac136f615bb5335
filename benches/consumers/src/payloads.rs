//! Payloads, and the digests by which contenders compare them.

pub trait Payload {
    fn digest(self) -> u16;
}

impl Payload for &str {
    #[inline(always)]
    fn digest(self) -> u16 {
        self.len() as u16
    }
}

impl Payload for u64 {
    #[inline(always)]
    fn digest(self) -> u16 {
        (self ^ self >> 16 ^ self >> 32 ^ self >> 48) as u16
    }
}

impl Payload for f64 {
    #[inline(always)]
    fn digest(self) -> u16 {
        self.to_bits().digest()
    }
}

#[inline(always)]
pub fn code(kind: u32, payload: impl Payload) -> u32 {
    kind | u32::from(payload.digest()) << 16
}

#[inline]
pub fn hex(text: &str) -> Option<u64> {
    u64::from_str_radix(&text[2..], 16).ok()
}

/// Rust's parser of floats for the lexers in C, whose `strtod` is slower. Returns the bits.
///
/// # Safety
///
/// `start` points to `length` bytes of ASCII.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn float_bits(start: *const u8, length: usize) -> u64 {
    // SAFETY: the caller's promise.
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(start, length)) };
    text.parse().map_or(0, f64::to_bits)
}
