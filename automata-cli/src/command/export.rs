//! `fsm export`.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::LazyLock;

use automata_cli::export::{Format, export};
use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::Answer;
use crate::arguments::Item;
use crate::console::Output;
use crate::failure::{Failure, Result};
use crate::source::{Compiled, Wanted, load};
use crate::stages::{Stage, draw};
use crate::{progress, verilog};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsm export parity.fsm --to svg -o parity.svg
  fsm export nfa.fsm --to mermaid --stage dfa
  fsm export homework.jff --to fsm -o homework.fsm
  fsm export machines.fsm -m Turnstile --to verilog")]
pub struct Export {
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,
    /// The step of the construction [default: min; nfa from an imported file to fsm]
    #[arg(long)]
    stage: Option<Stage>,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    item: Item,
}

#[derive(Clone, Copy)]
enum Target {
    Drawing(Format),
    Verilog,
}

impl ValueEnum for Target {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Target>> = LazyLock::new(|| {
            let drawings = Format::value_variants().iter().copied().map(Target::Drawing);
            drawings.chain([Target::Verilog]).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            // Listed under the name that the manual uses.
            Self::Drawing(Format::Csv) => {
                Some(PossibleValue::new("table").alias("csv").help("A transition table as CSV"))
            }
            Self::Drawing(format) => format.to_possible_value(),
            Self::Verilog => Some(PossibleValue::new("verilog").help("A synchronous circuit")),
        }
    }
}

impl Export {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let file = &self.item.file;
        let compiled = load(&file.path, &file.reading)?;
        let text = progress::during("Exporting", || self.text(&compiled))?;
        out.deliver(&text, &file.path, self.output.as_deref())?;
        Ok(Answer::Yes)
    }

    fn text(&self, compiled: &Compiled) -> Result<String> {
        let subject = compiled.pick(self.item.machine.as_deref(), Wanted::Either)?;
        let format = match self.to {
            Target::Drawing(format) => format,
            Target::Verilog if self.stage.is_none_or(|stage| stage == Stage::Min) => {
                return verilog::write(&subject);
            }
            Target::Verilog => {
                let cause = "a circuit is made from the minimal machine only";
                return Err(Failure::new(cause, "leave out `--stage`"));
            }
        };
        let drawing = match (&compiled.source.drawing, self.stage, format) {
            // Source is for editing, so it keeps the author's states. Compiling minimizes it.
            (Some(imported), None, Format::Fsm) | (Some(imported), Some(Stage::Nfa), _) => {
                Cow::Borrowed(imported)
            }
            (_, stage, _) => Cow::Owned(draw(&subject, stage.unwrap_or(Stage::Min))?),
        };
        export(&drawing, format).map_err(|error| Failure::new(error.message, error.help))
    }
}
