//! Moore and Mealy machines with their outputs' values.

use std::sync::Arc;

use automata_core::{ClassId, Dfa, Mealy, Moore, StateId, Tag};

use super::{Declaration, Enum, Machine, StateNames};

#[derive(Debug)]
pub struct Transducer {
    pub output_type: OutputType,
    /// The value of each [`Tag`].
    pub outputs: Vec<Output>,
    /// As written, or as a conversion gave it, before minimization.
    pub written: Transduction,
    pub written_states: Vec<Declaration>,
    pub minimal: Transduction,
    pub names: StateNames,
    pub conversion: Option<Conversion>,
}

#[derive(Debug)]
pub struct Conversion {
    pub source: Arc<Machine>,
    /// For each written state, the written state of the source that it comes from.
    pub origins: Vec<StateId>,
}

#[derive(Clone, Debug)]
pub enum Transduction {
    Moore(Moore),
    Mealy(Mealy),
}

#[derive(Clone, Debug)]
pub struct OutputType {
    pub value: ValueType,
    pub is_optional: bool,
}

#[derive(Clone, Debug)]
pub enum ValueType {
    Char,
    U32,
    Str,
    Enum(Arc<Enum>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Output {
    None,
    Char(char),
    U32(u32),
    Str(String),
    /// A position in the output type's `enum`.
    Variant(usize),
}

impl Transduction {
    pub fn graph(&self) -> &Dfa {
        match self {
            Self::Moore(moore) => moore.graph(),
            Self::Mealy(mealy) => mealy.graph(),
        }
    }

    /// The outputs on `input`, and how many symbols were read before any missing move.
    pub fn run(&self, input: impl IntoIterator<Item = ClassId>) -> (Vec<Tag>, usize) {
        let (outputs, initial) = match self {
            Self::Moore(moore) => (moore.run(input), 1),
            Self::Mealy(mealy) => (mealy.run(input), 0),
        };
        let read = outputs.len() - initial;
        (outputs, read)
    }
}

impl Transducer {
    /// An output as `Display` gives it; nothing for `None`.
    pub fn text(&self, output: Tag) -> Option<String> {
        match (&self.outputs[output.index()], &self.output_type.value) {
            (Output::Char(character), _) => Some(character.to_string()),
            (Output::U32(number), _) => Some(number.to_string()),
            (Output::Str(text), _) => Some(text.clone()),
            (Output::Variant(index), ValueType::Enum(item)) => Some(item.spellings[*index].clone()),
            _ => None,
        }
    }

    /// An output as `.fsm` writes it, or `None`.
    pub fn show(&self, output: Tag) -> String {
        match (&self.outputs[output.index()], &self.output_type.value) {
            (Output::Char(character), _) => format!("{character:?}"),
            (Output::Str(text), _) => format!("{text:?}"),
            (Output::Variant(index), ValueType::Enum(item)) => {
                item.variants[*index].name.text.clone()
            }
            _ => self.text(output).unwrap_or_else(|| "None".to_owned()),
        }
    }
}
