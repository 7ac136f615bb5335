//! The command line, and the options that several commands share.

use std::path::PathBuf;

use automata_cli::import;
use automata_dsl::internal::{Lint, Options, Purpose};
use clap::builder::{PossibleValue, PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};

use crate::command::Command;

/// Check, run, explain, draw, convert and compile finite automata and lexers
#[derive(Parser)]
#[command(
    name = "fsm",
    version,
    after_help = "\
Examples:
  fsm check token.fsm                   Errors, warnings and sizes
  fsm build token.fsm -o token.rs       Rust source
  fsm run parity.fsm 0110 --trace       The states after each symbol
  fsm lex token.fsm main.c              The tokens of a file
  fsm explain homework.jff              Each construction step as a table
  fsm export nfa.fsm --to svg -o a.svg  A picture
  fsm equiv mine.csv theirs.jff         Equivalent, or an input that tells them apart

Exit status: 0 yes, 1 no (rejected, not equivalent, out of date, unmatched text), 2 error.
Set NO_COLOR to turn colours off."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

/// A file, and how to read it.
#[derive(Args)]
pub struct File {
    /// A .fsm file, or one to import: .jff .dot .gv .att .csv .tsv .md; `-` is standard input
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
    #[command(flatten)]
    pub labels: import::Options,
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
