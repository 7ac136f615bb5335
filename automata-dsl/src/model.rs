//! Checked machines: what a source means. UserCode generation and the command both start here.

mod alphabet;
mod companion;
mod difference;
mod failures;
mod interpreter;
mod lexer;
mod transducer;

use std::sync::Arc;

use automata_core::{Dfa, Nfa, StateId, SymbolClasses};

pub use crate::syntax::tree::{Declaration, Name, Switch};
pub use alphabet::{Alphabet, Enum};
pub(crate) use companion::{Companion, FUNCTIONS, METHODS};
pub use difference::{ComparisonError, Difference, difference};
pub use interpreter::{Lexeme, LexemeError, Lexemes};
pub use lexer::{Lexer, Mode, ModeId, Outcome, OutcomeId, Token, TokenId, Verdict};
pub use transducer::{Conversion, Output, OutputType, Transducer, Transduction, ValueType};

use crate::options::Options;
use crate::syntax::tree::UserCode;

/// The items of a source that generate something, each list in source order.
#[derive(Debug, Default)]
pub struct Program {
    pub enums: Vec<Arc<Enum>>,
    pub machines: Vec<Arc<Machine>>,
}

/// What every generated type has.
#[derive(Clone, Debug)]
pub struct Header {
    pub declaration: Declaration,
    pub(crate) visibility: Option<UserCode>,
    pub options: Options,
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
        }
    }

    /// The states after minimization; for a lexer, of all its modes.
    pub fn state_count(&self) -> usize {
        match &self.body {
            Body::Recognizer(recognizer) => recognizer.minimal.state_count(),
            Body::Transducer(transducer) => transducer.minimal.graph().state_count(),
            Body::Lexer(lexer) => lexer.modes.iter().map(|mode| mode.minimal.state_count()).sum(),
        }
    }
}
