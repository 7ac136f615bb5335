//! Nondeterministic automata, with epsilon moves.

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::rows::Rows;

/// A nondeterministic automaton with epsilon moves and any number of start states.
/// Make one with [`NfaBuilder`].
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) class_count: usize,
    pub(crate) starts: Vec<StateId>,
    pub(crate) tags: Vec<Option<Tag>>,
    pub(crate) moves: Rows<Move>,
    pub(crate) epsilons: Rows<StateId>,
}

impl Nfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The start states.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The tag of `state`, if it accepts.
    pub fn tag(&self, state: StateId) -> Option<Tag> {
        self.tags[state.index()]
    }

    /// The moves of `state` that read a symbol, in the order in which they were added.
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.moves.row(state.index())
    }

    /// The targets of the epsilon moves of `state`.
    pub fn epsilon_moves(&self, state: StateId) -> &[StateId] {
        self.epsilons.row(state.index())
    }

    /// The states that `states` reach by epsilon moves alone, themselves included, in order.
    pub fn epsilon_closure(&self, states: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut closure = std::collections::BTreeSet::new();
        let mut pending: Vec<StateId> = states.into_iter().collect();
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                pending.extend(self.epsilon_moves(state));
            }
        }
        closure.into_iter().collect()
    }

    /// The epsilon closure of the states that `states` enter on `class`.
    pub fn step(&self, states: &[StateId], class: ClassId) -> Vec<StateId> {
        let moves = states.iter().flat_map(|&state| self.moves(state));
        self.epsilon_closure(moves.filter(|next| next.class == class).map(|next| next.to))
    }

    /// Interprets the automaton by following all of its runs at once.
    pub fn accepts(&self, input: impl IntoIterator<Item = ClassId>) -> bool {
        let start = self.epsilon_closure(self.starts.iter().copied());
        let end = input.into_iter().fold(start, |states, class| self.step(&states, class));
        end.iter().any(|&state| self.tag(state).is_some())
    }

    /// The same states and language with no epsilon moves. A state moves on a class to the
    /// closure of where its own closure moves, and accepts if its closure does.
    pub fn without_epsilon_moves(&self, limits: Limits) -> Result<Self, LimitError> {
        let mut result = NfaBuilder::new(self.class_count, limits);
        result.add_states(self.state_count())?;
        result.starts.clone_from(&self.starts);
        let mut steps = 0;
        for state in self.states() {
            let closure = self.epsilon_closure([state]);
            result.tags[state.index()] = closure.iter().filter_map(|&s| self.tag(s)).min();
            let mut moves: Vec<Move> =
                closure.iter().flat_map(|&s| self.moves(s)).copied().collect();
            // A step through the ordered set of a closure costs about this many plain steps.
            steps += 32 * (closure.len() + moves.len()) as u64;
            limits.check(0, 0, steps)?;
            moves.sort_unstable();
            for group in moves.chunk_by(|a, b| a.class == b.class) {
                for to in self.epsilon_closure(group.iter().map(|next| next.to)) {
                    result.add_move(state, group[0].class, to)?;
                }
            }
        }
        Ok(result.build())
    }

    /// The automaton of the reversed strings, with the same states.
    pub fn reverse(&self) -> Self {
        let (mut moves, mut epsilons) = (Vec::new(), Vec::new());
        for state in self.states() {
            moves.extend(self.moves(state).iter().map(|m| (m.to.0, Move { to: state, ..*m })));
            epsilons.extend(self.epsilon_moves(state).iter().map(|to| (to.0, state)));
        }
        let mut tags = vec![None; self.state_count()];
        for start in &self.starts {
            tags[start.index()] = Some(Tag::ACCEPT);
        }
        Self {
            class_count: self.class_count,
            starts: self.states().filter(|&state| self.tag(state).is_some()).collect(),
            moves: Rows::from_pairs(tags.len(), &moves),
            epsilons: Rows::from_pairs(tags.len(), &epsilons),
            tags,
        }
    }

    pub(crate) fn memory(&self) -> usize {
        8 * self.tags.len() + self.moves.memory() + self.epsilons.memory()
    }
}

impl From<&Dfa> for Nfa {
    fn from(dfa: &Dfa) -> Self {
        Self {
            class_count: dfa.class_count,
            starts: vec![dfa.start],
            tags: dfa.tags.clone(),
            moves: dfa.moves.clone(),
            epsilons: Rows::from_pairs(dfa.state_count(), &[]),
        }
    }
}

/// An [`Nfa`] under construction. See the [crate's example](crate).
#[derive(Clone, Debug)]
pub struct NfaBuilder {
    class_count: usize,
    limits: Limits,
    memory: usize,
    starts: Vec<StateId>,
    tags: Vec<Option<Tag>>,
    moves: Vec<(u32, Move)>,
    epsilons: Vec<(u32, StateId)>,
}

impl NfaBuilder {
    /// Bytes that a state or a move takes here, in the NFA and while that is determinized.
    const ITEM_COST: usize = 40;

    /// An automaton with no states. Only [`Limits::memory`] bounds it.
    pub fn new(class_count: usize, limits: Limits) -> Self {
        let (starts, tags, moves, epsilons) = Default::default();
        Self { class_count, limits, memory: 0, starts, tags, moves, epsilons }
    }

    /// Adds a state that does not accept. States are numbered from 0.
    pub fn add_state(&mut self) -> Result<StateId, LimitError> {
        self.charge(1)?;
        self.tags.push(None);
        Ok(StateId::new(self.tags.len() - 1))
    }

    /// Adds `count` consecutive states and returns the first.
    pub fn add_states(&mut self, count: usize) -> Result<StateId, LimitError> {
        self.charge(count)?;
        let first = self.tags.len();
        self.tags.resize(first + count, None);
        Ok(StateId::new(first))
    }

    /// Makes `state` a start state.
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Makes `state` accept, with `tag`.
    pub fn set_accepting(&mut self, state: StateId, tag: Tag) {
        self.tags[state.index()] = Some(tag);
    }

    /// Adds a move that reads a symbol of `class`.
    pub fn add_move(
        &mut self,
        from: StateId,
        class: ClassId,
        to: StateId,
    ) -> Result<(), LimitError> {
        self.charge(1)?;
        self.moves.push((from.0, Move { class, to }));
        Ok(())
    }

    /// Adds a move that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) -> Result<(), LimitError> {
        self.charge(1)?;
        self.epsilons.push((from.0, to));
        Ok(())
    }

    /// Adds a copy of `inner`, so that each of its strings leads from `from` to `to`.
    pub fn add_nfa(&mut self, from: StateId, inner: &Nfa, to: StateId) -> Result<(), LimitError> {
        let base = self.add_states(inner.state_count())?.0;
        let copy = |state: StateId| StateId(base + state.0);
        for &start in inner.starts() {
            self.add_epsilon(from, copy(start))?;
        }
        for state in inner.states() {
            for next in inner.moves(state) {
                self.add_move(copy(state), next.class, copy(next.to))?;
            }
            for &next in inner.epsilon_moves(state) {
                self.add_epsilon(copy(state), copy(next))?;
            }
            if inner.tag(state).is_some() {
                self.add_epsilon(copy(state), to)?;
            }
        }
        Ok(())
    }

    /// The finished automaton.
    pub fn build(self) -> Nfa {
        Nfa {
            class_count: self.class_count,
            starts: self.starts,
            moves: Rows::from_pairs(self.tags.len(), &self.moves),
            epsilons: Rows::from_pairs(self.tags.len(), &self.epsilons),
            tags: self.tags,
        }
    }

    fn charge(&mut self, items: usize) -> Result<(), LimitError> {
        self.memory = self.memory.saturating_add(items.saturating_mul(Self::ITEM_COST));
        self.limits.check(0, self.memory, 0)
    }
}
