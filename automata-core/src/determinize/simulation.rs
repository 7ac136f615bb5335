//! The simulation preorder, by which a subset can drop the states that add nothing to it.
//!
//! `q` simulates `p` if it has the tag of `p`, if any, and answers each move of `p` with a move
//! on the same class to a state that simulates its target. Then `q` gives every string the tags
//! that `p` gives it. In `x{0,300}`, each copy of `x` simulates the later ones.

use std::collections::{BTreeSet, HashMap};

use crate::ids::{NONE, StateId};
use crate::nfa::Nfa;
use crate::rows::Rows;

/// The relation takes the square of this many bits.
const MAX_STATES: usize = 1 << 14;

/// A state's bit is its position among the states that [matter](Nfa::matters).
pub(super) struct Simulation {
    width: usize,
    bit_of: Vec<u32>,
    /// By bit, the states that it replaces. Of two that simulate each other, the first stays.
    replaced: Vec<u64>,
    /// The states that replace any.
    replacing: Vec<u64>,
    /// The states to drop from the subset at hand.
    dropped: Vec<u64>,
}

/// The automaton with no epsilon moves, turned around.
struct Graph {
    /// Words in a label, which is a set of classes.
    label_width: usize,
    labels: Vec<u64>,
    /// By bit, the moves into the state: the bit of a source, and the offset of a label.
    incoming: Rows<(u32, u32)>,
}

impl Simulation {
    /// `None` if no state replaces another, or if finding out takes more than `budget` steps.
    pub(super) fn new(nfa: &Nfa, mut budget: u64) -> Option<Self> {
        let states: Vec<StateId> = nfa.states().filter(|&state| nfa.matters(state)).collect();
        let (count, width) = (states.len(), states.len().div_ceil(64));
        if count > MAX_STATES || count == 0 {
            return None;
        }
        let mut bit_of = vec![NONE; nfa.state_count()];
        states.iter().zip(0..).for_each(|(state, bit)| bit_of[state.index()] = bit);
        let graph = Graph::new(nfa, &states, &bit_of, &mut budget)?;
        let mut above = candidates(nfa, &states, &mut budget)?;
        let accepting = (0..count).filter(|&bit| nfa.tag(states[bit]).is_some());
        graph.refine(&mut above, &graph.backward_order(accepting), budget)?;

        let (mut replaced, mut replacing) = (vec![0; count * width], vec![0; width]);
        let (above, mut members) = (&above[..], vec![0; count]);
        for p in 0..count {
            let (len, mut i) = (list(&above[p * width..][..width], &mut members), 0);
            let (members, replaced) = (&members[..], &mut replaced[..]);
            let (replacing, word, bit) = (&mut replacing[..], p / 64, 1 << (p % 64));
            while i < len {
                let q = members[i] as usize;
                if q < p || above[q * width + word] & bit == 0 {
                    replaced[q * width + word] |= bit;
                    replacing[q / 64] |= 1 << (q % 64);
                }
                i += 1;
            }
        }
        let is_useful = replacing.iter().any(|&word| word != 0);
        is_useful.then(|| Self { width, bit_of, replaced, replacing, dropped: vec![0; width] })
    }

    /// Prunes a set of bits, and counts the steps.
    pub(super) fn prune_bits(&self, set: &mut [u64]) -> usize {
        let (replaced, replacing, width) = (&self.replaced[..], &self.replacing[..], self.width);
        let (mut word, mut steps) = (0, width);
        while word < width {
            let mut bits = set[word] & replacing[word];
            while bits != 0 {
                let (row, mut i) = ((64 * word + bits.trailing_zeros() as usize) * width, 0);
                while i < width {
                    set[i] &= !replaced[row + i];
                    i += 1;
                }
                // Whatever a dropped state replaces is gone too, as the relation is transitive.
                bits &= (bits - 1) & set[word];
                steps += width;
            }
            word += 1;
        }
        steps
    }

    /// Moves the states that stay to the front. Gives their number, and the steps taken.
    pub(super) fn prune_list(&mut self, states: &mut [u32]) -> (usize, usize) {
        let (dropped, bit_of, width) = (&mut self.dropped[..], &self.bit_of[..], self.width);
        let (replaced, replacing) = (&self.replaced[..], &self.replacing[..]);
        let (mut at, mut steps) = (0, 2 * states.len() + width);
        while at < width {
            dropped[at] = 0;
            at += 1;
        }
        at = 0;
        while at < states.len() {
            let bit = bit_of[states[at] as usize] as usize;
            if (replacing[bit / 64] & !dropped[bit / 64]) >> (bit % 64) & 1 != 0 {
                let mut i = 0;
                while i < width {
                    dropped[i] |= replaced[bit * width + i];
                    i += 1;
                }
                steps += width;
            }
            at += 1;
        }
        let (mut at, mut kept) = (0, 0);
        while at < states.len() {
            let (state, bit) = (states[at], bit_of[states[at] as usize] as usize);
            if dropped[bit / 64] >> (bit % 64) & 1 == 0 {
                (states[at], states[kept]) = (states[kept], state);
                kept += 1;
            }
            at += 1;
        }
        (kept, steps)
    }
}

/// For each state, those that have its tag and read all of its classes.
fn candidates(nfa: &Nfa, states: &[StateId], budget: &mut u64) -> Option<Vec<u64>> {
    let width = states.len().div_ceil(64);
    let features = |state: StateId| {
        let mut features: Vec<usize> = nfa.moves(state).iter().map(|m| m.class.index()).collect();
        features.sort_unstable();
        features.dedup();
        features.extend(nfa.tag(state).map(|tag| nfa.class_count + tag.index()));
        features
    };
    let mut groups = HashMap::<Vec<usize>, Vec<usize>>::new();
    for (bit, &state) in states.iter().enumerate() {
        groups.entry(features(state)).or_default().push(bit);
    }
    let mut having = HashMap::<usize, Vec<u64>>::new();
    for (features, bits) in &groups {
        *budget = budget.checked_sub((features.len() * (width + bits.len())) as u64)?;
        for &feature in features {
            let set = having.entry(feature).or_insert_with(|| vec![0; width]);
            bits.iter().for_each(|bit| set[bit / 64] |= 1 << (bit % 64));
        }
    }
    let mut above = vec![0; states.len() * width];
    for (features, bits) in &groups {
        // A state that matters has a feature, so no bit past the last state is left.
        let mut set = vec![u64::MAX; width];
        for feature in features {
            set.iter_mut().zip(&having[feature]).for_each(|(word, other)| *word &= other);
        }
        bits.iter().for_each(|bit| above[bit * width..][..width].copy_from_slice(&set));
    }
    Some(above)
}

impl Graph {
    fn new(nfa: &Nfa, states: &[StateId], bit_of: &[u32], budget: &mut u64) -> Option<Self> {
        /// A step here allocates, so it costs about this many plain ones.
        const COST: u64 = 16;
        let label_width = nfa.class_count.div_ceil(64).max(1);
        let (mut labels, mut edges, mut pending) = (Vec::new(), Vec::new(), Vec::new());
        let mut stamps = vec![NONE; nfa.state_count()];
        for (&state, from) in states.iter().zip(0..) {
            let mut moves = nfa.moves(state).to_vec();
            moves.sort_unstable_by_key(|next| next.to);
            for group in moves.chunk_by(|a, b| a.to == b.to) {
                let label = labels.len();
                *budget = budget.checked_sub(COST * label_width as u64 + group.len() as u64)?;
                labels.resize(label + label_width, 0);
                for next in group {
                    labels[label + next.class.index() / 64] |= 1 << (next.class.index() % 64);
                }
                pending.push(group[0].to);
                while let Some(to) = pending.pop() {
                    *budget = budget.checked_sub(COST)?;
                    if std::mem::replace(&mut stamps[to.index()], label as u32) != label as u32 {
                        pending.extend_from_slice(nfa.epsilon_moves(to));
                        if bit_of[to.index()] != NONE {
                            edges.push((bit_of[to.index()], (from, label as u32)));
                        }
                    }
                }
            }
        }
        Some(Self { label_width, labels, incoming: Rows::from_pairs(states.len(), &edges) })
    }

    /// Every state, each before those that move to it, as far as cycles allow.
    fn backward_order(&self, accepting: impl Iterator<Item = usize>) -> Vec<usize> {
        let count = self.incoming.starts.len() - 1;
        let (mut order, mut is_seen) = (Vec::new(), vec![false; count]);
        for root in accepting.chain(0..count) {
            let is_new = !std::mem::replace(&mut is_seen[root], true);
            let mut stack = if is_new { vec![(root, 0)] } else { Vec::new() };
            while let Some((state, next)) = stack.pop() {
                let Some(&(source, _)) = self.incoming.row(state).get(next) else {
                    order.push(state);
                    continue;
                };
                stack.push((state, next + 1));
                if !std::mem::replace(&mut is_seen[source as usize], true) {
                    stack.push((source as usize, 0));
                }
            }
        }
        order.reverse();
        order
    }

    /// Takes out of each row of `above` the states that do not simulate the row's own.
    /// A chain needs one visit to each state, since they are taken in `order`.
    fn refine(&self, above: &mut [u64], order: &[usize], mut budget: u64) -> Option<()> {
        let (count, width, label_width) = (order.len(), order.len().div_ceil(64), self.label_width);
        let (starts, edges) = (&self.incoming.starts[..], &self.incoming.items[..]);
        let (labels, mut rank) = (&self.labels[..], vec![0; count]);
        order.iter().enumerate().for_each(|(position, &state)| rank[state] = position);
        let mut changed: BTreeSet<usize> = (0..count).collect();
        // By state, the classes on which it can answer a move to the target at hand.
        let answers = &mut vec![0u64; count * label_width][..];
        // Unoptimized, copying is one call where `fill` is a loop.
        let none = answers.to_vec();
        let members = &mut vec![0; count][..];
        while let Some(target) = changed.pop_first().map(|position| order[position]) {
            let (len, mut i) = (list(&above[target * width..][..width], members), 0);
            let mut steps = 64 + width + len + count / 16;
            answers.copy_from_slice(&none);
            while i < len {
                let (mut at, end) = (starts[members[i] as usize], starts[members[i] as usize + 1]);
                steps += (end - at) as usize;
                while at < end {
                    let ((source, label), mut word) = (edges[at as usize], 0);
                    while word < label_width {
                        answers[source as usize * label_width + word] |=
                            labels[label as usize + word];
                        word += 1;
                    }
                    at += 1;
                }
                i += 1;
            }
            for &(source, label) in self.incoming.row(target) {
                let row = &mut above[source as usize * width..][..width];
                let (len, mut i, mut is_changed) = (list(row, members), 0, false);
                while i < len {
                    let (other, mut word) = (members[i] as usize, 0);
                    while word < label_width {
                        if labels[label as usize + word] & !answers[other * label_width + word] != 0
                        {
                            row[other / 64] &= !(1 << (other % 64));
                            is_changed = true;
                        }
                        word += 1;
                    }
                    i += 1;
                }
                steps += width + len;
                if is_changed {
                    changed.insert(rank[source as usize]);
                }
            }
            budget = budget.checked_sub((steps * label_width) as u64)?;
        }
        Some(())
    }
}

/// Writes the bits of `set` to `members`, and counts them.
fn list(set: &[u64], members: &mut [u32]) -> usize {
    let (mut word, mut len) = (0, 0);
    while word < set.len() {
        let mut bits = set[word];
        while bits != 0 {
            members[len] = 64 * word as u32 + bits.trailing_zeros();
            bits &= bits - 1;
            len += 1;
        }
        word += 1;
    }
    len
}
