//! Subsets as a bit for each state, which is smaller and faster when they are large.

use super::lists::Lists;
use super::{Simulation, Subsets};
use crate::ids::{ClassId, Move, NONE, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::nfa::Nfa;
use crate::register::{Register, mix};
use crate::rows::Rows;

/// Bounds the memory of `targets`, and the time that finding them takes.
const MAX_PREPARATION: u64 = 1 << 22;

pub(super) struct Bitsets {
    /// Words in a set.
    width: usize,
    sets: Vec<u64>,
    register: Register,
    /// By bit, the state.
    states: Vec<StateId>,
    /// The set of the states that have a tag.
    accepting: Vec<u64>,
    /// By bit, the state's tag.
    tags: Vec<Option<Tag>>,
    /// By bit, the closure of the state's targets: words of `successors`, and bits to set there.
    targets: Rows<(u32, u64)>,
    /// A set for each class, empty between expansions.
    successors: Vec<u64>,
    fixed_memory: usize,
    steps: u64,
}

impl Bitsets {
    /// The same sets under the same numbers, if bitsets would have cost less for the first
    /// `expanded` of them.
    pub(super) fn instead_of(lists: &Lists<'_>, expanded: usize) -> Option<Self> {
        let (nfa, (_, steps)) = (lists.nfa, lists.cost());
        let states: Vec<StateId> = nfa.states().filter(|&state| nfa.matters(state)).collect();
        let width = states.len().div_ceil(64).max(1);
        let words = nfa.class_count as u64 * width as u64;
        if 2 * width > lists.sets.items.len() / lists.len()
            || words > (2 * steps / expanded as u64).min(MAX_PREPARATION)
        {
            return None;
        }
        let mut bit_of = vec![NONE; nfa.state_count()];
        states.iter().zip(0..).for_each(|(state, bit)| bit_of[state.index()] = bit);
        let targets = targets(nfa, &states, &bit_of, width, steps.min(MAX_PREPARATION))?;
        let mut accepting = vec![0; width];
        for (bit, &state) in states.iter().enumerate() {
            accepting[bit / 64] |= u64::from(nfa.tag(state).is_some()) << (bit % 64);
        }
        let mut bitsets = Self {
            width,
            sets: Vec::new(),
            register: Register::new(),
            tags: states.iter().map(|&state| nfa.tag(state)).collect(),
            states,
            accepting,
            fixed_memory: nfa.memory() + targets.memory() + 8 * words as usize,
            targets,
            successors: vec![0; width.max(words as usize)],
            steps,
        };
        for index in 0..lists.len() {
            for bit in lists.sets.row(index).iter().map(|&state| bit_of[state as usize] as usize) {
                bitsets.successors[bit / 64] |= 1 << (bit % 64);
            }
            bitsets.take(0);
        }
        Some(bitsets)
    }

    /// Numbers the set at `first` in `successors`, and empties it.
    fn take(&mut self, first: usize) -> StateId {
        let (set, sets) = (&mut self.successors[first..first + self.width], &self.sets[..]);
        let (mut i, mut hash) = (0, 1);
        while i < set.len() {
            hash = mix(hash, set[i]);
            i += 1;
        }
        let (id, is_new) = self.register.number(hash as u32, |known| {
            let (stored, mut i) = (known * set.len(), 0);
            while i < set.len() && sets[stored + i] == set[i] {
                i += 1;
            }
            i == set.len()
        });
        if is_new {
            self.sets.extend_from_slice(set);
        }
        set.fill(0);
        id
    }
}

impl Subsets for Bitsets {
    fn len(&self) -> usize {
        self.register.len
    }

    fn cost(&self) -> (usize, u64) {
        (self.fixed_memory + 8 * self.sets.capacity() + self.register.memory(), self.steps)
    }

    fn union(&self, index: usize, values: &[u64]) -> u64 {
        let (set, states) = (&self.sets[index * self.width..][..self.width], &self.states[..]);
        let (mut word, mut union) = (0, 0);
        while word < set.len() {
            let mut bits = set[word];
            while bits != 0 {
                union |= values[states[64 * word + bits.trailing_zeros() as usize].0 as usize];
                bits &= bits - 1;
            }
            word += 1;
        }
        union
    }

    fn tags(&self, index: usize, found: &mut Vec<Tag>) {
        let (sets, accepting, mut word) = (&self.sets[..], &self.accepting[..], 0);
        while word < self.width {
            let mut bits = sets[index * self.width + word] & accepting[word];
            while bits != 0 {
                if let Some(tag) = self.tags[64 * word + bits.trailing_zeros() as usize] {
                    found.push(tag);
                }
                bits &= bits - 1;
            }
            word += 1;
        }
    }

    fn expand(
        &mut self,
        index: usize,
        moves: &mut Vec<Move>,
        simulation: Option<&mut Simulation>,
        _: Limits,
    ) -> Result<(), LimitError> {
        let width = self.width;
        let (starts, targets) = (&self.targets.starts[..], &self.targets.items[..]);
        let (set, successors) = (&self.sets[index * width..][..width], &mut self.successors[..]);
        let (mut word, mut steps) = (0, successors.len());
        while word < width {
            let mut bits = set[word];
            while bits != 0 {
                let bit = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let (mut at, end) = (starts[bit] as usize, starts[bit + 1] as usize);
                steps += 1 + end - at;
                while at < end {
                    successors[targets[at].0 as usize] |= targets[at].1;
                    at += 1;
                }
            }
            word += 1;
        }
        let mut at = 0;
        loop {
            let successors = &self.successors[..];
            while at < successors.len() && successors[at] == 0 {
                at += 1;
            }
            if at == successors.len() {
                self.steps += steps as u64;
                return Ok(());
            }
            let class = at / width;
            if let Some(simulation) = &simulation {
                steps += simulation.prune_bits(&mut self.successors[class * width..][..width]);
            }
            moves.push(Move { class: ClassId(class as u32), to: self.take(class * width) });
            (at, steps) = ((class + 1) * width, steps + 8 + width);
        }
    }
}

/// `None` if the closures take more than `budget` steps.
fn targets(
    nfa: &Nfa,
    states: &[StateId],
    bit_of: &[u32],
    width: usize,
    mut budget: u64,
) -> Option<Rows<(u32, u64)>> {
    let (mut rows, mut row, mut pending) = (Rows::new(), Vec::new(), Vec::new());
    let (mut stamps, mut stamp) = (vec![0u32; nfa.state_count()], 0);
    for &state in states {
        for next in nfa.moves(state) {
            stamp += 1;
            pending.push(next.to);
            while let Some(to) = pending.pop() {
                budget = budget.checked_sub(1)?;
                if std::mem::replace(&mut stamps[to.index()], stamp) != stamp {
                    pending.extend(nfa.epsilon_moves(to));
                    let bit = bit_of[to.index()];
                    if bit != NONE {
                        row.push((next.class.0 * width as u32 + bit / 64, 1u64 << (bit % 64)));
                    }
                }
            }
        }
        row.sort_unstable();
        let words = row.chunk_by(|a, b| a.0 == b.0);
        rows.items.extend(words.map(|word| (word[0].0, word.iter().fold(0, |all, a| all | a.1))));
        rows.end_row();
        row.clear();
    }
    Some(rows)
}
