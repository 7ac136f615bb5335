//! Automata that choose one match by priority, and note where its groups start and end.
//!
//! A [`TaggedDfa`] is a TDFA(1), after Borsotti and Trofimovich, "A closer look at TDFA" (2022).
//! The positions that a match reports are called *slots* here, since a [`Tag`](crate::Tag) is a
//! lexer's token. A slot is written when the next symbol is known, so `(a*)b` writes the end of
//! its group once, on the `b`, and the loop on `a` does nothing:
//!
//! ```text
//! 0: a => 1 {r0 = here}    b => 2 {r0 = here, r1 = here}
//! 1: a => 1                b => 2 {r1 = here}
//! 2: anything => accept {slot 2 = r0, slot 3 = r1}
//! ```

mod determinize;
mod nfa;
mod optimize;

use crate::ids::{ClassId, StateId};
pub use nfa::{Node, OrderedNfa};

/// Which match an automaton looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The preferred one that starts where the automaton does.
    Prefix,
    /// The preferred one that also ends with the input.
    Whole,
    /// The preferred one of those that start first.
    Leftmost,
}

/// What is written to a register or a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The position before the symbol of the move.
    Position,
    /// No position: the group has taken no part.
    Unset,
    /// That of a register.
    Register(usize),
}

/// What a move does before it reads its symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Action {
    /// A match ends here, unless a later one replaces it. Slots that are not listed are unset.
    pub accept: Option<Vec<(usize, Value)>>,
    /// Then these registers are written, in order.
    pub updates: Vec<(usize, Value)>,
}

/// The moves of a state that differ only in their class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    /// In order. [`OrderedNfa::edge_class`] stands for the end of the input.
    pub classes: Vec<ClassId>,
    /// What they do.
    pub action: Action,
    /// With none, the automaton stops before the symbol.
    pub to: Option<StateId>,
}

/// A minimal deterministic automaton with registers. A missing move stops it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaggedDfa {
    /// By the class of the symbol before the start, and last for the start of the input.
    pub starts: Vec<Option<StateId>>,
    /// The edges of each state.
    pub states: Vec<Vec<Edge>>,
    /// The number of registers. Each is written before it is read.
    pub registers: usize,
}

impl TaggedDfa {
    /// Whether it can match only at the start of the input.
    pub fn is_anchored(&self) -> bool {
        self.starts.iter().rev().skip(1).all(Option::is_none)
    }

    /// Whether it can read any length of input and find no match.
    pub fn can_fail_late(&self) -> bool {
        let is_endless = self.endless_failures();
        self.starts.iter().flatten().any(|start| is_endless[start.index()])
    }

    /// Whether it can read any length of input past the end of its match.
    pub fn can_overrun(&self) -> bool {
        let is_endless = self.endless_failures();
        let accepting = self.states.iter().flatten().filter(|edge| edge.action.accept.is_some());
        accepting.filter_map(|edge| edge.to).any(|to| is_endless[to.index()])
    }

    /// For each state, whether it can go round a cycle and then stop, all without a match.
    fn endless_failures(&self) -> Vec<bool> {
        let incoming = self.incoming();
        let mut is_endless = self.may_fail(&incoming);
        let goes_on = |edge: &&Edge| {
            edge.action.accept.is_none() && edge.to.is_some_and(|to| is_endless[to.index()])
        };
        let mut exits: Vec<usize> =
            self.states.iter().map(|edges| edges.iter().filter(goes_on).count()).collect();
        let mut finite: Vec<usize> =
            (0..exits.len()).filter(|&state| is_endless[state] && exits[state] == 0).collect();
        while let Some(state) = finite.pop() {
            is_endless[state] = false;
            for &(from, edge) in &incoming[state] {
                if self.states[from][edge].action.accept.is_none() {
                    exits[from] -= 1;
                    finite.extend((exits[from] == 0).then_some(from));
                }
            }
        }
        is_endless
    }

    /// For each state, whether some input stops it with no further match.
    fn may_fail(&self, incoming: &Incoming) -> Vec<bool> {
        let is_partial = |edges: &[Edge]| {
            edges.iter().map(|edge| edge.classes.len()).sum::<usize>() < self.starts.len()
        };
        self.reaching(incoming, is_partial, |edge| edge.action.accept.is_none())
    }

    /// For each state, whether edges that pass `follows` lead from it to one that `is_goal`.
    fn reaching(
        &self,
        incoming: &Incoming,
        is_goal: impl Fn(&[Edge]) -> bool,
        follows: impl Fn(&Edge) -> bool,
    ) -> Vec<bool> {
        let mut found: Vec<bool> = self.states.iter().map(|edges| is_goal(edges)).collect();
        let mut pending: Vec<usize> = (0..found.len()).filter(|&state| found[state]).collect();
        while let Some(state) = pending.pop() {
            for &(from, edge) in &incoming[state] {
                if !found[from] && follows(&self.states[from][edge]) {
                    found[from] = true;
                    pending.push(from);
                }
            }
        }
        found
    }

    fn incoming(&self) -> Incoming {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for (from, edges) in self.states.iter().enumerate() {
            for (index, edge) in edges.iter().enumerate() {
                if let Some(to) = edge.to {
                    incoming[to.index()].push((from, index));
                }
            }
        }
        incoming
    }
}

/// For each state, the edges into it: each a state, and a position among its edges.
type Incoming = Vec<Vec<(usize, usize)>>;
