//! Patterns over one alphabet.

use std::rc::Rc;
use std::sync::Arc;

use automata_core::{BooleanOp, Guard, Look, Symbol, SymbolSet};

use crate::model::Machine;

/// A pattern with no names left. Each use of a `let` shares its term.
#[derive(Clone)]
pub(crate) struct Term(Rc<Node>);

struct Node {
    kind: TermKind,
    size: u64,
    has_looks: bool,
}

pub(crate) enum TermKind {
    /// One symbol of the set. The empty set matches nothing.
    Set(SymbolSet),
    /// Never of one symbol. The empty word is epsilon.
    Word(Vec<Symbol>),
    Concat(Vec<Term>),
    Union(Vec<Term>),
    Repeat {
        inner: Term,
        min: u32,
        max: Option<u32>,
    },
    /// Any operation but union, grouped to the left.
    Boolean(BooleanOp, Vec<Term>),
    Reverse(Term),
    /// The strings of the term that have no shorter prefix in it.
    ShortestMatches(Term),
    /// The whole strings of a regular expression that has guards.
    Guarded(Term),
    /// Only inside `Guarded`, where one stands before each symbol too.
    Guard(Guard),
    /// In a lexer's rule, a look that sees the input around the token. Never inside `Reverse`.
    Look(Look),
    /// A recognizer's language, with the symbols that each of its classes stands for here.
    Machine(Arc<Machine>, Vec<SymbolSet>),
}

impl Term {
    pub(crate) fn new(kind: TermKind) -> Self {
        let size = match &kind {
            TermKind::Set(_) | TermKind::Guard(_) | TermKind::Look(_) => 1,
            TermKind::Word(word) => word.len().max(1) as u64,
            TermKind::Machine(machine, _) => machine.state_count() as u64,
            TermKind::Repeat { inner, min, max } => {
                inner.size().saturating_mul(max.unwrap_or(*min).max(1).into())
            }
            _ => kind.parts().iter().map(Self::size).fold(0, u64::saturating_add),
        };
        let has_looks =
            matches!(kind, TermKind::Look(_)) || kind.parts().iter().any(Self::has_looks);
        Self(Rc::new(Node { kind, size, has_looks }))
    }

    pub(crate) fn kind(&self) -> &TermKind {
        &self.0.kind
    }

    /// The symbols that it has with counts and `let`s written out.
    pub(crate) fn size(&self) -> u64 {
        self.0.size
    }

    /// Whether it has a [`TermKind::Look`].
    pub(crate) fn has_looks(&self) -> bool {
        self.0.has_looks
    }

    /// The same for each use of a shared term.
    pub(crate) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub(crate) fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    pub(crate) fn set(symbols: SymbolSet) -> Self {
        Self::new(TermKind::Set(symbols))
    }

    pub(crate) fn word(symbols: Vec<Symbol>) -> Self {
        match symbols[..] {
            [symbol] => Self::set(SymbolSet::single(symbol)),
            _ => Self::new(TermKind::Word(symbols)),
        }
    }

    pub(crate) fn concat(parts: Vec<Self>) -> Self {
        match &parts[..] {
            [] => Self::word(Vec::new()),
            [only] => only.clone(),
            _ => Self::new(TermKind::Concat(parts)),
        }
    }

    pub(crate) fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::new(TermKind::Repeat { inner: self, min, max })
    }

    /// Sets among the choices become one, so that they do not split the alphabet.
    pub(crate) fn union(mut choices: Vec<Self>) -> Self {
        let mut ranges = Vec::new();
        choices.retain(|choice| choice.as_set().map(|set| ranges.extend(set.ranges())).is_none());
        if !ranges.is_empty() || choices.is_empty() {
            choices.push(Self::set(SymbolSet::from_ranges(ranges)));
        }
        if let [only] = &choices[..] { only.clone() } else { Self::new(TermKind::Union(choices)) }
    }

    /// Operations on single symbols are done here, so that `any - 'a'` needs no automaton.
    pub(crate) fn boolean(op: BooleanOp, mut operands: Vec<Self>) -> Self {
        if op == BooleanOp::Union {
            return Self::union(operands);
        } else if op == BooleanOp::Difference {
            let subtracted = Self::union(operands.split_off(1));
            operands.push(subtracted);
        } else if op == BooleanOp::Intersection
            && let Some((index, kept, subtracted)) = only_difference(&operands)
        {
            // In `p & !q`, only the part of `q` that `p` reaches has to be built.
            operands[index] = kept;
            let common = Self::new(TermKind::Boolean(op, operands));
            return Self::new(TermKind::Boolean(BooleanOp::Difference, vec![common, subtracted]));
        }
        match operands.iter().map(Self::as_set).collect::<Option<Vec<_>>>() {
            Some(sets) => Self::set(combine(op, &sets)),
            None => Self::new(TermKind::Boolean(op, operands)),
        }
    }

    pub(crate) fn as_set(&self) -> Option<&SymbolSet> {
        if let TermKind::Set(set) = self.kind() { Some(set) } else { None }
    }
}

impl TermKind {
    pub(crate) fn parts(&self) -> &[Term] {
        match self {
            Self::Set(_) | Self::Word(_) | Self::Guard(_) | Self::Look(_) | Self::Machine(..) => {
                &[]
            }
            Self::Concat(parts) | Self::Union(parts) | Self::Boolean(_, parts) => parts,
            Self::Repeat { inner, .. }
            | Self::Reverse(inner)
            | Self::ShortestMatches(inner)
            | Self::Guarded(inner) => std::slice::from_ref(inner),
        }
    }
}

/// The position and the two sides of the difference among `operands`, if there is just one.
/// Several are better minimized one by one.
fn only_difference(operands: &[Term]) -> Option<(usize, Term, Term)> {
    let mut found = operands.iter().enumerate().filter_map(|(index, term)| match term.kind() {
        TermKind::Boolean(BooleanOp::Difference, sides) => {
            Some((index, sides[0].clone(), sides[1].clone()))
        }
        _ => None,
    });
    found.next().filter(|_| found.next().is_none())
}

/// By halves, so that a long chain is not quadratic. A difference has only two operands.
fn combine(op: BooleanOp, sets: &[&SymbolSet]) -> SymbolSet {
    if let [only] = sets {
        return (*only).clone();
    }
    let (left, right) = sets.split_at(sets.len() / 2);
    let (left, right) = (combine(op, left), combine(op, right));
    match op {
        BooleanOp::Intersection => left.intersection(&right),
        BooleanOp::Difference => left.difference(&right),
        _ => left.union(&right).difference(&left.intersection(&right)),
    }
}
