//! One mode of a lexer as an automaton over bytes, which the tuned strategies start from.
//!
//! A *wide* character, of several bytes, is decoded only where it matters which one it is.
//! What a node cannot do cheaply it defers: the token is scanned again by the general loop.

use automata_core::{ClassId, StateId};

use super::byte_set::ByteSet;
use super::codes::{Code, Codes};
use crate::model::{Lexer, Machine, Mode, Verdict};

/// A state of the mode, or after them all, a copy of its start that nothing moves to.
pub(crate) type NodeId = usize;

/// What a node does on seeing a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Go(NodeId),
    /// Takes the whole character that the byte starts.
    GoWide(NodeId),
    /// The scan ends before the byte, with the node's match if it has one.
    Stop(Option<Code>),
    Defer,
    /// Looks up the class of the character that the byte starts, and does what `wide` says.
    Decode,
}

#[derive(Clone)]
pub(crate) struct Node {
    /// A partition of the bytes. Those of wide characters are missing until `add_wide_bytes`.
    pub(crate) actions: Vec<(ByteSet, Action)>,
    /// The action on each class of wide characters.
    pub(crate) wide: Vec<(ClassId, Action)>,
    /// A match may end here, if only before some symbols.
    pub(crate) is_accepting: bool,
    pub(crate) at_end: Option<Code>,
    /// The match here whatever follows, to which a longer attempt can back up.
    pub(crate) always: Option<Code>,
    /// The match here may be a keyword that has been taken out of the automaton.
    pub(crate) is_keyword_host: bool,
}

impl Action {
    pub(crate) fn target(self) -> Option<NodeId> {
        match self {
            Self::Go(node) | Self::GoWide(node) => Some(node),
            Self::Stop(_) | Self::Defer | Self::Decode => None,
        }
    }
}

impl Node {
    pub(crate) fn bytes(&self, mut is_wanted: impl FnMut(Action) -> bool) -> ByteSet {
        self.actions
            .iter()
            .filter(|(_, action)| is_wanted(*action))
            .fold(ByteSet::default(), |all, (bytes, _)| all | *bytes)
    }

    pub(crate) fn action(&self, byte: u8) -> Action {
        self.actions
            .iter()
            .find(|(bytes, _)| bytes.contains(byte))
            .map_or(Action::Defer, |&(_, action)| action)
    }

    /// Where the mode's wide class at `index` leads, once `add_wide_bytes` has run.
    pub(crate) fn wide_target(&self, index: usize) -> Option<NodeId> {
        self.wide.get(index).map_or_else(|| self.action(0xFF), |&(_, action)| action).target()
    }

    pub(crate) fn redirect(&mut self, change: impl Fn(Action) -> Action) {
        for (bytes, action) in std::mem::take(&mut self.actions) {
            self.add(bytes, change(action));
        }
        self.wide.iter_mut().for_each(|(_, action)| *action = change(*action));
    }

    fn all_actions(&self) -> impl Iterator<Item = Action> {
        self.actions
            .iter()
            .map(|&(_, action)| action)
            .chain(self.wide.iter().map(|&(_, action)| action))
    }

    /// If all wide characters have one action, their bytes take it and nothing is decoded.
    pub(crate) fn add_wide_bytes(&mut self, id: NodeId) {
        let Some(&(_, first)) = self.wide.first() else { return };
        if self.wide.iter().any(|&(_, action)| action != first) {
            return self.add(!ByteSet::ASCII, Action::Decode);
        }
        self.wide.clear();
        // In a loop, each byte of the character can be taken on its own.
        self.add(!ByteSet::ASCII, if first == Action::GoWide(id) { Action::Go(id) } else { first });
    }

    /// Gives `bytes`, which have no action yet, this one.
    fn add(&mut self, bytes: ByteSet, action: Action) {
        match self.actions.iter_mut().find(|(_, known)| *known == action) {
            _ if bytes.is_empty() => {}
            Some((known, _)) => *known = *known | bytes,
            None => self.actions.push((bytes, action)),
        }
    }
}

/// Defers at once where every way on would defer later.
pub(crate) fn defer_early(nodes: &mut [Node]) {
    let is_match = |action: Action| matches!(action, Action::Stop(Some(_)));
    let mut can_match: Vec<bool> = nodes
        .iter()
        .map(|node| node.at_end.is_some() || node.all_actions().any(is_match))
        .collect();
    let mut sources = vec![Vec::new(); nodes.len()];
    for (id, node) in nodes.iter().enumerate() {
        node.all_actions().filter_map(Action::target).for_each(|to| sources[to].push(id));
    }
    let mut pending: Vec<NodeId> = (0..nodes.len()).filter(|&id| can_match[id]).collect();
    while let Some(id) = pending.pop() {
        pending.extend(
            sources[id].iter().filter(|&&from| !std::mem::replace(&mut can_match[from], true)),
        );
    }
    for node in nodes {
        node.redirect(|action| {
            if action.target().is_some_and(|to| !can_match[to]) { Action::Defer } else { action }
        });
    }
}

/// A mode, with how its classes look as bytes.
pub(crate) struct ModeView<'a> {
    pub(crate) lexer: &'a Lexer,
    pub(crate) mode: &'a Mode,
    pub(crate) codes: &'a Codes,
    /// For each class, its symbols that are one byte.
    pub(crate) bytes: Vec<ByteSet>,
    /// The classes that have characters of several bytes.
    pub(crate) wide: Vec<ClassId>,
}

impl<'a> ModeView<'a> {
    pub(crate) fn new(
        machine: &Machine,
        lexer: &'a Lexer,
        mode: &'a Mode,
        codes: &'a Codes,
    ) -> Self {
        let limit = if machine.alphabet.is_text() { 0x80 } else { 0x100 };
        let (mut bytes, mut wide) = (Vec::new(), Vec::new());
        for class in machine.classes.ids() {
            let (symbols, mut set) = (machine.classes.symbols(class), ByteSet::default());
            symbols
                .iter()
                .take_while(|&symbol| symbol < limit)
                .for_each(|symbol| set.insert(symbol as u8));
            bytes.push(set);
            wide.extend(symbols.ranges().last().filter(|range| range.1 >= limit).map(|_| class));
        }
        Self { lexer, mode, codes, bytes, wide }
    }

    pub(crate) fn verdict(&self, state: StateId) -> Option<&'a Verdict> {
        self.lexer.verdict(self.mode, state)
    }

    /// The nodes, with the start last.
    pub(crate) fn nodes(&self) -> Vec<Node> {
        let dfa = &self.mode.minimal;
        let states = dfa.states().chain([dfa.start()]);
        states.map(|state| self.node(state)).collect()
    }

    fn node(&self, state: StateId) -> Node {
        let (dfa, verdict) = (&self.mode.minimal, self.verdict(state));
        let code = |next: Option<ClassId>| {
            verdict.and_then(|verdict| verdict.outcome(next)).map(|outcome| self.codes.of(outcome))
        };
        let always = code(None).filter(|_| matches!(verdict, Some(Verdict::Always(_))));
        let mut node = Node {
            actions: Vec::new(),
            wide: Vec::new(),
            is_accepting: verdict.is_some(),
            at_end: code(None),
            always,
            is_keyword_host: false,
        };
        let mut rest = if self.wide.is_empty() { !ByteSet::default() } else { ByteSet::ASCII };
        for next in dfa.moves(state) {
            node.add(self.bytes[next.class.index()], Action::Go(next.to.index()));
            rest = rest & !self.bytes[next.class.index()];
        }
        if let Some(Verdict::Lookahead { .. }) = verdict {
            for (index, &bytes) in self.bytes.iter().enumerate() {
                node.add(bytes & rest, Action::Stop(code(Some(ClassId::new(index)))));
            }
        } else {
            node.add(rest, Action::Stop(always));
        }
        let action = |class: ClassId| {
            dfa.step(state, class)
                .map_or(Action::Stop(code(Some(class))), |to| Action::GoWide(to.index()))
        };
        node.wide = self.wide.iter().map(|&class| (class, action(class))).collect();
        node
    }
}
