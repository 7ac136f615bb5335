//! Operations on languages.

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::nfa::{Nfa, NfaBuilder};

/// How a product automaton combines two verdicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BooleanOp {
    /// In either language.
    Union,
    /// In both.
    Intersection,
    /// In the first and not the second.
    Difference,
    /// In exactly one.
    SymmetricDifference,
}

impl BooleanOp {
    /// The verdict on a string with these two verdicts.
    pub fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Self::Union => left || right,
            Self::Intersection => left && right,
            Self::Difference => left && !right,
            Self::SymmetricDifference => left != right,
        }
    }
}

impl Dfa {
    /// The product with an automaton over the same classes, over the reachable pairs only.
    pub fn product(&self, other: &Self, op: BooleanOp, limits: Limits) -> Result<Self, LimitError> {
        // The subsets of two DFAs side by side are the pairs of their states.
        let sides = [Tag(0), Tag(1)];
        let mut both = NfaBuilder::new(self.class_count, limits);
        for (dfa, side) in [self, other].into_iter().zip(sides) {
            let (start, end) = (both.add_state()?, both.add_state()?);
            both.add_start(start);
            both.set_accepting(end, side);
            both.add_nfa(start, &Nfa::from(dfa), end)?;
        }
        both.build().determinize_with(limits, |tags| {
            op.apply(tags.contains(&sides[0]), tags.contains(&sides[1])).then_some(Tag::ACCEPT)
        })
    }

    /// The automaton of the strings that this one rejects.
    pub fn complement(&self, limits: Limits) -> Result<Self, LimitError> {
        let loops = (0..self.class_count).map(|c| Move { class: ClassId::new(c), to: StateId(0) });
        let everything = Self::new(self.class_count, StateId(0), [(Some(Tag::ACCEPT), loops)]);
        everything.product(self, BooleanOp::Difference, limits)
    }

    /// The automaton of the reversed strings.
    pub fn reverse(&self, limits: Limits) -> Result<Self, LimitError> {
        Nfa::from(self).reverse().determinize(limits)
    }

    /// The automaton of the accepted strings that have no shorter accepted prefix.
    pub fn shortest_matches(&self) -> Self {
        let states = self.states().map(|state| {
            let moves = if self.is_accepting(state) { &[] } else { self.moves(state) };
            (self.tag(state), moves.iter().copied())
        });
        Self::new(self.class_count, self.start, states)
    }
}
