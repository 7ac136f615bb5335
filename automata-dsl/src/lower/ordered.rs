//! The pattern of a `regex` item to an ordered NFA.
//!
//! The shape of a loop decides what a group holds after a round that reads nothing, so the loops
//! here have the shapes that give the results of the `regex` crate.

use std::collections::HashMap;
use std::rc::Rc;

use automata_core::tagged::{Node, OrderedNfa};
use automata_core::{ClassId, Dfa, LimitError, StateId};

use super::Lowering;
use crate::resolve::{Ordered, OrderedKind, Repetition, Term, TermKind};

/// Each method adds the states of a part, given the state after it, and returns the first.
struct Builder<'a> {
    lowering: &'a mut Lowering,
    nodes: Vec<Node>,
    sets: Vec<Vec<ClassId>>,
    set_numbers: HashMap<Vec<ClassId>, usize>,
    /// What a term needs each time that it is repeated, by its identity.
    term_sets: HashMap<usize, usize>,
    automata: HashMap<usize, Rc<Dfa>>,
}

impl Lowering {
    /// Slot 0 is written at the start.
    pub(crate) fn ordered_nfa(&mut self, pattern: &Ordered) -> Result<OrderedNfa, LimitError> {
        let kinds = self.kinds.clone();
        let (sets, set_numbers, term_sets, automata) = Default::default();
        let nodes = vec![Node::Accept];
        let mut builder = Builder { lowering: self, nodes, sets, set_numbers, term_sets, automata };
        let body = builder.pattern(pattern, StateId::new(0))?;
        let start = builder.add(Node::Save(0, body));
        Ok(OrderedNfa { nodes: builder.nodes, start, sets: builder.sets, kinds })
    }

    /// The classes of the unbounded repetition that `pattern` starts with, after any looks.
    pub(crate) fn leading_run(&self, pattern: &Ordered) -> Vec<ClassId> {
        let is_look = |part: &&Ordered| matches!(&*part.kind, OrderedKind::Unit(term) if matches!(term.kind(), TermKind::Look(_)));
        match &*pattern.kind {
            OrderedKind::Group(_, inner) => self.leading_run(inner),
            OrderedKind::Concat(parts) => parts
                .iter()
                .find(|part| !is_look(part))
                .map_or(Vec::new(), |it| self.leading_run(it)),
            OrderedKind::Repeat(inner, Repetition { max: None, .. }) => match &*inner.kind {
                OrderedKind::Unit(term) => {
                    term.as_set().map_or(Vec::new(), |set| self.classes.classes_in(set))
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        }
    }
}

impl Builder<'_> {
    fn add(&mut self, node: Node) -> StateId {
        self.nodes.push(node);
        StateId::new(self.nodes.len() - 1)
    }

    fn set(&mut self, classes: Vec<ClassId>) -> usize {
        *self.set_numbers.entry(classes).or_insert_with_key(|classes| {
            self.sets.push(classes.clone());
            self.sets.len() - 1
        })
    }

    fn read(&mut self, classes: Vec<ClassId>, next: StateId) -> StateId {
        let set = self.set(classes);
        self.add(Node::Read(set, next))
    }

    /// A choice among `states`, which prefers the first.
    fn choose(&mut self, states: Vec<StateId>) -> StateId {
        let first = states.into_iter().rev().reduce(|rest, it| self.add(Node::Split(it, rest)));
        first.unwrap_or_else(|| self.read(Vec::new(), StateId::new(0)))
    }

    fn pattern(&mut self, pattern: &Ordered, next: StateId) -> Result<StateId, LimitError> {
        match &*pattern.kind {
            OrderedKind::Unit(term) => self.unit(term, next),
            OrderedKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.pattern(part, next))
            }
            OrderedKind::Choice(choices) => {
                let starts = choices.iter().map(|choice| self.pattern(choice, next));
                let starts = starts.collect::<Result<_, _>>()?;
                Ok(self.choose(starts))
            }
            OrderedKind::Group(group, inner) => {
                let close = self.add(Node::Save(2 * group + 1, next));
                let body = self.pattern(inner, close)?;
                Ok(self.add(Node::Save(2 * group, body)))
            }
            OrderedKind::Repeat(inner, repetition) => self.repeat(inner, *repetition, next),
        }
    }

    fn repeat(
        &mut self,
        inner: &Ordered,
        Repetition { mut min, max, is_greedy, advances }: Repetition,
        exit: StateId,
    ) -> Result<StateId, LimitError> {
        let split = |more: StateId| match is_greedy {
            true => Node::Split(more, exit),
            false => Node::Split(exit, more),
        };
        let mut rest = exit;
        if let Some(max) = max {
            for _ in min..max {
                let body = self.pattern(inner, rest)?;
                rest = self.add(split(body));
            }
        } else {
            let again = self.add(Node::Accept);
            let body = self.pattern(inner, again)?;
            self.nodes[again.index()] = split(body);
            // If `x` can be empty, `x*` is `(x+)?`, so that one empty round can be taken.
            rest = match min {
                0 if advances => again,
                0 => self.add(split(body)),
                _ => body,
            };
            min = min.saturating_sub(1);
        }
        (0..min).try_fold(rest, |next, _| self.pattern(inner, next))
    }

    fn unit(&mut self, term: &Term, next: StateId) -> Result<StateId, LimitError> {
        Ok(match term.kind() {
            TermKind::Look(look) => self.add(Node::Look(*look, next)),
            TermKind::Set(symbols) => {
                if !self.term_sets.contains_key(&term.identity()) {
                    let set = self.set(self.lowering.classes.classes_in(symbols));
                    self.term_sets.insert(term.identity(), set);
                }
                self.add(Node::Read(self.term_sets[&term.identity()], next))
            }
            TermKind::Word(word) => word.iter().rfold(next, |next, &symbol| {
                self.read(Vec::from_iter(self.lowering.classes.class_of(symbol)), next)
            }),
            // Over bytes, or without case, text is a sequence of characters.
            TermKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, it| self.unit(it, next))?
            }
            _ => {
                if !self.automata.contains_key(&term.identity()) {
                    self.automata.insert(term.identity(), Rc::new(self.lowering.minimal(term)?));
                }
                self.longest(&self.automata[&term.identity()].clone(), next)?
            }
        })
    }

    /// A DFA has one path, so leaving it last prefers the longest string.
    fn longest(&mut self, dfa: &Dfa, next: StateId) -> Result<StateId, LimitError> {
        let (first, limit) = (self.nodes.len(), self.lowering.limits.states);
        if first > limit.max(1 << 22) {
            return Err(LimitError::States(limit));
        }
        let state = |state: StateId| StateId::new(first + state.index());
        self.nodes.resize(first + dfa.state_count(), Node::Accept);
        for from in dfa.states() {
            let mut moves = dfa.moves(from).to_vec();
            moves.sort_by_key(|step| step.to);
            let reads = moves.chunk_by(|a, b| a.to == b.to).map(|alike| {
                self.read(alike.iter().map(|step| step.class).collect(), state(alike[0].to))
            });
            let choices = reads.chain(dfa.is_accepting(from).then_some(next)).collect();
            let choice = self.choose(choices);
            self.nodes[state(from).index()] = match choice == next {
                true => Node::Split(next, next),
                false => self.nodes.pop().unwrap_or(Node::Accept),
            };
        }
        Ok(state(dfa.start()))
    }
}
