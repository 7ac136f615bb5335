//! Subsets as lists of states, which suits any automaton.

use super::{Simulation, Subsets};
use crate::ids::{ClassId, Move, NONE, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::nfa::Nfa;
use crate::register::{Register, mix};
use crate::rows::{MovesByClass, Rows};

/// Numbers epsilon-closed sets of states in order of first appearance.
///
/// Sets are never sorted: the hash is a sum, which ignores order, and a stored set equals the
/// candidate when it has the same size and all of its states carry the candidate's stamp.
pub(super) struct Lists<'a> {
    pub(super) nfa: &'a Nfa,
    pub(super) sets: Rows<u32>,
    register: Register,
    by_class: MovesByClass,
    /// Each state's term of the hash, or 0 if it is left out of stored sets.
    weights: Vec<u32>,
    stamps: Vec<u32>,
    stamp: u32,
    /// Some move enters a state with epsilon moves. If none does, targets are already closed.
    has_epsilons: bool,
    candidate: Vec<u32>,
    steps: u64,
}

impl Subsets for Lists<'_> {
    fn len(&self) -> usize {
        self.register.len
    }

    fn cost(&self) -> (usize, u64) {
        let fixed = self.nfa.memory() + 4 * self.nfa.moves.items.len() + 12 * self.weights.len();
        (fixed + self.sets.memory() + self.register.memory(), self.steps)
    }

    fn union(&self, index: usize, values: &[u64]) -> u64 {
        let (subset, mut i, mut union) = (self.sets.row(index), 0, 0);
        while i < subset.len() {
            union |= values[subset[i] as usize];
            i += 1;
        }
        union
    }

    fn tags(&self, index: usize, found: &mut Vec<Tag>) {
        let (subset, tags) = (self.sets.row(index), &self.nfa.tags[..]);
        let mut i = 0;
        while i < subset.len() {
            if let Some(tag) = tags[subset[i] as usize] {
                found.push(tag);
            }
            i += 1;
        }
    }

    fn expand(
        &mut self,
        index: usize,
        moves: &mut Vec<Move>,
        mut simulation: Option<&mut Simulation>,
        limits: Limits,
    ) -> Result<(), LimitError> {
        self.steps += self.by_class.fill(&self.nfa.moves, self.sets.row(index));
        self.by_class.used.sort_unstable();
        for i in 0..self.by_class.used.len() {
            let (class, known) = (self.by_class.used[i], self.register.len);
            let (mut len, mut hash) = self.add_targets(class);
            if let Some(simulation) = &mut simulation {
                (len, hash) = self.prune(len, hash, simulation);
            }
            let to = self.number(len, hash);
            moves.push(Move { class: ClassId(class), to });
            // One subset can have a huge successor for each of thousands of classes.
            if to.index() == known {
                let (memory, steps) = self.cost();
                limits.check(known + 1, memory, steps)?;
            }
        }
        self.steps += 8 * self.by_class.used.len() as u64;
        Ok(())
    }
}

impl<'a> Lists<'a> {
    /// Starts with the closure of the start states. Sets hold only the states that
    /// [matter](Nfa::matters), unless `keep_all`.
    pub(super) fn new(nfa: &'a Nfa, keep_all: bool) -> Self {
        let weight = |state: StateId| {
            let hash = mix(mix(1, state.0.into()), 0) as u32;
            if keep_all || nfa.matters(state) { hash.max(1) } else { 0 }
        };
        let mut lists = Self {
            nfa,
            sets: Rows::new(),
            register: Register::new(),
            by_class: MovesByClass::new(nfa.class_count, nfa.moves.items.len()),
            weights: nfa.states().map(weight).collect(),
            stamps: vec![0; nfa.state_count()],
            stamp: 0,
            has_epsilons: nfa.moves.items.iter().any(|next| !nfa.epsilon_moves(next.to).is_empty()),
            candidate: vec![0; nfa.state_count() + 1],
            steps: 0,
        };
        lists.add_start();
        lists
    }

    fn add_start(&mut self) {
        self.next_stamp();
        let mut len = 0;
        for start in &self.nfa.starts {
            if std::mem::replace(&mut self.stamps[start.index()], self.stamp) != self.stamp {
                self.candidate[len] = start.0;
                len += 1;
            }
        }
        let (len, hash) = self.close(len);
        self.number(len, hash);
    }

    /// Makes the closure of the targets on `class` the candidate. Gives its size and hash.
    fn add_targets(&mut self, class: u32) -> (usize, u32) {
        self.next_stamp();
        let (mut at, next) = (self.by_class.head[class as usize], &self.by_class.next[..]);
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
            return self.close(len);
        }
        self.steps += 2 * len as u64;
        (len, sum as u32)
    }

    fn prune(&mut self, len: usize, mut hash: u32, simulation: &mut Simulation) -> (usize, u32) {
        let (candidate, stamps) = (&mut self.candidate[..len], &mut self.stamps[..]);
        let (weights, (kept, steps)) = (&self.weights[..], simulation.prune_list(candidate));
        let mut i = kept;
        while i < len {
            stamps[candidate[i] as usize] = 0;
            hash = hash.wrapping_sub(weights[candidate[i] as usize]);
            i += 1;
        }
        self.steps += steps as u64;
        (kept, hash)
    }

    fn next_stamp(&mut self) {
        if self.stamp == u32::MAX {
            self.stamps.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
    }

    fn close(&mut self, mut len: usize) -> (usize, u32) {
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
        (kept, sum as u32)
    }

    fn number(&mut self, len: usize, hash: u32) -> StateId {
        let (sets, stamps, stamp) = (&self.sets, &self.stamps[..], self.stamp);
        let (id, is_new) = self.register.number(hash, |known| {
            let (stored, mut i) = (sets.row(known), 0);
            while i < stored.len() && stamps[stored[i] as usize] == stamp {
                i += 1;
            }
            i == len && stored.len() == len
        });
        if is_new {
            self.sets.items.extend_from_slice(&self.candidate[..len]);
            self.sets.end_row();
        }
        id
    }
}
