//! A `regex` item: a pattern that is searched for, and its groups.

mod expected;
mod interpreter;
mod tables;

use automata_core::ClassId;
use automata_core::tagged::{OrderedNfa, TaggedDfa};

use super::Declaration;
use crate::runtime::search::Engines;
use crate::syntax::tree::UserCode;
pub(crate) use expected::expected;
pub use interpreter::{Groups, Searcher};
pub(crate) use tables::{DfaTable, NfaTable};

#[derive(Debug)]
pub struct Regex {
    /// The name of each group, if it has one. Group 0 is the whole match.
    pub groups: Vec<Option<String>>,
    pub(crate) fields: Vec<Field>,
    pub(crate) nfa: OrderedNfa,
    /// The classes of the unbounded repetition that every match starts with, if there is one. If
    /// no match starts where such a run does, none starts inside it.
    pub(crate) leading_run: Vec<ClassId>,
    /// For the match at a position, and for the whole input. Either is missing if it is too large.
    pub(crate) prefix: Option<TaggedDfa>,
    pub(crate) whole: Option<TaggedDfa>,
    /// For the start of the first match. It is built only if `prefix` can read much and fail.
    pub(crate) leftmost: Option<TaggedDfa>,
}

/// A named group, as a field of the generated type.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub(crate) declaration: Declaration,
    pub(crate) group: usize,
    pub(crate) is_optional: bool,
    /// With none, it is the text of the group.
    pub(crate) of_type: Option<UserCode>,
    pub(crate) with: Option<UserCode>,
}

impl Regex {
    pub(crate) fn slot_count(&self) -> usize {
        2 * self.groups.len()
    }

    /// The states of the DFA that searches, or else of the NFA.
    pub fn state_count(&self) -> usize {
        self.prefix.as_ref().map_or(self.nfa.nodes.len(), |dfa| dfa.states.len())
    }

    /// The automaton that finds its matches.
    pub fn nfa(&self) -> &OrderedNfa {
        &self.nfa
    }

    /// The calls that lack a DFA, as the subject and the verb of a message.
    pub fn simulated_calls(&self) -> Option<&'static str> {
        let searching = self.prefix.is_none().then_some("every call simulates");
        searching.or(self.whole.is_none().then_some("`parse` simulates"))
    }

    pub(crate) fn is_anchored(&self) -> bool {
        self.prefix.as_ref().is_some_and(TaggedDfa::is_anchored)
    }

    pub(crate) fn engines(&self) -> Engines {
        let simulation = self.prefix.as_ref().is_none_or(|prefix| {
            let is_slow = match &self.leftmost {
                Some(leftmost) => leftmost.can_overrun(),
                None => prefix.can_fail_late(),
            };
            !prefix.is_anchored() && (is_slow || prefix.can_overrun())
        });
        Engines { attempts: self.prefix.is_some(), leftmost: self.leftmost.is_some(), simulation }
    }
}
