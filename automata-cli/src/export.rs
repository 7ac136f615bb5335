//! Writes a drawing in each format.

mod att;
mod dot;
mod fsm;
mod jflap;
mod mermaid;
mod picture;
mod svg;
mod table;
mod unique;

use std::fmt;

use crate::drawing::{Drawing, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Source for the macro and `build.rs`
    Fsm,
    /// A Graphviz picture
    Dot,
    /// A Mermaid flowchart
    Mermaid,
    /// A picture, drawn by Graphviz's `dot`
    Svg,
    /// A transition table with commas
    #[value(alias = "table")]
    Csv,
    /// A transition table with tabs
    Tsv,
    /// A transition table in Markdown
    #[value(alias = "markdown")]
    Md,
    /// JFLAP
    Jff,
    /// AT&T text, for foma or OpenFst
    Att,
}

/// Why a machine cannot be written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExportError {
    pub message: String,
    pub help: String,
}

impl ExportError {
    fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), help: help.into() }
    }

    /// `format` has no way to say `what`.
    fn cannot_hold(format: &str, what: impl fmt::Display) -> Self {
        Self::new(format!("{format} cannot hold {what}"), "export to `dot` or `table` instead")
    }
}

impl fmt::Display for ExportError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}; {}", self.message, self.help)
    }
}

impl std::error::Error for ExportError {}

/// The text of a whole file.
///
/// # Errors
/// When the format cannot hold the machine, or Graphviz is needed and fails.
pub fn export(drawing: &Drawing, format: Format) -> Result<String, ExportError> {
    let single = || drawing.clone().without_words();
    match format {
        Format::Fsm if drawing.kind == Kind::Lexer => {
            Err(ExportError::cannot_hold("`.fsm` source", "a lexer's automaton, only its rules"))
        }
        Format::Fsm => Ok(fsm::write(drawing)),
        Format::Dot => Ok(dot::write(&single())),
        Format::Mermaid => Ok(mermaid::write(&single())),
        Format::Svg => svg::write(&single()),
        Format::Csv => table::delimited(&single(), b','),
        Format::Tsv => table::delimited(&single(), b'\t'),
        Format::Md => table::markdown(&single()),
        Format::Jff => jflap::write(single()),
        Format::Att => att::write(single()),
    }
}

/// The identifiers that [`Format::Fsm`] gives the states.
pub fn state_names(drawing: &Drawing) -> Vec<String> {
    fsm::names::states(&drawing.states)
}

/// The item that [`Format::Fsm`] makes of a drawing with this name.
pub fn item_name(name: &str) -> String {
    fsm::names::item(name)
}
