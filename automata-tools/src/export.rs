//! Writes a drawing in each format.

mod att;
pub(crate) mod dot;
mod fsm;
mod jflap;
pub(crate) mod mermaid;
mod picture;
pub(crate) mod table;
mod unique;

pub(crate) use self::mermaid::warning as mermaid_warning;
use crate::drawing::{Drawing, Kind};
use crate::error::Error;

/// The most arrows that Graphviz is asked to lay out.
pub(crate) const MAX_ARROWS: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Format {
    /// Source for the macro and `build.rs`
    Fsm,
    /// A Graphviz picture
    Dot,
    /// A Mermaid flowchart
    Mermaid,
    /// A transition table with commas
    #[cfg_attr(feature = "clap", value(alias = "table"))]
    Csv,
    /// A transition table with tabs
    Tsv,
    /// A transition table in Markdown
    #[cfg_attr(feature = "clap", value(alias = "markdown"))]
    Md,
    /// JFLAP
    Jff,
    /// AT&T text, for foma or OpenFst
    Att,
}

/// The text of a whole file.
///
/// # Errors
/// When the format cannot hold the machine.
pub fn export(drawing: &Drawing, format: Format) -> Result<String, Error> {
    let single = || drawing.clone().without_words();
    match format {
        Format::Fsm if drawing.kind == Kind::Lexer => {
            Err(Error::cannot_hold("`.fsm` source", "a lexer's automaton, only its rules"))
        }
        Format::Fsm => Ok(fsm::write(drawing)),
        Format::Dot => Ok(dot::write(&single())),
        Format::Mermaid => Ok(mermaid::write(&single())),
        Format::Csv => table::delimited(&single(), b','),
        Format::Tsv => table::delimited(&single(), b'\t'),
        Format::Md => table::markdown(&single()),
        Format::Jff => jflap::write(single()),
        Format::Att => att::write(single()),
    }
}

/// DOT for Graphviz's `dot` to lay out.
///
/// # Errors
/// When that would take minutes, and the picture could not be read.
pub fn layout_input(drawing: &Drawing) -> Result<String, Error> {
    let drawing = drawing.clone().without_words();
    match picture::arrows(&drawing).len() {
        0..=MAX_ARROWS => Ok(dot::write(&drawing)),
        arrows => Err(too_many_arrows(arrows)),
    }
}

pub(crate) fn too_many_arrows(arrows: usize) -> Error {
    Error::new(
        format!("the picture would have {arrows} arrows, and the limit is {MAX_ARROWS}"),
        "export to `dot`, and lay that out with Graphviz's `sfdp`",
    )
}

/// The identifiers that [`Format::Fsm`] gives the states.
pub fn state_names(drawing: &Drawing) -> Vec<String> {
    fsm::names::states(&drawing.states)
}

/// The item that [`Format::Fsm`] makes of a drawing with this name.
pub fn item_name(name: &str) -> String {
    fsm::names::item(name)
}
