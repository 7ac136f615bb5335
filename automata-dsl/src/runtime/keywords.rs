//! Keywords, which are looked up after an identifier is scanned.
//!
//! A *key* is text as a number: its first eight bytes, padded with zeros. Longer text has the first
//! of them cleared, so it equals the key of no short keyword. A perfect hash of the keys settles most
//! identifiers with no branch. Where a key is not enough, a second table compares the whole text.

use super::automaton::{Code, DEFER};

/// The text, a bit for each letter of it that may have either case, and the code. Such a letter is
/// in lowercase.
pub type Keyword = (&'static [u8], u64, Code);

/// The bit that tells the cases of a letter apart, in each byte of a key.
pub const CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;
pub const KEY_BYTES: usize = 8;
/// No keyword is this long.
pub const TOO_LONG: usize = 64;

/// The bits of a key that text of this length fills.
pub const fn key_mask(length: usize) -> u64 {
    match length {
        0 => 0,
        1..=KEY_BYTES => u64::MAX >> (64 - 8 * length),
        _ => !0xFF,
    }
}

/// The key of a keyword, and the bits of it that may differ.
pub const fn key_of(text: &[u8], caseless: u64) -> (u64, u64) {
    let (mut key, mut ignored, mut index) = (0, 0, 0);
    while index < text.len() && index < KEY_BYTES {
        key |= (text[index] as u64) << (8 * index);
        ignored |= ((caseless >> index) & 1) << (8 * index + 5);
        index += 1;
    }
    (key & key_mask(text.len()), ignored)
}

/// A key's bucket, and its slot before the bucket's displacement. Both counts are powers of two.
#[inline(always)]
pub const fn hash(key: u64, multiplier: u64, buckets: usize, slots: usize) -> (usize, usize) {
    // Only the top bits of a product depend on all of the key.
    let top = key.wrapping_mul(multiplier) >> (64 - buckets.ilog2() - slots.ilog2());
    ((top >> slots.ilog2()) as usize, top as usize % slots)
}

/// A perfect hash of keys, by "hash and displace". `CASELESS` is `SLOTS`, or 0 if case matters.
pub struct Keys<const BUCKETS: usize, const SLOTS: usize, const CASELESS: usize> {
    masks: [u64; TOO_LONG + 1],
    multiplier: u64,
    displacements: [u16; BUCKETS],
    keys: [u64; SLOTS],
    ignored: [u64; CASELESS],
    codes: [Code; SLOTS],
}

impl<const BUCKETS: usize, const SLOTS: usize, const CASELESS: usize>
    Keys<BUCKETS, SLOTS, CASELESS>
{
    const FOLD: u64 = if CASELESS == 0 { 0 } else { CASE_BITS };

    /// The keys of `short` give their codes, and those of `long` give `DEFER`.
    pub const fn new(
        short: &[Keyword],
        long: &[Keyword],
        multiplier: u64,
        displacements: [u16; BUCKETS],
    ) -> Self {
        let mut table = Self {
            masks: [0; TOO_LONG + 1],
            multiplier,
            displacements,
            keys: [0; SLOTS],
            ignored: [0; CASELESS],
            codes: [DEFER; SLOTS],
        };
        let mut index = 0;
        while index <= TOO_LONG {
            table.masks[index] = key_mask(index);
            index += 1;
        }
        index = 0;
        while index < short.len() + long.len() {
            let is_short = index < short.len();
            let (text, caseless, code) =
                if is_short { short[index] } else { long[index - short.len()] };
            let (key, ignored) = key_of(text, caseless);
            let ignored = if is_short { ignored } else { Self::FOLD };
            let slot = table.slot(key);
            table.keys[slot] = key | ignored;
            table.codes[slot] = if is_short { code } else { DEFER };
            if CASELESS > 0 {
                table.ignored[slot] = ignored;
            }
            index += 1;
        }
        table
    }

    #[inline(always)]
    const fn slot(&self, key: u64) -> usize {
        let (bucket, slot) = hash(key | Self::FOLD, self.multiplier, BUCKETS, SLOTS);
        (slot ^ self.displacements[bucket] as usize) % SLOTS
    }

    /// The code of the text that has these first bytes and this length, which is at most `TOO_LONG`.
    #[inline(always)]
    pub fn find(&self, first_bytes: u64, length: usize, otherwise: Code) -> Code {
        let key = first_bytes & self.masks[length];
        let slot = self.slot(key);
        let ignored = if CASELESS == 0 { 0 } else { self.ignored[slot] };
        core::hint::select_unpredictable(
            key | ignored == self.keys[slot],
            self.codes[slot],
            otherwise,
        )
    }

    /// The code of `bytes[start..end]`, which is not empty.
    #[inline(always)]
    pub fn find_at(&self, bytes: &[u8], start: usize, end: usize, otherwise: Code) -> Code {
        let first_bytes = match (bytes[start..].first_chunk(), bytes.last_chunk()) {
            (Some(&first), _) => u64::from_le_bytes(first),
            (_, Some(&last)) => u64::from_le_bytes(last) >> (8 * (start + 8 - bytes.len())),
            _ => bytes[start..end].iter().rev().fold(0, |all, &byte| (all << 8) | u64::from(byte)),
        };
        self.find(first_bytes, (end - start).min(TOO_LONG), otherwise)
    }
}

/// The keywords that their keys do not settle, by open addressing. Half of the slots stay free.
pub struct Texts<const SLOTS: usize> {
    keywords: &'static [Keyword],
    /// One more than a position in `keywords`, or 0.
    slots: [u16; SLOTS],
}

impl<const SLOTS: usize> Texts<SLOTS> {
    pub const fn new(keywords: &'static [Keyword]) -> Self {
        let (mut slots, mut index) = ([0; SLOTS], 0);
        while index < keywords.len() {
            let mut slot = Self::first_slot(keywords[index].0);
            while slots[slot] != 0 {
                slot = (slot + 1) % SLOTS;
            }
            index += 1;
            slots[slot] = index as u16;
        }
        Self { keywords, slots }
    }

    #[inline(always)]
    const fn first_slot(text: &[u8]) -> usize {
        let (mut hash, mut rest) = (text.len() as u64, text);
        loop {
            let (word, after) = match (rest.split_first_chunk(), text.last_chunk()) {
                (Some((word, after)), _) => (u64::from_le_bytes(*word), after),
                (_, Some(last)) => (u64::from_le_bytes(*last), [].as_slice()),
                _ => (key_of(text, 0).0, [].as_slice()),
            };
            hash = (hash.rotate_left(23) ^ (word | CASE_BITS)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            if after.is_empty() {
                return (hash >> (64 - SLOTS.ilog2())) as usize;
            }
            rest = after;
        }
    }

    #[inline(never)]
    pub fn find(&self, text: &[u8], otherwise: Code) -> Code {
        let mut slot = Self::first_slot(text);
        while let Some(&(keyword, caseless, code)) =
            self.keywords.get(usize::from(self.slots[slot]).wrapping_sub(1))
        {
            let agrees = |at: usize| text[at] | (((caseless >> at) as u8 & 1) << 5) == keyword[at];
            let is_equal = match caseless {
                0 => text == keyword,
                _ => text.len() == keyword.len() && (0..text.len()).all(agrees),
            };
            if is_equal {
                return code;
            }
            slot = (slot + 1) % SLOTS;
        }
        otherwise
    }
}
