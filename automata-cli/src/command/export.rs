//! `fsm export`.

use std::path::PathBuf;

use automata_tools::controller;
use automata_tools::convert::{Target, convert};
use automata_tools::export::Format;
use automata_tools::source::Wanted;
use automata_tools::stages::Stage;
use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::answer::Answer;
use crate::arguments::Item;
use crate::console::{Output, YELLOW, complain};
use crate::failure::Result;
use crate::files::deliver;
use crate::load::load;
use crate::{graphviz, progress};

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
    to: To,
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
struct To(Target);

impl ValueEnum for To {
    fn value_variants<'a>() -> &'a [Self] {
        use Target::{Drawing, Layout, Verilog};
        &[
            Self(Drawing(Format::Fsm)),
            Self(Drawing(Format::Dot)),
            Self(Drawing(Format::Mermaid)),
            Self(Layout),
            Self(Drawing(Format::Csv)),
            Self(Drawing(Format::Tsv)),
            Self(Drawing(Format::Md)),
            Self(Drawing(Format::Jff)),
            Self(Drawing(Format::Att)),
            Self(Verilog),
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self.0 {
            // Listed under the name that the manual uses.
            Target::Drawing(Format::Csv) => {
                Some(PossibleValue::new("table").alias("csv").help("A transition table as CSV"))
            }
            Target::Drawing(format) => format.to_possible_value(),
            Target::Layout => {
                Some(PossibleValue::new("svg").help("A picture, drawn by Graphviz's `dot`"))
            }
            Target::Verilog => Some(PossibleValue::new("verilog").help("A synchronous circuit")),
        }
    }
}

impl Export {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let (file, To(target)) = (&self.item.file, self.to);
        let compiled = load(&file.path, &file.reading)?;
        let name = self.item.machine.as_deref();
        let converted = if let Some(item) = compiled.pick_controller(name)? {
            controller::convert(item, target, self.stage)?
        } else {
            let subject = compiled.pick(name, Wanted::Either)?;
            progress::during("Exporting", || convert(&compiled, &subject, target, self.stage))?
        };
        if let Some(warning) = &converted.warning {
            complain("warning", YELLOW, &warning.message, &warning.help);
        }
        let text = match target {
            Target::Layout => progress::during("Exporting", || graphviz::svg(&converted.text))?,
            _ => converted.text,
        };
        deliver(out, &text, &file.path, self.output.as_deref())?;
        Ok(Answer::Yes)
    }
}
