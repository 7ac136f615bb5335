//! Proves which guessed tokens are true ones, by the product of a mode's graph and the glue.
//!
//! ```text
//! Int = r"[0-9]+"; Float = r"[0-9]+\.[0-9]+";     with digits glued to digits
//! ```
//!
//! Whatever is glued to a `7`, the graph ends in a match of `Int`. So that is the *kind* of the
//! first byte `7`. The graph would go on with a `.`, which is not glued: that is a *hazard*, and the
//! guess holds only before another byte. If a few texts end otherwise, they are listed.

use std::collections::VecDeque;
use std::ops::Range;

use automata_core::ClassId;

use super::glue::{Glue, Phase, Step};
use crate::runtime::automaton::{Code, DEFER};
use crate::runtime::keywords::KEY_BYTES;
use crate::strategy::byte_set::ByteSet;
use crate::strategy::lexer::nodes::{Action, Graph, NodeId};

/// The most texts that are listed for one group of first bytes.
const MAX_LISTED: usize = 64;
/// No text is listed by way of a larger group.
pub(super) const FEW: usize = 4;

#[derive(Clone)]
pub(super) struct Kind {
    /// The code of each guess that is not listed and is no keyword. It may be `DEFER`.
    pub(super) code: Code,
    pub(super) hazards: ByteSet,
    pub(super) listed: Vec<(Vec<u8>, Code)>,
    pub(super) has_keywords: bool,
}

pub(super) struct Prover<'a> {
    pub(super) graph: &'a Graph,
    /// The bytes that no node tells apart, each with one of them. Zero stands alone.
    pub(super) groups: Vec<(ByteSet, u8)>,
    /// For each node and group.
    actions: Vec<Vec<Action>>,
    /// What each node does on a wide character outside a string.
    on_letter: Vec<Action>,
    is_text: bool,
    /// The codes that a batch may hold anywhere.
    plain: Range<Code>,
}

/// A state of the product. It has no node if the glue has gone further than the graph.
struct State {
    node: Option<NodeId>,
    phase: Phase,
    code: Code,
    hazards: ByteSet,
    /// Positions in the groups and in the states.
    moves: Vec<(usize, usize)>,
}

impl<'a> Prover<'a> {
    pub(super) fn new(graph: &'a Graph, is_text: bool, plain: Range<Code>) -> Self {
        let zero = ByteSet::from_iter([0]);
        let (mut sets, mut seen) =
            (vec![zero, ByteSet::ASCII & !zero, !ByteSet::ASCII], Vec::new());
        for &(bytes, _) in graph.nodes.iter().flat_map(|node| &node.actions) {
            if !seen.contains(&bytes) {
                seen.push(bytes);
                sets = sets.iter().flat_map(|&set| [set & bytes, set & !bytes]).collect();
                sets.retain(|set| !set.is_empty());
            }
        }
        let mut groups: Vec<(ByteSet, u8)> =
            sets.into_iter().filter_map(|set| Some((set, set.first()?))).collect();
        groups.sort_by_key(|&(_, byte)| byte);
        let row = |id: NodeId| groups.iter().map(|&(_, byte)| graph[id].action(byte)).collect();
        let (actions, on_letter) =
            (graph.ids().map(row).collect(), vec![Action::Decode; graph.nodes.len()]);
        Self { graph, groups, actions, on_letter, is_text, plain }
    }

    /// Assumes that each wide character outside a string is of one of these classes.
    pub(super) fn assume(&mut self, letters: &[ClassId]) {
        for (node, on_letter) in self.graph.nodes.iter().zip(&mut self.on_letter) {
            let mut actions = node.wide.iter().filter(|(class, _)| letters.contains(class));
            let first = actions.next().map_or(Action::Decode, |&(_, action)| action);
            *on_letter =
                if actions.all(|&(_, action)| action == first) { first } else { Action::Decode };
        }
    }

    /// What a node does on a group, outside a string.
    pub(super) fn action(&self, node: NodeId, group: usize) -> Action {
        match self.actions[node.0][group] {
            Action::Decode => self.on_letter[node.0],
            action => action,
        }
    }

    /// The bytes on which a node does what `is_wanted`, outside a string.
    pub(super) fn bytes(&self, node: NodeId, is_wanted: impl Fn(Action) -> bool) -> ByteSet {
        let wanted = (0..self.groups.len()).filter(|&group| is_wanted(self.action(node, group)));
        wanted.fold(ByteSet::default(), |all, group| all | self.groups[group].0)
    }

    /// `DEFER` unless a token that ends at the node can stand anywhere in a batch.
    pub(super) fn code(&self, node: NodeId) -> Code {
        Some(self.graph[node].at_end).filter(|code| self.plain.contains(code)).unwrap_or(DEFER)
    }

    /// What is known of the guesses that start with a byte of `group`.
    pub(super) fn kind(&self, glue: &Glue, group: usize) -> Kind {
        let states = self.product(glue, group);
        let mut codes: Vec<Code> = states.iter().map(|state| state.code).collect();
        codes.sort_unstable();
        codes.dedup();
        let complete = codes.into_iter().filter(|&code| code != DEFER).filter_map(|code| {
            let (listed, is_complete) = self.list(&states, group, code);
            is_complete.then_some((code, listed))
        });
        let (code, listed) = (complete.min_by_key(|(_, listed)| listed.len()))
            .unwrap_or_else(|| (DEFER, self.list(&states, group, DEFER).0));
        let is_vouched = |&(index, state): &(usize, &State)| {
            self.has_keywords(state)
                || (state.code != DEFER
                    && (state.code == code || listed.iter().any(|&(_, end)| end == index)))
        };
        let vouched = states.iter().enumerate().filter(is_vouched);
        let hazards = vouched.fold(ByteSet::default(), |all, (_, state)| all | state.hazards);
        let listed = listed.into_iter().map(|(text, end)| (text, states[end].code)).collect();
        Kind {
            code,
            hazards,
            listed,
            has_keywords: states.iter().any(|state| self.has_keywords(state)),
        }
    }

    fn has_keywords(&self, state: &State) -> bool {
        state.node.is_some_and(|node| self.graph[node].has_keywords)
    }

    fn product(&self, glue: &Glue, first: usize) -> Vec<State> {
        let state = |node: Option<NodeId>, phase: Phase| {
            let code = node.map_or(DEFER, |node| self.code(node));
            State { node, phase, code, hazards: ByteSet::default(), moves: Vec::new() }
        };
        let phase = glue.start(self.groups[first].1);
        let mut states = vec![state(self.target(glue, Graph::START, first, phase), phase)];
        let mut done = 0;
        while let Some(&State { node, phase, .. }) = states.get(done) {
            for (group, &(bytes, byte)) in self.groups.iter().enumerate() {
                match (glue.step(phase, byte), node) {
                    (Step::Glued(phase), _) => {
                        let node = node.and_then(|node| self.target(glue, node, group, phase));
                        let known =
                            states.iter().position(|it| it.node == node && it.phase == phase);
                        let to = known.unwrap_or(states.len());
                        states.extend(known.is_none().then(|| state(node, phase)));
                        states[done].moves.push((group, to));
                    }
                    (Step::Apart, Some(node))
                        if self.action(node, group) != Action::Stop(self.graph[node].at_end) =>
                    {
                        states[done].hazards = states[done].hazards | bytes;
                    }
                    _ => {}
                }
            }
            done += 1;
        }
        states
    }

    /// Where a node goes on a group that leads the glue to `phase`.
    fn target(&self, glue: &Glue, node: NodeId, group: usize, phase: Phase) -> Option<NodeId> {
        let byte = self.groups[group].1;
        // The graph takes a wide character at once, so its later bytes must change nothing.
        if self.is_text && !byte.is_ascii() && glue.step(phase, byte) != Step::Glued(phase) {
            return None;
        }
        match phase {
            Phase::Quoted(_) => self.actions[node.0][group].target(),
            Phase::Bare { .. } => self.action(node, group).target(),
        }
    }

    /// Short texts whose code is not `usual`, each with its state, and whether there are no others.
    fn list(&self, states: &[State], first: usize, usual: Code) -> (Vec<(Vec<u8>, usize)>, bool) {
        let is_unusual =
            |state: &State| state.code != usual && !matches!(state.phase, Phase::Quoted(_));
        let mut leads_on: Vec<bool> = states.iter().map(is_unusual).collect();
        let is_found = |index: usize, leads_on: &[bool]| {
            !leads_on[index] && states[index].moves.iter().any(|&(_, to)| leads_on[to])
        };
        while let Some(index) = (0..states.len()).rfind(|&index| is_found(index, &leads_on)) {
            leads_on[index] = true;
        }
        let (mut listed, mut is_complete) = (Vec::new(), true);
        let mut pending = VecDeque::from([(Vec::new(), first, 0)]);
        let mut room = MAX_LISTED;
        while let Some((text, group, index)) = pending.pop_front() {
            let ((bytes, byte), state) = (self.groups[group], &states[index]);
            // A key is padded with zeros, and a keyword has a code of its own.
            let can_list = bytes.len() <= room.min(FEW)
                && text.len() < KEY_BYTES
                && byte != 0
                && !self.has_keywords(state);
            is_complete &= can_list || !leads_on[index];
            if !can_list || !leads_on[index] {
                continue;
            }
            room -= bytes.len();
            for byte in bytes.iter() {
                let text = [&text[..], &[byte]].concat();
                pending.extend(state.moves.iter().map(|&(group, to)| (text.clone(), group, to)));
                listed.extend(is_unusual(state).then_some((text, index)));
            }
        }
        (listed, is_complete)
    }
}
