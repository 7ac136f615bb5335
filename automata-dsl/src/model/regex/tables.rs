//! Automata as the tables that `runtime/tagged.rs` and `runtime/simulation.rs` run.

use std::collections::HashMap;

use automata_core::tagged::{Action, Node, OrderedNfa, TaggedDfa, Value};
use automata_core::{Look, Neighbor, StateId};

use crate::runtime::simulation::{self, Layout};
use crate::runtime::tagged;

pub(crate) struct DfaTable {
    pub(crate) entries: Vec<u64>,
    pub(crate) shift: u32,
    pub(crate) registers: usize,
}

impl DfaTable {
    pub(crate) fn new(dfa: &TaggedDfa) -> Self {
        let width = dfa.starts.len();
        let row = |state: Option<StateId>| state.map_or(0, |to| (to.index() + 1) * width) as u64;
        let mut entries: Vec<u64> = dfa.starts.iter().map(|&start| row(start)).collect();
        entries.resize((dfa.states.len() + 1) * width, 0);
        let shift = entries.len().next_power_of_two().ilog2();
        let idle = Action::default();
        let mut offsets = HashMap::from([(&idle, 0)]);
        for (state, edges) in dfa.states.iter().enumerate() {
            for edge in edges {
                let offset = *offsets.entry(&edge.action).or_insert_with(|| {
                    let offset = entries.len() as u64;
                    entries.extend(operations(&edge.action, dfa.registers).map(|code| code as u64));
                    offset
                });
                for class in &edge.classes {
                    let restarts = edge.to.is_some() && edge.to == dfa.starts[class.index()];
                    entries[(state + 1) * width + class.index()] =
                        (2 * offset + u64::from(restarts)) << shift | row(edge.to);
                }
            }
        }
        Self { entries, shift, registers: dfa.registers }
    }
}

fn operations(action: &Action, registers: usize) -> impl Iterator<Item = usize> {
    let write = |target: usize, value: Value| match value {
        Value::Position => [tagged::REGISTERS + target, tagged::POSITION],
        Value::Unset => [tagged::REGISTERS + target, tagged::UNSET],
        Value::Register(source) => [tagged::REGISTERS + target, tagged::REGISTERS + source],
    };
    let accept = action.accept.iter().map(|_| [tagged::ACCEPT, tagged::POSITION]);
    let slots = action.accept.iter().flatten().map(move |&(slot, it)| write(registers + slot, it));
    let updates = action.updates.iter().map(move |&(register, value)| write(register, value));
    accept.chain(slots).chain(updates).flatten().chain([tagged::END])
}

pub(crate) struct NfaTable {
    pub(crate) entries: Vec<u32>,
    pub(crate) layout: Layout,
}

impl NfaTable {
    /// Threads get as many slots as fit in this many words.
    const THREAD_WORDS: usize = 4096;

    pub(crate) fn layout(nfa: &OrderedNfa, slots: usize) -> Layout {
        let count = |test: fn(&&Node) -> bool| nfa.nodes.iter().filter(test).count();
        let readers = count(|node| matches!(node, Node::Read(..)));
        Layout {
            start: nfa.start.index(),
            states: nfa.nodes.len(),
            readers,
            depth: count(|node| matches!(node, Node::Split(..) | Node::Save(..))),
            width: (Self::THREAD_WORDS / (2 * readers + 1)).min(slots - 2).max(1),
        }
    }

    pub(crate) fn new(nfa: &OrderedNfa, slots: usize) -> Self {
        let mut entries = vec![0; 3 * nfa.nodes.len()];
        entries.extend(nfa.kinds.iter().map(|&kind| kind as u32));
        let sets = nfa.sets.iter().map(|set| set.iter().map(|class| class.index()));
        let sets: Vec<usize> =
            sets.map(|set| add_bits(&mut entries, nfa.kinds.len(), set)).collect();
        let mut looks: HashMap<Look, usize> = HashMap::new();
        for (state, &node) in nfa.nodes.iter().enumerate() {
            let numbers = match node {
                Node::Accept => [simulation::ACCEPT, 0, 0],
                Node::Read(set, next) => [simulation::READ, sets[set], next.index()],
                Node::Split(first, second) => [simulation::SPLIT, first.index(), second.index()],
                Node::Save(slot, next) => [simulation::SAVE, slot, next.index()],
                Node::Look(look, next) => {
                    const COUNT: usize = simulation::KINDS;
                    let kinds: [Neighbor; COUNT] = Neighbor::ALL;
                    let holds = |pair: &usize| look.holds(kinds[pair / COUNT], kinds[pair % COUNT]);
                    let offset = *looks.entry(look).or_insert_with(|| {
                        add_bits(&mut entries, COUNT * COUNT, (0..COUNT * COUNT).filter(holds))
                    });
                    [simulation::LOOK, offset, next.index()]
                }
            };
            entries[3 * state..][..3].copy_from_slice(&numbers.map(|number| number as u32));
        }
        Self { entries, layout: Self::layout(nfa, slots) }
    }
}

/// Appends `count` bits of which `ones` are set, and gives their offset.
fn add_bits(entries: &mut Vec<u32>, count: usize, ones: impl Iterator<Item = usize>) -> usize {
    let offset = entries.len();
    entries.resize(offset + count.div_ceil(16), 0);
    ones.for_each(|bit| entries[offset + bit / 16] |= 1 << (bit % 16));
    offset
}
