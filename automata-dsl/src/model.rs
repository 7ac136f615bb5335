//! Checked machines: what a source means. UserCode generation and the command both start here.

mod alphabet;
mod companion;
mod controller;
mod difference;
mod interpreter;
mod lexer;
mod regex;
mod table;
mod transducer;

use std::sync::Arc;

use automata_core::{Dfa, Nfa, StateId, SymbolClasses};

pub use crate::syntax::tree::{Declaration, FunctionKind, Name, Switch, Token};
pub use alphabet::{Alphabet, Enum};
pub(crate) use companion::{Companion, FUNCTIONS, METHODS};
pub use controller::{Controller, Sources, Transition};
pub use difference::{ComparisonError, Difference, difference};
pub use interpreter::{Lexeme, LexemeError, Lexemes};
pub(crate) use lexer::rule_name;
pub use lexer::{Lexer, Mode, ModeId, Outcome, OutcomeId, Overlap, Rule, TokenId, Verdict};
pub(crate) use regex::{DfaTable, Field, NfaTable, expected};
pub use regex::{Groups, Regex, Searcher};
pub(crate) use table::LexerTable;
pub use transducer::{Conversion, Output, OutputType, Transducer, Transduction, ValueType};

use crate::options::Options;
use crate::syntax::tree::UserCode;

/// The items of a source that generate something, each list in source order.
#[derive(Debug, Default)]
pub struct Program {
    pub enums: Vec<Arc<Enum>>,
    pub machines: Vec<Arc<Machine>>,
    pub controllers: Vec<Controller>,
}

/// What every generated type has.
#[derive(Clone, Debug)]
pub struct Header {
    pub declaration: Declaration,
    pub(crate) visibility: Option<UserCode>,
    pub options: Options,
    /// The type is the user's own, so nothing is declared or derived for it.
    pub is_existing: bool,
}

#[derive(Debug)]
pub struct Machine {
    pub header: Header,
    pub alphabet: Alphabet,
    /// The classes that all of the machine's automata read.
    pub classes: SymbolClasses,
    pub body: Body,
}

#[derive(Debug)]
pub enum Body {
    Recognizer(Recognizer),
    Transducer(Transducer),
    Lexer(Lexer),
    Regex(Regex),
}

#[derive(Debug)]
pub struct Recognizer {
    /// As written. A pattern's NFA has no named states.
    pub nfa: Nfa,
    /// The names of the first states of `nfa`. Longer labels add unnamed states after them.
    pub written_names: Vec<Name>,
    pub minimal: Dfa,
    /// The names of the states of `minimal`, when the graph was drawn as a DFA.
    pub names: Option<StateNames>,
    /// A graph with no `accept`. In `minimal` each of its states accepts, and none is merged.
    pub is_state_machine: bool,
}

/// The user's names for the states of a minimal machine.
#[derive(Debug)]
pub struct StateNames {
    /// For each state, the first of the written states that it stands for.
    pub states: Vec<Declaration>,
    /// The other written states that are reachable and live, each with the state it joined.
    pub merged: Vec<(Declaration, StateId)>,
}

impl Machine {
    pub fn name(&self) -> &str {
        &self.header.declaration.name.text
    }

    /// The keyword that declares it.
    pub fn keyword(&self) -> &'static str {
        match &self.body {
            Body::Recognizer(_) => "machine",
            Body::Transducer(Transducer { minimal: Transduction::Moore(_), .. }) => "moore",
            Body::Transducer(_) => "mealy",
            Body::Lexer(_) => "lexer",
            Body::Regex(_) => "regex",
        }
    }

    /// The states after minimization; for a lexer, of all its modes.
    pub fn state_count(&self) -> usize {
        match &self.body {
            Body::Recognizer(recognizer) => recognizer.minimal.state_count(),
            Body::Transducer(transducer) => transducer.minimal.graph().state_count(),
            Body::Regex(regex) => regex.state_count(),
            Body::Lexer(lexer) => lexer.modes.iter().map(|mode| mode.minimal.state_count()).sum(),
        }
    }
}
