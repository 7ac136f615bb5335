//! Something in the source that can be looked at.

use automata_dsl::internal::{Body, Controller, Machine, Name};
use automata_tools::convert::{Converted, Target, convert};
use automata_tools::drawing::Alphabet;
use automata_tools::explain::explain;
use automata_tools::page::Block;
use automata_tools::source::Compiled;
use automata_tools::stages::Stage;
use automata_tools::subject::Subject;
use automata_tools::{Error, Result, controller};
use serde_json::{Value, json};

pub enum Item<'a> {
    /// A recognizer, a transducer or a lexer.
    Automaton(Subject<'a>),
    Regex(Subject<'a>),
    Controller(&'a Controller),
}

impl<'a> Item<'a> {
    pub fn machine(machine: &'a Machine) -> Self {
        let subject = Subject::new(machine, None);
        match machine.body {
            Body::Regex(_) => Self::Regex(subject),
            _ => Self::Automaton(subject),
        }
    }

    pub fn name(&self) -> &'a Name {
        match self {
            Self::Automaton(it) | Self::Regex(it) => &it.machine.header.declaration.name,
            Self::Controller(it) => &it.header.declaration.name,
        }
    }

    pub fn describe(&self) -> Value {
        let (keyword, events) = match self {
            Self::Automaton(it) | Self::Regex(it) => match &it.alphabet {
                Alphabet::Named(spellings) => (it.machine.keyword(), Some(spellings)),
                _ => (it.machine.keyword(), None),
            },
            Self::Controller(_) => ("controller", None),
        };
        json!({ "name": self.name().text, "keyword": keyword, "events": events })
    }

    pub fn convert(&self, compiled: &Compiled, target: Target, stage: Stage) -> Result<Converted> {
        match self {
            Self::Automaton(subject) => convert(compiled, subject, target, Some(stage)),
            Self::Regex(_) => Err(self.has_no_single_automaton()),
            Self::Controller(it) => controller::convert(it, target, None),
        }
    }

    pub fn explain(&self, shows_all: bool) -> Result<Vec<Value>> {
        let mut blocks = Vec::new();
        match self {
            Self::Automaton(subject) => explain(subject, shows_all, &mut blocks)?,
            Self::Regex(_) => return Err(self.has_no_single_automaton()),
            Self::Controller(it) => blocks.push(Block::Table(it.table())),
        }
        let block = |block: Block| match block {
            Block::Heading(level, text) => json!({ "heading": text, "level": level }),
            Block::Paragraph(text) => json!({ "paragraph": text }),
            Block::Table(rows) => json!({ "table": rows }),
        };
        Ok(blocks.into_iter().map(block).collect())
    }

    fn has_no_single_automaton(&self) -> Error {
        let name = &self.name().text;
        Error::new(
            format!("`{name}` is a `regex`, which searches with several automata"),
            "to see the one for its language, move its pattern to a `let` and give that to a `machine`",
        )
    }
}
