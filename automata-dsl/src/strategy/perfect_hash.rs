//! A perfect hash of keywords, by their first eight bytes.
//!
//! A *key* is text as a number, padded with zeros. Longer text keeps its first eight bytes but
//! has the first of them cleared, so it equals the key of no short keyword.

use super::codes::Code;

pub(crate) const KEY_BYTES: usize = 8;
/// The bit that tells the cases of a letter apart, in each byte of a key.
pub(crate) const CASE_BITS: u64 = u64::MAX / 0xFF * 0x20;
/// The table grows with the square of the number of keys.
pub(crate) const MAX_KEYWORDS: usize = 900;

#[derive(Clone)]
pub(crate) struct Keyword {
    /// It has no zero byte. A letter that may have either case is in lowercase.
    pub(crate) text: Vec<u8>,
    /// A bit for the position of each such letter.
    pub(crate) caseless: u64,
    pub(crate) code: Code,
}

pub(crate) struct Entry {
    pub(crate) key: u64,
    /// The bits of a key that do not matter. They are set in `key`.
    pub(crate) ignored: u64,
    pub(crate) meaning: Meaning,
}

pub(crate) enum Meaning {
    Keyword(Code),
    /// The key alone does not tell: compare with the `ambiguous` keywords from this one on.
    Ambiguous(usize),
}

pub(crate) struct PerfectHash {
    pub(crate) keywords: Vec<Keyword>,
    /// Keys are hashed with these bits set.
    pub(crate) fold: u64,
    pub(crate) multiplier: u64,
    /// For each hash, the only entry that can have it. Its length is a power of two.
    pub(crate) slots: Vec<u32>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) ambiguous: Vec<Keyword>,
}

/// The bits of a key that text of this length fills.
pub(crate) fn key_mask(length: usize) -> u64 {
    match length {
        0 => 0,
        1..=KEY_BYTES => u64::MAX >> (64 - 8 * length),
        _ => !0xFF,
    }
}

impl Keyword {
    fn key(&self) -> u64 {
        self.text.iter().rev().fold(0, |key, &byte| key << 8 | u64::from(byte))
            & key_mask(self.text.len())
    }

    fn case_bits(&self) -> u64 {
        (0..KEY_BYTES).fold(0, |bits, at| bits | (self.caseless >> at & 1) << (8 * at + 5))
    }
}

impl PerfectHash {
    pub(crate) fn new(mut keywords: Vec<Keyword>) -> Option<Self> {
        if keywords.is_empty()
            || keywords.len() > MAX_KEYWORDS
            || keywords.iter().any(|keyword| keyword.text.contains(&0))
        {
            return None;
        }
        let fold = if keywords.iter().any(|keyword| keyword.caseless != 0) { CASE_BITS } else { 0 };
        keywords.sort_by_cached_key(|keyword| (keyword.key() | fold).swap_bytes());
        let (mut entries, mut ambiguous) = (Vec::new(), Vec::new());
        for group in keywords.chunk_by(|a, b| a.key() | fold == b.key() | fold) {
            entries.push(match group {
                [only] if only.text.len() <= KEY_BYTES => Entry {
                    key: only.key(),
                    ignored: only.case_bits(),
                    meaning: Meaning::Keyword(only.code),
                },
                _ => {
                    ambiguous.extend_from_slice(group);
                    Entry {
                        key: group[0].key() | fold,
                        ignored: fold,
                        meaning: Meaning::Ambiguous(ambiguous.len() - group.len()),
                    }
                }
            });
        }
        let (multiplier, slots) =
            search(&entries.iter().map(|entry| entry.key | fold).collect::<Vec<_>>())?;
        Some(Self { keywords, fold, multiplier, slots, entries, ambiguous })
    }

    /// The same with more keywords, if they too can be hashed.
    pub(crate) fn with(&self, more: &[Keyword]) -> Option<Self> {
        Self::new([&self.keywords, more].concat())
    }
}

/// Tries seeded multipliers on ever larger tables.
fn search(keys: &[u64]) -> Option<(u64, Vec<u32>)> {
    const TRIES: usize = 400;
    let mut seed = 0u64;
    // A try succeeds with a chance of about e^(-n² / 2m), for n keys in m slots.
    for bits in (keys.len().pow(2) / 10).max(2).next_power_of_two().ilog2()..=17 {
        let mut tried = vec![0; 1 << bits];
        for attempt in 1..=TRIES {
            seed = seed
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            let multiplier = (seed ^ seed >> 32) | 1;
            let slot = |key: u64| (key.wrapping_mul(multiplier) >> (64 - bits)) as usize;
            if keys.iter().all(|&key| std::mem::replace(&mut tried[slot(key)], attempt) != attempt)
            {
                let mut slots = vec![0; 1 << bits];
                keys.iter().zip(0..).for_each(|(&key, index)| slots[slot(key)] = index);
                return Some((multiplier, slots));
            }
        }
    }
    None
}
