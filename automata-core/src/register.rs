//! Numbers the states that a construction finds, in order of first appearance.

use crate::ids::{NONE, StateId};

/// A hash table of numbers alone. The caller stores what they stand for.
pub(crate) struct Register {
    /// Open addressing; a slot holds a hash and a number.
    slots: Vec<(u32, u32)>,
    pub(crate) len: usize,
}

impl Register {
    pub(crate) fn new() -> Self {
        Self { slots: vec![(0, NONE); 64], len: 0 }
    }

    pub(crate) fn memory(&self) -> usize {
        8 * self.slots.len()
    }

    /// The known state for which `is_equal` holds, or else the next number and `true`.
    pub(crate) fn number(
        &mut self,
        hash: u32,
        is_equal: impl Fn(usize) -> bool,
    ) -> (StateId, bool) {
        let slots = &mut self.slots[..];
        let mut slot = hash as usize & (slots.len() - 1);
        while slots[slot].1 != NONE {
            if slots[slot].0 == hash && is_equal(slots[slot].1 as usize) {
                return (StateId(slots[slot].1), false);
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        let id = StateId::new(self.len);
        slots[slot] = (hash, id.0);
        self.len += 1;
        if 3 * self.len > 2 * slots.len() {
            self.grow();
        }
        (id, true)
    }

    fn grow(&mut self) {
        let mut slots = vec![(0, NONE); 2 * self.slots.len()];
        let mask = slots.len() - 1;
        for &entry in self.slots.iter().filter(|entry| entry.1 != NONE) {
            let mut slot = entry.0 as usize & mask;
            while slots[slot].1 != NONE {
                slot = (slot + 1) & mask;
            }
            slots[slot] = entry;
        }
        self.slots = slots;
    }
}

/// Adds `value` to a hash, and spreads its bits over the low half too.
#[inline(always)]
pub(crate) fn mix(hash: u64, value: u64) -> u64 {
    let product = (hash ^ value) as u128 * 0x9E37_79B9_7F4A_7C15;
    (product >> 64) as u64 ^ product as u64
}
