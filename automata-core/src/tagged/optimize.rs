//! Removes the states, matches and registers that cannot change a result, and then minimizes.

use std::collections::HashMap;

use super::{Action, Edge, TaggedDfa, Value};
use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};

impl TaggedDfa {
    /// Until this is done, the updates of an edge happen all at once.
    pub(super) fn optimize(mut self) -> Self {
        self.remove_dead_states();
        let incoming = self.incoming();
        let may_fail = self.may_fail(&incoming);
        for edge in self.states.iter_mut().flatten() {
            // A later match is sure to replace this one.
            if edge.to.is_some_and(|to| !may_fail[to.index()]) {
                edge.action.accept = None;
            }
        }
        self.remove_dead_updates(&incoming);
        self.minimize()
    }

    fn remove_dead_states(&mut self) {
        let accepts = |edges: &[Edge]| edges.iter().any(|edge| edge.action.accept.is_some());
        let is_live = self.reaching(&self.incoming(), accepts, |_| true);
        let cut = |to: &mut Option<StateId>| *to = to.filter(|to| is_live[to.index()]);
        self.starts.iter_mut().for_each(cut);
        for edges in &mut self.states {
            edges.iter_mut().for_each(|edge| cut(&mut edge.to));
            edges.retain(|edge| edge.to.is_some() || edge.action.accept.is_some());
        }
    }

    /// Follows each register backwards from the matches that read it.
    fn remove_dead_updates(&mut self, incoming: &super::Incoming) {
        let (width, mut pending) = (self.registers, Vec::new());
        let mut is_live = vec![false; self.states.len() * width];
        for (state, edges) in self.states.iter().enumerate() {
            for (_, value) in edges.iter().filter_map(|edge| edge.action.accept.as_ref()).flatten()
            {
                if let Value::Register(register) = *value {
                    pending.push((state, register));
                }
            }
        }
        while let Some((state, register)) = pending.pop() {
            if std::mem::replace(&mut is_live[state * width + register], true) {
                continue;
            }
            for &(from, edge) in &incoming[state] {
                let updates = &self.states[from][edge].action.updates;
                match updates.iter().find(|update| update.0 == register) {
                    None => pending.push((from, register)),
                    Some(&(_, Value::Register(source))) => pending.push((from, source)),
                    Some(_) => {}
                }
            }
        }
        for Edge { action, to, .. } in self.states.iter_mut().flatten() {
            action
                .updates
                .retain(|update| to.is_some_and(|to| is_live[to.index() * width + update.0]));
            action.updates.sort_unstable_by_key(|update| update.0);
        }
    }

    /// Minimizes an ordinary DFA whose symbols are pairs of a class and an action. It has two more
    /// states: one that every stop leads to, and one that leads to every start.
    fn minimize(self) -> Self {
        let (stop, root) = (StateId::new(self.states.len()), StateId::new(self.states.len() + 1));
        let (width, idle) = (self.starts.len(), Action::default());
        let mut actions: Vec<&Action> = vec![&idle];
        let mut numbers: HashMap<&Action, usize> = HashMap::from([(&idle, 0)]);
        let mut rows: Vec<(Option<Tag>, Vec<Move>)> = Vec::new();
        for edges in &self.states {
            let mut moves = Vec::new();
            for Edge { classes, action, to } in edges {
                let number = *numbers.entry(action).or_insert(actions.len());
                actions.extend((number == actions.len()).then_some(action));
                let (first, to) = (number * width, to.unwrap_or(stop));
                moves.extend(
                    classes.iter().map(|c| Move { class: ClassId::new(first + c.index()), to }),
                );
            }
            rows.push((None, moves));
        }
        let starts = self.starts.iter().enumerate();
        let starts =
            starts.filter_map(|(class, &to)| Some(Move { class: ClassId::new(class), to: to? }));
        rows.extend([(Some(Tag::new(0)), Vec::new()), (Some(Tag::new(1)), starts.collect())]);
        let minimal = Dfa::new(actions.len() * width, root, rows).minimize();

        let kept: Vec<StateId> = minimal.states().filter(|&s| !minimal.is_accepting(s)).collect();
        let mut ids = vec![None; minimal.state_count()];
        kept.iter().enumerate().for_each(|(id, state)| ids[state.index()] = Some(StateId::new(id)));
        let mut registers = Registers { numbers: vec![None; self.registers + 1], count: 0 };
        let actions: Vec<Action> = actions.into_iter().map(|it| registers.rewrite(it)).collect();
        let edges = |&state: &StateId| {
            let key = |next: &Move| (next.to, next.class.index() / width);
            let mut moves = minimal.moves(state).to_vec();
            moves.sort_by_key(|next| next.to);
            let edge = |alike: &[Move]| Edge {
                classes: alike
                    .iter()
                    .map(|next| ClassId::new(next.class.index() % width))
                    .collect(),
                action: actions[key(&alike[0]).1].clone(),
                to: ids[alike[0].to.index()],
            };
            moves.chunk_by(|a, b| key(a) == key(b)).map(edge).collect()
        };
        let start = |class: usize| ids[minimal.step(minimal.start(), ClassId::new(class))?.index()];
        Self {
            starts: (0..width).map(start).collect(),
            states: kept.iter().map(edges).collect(),
            registers: registers.count,
        }
    }
}

/// New numbers for the registers that are still used. The last old one is a spare.
struct Registers {
    numbers: Vec<Option<usize>>,
    count: usize,
}

impl Registers {
    fn number(&mut self, register: usize) -> usize {
        *self.numbers[register].get_or_insert_with(|| {
            self.count += 1;
            self.count - 1
        })
    }

    fn value(&mut self, value: Value) -> Value {
        if let Value::Register(old) = value { Value::Register(self.number(old)) } else { value }
    }

    fn rewrite(&mut self, Action { accept, updates }: &Action) -> Action {
        let updates = in_sequence(updates, self.numbers.len() - 1).into_iter();
        Action {
            updates: updates.map(|(to, value)| (self.number(to), self.value(value))).collect(),
            accept: accept.as_ref().map(|slots| {
                slots.iter().map(|&(slot, value)| (slot, self.value(value))).collect()
            }),
        }
    }
}

/// Orders simultaneous updates so that none overwrites what a later one reads.
fn in_sequence(updates: &[(usize, Value)], spare: usize) -> Vec<(usize, Value)> {
    let (mut copies, constants): (Vec<(usize, Value)>, Vec<_>) =
        updates.iter().partition(|update| matches!(update.1, Value::Register(_)));
    let mut ordered = Vec::new();
    while let Some(&(first, _)) = copies.first() {
        let is_read = |register| copies.iter().any(|copy| copy.1 == Value::Register(register));
        if let Some(index) = copies.iter().position(|copy| !is_read(copy.0)) {
            ordered.push(copies.remove(index));
            continue;
        }
        // Only cycles are left.
        ordered.push((spare, Value::Register(first)));
        for copy in copies.iter_mut().filter(|copy| copy.1 == Value::Register(first)) {
            copy.1 = Value::Register(spare);
        }
    }
    ordered.extend(constants);
    ordered
}
