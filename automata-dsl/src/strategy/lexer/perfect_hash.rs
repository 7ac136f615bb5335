//! Finds the perfect hash that `runtime/keywords.rs` looks keywords up in.
//!
//! A multiplication gives each key a bucket and a slot. The fullest buckets go first, and each gets
//! the first displacement that moves all of its keys to free slots. The tables are linear in the
//! number of keys.

use super::keywords::Keyword;
use crate::runtime::keywords::{CASE_BITS, KEY_BYTES, hash, key_of};

pub(crate) struct PerfectHash {
    /// The keywords that their keys settle, in order.
    pub(crate) short: Vec<Keyword>,
    /// Those that are longer than a key, or share theirs with another.
    pub(crate) long: Vec<Keyword>,
    pub(crate) is_caseless: bool,
    pub(crate) multiplier: u64,
    pub(crate) displacements: Vec<u16>,
    pub(crate) slots: usize,
}

impl PerfectHash {
    pub(super) fn new(mut keywords: Vec<Keyword>) -> Option<Self> {
        if keywords.iter().any(|keyword| keyword.text.contains(&0)) {
            return None;
        }
        let is_caseless = keywords.iter().any(|keyword| keyword.caseless != 0);
        let fold = if is_caseless { CASE_BITS } else { 0 };
        let key = |keyword: &Keyword| key_of(&keyword.text, 0).0 | fold;
        keywords.sort_by_cached_key(key);
        let (mut keys, mut short, mut long) = (Vec::new(), Vec::new(), Vec::new());
        for group in keywords.chunk_by(|a, b| key(a) == key(b)) {
            keys.push(key(&group[0]));
            match group {
                [only] if only.text.len() <= KEY_BYTES => short.push(only.clone()),
                _ => long.extend_from_slice(group),
            }
        }
        for list in [&mut short, &mut long] {
            list.sort_by(|a, b| a.text.cmp(&b.text));
        }
        let (multiplier, displacements, slots) = without_buckets(&keys).or_else(|| {
            let slots = (keys.len() + keys.len() / 4).next_power_of_two().max(8);
            multipliers().find_map(|each| Some((each, displace(&keys, each, slots)?, slots)))
        })?;
        Some(Self { short, long, is_caseless, multiplier, displacements, slots })
    }
}

/// A fixed sequence, so that the output is the same on every run.
fn multipliers() -> impl Iterator<Item = u64> {
    let next = |seed: &u64| {
        Some(seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407))
    };
    std::iter::successors(Some(1), next).skip(1).take(1000).map(|seed| (seed ^ seed >> 32) | 1)
}

/// A few keys can do without displacements, which saves a lookup, in a table of quadratic size.
fn without_buckets(keys: &[u64]) -> Option<(u64, Vec<u16>, usize)> {
    const MAX_SLOTS: usize = 1024;
    // With so many slots, at least one multiplier in 700 has no collision.
    let slots = (keys.len().pow(2) / 13).max(keys.len()).next_power_of_two().max(8);
    let separates = |&multiplier: &u64| {
        let mut is_taken = [false; MAX_SLOTS];
        let slot = |key: u64| hash(key, multiplier, 1, slots).1;
        keys.iter().all(|&key| !std::mem::replace(&mut is_taken[slot(key)], true))
    };
    let multiplier = (slots <= MAX_SLOTS).then(|| multipliers().find(separates))??;
    Some((multiplier, vec![0], slots))
}

fn displace(keys: &[u64], multiplier: u64, slots: usize) -> Option<Vec<u16>> {
    let mut buckets = vec![Vec::new(); slots / 2];
    for &key in keys {
        let (bucket, slot) = hash(key, multiplier, buckets.len(), slots);
        if buckets[bucket].contains(&slot) {
            return None;
        }
        buckets[bucket].push(slot);
    }
    let mut order: Vec<usize> = (0..buckets.len()).collect();
    order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let (mut is_taken, mut displacements) = (vec![false; slots], vec![0; buckets.len()]);
    for bucket in order {
        let fits = |by: &usize| buckets[bucket].iter().all(|slot| !is_taken[slot ^ by]);
        let by = (0..slots).find(fits)?;
        buckets[bucket].iter().for_each(|slot| is_taken[slot ^ by] = true);
        displacements[bucket] = u16::try_from(by).ok()?;
    }
    Some(displacements)
}
