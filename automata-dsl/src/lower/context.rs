//! Patterns whose looks see the input around the match, as a lexer's do.
//!
//! Each class has one kind of neighbour. An automaton "in context" has one more class, for the edge
//! of the input. It first reads the class before the match, and its tags tell what may come after.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use automata_core::{ClassId, Dfa, LimitError, Look, Neighbor, Nfa, NfaBuilder, StateId, Tag};

use super::{Lowering, accepts};
use crate::resolve::{Term, TermKind};

/// A set of kinds of neighbour.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const ALL: Self = Self((1 << Neighbor::ALL.len()) - 1);
    const NONE: Self = Self(0);

    fn such_that(test: impl Fn(Neighbor) -> bool) -> Self {
        let kinds = Neighbor::ALL.into_iter().filter(|&kind| test(kind));
        Self(kinds.fold(0, |bits, kind| bits | (1 << kind as u8)))
    }

    /// What may follow a match in a state of [`Lowering::dfa_in_context`].
    pub(crate) fn of_tag(tag: Option<Tag>) -> Self {
        tag.map_or(Self::NONE, |tag| Self(tag.index() as u8))
    }

    pub(crate) fn contains(self, kind: Neighbor) -> bool {
        self.0 & (1 << kind as u8) != 0
    }
}

/// The condition on a move that reads nothing.
#[derive(Clone, Copy)]
pub(super) enum Test {
    Look(Look),
    Previous(Neighbor),
    Next(Kinds),
}

impl Test {
    /// What it allows after a position that has `before` before it.
    fn allows(self, before: Neighbor) -> Kinds {
        match self {
            Self::Look(look) => Kinds::such_that(|after| look.holds(before, after)),
            Self::Previous(kind) => Kinds::such_that(|_| kind == before),
            Self::Next(kinds) => kinds,
        }
    }
}

/// One way in which a match of a term can end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct End {
    /// The term's position.
    pub(crate) tag: Tag,
    /// The kind of the last symbol, and the kinds that may come next.
    pub(crate) before: Neighbor,
    pub(crate) after: Kinds,
}

/// A state, the kind of the latest symbol, and what the tests since then allow next.
type Situation = (StateId, Neighbor, Kinds);

impl Lowering {
    /// One NFA in context for all of `terms`. Its tags are positions in the list of ends.
    pub(crate) fn nfa_in_context(&mut self, terms: &[Term]) -> Result<(Nfa, Vec<End>), LimitError> {
        let outer = std::mem::take(&mut self.tests);
        let plain = self.nfa(terms);
        let (moves, plain) = (std::mem::replace(&mut self.tests, outer), plain?);
        let mut tests = vec![Vec::new(); plain.state_count()];
        moves.into_iter().for_each(|(from, test, to)| tests[from.index()].push((test, to)));

        let mut nfa = NfaBuilder::new(self.kinds.len(), self.limits);
        let (mut ends, mut tags) = (Vec::new(), HashMap::<End, Tag>::new());
        let (mut pending, mut ids) = (Vec::new(), HashMap::<Situation, StateId>::new());
        let mut number = |nfa: &mut NfaBuilder, pending: &mut Vec<_>, situation: Situation| {
            if let Entry::Vacant(entry) = ids.entry(situation) {
                pending.push((*entry.insert(nfa.add_state()?), situation));
            }
            Ok(ids[&situation])
        };
        let first = nfa.add_state()?;
        nfa.add_start(first);
        for (class, &kind) in self.kinds.iter().enumerate() {
            let start = number(&mut nfa, &mut pending, (plain.starts()[0], kind, Kinds::ALL))?;
            nfa.add_move(first, ClassId::new(class), start)?;
        }
        while let Some((from, (state, before, after))) = pending.pop() {
            if let Some(tag) = plain.tag(state) {
                let tag = *tags.entry(End { tag, before, after }).or_insert_with_key(|&end| {
                    ends.push(end);
                    Tag::new(ends.len() - 1)
                });
                nfa.set_accepting(from, tag);
            }
            for next in plain.moves(state) {
                let kind = self.kinds[next.class.index()];
                if after.contains(kind) {
                    let to = number(&mut nfa, &mut pending, (next.to, kind, Kinds::ALL))?;
                    nfa.add_move(from, next.class, to)?;
                }
            }
            let free = plain.epsilon_moves(state).iter().map(|&to| (after, to));
            let tested = tests[state.index()].iter();
            let tested = tested.map(|&(test, to)| (Kinds(after.0 & test.allows(before).0), to));
            for (after, to) in free.chain(tested).filter(|&(after, _)| after != Kinds::NONE) {
                let to = number(&mut nfa, &mut pending, (to, before, after))?;
                nfa.add_epsilon(from, to)?;
            }
        }
        Ok((nfa.build(), ends))
    }

    /// The minimal automaton in context of the matches for which `accepts` holds of the positions
    /// of the terms that match. Its tags are [`Kinds`].
    pub(crate) fn dfa_in_context(
        &mut self,
        terms: &[Term],
        accepts: impl Fn(&[Tag]) -> bool,
    ) -> Result<Dfa, LimitError> {
        let (nfa, ends) = self.nfa_in_context(terms)?;
        let present = Kinds::such_that(|kind| self.kinds.contains(&kind));
        let dfa = nfa.determinize_pruned(self.limits, &[], |found| {
            let kinds = Kinds::such_that(|kind| {
                let ends = found.iter().map(|end| ends[end.index()]);
                let mut tags: Vec<Tag> =
                    ends.filter(|end| end.after.contains(kind)).map(|end| end.tag).collect();
                tags.sort_unstable();
                tags.dedup();
                present.contains(kind) && accepts(&tags)
            });
            (kinds != Kinds::NONE).then(|| Tag::new(kinds.0.into()))
        })?;
        Ok(dfa.minimize())
    }

    /// An NFA in context as an ordinary one that starts at the edge, tagged by term.
    pub(crate) fn at_start_of_input(&self, nfa: &Nfa, ends: &[End]) -> Result<Nfa, LimitError> {
        let (mut result, edge) = (self.builder(), ClassId::new(self.classes.len()));
        let first = nfa.moves(nfa.starts()[0]).iter().filter(|next| next.class == edge);
        let mut order: Vec<StateId> = first.map(|next| next.to).collect();
        let mut ids = HashMap::from([(order[0], result.add_state()?)]);
        result.add_start(ids[&order[0]]);
        while let Some(state) = order.pop() {
            let from = ids[&state];
            nfa.tag(state)
                .into_iter()
                .for_each(|end| result.set_accepting(from, ends[end.index()].tag));
            let moves = nfa.moves(state).iter().map(|next| (Some(next.class), next.to));
            for (class, to) in moves.chain(nfa.epsilon_moves(state).iter().map(|&to| (None, to))) {
                if let Entry::Vacant(entry) = ids.entry(to) {
                    entry.insert(result.add_state()?);
                    order.push(to);
                }
                match class {
                    Some(class) => result.add_move(from, class, ids[&to])?,
                    None => result.add_epsilon(from, ids[&to])?,
                }
            }
        }
        Ok(result.build())
    }

    /// As [`connect`](Self::connect), for a boolean operation or shortest matches with looks inside.
    pub(super) fn connect_in_context(
        &mut self,
        nfa: &mut NfaBuilder,
        from: StateId,
        term: &Term,
        to: StateId,
    ) -> Result<(), LimitError> {
        let dfa = self.operation_in_context(term)?;
        let stops_at_match = matches!(term.kind(), TermKind::ShortestMatches(_));
        let first = nfa.add_states(dfa.state_count())?.index();
        let copy = |state: StateId| StateId::new(first + state.index());
        for kind in Neighbor::ALL {
            let class = self.kinds.iter().position(|&other| other == kind).map(ClassId::new);
            let start = class.and_then(|class| dfa.step(dfa.start(), class));
            self.tests.extend(start.map(|start| (from, Test::Previous(kind), copy(start))));
        }
        for state in dfa.states() {
            let after = Kinds::of_tag(dfa.tag(state));
            self.tests.extend((after != Kinds::NONE).then_some((
                copy(state),
                Test::Next(after),
                to,
            )));
            for next in dfa.moves(state) {
                let kind = self.kinds[next.class.index()];
                if kind != Neighbor::Edge && !(stops_at_match && after.contains(kind)) {
                    nfa.add_move(copy(state), next.class, copy(next.to))?;
                }
            }
        }
        Ok(())
    }

    fn operation_in_context(&mut self, term: &Term) -> Result<Rc<Dfa>, LimitError> {
        if let Some(known) = self.operations.get(&term.identity()) {
            return Ok(known.clone());
        }
        let operands = term.kind().parts();
        let dfa = Rc::new(self.dfa_in_context(operands, |tags| match term.kind() {
            TermKind::Boolean(op, _) => accepts(*op, operands.len(), tags),
            _ => !tags.is_empty(),
        })?);
        self.operations.insert(term.identity(), dfa.clone());
        Ok(dfa)
    }
}
