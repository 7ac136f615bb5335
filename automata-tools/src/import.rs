//! Reads other tools' files.

pub(crate) mod att;
mod dot;
mod jflap;
mod lines;
mod markup;
mod notation;
mod options;
mod problem;
mod sketch;
pub(crate) mod table;
mod transducer;

pub use self::options::Options;
pub use self::problem::Problem;
pub use self::sketch::Imported;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Format {
    /// JFLAP
    #[cfg_attr(feature = "clap", value(alias = "jflap"))]
    Jff,
    /// Graphviz
    #[cfg_attr(feature = "clap", value(alias = "gv"))]
    Dot,
    /// AT&T text, from OpenFst or foma
    Att,
    /// A transition table: CSV, TSV or Markdown
    #[cfg_attr(feature = "clap", value(aliases = ["csv", "tsv", "md", "markdown"]))]
    Table,
}

impl Format {
    /// The format of a file name's extension, in any letter case and without the dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "jff" | "jflap" => Some(Self::Jff),
            "dot" | "gv" => Some(Self::Dot),
            "att" => Some(Self::Att),
            "table" | "csv" | "tsv" | "md" | "markdown" => Some(Self::Table),
            _ => None,
        }
    }
}

/// Reads `text`, which is already decoded, as a machine called `name`.
///
/// # Errors
/// At least one problem, in order of place.
pub fn import(
    format: Format,
    text: &str,
    options: Options<'_>,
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
