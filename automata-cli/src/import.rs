//! Reads other tools' files.

pub(crate) mod att;
mod dot;
mod jflap;
mod sketch;
pub(crate) mod table;
mod transducer;

use std::ops::Range;

use crate::drawing::Drawing;

/// The deepest nesting of XML elements or DOT subgraphs.
const MAX_DEPTH: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// JFLAP
    #[value(alias = "jflap")]
    Jff,
    /// Graphviz
    #[value(alias = "gv")]
    Dot,
    /// AT&T text, from OpenFst or foma
    Att,
    /// A transition table: CSV, TSV or Markdown
    #[value(aliases = ["csv", "tsv", "md", "markdown"])]
    Table,
}

impl Format {
    /// The format of a file name's extension, in any letter case and without the dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        clap::ValueEnum::from_str(extension, true).ok()
    }
}

/// How to read labels. Messages name these as the command's flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::Args)]
#[group(id = "labels")]
#[non_exhaustive]
pub struct Options {
    /// In an imported file, read commas in a label as choices: `0,1` is 0 or 1
    #[arg(long)]
    pub commas: bool,
    /// In an imported file, read each label as the name of one event, not as characters
    #[arg(long)]
    pub events: bool,
}

impl Options {
    pub fn new(commas: bool, events: bool) -> Self {
        Self { commas, events }
    }
}

/// An error or a warning, for the command to render.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    pub message: String,
    /// Bytes of the imported text, on character boundaries.
    pub span: Range<usize>,
    pub help: String,
}

impl Problem {
    fn new(span: &Range<usize>, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { message: message.into(), span: span.clone(), help: help.into() }
    }
}

impl From<Problem> for Vec<Problem> {
    fn from(problem: Problem) -> Self {
        vec![problem]
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    pub drawing: Drawing,
    pub warnings: Vec<Problem>,
}

/// Reads `text`, which is already decoded, as a machine called `name`.
///
/// # Errors
/// At least one problem, in order of place.
pub fn import(
    format: Format,
    text: &str,
    options: Options,
    name: &str,
) -> Result<Imported, Vec<Problem>> {
    // foma and OpenFst print the empty language as an empty file.
    if text.trim().is_empty() && format != Format::Att {
        return Err(
            Problem::new(&(0..0), "the file is empty", "save or export the machine again").into()
        );
    }
    let sketch = match format {
        Format::Jff => jflap::read(text, options),
        Format::Dot => dot::read(text, options),
        Format::Att => att::read(text, options),
        Format::Table => table::read(text, options),
    }?;
    sketch.finish(name, options)
}

/// A user's text for a message: in backticks, on one line, and short.
fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = String::from("`");
    for c in text.chars().take(LONGEST) {
        match crate::drawing::quoting::is_printable(c) {
            true => shown.push(c),
            false => shown.extend(c.escape_debug()),
        }
    }
    shown + if text.chars().nth(LONGEST).is_some() { "…`" } else { "`" }
}

/// Each line without its ending, and its place.
fn lines(text: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    text.split_inclusive(ending).scan(0, |at, whole| {
        let (start, line) = (*at, whole.trim_end_matches(['\n', '\r']));
        *at += whole.len();
        Some((line, start..start + line.len()))
    })
}
