//! States, edges and labels.

use automata_core::SymbolSet;

use super::symbols::Alphabet;

/// States and labelled edges.
///
/// At least one state is a start, and every edge joins two of the states. A plain, Moore or Mealy
/// machine is deterministic: it has one start, and only [`Label::Set`]s, which do not disagree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    /// Any text; each writer makes of it what its format allows.
    pub name: String,
    pub kind: Kind,
    pub alphabet: Alphabet,
    pub states: Vec<State>,
    /// In any order. Writers merge parallel edges.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A DFA, NFA or ε-NFA. With no accepting state, it is the empty language.
    Recognizer,
    /// A state machine that has no notion of accepting.
    Plain,
    Moore,
    Mealy,
    /// One start for each mode, and a token name as the output of each accepting state.
    Lexer,
}

impl Kind {
    /// The kind as a message names it.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Recognizer => "recognizer",
            Self::Plain => "plain state machine",
            Self::Moore => "Moore machine",
            Self::Mealy => "Mealy machine",
            Self::Lexer => "lexer",
        }
    }
}

/// An index into [`Drawing::states`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub usize);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// Any text, not necessarily unique.
    pub name: String,
    pub start: bool,
    pub accepting: bool,
    /// A Moore output as `fsm run` spells it, or the name of a lexer's token.
    pub output: Option<String>,
    /// The lexer mode that starts here.
    pub mode: Option<String>,
}

impl State {
    /// A state that neither starts nor accepts.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub label: Label,
    /// A Mealy output as `fsm run` spells it.
    pub output: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    Epsilon,
    /// Any one of these symbols.
    Set(SymbolSet),
    /// Several symbols, one after another.
    Word(Vec<u32>),
}

impl Label {
    pub fn symbol(symbol: u32) -> Self {
        Self::Set(SymbolSet::from_ranges([(symbol, symbol)]))
    }

    pub fn set(&self) -> Option<&SymbolSet> {
        match self {
            Self::Set(set) => Some(set),
            Self::Epsilon | Self::Word(_) => None,
        }
    }
}

impl Drawing {
    /// The states with their ids.
    pub(crate) fn numbered(&self) -> impl Iterator<Item = (StateId, &State)> {
        self.states.iter().enumerate().map(|(index, state)| (StateId(index), state))
    }

    pub(crate) fn starts(&self) -> impl Iterator<Item = StateId> {
        self.numbered().filter(|(_, state)| state.start).map(|(id, _)| id)
    }

    pub(crate) fn add_state(&mut self, state: State) -> StateId {
        self.states.push(state);
        StateId(self.states.len() - 1)
    }

    /// Every output, in order of appearance: one for each Moore state or Mealy edge.
    pub(crate) fn outputs(&self) -> Vec<Option<&str>> {
        match self.kind {
            Kind::Moore => self.states.iter().map(|state| state.output.as_deref()).collect(),
            Kind::Mealy => self.edges.iter().map(|edge| edge.output.as_deref()).collect(),
            Kind::Recognizer | Kind::Plain | Kind::Lexer => Vec::new(),
        }
    }
}
