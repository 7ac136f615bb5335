//! The subset construction for ordered subsets with registers.
//!
//! A state is a list of *threads*, best first: NFA states that were just entered by a symbol.
//! Where threads disagree about a slot, its different values are numbered in order of first
//! appearance, and each such *version* has a register. So two states that differ only in the names
//! of their registers are equal as lists, and a pattern with no choice to remember has no copies.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::{Action, Edge, Goal, Node, OrderedNfa, TaggedDfa, Value};
use crate::ids::{ClassId, StateId};
use crate::limits::{LimitError, Limits};
use crate::look::Neighbor;

/// A state: the kind of the last symbol, 1 if a match may still start, and then for each thread its
/// NFA state and the versions of that state's live slots.
type Key = Rc<[u32]>;
const FIRST_THREAD: usize = 2;
const NONE: usize = usize::MAX;

/// A path that reads nothing, from a thread to a state that reads or accepts.
#[derive(Clone, Copy)]
struct Path {
    end: usize,
    /// Where the thread is in the key. `NONE` if the match starts here.
    thread: usize,
    /// The last of its entries in `Construction::saves`.
    save: usize,
}

struct Construction<'a> {
    nfa: &'a OrderedNfa,
    goal: Goal,
    slots: Range<usize>,
    live: Vec<Vec<usize>>,
    keys: Vec<Key>,
    numbers: HashMap<Key, StateId>,
    /// For each slot, the register of each version.
    registers: Vec<Vec<usize>>,
    register_count: usize,
    /// Each is a slot that a path writes, and the entry before it on that path.
    saves: Vec<(usize, usize)>,
    /// For each NFA state, the last `round` that met it.
    seen: Vec<usize>,
    round: usize,
    /// Scratch space by slot: one path's values, and the value of each version of a new state.
    values: Vec<Value>,
    versions: Vec<Vec<Value>>,
    steps: u64,
}

impl OrderedNfa {
    /// The minimal tagged DFA that finds the match of `goal`, and reports `slots` of it.
    pub fn determinize(
        &self,
        goal: Goal,
        slots: Range<usize>,
        limits: Limits,
    ) -> Result<TaggedDfa, LimitError> {
        let mut construction = Construction {
            nfa: self,
            goal,
            live: self.live_slots(slots.clone(), limits)?,
            keys: Vec::new(),
            numbers: HashMap::new(),
            registers: vec![Vec::new(); slots.end],
            register_count: 0,
            saves: Vec::new(),
            seen: vec![0; self.nodes.len()],
            round: 0,
            values: vec![Value::Unset; slots.end],
            versions: vec![Vec::new(); slots.end],
            slots,
            steps: 0,
        };
        let has_looks = self.nodes.iter().any(|node| matches!(node, Node::Look(..)));
        let start = |&kind: &Neighbor| {
            let kind = if has_looks { kind } else { Neighbor::Other } as u32;
            Some(construction.number(&match goal {
                Goal::Leftmost => vec![kind, 1],
                _ => vec![kind, 0, self.start.0],
            }))
        };
        let starts = self.kinds.iter().map(start).collect();
        let kinds = Neighbor::ALL.into_iter().filter(|kind| self.kinds.contains(kind));
        let (kinds, mut states): (Vec<Neighbor>, _) = (kinds.collect(), Vec::new());
        while let Some(key) = construction.keys.get(states.len()).cloned() {
            let mut edges = Vec::new();
            for &after in &kinds {
                construction.add_edges(&key, after, &mut edges);
            }
            states.push(edges);
            let count = construction.keys.len();
            limits.check(count, count * construction.register_count, construction.steps)?;
        }
        Ok(TaggedDfa { starts, states, registers: construction.register_count }.optimize())
    }
}

impl Construction<'_> {
    fn number(&mut self, key: &[u32]) -> StateId {
        self.numbers.get(key).copied().unwrap_or_else(|| {
            let (key, id) = (Key::from(key), StateId::new(self.keys.len()));
            self.keys.push(key.clone());
            self.numbers.insert(key, id);
            id
        })
    }

    /// Adds the edges of the state `key` on the classes of the kind `after`.
    fn add_edges(&mut self, key: &[u32], after: Neighbor, edges: &mut Vec<Edge>) {
        let nfa = self.nfa;
        let (paths, accepting) = self.closure(key, after);
        let accept = accepting.map(|path| {
            let mut values = Vec::new();
            self.follow(key, path, |this| {
                values.extend(this.live[0].iter().map(|&slot| (slot, this.values[slot])));
            });
            values.retain(|&(_, value)| value != Value::Unset);
            values
        });
        let mut readers: Vec<Vec<usize>> = vec![Vec::new(); nfa.kinds.len()];
        for (index, path) in paths.iter().enumerate().filter(|_| after != Neighbor::Edge) {
            if let Node::Read(set, _) = nfa.nodes[path.end] {
                for class in &nfa.sets[set] {
                    readers[class.0 as usize].push(index);
                }
                self.steps += nfa.sets[set].len() as u64 / 4;
            }
        }
        let may_start = key[1] == 1 && accept.is_none() && after != Neighbor::Edge;
        let mut classes: Vec<usize> = (0..readers.len())
            .filter(|&class| nfa.kinds[class] == after)
            .filter(|&class| may_start || accept.is_some() || !readers[class].is_empty())
            .collect();
        self.steps += readers.len() as u64 / 4;
        classes.sort_by_key(|&class| &readers[class]);
        for alike in classes.chunk_by(|&a, &b| readers[a] == readers[b]) {
            let mut next = vec![after as u32, may_start.into()];
            let taken = readers[alike[0]].iter().map(|&index| paths[index]);
            let updates = self.advance(key, taken, &mut next);
            edges.push(Edge {
                classes: alike.iter().map(|&class| ClassId::new(class)).collect(),
                action: Action { accept: accept.clone(), updates },
                to: (may_start || next.len() > FIRST_THREAD).then(|| self.number(&next)),
            });
        }
    }

    /// The paths to states that read, best first, and the path that accepts. Paths that are worse
    /// than that one are left out.
    fn closure(&mut self, key: &[u32], after: Neighbor) -> (Vec<Path>, Option<Path>) {
        let (mut stack, mut thread) = (Vec::new(), FIRST_THREAD);
        while thread < key.len() {
            stack.push(Path { end: key[thread] as usize, thread, save: NONE });
            thread += 1 + self.live[key[thread] as usize].len();
        }
        if key[1] == 1 {
            stack.push(Path { end: self.nfa.start.index(), thread: NONE, save: NONE });
        }
        stack.reverse();
        self.saves.clear();
        self.round += 1;
        let (before, mut paths) = (Neighbor::ALL[key[0] as usize], Vec::new());
        let (nodes, seen) = (&self.nfa.nodes[..], &mut self.seen[..]);
        while let Some(mut path) = stack.pop() {
            while seen[path.end] != self.round {
                seen[path.end] = self.round;
                self.steps += 1;
                match nodes[path.end] {
                    Node::Read(..) => paths.push(path),
                    Node::Split(first, second) => {
                        stack.push(Path { end: second.index(), ..path });
                        path.end = first.index();
                    }
                    Node::Look(look, next) if look.holds(before, after) => path.end = next.index(),
                    Node::Save(slot, next) => {
                        if self.slots.contains(&slot) {
                            self.saves.push((slot, path.save));
                            path.save = self.saves.len() - 1;
                        }
                        path.end = next.index();
                    }
                    Node::Accept if self.goal != Goal::Whole || after == Neighbor::Edge => {
                        return (paths, Some(path));
                    }
                    Node::Look(..) | Node::Accept => {}
                }
            }
        }
        (paths, None)
    }

    /// Calls `visit` while `values` has the slots at the end of `path`.
    fn follow(&mut self, key: &[u32], path: Path, visit: impl FnOnce(&mut Self)) {
        self.assign(key, path, true);
        visit(self);
        self.assign(key, path, false);
    }

    fn assign(&mut self, key: &[u32], Path { thread, mut save, .. }: Path, is_set: bool) {
        let values = &mut self.values[..];
        let live = if thread == NONE { &[][..] } else { &self.live[key[thread] as usize] };
        let mut index = 0;
        while index < live.len() {
            values[live[index]] = match is_set {
                true => {
                    Value::Register(self.registers[live[index]][key[thread + 1 + index] as usize])
                }
                false => Value::Unset,
            };
            index += 1;
        }
        while save != NONE {
            values[self.saves[save].0] = if is_set { Value::Position } else { Value::Unset };
            save = self.saves[save].1;
        }
        self.steps += live.len() as u64;
    }

    /// Appends the threads that `paths` become to `next`, and gives the updates of their registers,
    /// which happen all at once.
    fn advance(
        &mut self,
        key: &[u32],
        paths: impl Iterator<Item = Path>,
        next: &mut Vec<u32>,
    ) -> Vec<(usize, Value)> {
        let (mut updates, mut used) = (Vec::new(), Vec::new());
        self.round += 1;
        for path in paths {
            let Node::Read(_, to) = self.nfa.nodes[path.end] else { continue };
            if std::mem::replace(&mut self.seen[to.index()], self.round) == self.round {
                continue;
            }
            next.push(to.0);
            self.steps += 1 + self.live[to.index()].len() as u64;
            self.follow(key, path, |this| {
                for &slot in &this.live[to.index()] {
                    let (value, versions) = (this.values[slot], &mut this.versions[slot]);
                    let mut version = 0;
                    while version < versions.len() && versions[version] != value {
                        version += 1;
                    }
                    next.push(version as u32);
                    this.steps += version as u64 / 4;
                    if version < versions.len() {
                        continue;
                    }
                    versions.push(value);
                    used.push(slot);
                    if this.registers[slot].len() == version {
                        this.registers[slot].push(this.register_count);
                        this.register_count += 1;
                    }
                    if value != Value::Register(this.registers[slot][version]) {
                        updates.push((this.registers[slot][version], value));
                    }
                }
            });
        }
        used.into_iter().for_each(|slot| self.versions[slot].clear());
        updates
    }
}
