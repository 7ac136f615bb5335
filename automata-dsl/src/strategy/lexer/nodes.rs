//! One mode of a lexer as a graph over bytes, with its keywords taken out. The fast paths start here.
//!
//! A *wide* character, of several bytes, is decoded only where it matters which one it is. What a
//! node cannot do cheaply it *defers*: the automaton scans the token again.

use std::collections::HashMap;

use automata_core::{ClassId, StateId};

use super::keywords::Keywords;
use super::view::ModeView;
use crate::runtime::automaton::{Code, DEFER, NO_MATCH};
use crate::strategy::byte_set::ByteSet;

/// Beyond this, direct code outgrows the caches and rustc's patience, and a table does better.
const MAX_NODES: usize = 400;

/// A position in [`Graph::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) usize);

/// What a node does on seeing a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Go(NodeId),
    /// Takes the whole character that the byte starts.
    GoWide(NodeId),
    /// The scan ends before the byte with this code, which may be `NO_MATCH` or `DEFER`.
    Stop(Code),
    /// Looks up the class of the character that the byte starts, and does what `wide` says.
    Decode,
}

pub(super) struct Node {
    /// A partition of the bytes.
    pub(super) actions: Vec<(ByteSet, Action)>,
    /// The action on each class of wide characters, unless they all have the same.
    pub(super) wide: Vec<(ClassId, Action)>,
    pub(super) at_end: Code,
    /// A match may end here, if only before some symbols.
    pub(super) may_match: bool,
    /// The match here whatever follows, to which a longer attempt can back up.
    pub(super) certain: Option<Code>,
    /// The match here may be a keyword that has been taken out.
    pub(super) has_keywords: bool,
    /// A shortest text that leads here.
    pub(super) example: Vec<u8>,
}

pub(super) struct Graph {
    /// In breadth-first order. Nothing moves to the first, which is the start.
    pub(super) nodes: Vec<Node>,
    /// A token with one of these first bytes is scanned right only after the usual symbols.
    pub(super) looking_behind: ByteSet,
    pub(super) start_state: StateId,
}

impl Action {
    pub(super) fn target(self) -> Option<NodeId> {
        match self {
            Self::Go(node) | Self::GoWide(node) => Some(node),
            Self::Stop(_) | Self::Decode => None,
        }
    }
}

impl Node {
    pub(super) fn bytes(&self, mut is_wanted: impl FnMut(Action) -> bool) -> ByteSet {
        let wanted = self.actions.iter().filter(|(_, action)| is_wanted(*action));
        wanted.fold(ByteSet::default(), |all, (bytes, _)| all | *bytes)
    }

    pub(super) fn action(&self, byte: u8) -> Action {
        let found = self.actions.iter().find(|(bytes, _)| bytes.contains(byte));
        found.map_or(Action::Stop(DEFER), |&(_, action)| action)
    }

    /// The wide classes, grouped by what they do.
    pub(super) fn wide_actions(&self) -> Vec<(Vec<ClassId>, Action)> {
        let mut groups: Vec<(Vec<ClassId>, Action)> = Vec::new();
        for &(class, action) in &self.wide {
            match groups.iter_mut().find(|(_, known)| *known == action) {
                Some((classes, _)) => classes.push(class),
                None => groups.push((vec![class], action)),
            }
        }
        groups
    }
}

impl std::ops::Index<NodeId> for Graph {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}

impl Graph {
    pub(super) const START: NodeId = NodeId(0);

    /// `None` if there are too many nodes.
    pub(super) fn new(view: &ModeView<'_>, keywords: Option<&Keywords>) -> Option<Self> {
        let mut builder =
            Builder { view, keywords, ids: HashMap::new(), found: vec![(view.start, Vec::new())] };
        let mut nodes = Vec::new();
        while nodes.len() < builder.found.len() {
            if builder.found.len() > MAX_NODES {
                return None;
            }
            nodes.push(builder.node(NodeId(nodes.len())));
        }
        Some(Self { nodes, looking_behind: view.looking_behind(), start_state: view.start })
    }

    pub(super) fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..self.nodes.len()).map(NodeId)
    }

    /// The bytes on which a node stays where it is.
    pub(super) fn self_loop(&self, id: NodeId) -> ByteSet {
        self[id].bytes(|action| action == Action::Go(id))
    }
}

struct Builder<'a> {
    view: &'a ModeView<'a>,
    keywords: Option<&'a Keywords>,
    ids: HashMap<StateId, NodeId>,
    /// The state and the example of each node.
    found: Vec<(StateId, Vec<u8>)>,
}

impl Builder<'_> {
    fn node(&mut self, id: NodeId) -> Node {
        let (view, (state, example)) = (self.view, self.found[id.0].clone());
        let (table, verdict) = (view.table, view.table.verdict(state));
        let stop = |next: Option<ClassId>| match table.verdict_before(verdict, next) {
            further if table.looks_ahead(further) => DEFER,
            code => code,
        };
        let mut actions = Vec::new();
        for class in view.machine.classes.ids().filter(|class| view.has_bytes[class.index()]) {
            let action = match table.dfa.step(state, class) {
                Some(to) => Action::Go(self.id(to, &example, class, false)),
                None => Action::Stop(stop(Some(class))),
            };
            add(&mut actions, view.bytes[class.index()], action);
        }
        let mut wide = Vec::new();
        for &class in &view.wide {
            let action = match table.dfa.step(state, class) {
                to if self.may_spell_keyword(state, class, to) => Action::Stop(DEFER),
                Some(to) => Action::GoWide(self.id(to, &example, class, true)),
                None => Action::Stop(stop(Some(class))),
            };
            wide.push((class, action));
        }
        if let Some(&(_, first)) = wide.first() {
            let action = if wide.iter().any(|&(_, action)| action != first) {
                Action::Decode
            } else {
                wide.clear();
                // In a loop, each byte of the character can be taken on its own.
                if first == Action::GoWide(id) { Action::Go(id) } else { first }
            };
            add(&mut actions, !ByteSet::ASCII, action);
        }
        Node {
            actions,
            wide,
            at_end: stop(None),
            may_match: verdict != NO_MATCH,
            certain: table.certain(state),
            has_keywords: self.keywords.is_some_and(|keywords| keywords.identifier == state),
            example,
        }
    }

    /// The node of `state`, to which `example` and then a symbol of `class` lead.
    fn id(&mut self, state: StateId, example: &[u8], class: ClassId, is_wide: bool) -> NodeId {
        let merged = self.keywords.filter(|keywords| keywords.is_merged[state.index()]);
        let state = merged.map_or(state, |keywords| keywords.identifier);
        *self.ids.entry(state).or_insert_with(|| {
            let machine = self.view.machine;
            let symbols = machine.classes.symbols(class);
            let symbol = match is_wide {
                true => symbols
                    .ranges()
                    .iter()
                    .find(|range| range.1 >= 0x80)
                    .map_or(0, |range| range.0.max(0x80)),
                false => machine.alphabet.example(symbols),
            };
            let mut example = example.to_vec();
            match char::from_u32(symbol).filter(|_| machine.alphabet.is_text()) {
                Some(c) => example.extend(c.encode_utf8(&mut [0; 4]).bytes()),
                None => example.push(symbol as u8),
            }
            self.found.push((state, example));
            NodeId(self.found.len() - 1)
        })
    }

    /// Keywords are listed by single bytes only, so a wide character that could be part of one, as
    /// `ſ` is of a caseless `select`, is deferred.
    fn may_spell_keyword(&self, state: StateId, class: ClassId, to: Option<StateId>) -> bool {
        let Some(keywords) = self.keywords else { return false };
        let differs = |&other: &StateId| {
            keywords.is_merged[other.index()] && self.view.table.dfa.step(other, class) != to
        };
        let is_special =
            |to: StateId| keywords.is_merged[to.index()] || keywords.leads_to_keyword[to.index()];
        to.is_some_and(is_special)
            || (state == keywords.identifier && self.view.states.iter().any(differs))
    }
}

fn add(actions: &mut Vec<(ByteSet, Action)>, bytes: ByteSet, action: Action) {
    match actions.iter_mut().find(|(_, known)| *known == action) {
        Some((known, _)) => *known = *known | bytes,
        None => actions.push((bytes, action)),
    }
}
