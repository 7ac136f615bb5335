//! Deterministic automata.

use crate::ids::{ClassId, Move, StateId, Tag};
use crate::rows::Rows;

/// A deterministic automaton with a partial transition function.
///
/// ```
/// use automata_core::{ClassId, Dfa, Move, StateId, Tag};
///
/// let (even, odd, a) = (StateId::new(0), StateId::new(1), ClassId::new(0));
/// let dfa = Dfa::new(1, even, [
///     (Some(Tag::ACCEPT), [Move { class: a, to: odd }]),
///     (None, [Move { class: a, to: even }]),
/// ]);
/// assert!(dfa.accepts([a, a]));
/// assert_eq!(dfa.run([a]), Some(odd));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) class_count: usize,
    pub(crate) start: StateId,
    pub(crate) tags: Vec<Option<Tag>>,
    pub(crate) moves: Rows<Move>,
}

impl Dfa {
    /// The automaton whose states have these tags and moves.
    ///
    /// # Panics
    /// If a state has two moves on one class, or a state or class does not exist.
    pub fn new<M: IntoIterator<Item = Move>>(
        class_count: usize,
        start: StateId,
        states: impl IntoIterator<Item = (Option<Tag>, M)>,
    ) -> Self {
        let mut dfa = Self { start, ..Self::without_states(class_count) };
        for (tag, moves) in states {
            let first = dfa.moves.items.len();
            dfa.moves.items.extend(moves);
            let row = &mut dfa.moves.items[first..];
            row.sort_unstable();
            assert!(row.is_sorted_by(|a, b| a.class < b.class), "two moves on one class");
            dfa.end_state(tag);
        }
        let exists =
            |next: &Move| next.class.index() < class_count && next.to.index() < dfa.tags.len();
        assert!(start.index() < dfa.tags.len(), "the start state does not exist");
        assert!(dfa.moves.items.iter().all(exists), "a move's state or class does not exist");
        dfa
    }

    /// The automaton of the empty language: one state, which does not accept.
    pub fn empty(class_count: usize) -> Self {
        Self::new(class_count, StateId(0), [(None, [])])
    }

    pub(crate) fn without_states(class_count: usize) -> Self {
        Self { class_count, start: StateId(0), tags: Vec::new(), moves: Rows::new() }
    }

    /// Adds a state, whose moves are those pushed since the last one.
    pub(crate) fn end_state(&mut self, tag: Option<Tag>) {
        self.tags.push(tag);
        self.moves.end_row();
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    /// The number of classes in the alphabet.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// Every state, in order.
    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// The tag of `state`, if it accepts.
    pub fn tag(&self, state: StateId) -> Option<Tag> {
        self.tags[state.index()]
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.tag(state).is_some()
    }

    /// The moves of `state`, in order of class.
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.moves.row(state.index())
    }

    /// The state that follows `state` on `class`.
    pub fn step(&self, state: StateId, class: ClassId) -> Option<StateId> {
        self.move_index(state, class).map(|index| self.moves.items[index].to)
    }

    pub(crate) fn move_index(&self, state: StateId, class: ClassId) -> Option<usize> {
        let offset = self.moves(state).binary_search_by_key(&class, |next| next.class).ok()?;
        Some(self.moves.span(state.index()).start + offset)
    }

    /// Interprets the automaton: the state after `input`, unless a move is missing.
    pub fn run(&self, input: impl IntoIterator<Item = ClassId>) -> Option<StateId> {
        input.into_iter().try_fold(self.start, |state, class| self.step(state, class))
    }

    /// Whether `input` is in the language.
    pub fn accepts(&self, input: impl IntoIterator<Item = ClassId>) -> bool {
        self.run(input).is_some_and(|state| self.is_accepting(state))
    }

    /// For each state, whether some input leads to it.
    pub fn reachable_states(&self) -> Vec<bool> {
        search(&self.moves, vec![self.start.0])
    }

    /// For each state, whether some input leads from it to acceptance. The others are dead.
    pub fn live_states(&self) -> Vec<bool> {
        self.live_states_by(&self.incoming_moves())
    }

    pub(crate) fn live_states_by(&self, incoming: &Rows<Move>) -> Vec<bool> {
        let accepting = self.states().filter(|&state| self.is_accepting(state));
        search(incoming, accepting.map(|state| state.0).collect())
    }

    /// The moves turned around: row `q` holds the moves into `q`, with their sources as `to`.
    pub(crate) fn incoming_moves(&self) -> Rows<Move> {
        let (starts, items) = (&self.moves.starts[..], &self.moves.items[..]);
        let mut incoming = Rows { starts: vec![0; starts.len()], items: items.to_vec() };
        let (ends, reversed) = (&mut incoming.starts[..], &mut incoming.items[..]);
        let mut at = 0;
        while at < items.len() {
            ends[items[at].to.0 as usize] += 1;
            at += 1;
        }
        crate::rows::accumulate(ends);
        let mut from = self.state_count() as u32;
        while at > 0 {
            at -= 1;
            while starts[from as usize] as usize > at {
                from -= 1;
            }
            let end = &mut ends[items[at].to.0 as usize];
            *end -= 1;
            reversed[*end as usize] = Move { class: items[at].class, to: StateId(from) };
        }
        incoming
    }

    /// The same machine over finer classes: `coarse[c]` is the class of this automaton that
    /// holds the new class `c`, if one does.
    pub fn refine_classes(&self, coarse: &[Option<ClassId>]) -> Self {
        let pairs = coarse.iter().enumerate();
        let pairs: Vec<_> =
            pairs.filter_map(|(c, old)| Some(((*old)?.0, ClassId::new(c)))).collect();
        let parts = &Rows::from_pairs(self.class_count, &pairs);
        let split = |next: Move| {
            parts.row(next.class.index()).iter().map(move |&class| Move { class, ..next })
        };
        let states =
            self.states().map(|s| (self.tag(s), self.moves(s).iter().copied().flat_map(split)));
        Self::new(coarse.len(), self.start, states)
    }

    /// The same states and moves, with each state tagged by `tag`.
    pub fn retag(&self, tag: impl FnMut(StateId) -> Option<Tag>) -> Self {
        Self { tags: self.states().map(tag).collect(), moves: self.moves.clone(), ..*self }
    }

    pub(crate) fn memory(&self) -> usize {
        8 * self.tags.capacity() + self.moves.memory()
    }
}

/// Marks what `moves` reach from `queue`, breadth first to follow the order of the rows.
fn search(moves: &Rows<Move>, mut queue: Vec<u32>) -> Vec<bool> {
    let (starts, items) = (&moves.starts[..], &moves.items[..]);
    let mut found = vec![false; starts.len() - 1];
    let mut len = queue.len();
    queue.resize(found.len(), 0);
    let (seen, queue) = (&mut found[..], &mut queue[..]);
    for &state in &queue[..len] {
        seen[state as usize] = true;
    }
    let mut i = 0;
    while i < len && len < seen.len() {
        let state = queue[i] as usize;
        let mut at = starts[state] as usize;
        while at < starts[state + 1] as usize {
            let to = items[at].to.0;
            if !seen[to as usize] {
                seen[to as usize] = true;
                queue[len] = to;
                len += 1;
            }
            at += 1;
        }
        i += 1;
    }
    found
}
