//! A guess at how common bytes are in what people search: prose, code and logs.

use crate::strategy::byte_set::ByteSet;

/// Per thousand bytes, from `a` to `z`.
const LETTERS: [u8; 26] = [
    55, 11, 24, 28, 85, 16, 14, 32, 50, 2, 6, 30, 18, 50, 52, 16, 1, 44, 46, 62, 21, 8, 13, 3, 13,
    1,
];

/// The share of positions that hold a byte of `set`.
pub(super) fn frequency(set: ByteSet) -> f32 {
    let ascii = set & ByteSet::ASCII;
    // A set with no ASCII suggests a text in its script. Otherwise the rest is seldom met.
    let (counted, rest) = match ascii.is_empty() {
        true => (set, 0.0),
        false => (ascii, 0.1 * (set.len() - ascii.len()) as f32),
    };
    let sum = |set: ByteSet| set.iter().map(per_thousand).sum::<f32>();
    let total = if ascii.len() > 100 { 995.0 - sum(ByteSet::ASCII & !set) } else { sum(counted) };
    ((total + rest) / 1000.0).clamp(0.0, if set.len() == 256 { 1.0 } else { 0.999 })
}

fn per_thousand(byte: u8) -> f32 {
    match byte {
        b' ' => 140.0,
        b'a'..=b'z' => LETTERS[usize::from(byte - b'a')].into(),
        b'A'..=b'Z' => 0.7 + f32::from(LETTERS[usize::from(byte - b'A')]) / 20.0,
        b'\n' => 22.0,
        b',' | b'.' => 11.0,
        b'0'..=b'9' | b'"' | b'(' | b')' | b'-' | b'_' | b'/' | b':' | b'\t' | 0 => 5.0,
        b'\'' | b';' | b'=' | b'\r' | b'*' => 3.0,
        b'!'..=b'~' => 1.0,
        ..=0x7F => 0.1,
        // The capitals of Greek and Cyrillic end in these.
        0x90..=0xAF => 4.0,
        0x80..=0xBF => 22.0,
        _ => 300.0,
    }
}
