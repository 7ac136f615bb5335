//! The class of a character of several bytes, for direct code.

use super::utf8::decode;

/// The class of the character at `at`, which is not ASCII, and its length.
#[inline(always)]
pub fn symbol(bytes: &[u8], at: usize, class_of: impl Fn(u32) -> usize) -> (usize, usize) {
    let tail = |byte: u8| u32::from(byte) & 0x3F;
    match bytes[at..] {
        [first @ ..0xE0, second, ..] => {
            (class_of(((u32::from(first) & 0x1F) << 6) | tail(second)), 2)
        }
        [first @ ..0xF0, second, third, ..] => {
            let high = ((u32::from(first) & 0x0F) << 6) | tail(second);
            (class_of((high << 6) | tail(third)), 3)
        }
        _ => (longest(bytes, at, class_of), 4),
    }
}

/// These are rare, and would make each place that decodes longer.
#[inline(never)]
fn longest(bytes: &[u8], at: usize, class_of: impl Fn(u32) -> usize) -> usize {
    class_of(decode(bytes, at).0)
}
