//! The options that several commands share.

use std::path::PathBuf;

use automata_dsl::internal::{Lint, Options, Purpose};
use automata_tools::import;
use clap::builder::{PossibleValue, PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, ValueEnum};

/// A file, and how to read it.
#[derive(Args)]
pub struct File {
    /// A .fsm file, or one to import: .jff .jflap .dot .gv .att .csv .tsv .md; `-` is standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}

/// One machine of a file.
#[derive(Args)]
pub struct Item {
    /// The machine or lexer to use, where the file has several
    #[arg(short, long, value_name = "NAME")]
    pub machine: Option<String>,
    #[command(flatten)]
    pub file: File,
}

#[derive(Args)]
#[command(next_help_heading = "Reading the file")]
pub struct Reading {
    /// The file's format, where its extension does not say
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub from: Option<Format>,
    /// In an imported file, read commas in a label as choices: `0,1` is 0 or 1
    #[arg(long)]
    commas: bool,
    /// In an imported file, read each label as the name of one event, not as characters
    #[arg(long)]
    events: bool,
    /// In an imported file, the state to start in
    #[arg(long, value_name = "STATE")]
    pub start: Option<String>,
    /// The options are for two files.
    #[arg(skip)]
    pub is_shared: bool,
    /// Generate only the `match` program: no tables, no vector code
    #[arg(long)]
    plain: bool,
    /// Generate no `unsafe`
    #[arg(long)]
    safe: bool,
    /// The most states of a machine [default: 100000 for Rust, otherwise 2000000]
    #[arg(long, value_name = "N")]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=u32::MAX.into()))]
    max_states: Option<usize>,
    /// The size of a lexer's mode stack [default: 64]
    #[arg(long, value_name = "N")]
    mode_depth: Option<u16>,
    /// Silence a warning
    #[arg(long, value_name = "WARNING", value_delimiter = ',', value_parser = lint())]
    allow: Vec<Lint>,
}

fn lint() -> impl TypedValueParser<Value = Lint> {
    PossibleValuesParser::new(Lint::ALL.map(Lint::name)).try_map(|name| name.parse::<Lint>())
}

impl Reading {
    pub fn labels(&self) -> import::Options<'_> {
        let mut options = import::Options::new(self.commas, self.events);
        (options.start, options.is_start_shared) = (self.start.as_deref(), self.is_shared);
        options
    }

    pub fn options(&self, purpose: Purpose) -> Options {
        let mut options = Options::default();
        options.purpose = purpose;
        options.plain = self.plain;
        options.safe = self.safe;
        options.max_states = self.max_states;
        options.mode_depth = self.mode_depth.map(usize::from);
        options.allow.clone_from(&self.allow);
        options
    }
}

#[derive(Clone, Copy)]
pub enum Format {
    Fsm,
    Imported(import::Format),
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        use Format::Imported;
        use import::Format::{Att, Dot, Jff, Table};
        &[Self::Fsm, Imported(Jff), Imported(Dot), Imported(Att), Imported(Table)]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Fsm => Some(PossibleValue::new("fsm").help("The language of this tool")),
            Self::Imported(format) => format.to_possible_value(),
        }
    }
}
