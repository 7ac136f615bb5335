//! The sets of NFA states that the subset construction has met.

use crate::ids::{NONE, StateId};
use crate::nfa::Nfa;
use crate::rows::Rows;

/// Numbers epsilon-closed sets of states in order of first appearance.
///
/// Sets are never sorted: the hash is a sum, which ignores order, and a stored set equals the
/// candidate when it has the same size and all of its states carry the candidate's stamp.
pub(crate) struct Subsets<'a> {
    nfa: &'a Nfa,
    pub(crate) sets: Rows<u32>,
    /// Open addressing; a slot holds a hash and the number of a set.
    slots: Vec<(u32, u32)>,
    /// Each state's term of the hash, or 0 if it is left out of stored sets.
    weights: Vec<u32>,
    stamps: Vec<u32>,
    stamp: u32,
    /// Some move enters a state with epsilon moves. If none does, targets are already closed.
    has_epsilons: bool,
    candidate: Vec<u32>,
    pub(crate) steps: u64,
}

impl<'a> Subsets<'a> {
    /// A state that neither reads nor accepts does not affect the future. Leaving such states
    /// out, unless `keep_all`, gives fewer and smaller sets.
    pub(crate) fn new(nfa: &'a Nfa, keep_all: bool) -> Self {
        let weight = |state: StateId| {
            let matters = keep_all || nfa.tag(state).is_some() || !nfa.moves(state).is_empty();
            if matters { scramble(state.0).max(1) } else { 0 }
        };
        Self {
            nfa,
            sets: Rows::new(),
            slots: vec![(0, NONE); 64],
            weights: nfa.states().map(weight).collect(),
            stamps: vec![0; nfa.state_count()],
            stamp: 0,
            has_epsilons: nfa.moves.items.iter().any(|next| !nfa.epsilon_moves(next.to).is_empty()),
            candidate: vec![0; nfa.state_count() + 1],
            steps: 0,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.sets.starts.len() - 1
    }

    pub(crate) fn memory(&self) -> usize {
        self.sets.memory() + 8 * self.slots.len() + 12 * self.weights.len()
    }

    /// Adds the closure of the start states.
    pub(crate) fn add_start(&mut self) {
        self.next_stamp();
        let mut len = 0;
        for start in &self.nfa.starts {
            if std::mem::replace(&mut self.stamps[start.index()], self.stamp) != self.stamp {
                self.candidate[len] = start.0;
                len += 1;
            }
        }
        self.close_and_number(len);
    }

    /// The number of the closure of the targets of a list of moves, linked through `next`.
    pub(crate) fn add_targets(&mut self, mut at: u32, next: &[u32]) -> StateId {
        self.next_stamp();
        let (moves, stamp) = (&self.nfa.moves.items[..], self.stamp);
        let (stamps, candidate) = (&mut self.stamps[..], &mut self.candidate[..]);
        let (weights, mut len, mut sum) = (&self.weights[..], 0, 0u64);
        let has_epsilons = self.has_epsilons;
        // Whether a target is new is unpredictable, so it is counted in rather than branched on.
        while at != NONE {
            let to = moves[at as usize].to.0 as usize;
            let is_new = stamps[to] != stamp;
            stamps[to] = stamp;
            candidate[len] = to as u32;
            len += (is_new & (has_epsilons | (weights[to] != 0))) as usize;
            sum += is_new as u64 * weights[to] as u64;
            at = next[at as usize];
        }
        if has_epsilons {
            return self.close_and_number(len);
        }
        self.steps += 2 * len as u64;
        self.number(len, sum as u32)
    }

    fn next_stamp(&mut self) {
        if self.stamp == u32::MAX {
            self.stamps.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
    }

    fn close_and_number(&mut self, mut len: usize) -> StateId {
        let (starts, targets) = (&self.nfa.epsilons.starts[..], &self.nfa.epsilons.items[..]);
        let (stamps, candidate) = (&mut self.stamps[..], &mut self.candidate[..]);
        let (weights, stamp) = (&self.weights[..], self.stamp);
        let (mut i, mut kept, mut sum, mut steps) = (0, 0, 0u64, 0);
        while i < len {
            let state = candidate[i] as usize;
            let (mut at, end) = (starts[state] as usize, starts[state + 1] as usize);
            steps += 1 + end - at;
            while at < end {
                let to = targets[at].0;
                if stamps[to as usize] != stamp {
                    stamps[to as usize] = stamp;
                    candidate[len] = to;
                    len += 1;
                }
                at += 1;
            }
            if weights[state] != 0 {
                sum += weights[state] as u64;
                candidate[kept] = state as u32;
                kept += 1;
            }
            i += 1;
        }
        self.steps += (steps + kept) as u64;
        self.number(kept, sum as u32)
    }

    fn number(&mut self, len: usize, hash: u32) -> StateId {
        let (slots, stamps) = (&self.slots[..], &self.stamps[..]);
        let mut slot = hash as usize & (slots.len() - 1);
        while slots[slot].1 != NONE {
            if slots[slot].0 == hash {
                let stored = self.sets.row(slots[slot].1 as usize);
                let mut i = 0;
                while i < stored.len() && stamps[stored[i] as usize] == self.stamp {
                    i += 1;
                }
                if i == len && stored.len() == len {
                    return StateId(slots[slot].1);
                }
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        let id = StateId::new(self.len());
        self.slots[slot] = (hash, id.0);
        self.sets.items.extend_from_slice(&self.candidate[..len]);
        self.sets.end_row();
        if 3 * self.len() > 2 * self.slots.len() {
            self.grow();
        }
        id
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

/// Spreads the bits of `value`, so that sums over different sets rarely agree.
pub(crate) fn scramble(value: u32) -> u32 {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mut bits = u64::from(value) + 1;
    for _ in 0..2 {
        bits = bits.wrapping_mul(ODD);
        bits ^= bits >> 32;
    }
    bits as u32
}
