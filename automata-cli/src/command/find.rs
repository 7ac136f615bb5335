//! `fsm find`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anstyle::AnsiColor::{Cyan, Green, Magenta, Red};
use automata_tools::find::{Finder, Found};
use automata_tools::source::Wanted;

use crate::answer::Answer;
use crate::arguments::Item;
use crate::console::Output;
use crate::failure::{Failure, Result};
use crate::files::{input_name, read_input};
use crate::load::load;

#[derive(clap::Args)]
#[command(after_help = "\
Each line is `LINE:COLUMN:match`, after the input's name if there are several. An input is searched
as one text, of at most 1 GiB, so a match can span lines and `^` needs `(?m)` to match at each.

Exit status: 0 if something matched, 1 if nothing did, 2 if any input could not be read.

Examples:
  fsm find log.fsm access.log
  fsm find log.fsm --machine Request --json *.log")]
pub struct Find {
    #[command(flatten)]
    item: Item,
    /// The files to search [default: standard input]
    #[arg(value_name = "INPUT", help_heading = None)]
    inputs: Vec<PathBuf>,
    /// Write each match, with its groups, as a line of JSON
    #[arg(long, help_heading = None)]
    json: bool,
}

impl Find {
    pub fn execute(mut self, out: &mut Output) -> Result<Answer> {
        let standard_input = Path::new("-");
        self.inputs.extend(self.inputs.is_empty().then(|| standard_input.to_owned()));
        if self.item.file.path == standard_input
            && self.inputs.iter().any(|it| it == standard_input)
        {
            let cause = "standard input cannot be both the source and an input";
            return Err(Failure::new(cause, "name a file for one of them"));
        }
        let compiled = load(&self.item.file.path, &self.item.file.reading)?;
        let finder = Finder::new(&compiled.pick(self.item.machine.as_deref(), Wanted::Regex)?)?;
        let (mut answer, mut has_failed) = (Answer::No, false);
        for path in &self.inputs {
            match self.search(&finder, path, out) {
                Ok(Answer::Yes) => answer = Answer::Yes,
                Ok(Answer::No) => {}
                // As grep does, go on to the other inputs.
                Err(failure @ Failure::Message { .. }) => {
                    out.flush()?;
                    failure.report();
                    has_failed = true;
                }
                Err(failure) => return Err(failure),
            }
        }
        if has_failed { Err(Failure::Reported) } else { Ok(answer) }
    }

    fn search(&self, finder: &Finder<'_>, path: &Path, out: &mut Output) -> Result<Answer> {
        let (name, input) = (input_name(path), read_input(path)?);
        let text = finder.decode(&name, &input)?;
        let [file, number, sign] = [Magenta, Green, Cyan].map(|it| out.style(it.on_default()));
        let (colon, matched) = (format!("{sign}:{sign:#}"), out.style(Red.on_default().bold()));
        let prefix = match self.inputs.len() {
            1 => String::new(),
            _ => format!("{file}{name}{file:#}{colon}"),
        };
        let mut answer = Answer::No;
        for found in finder.matches(&text) {
            answer = Answer::Yes;
            if self.json {
                writeln!(out, "{}", finder.json(&name, &text, &found))?;
                continue;
            }
            let Found { line, column, span, .. } = found;
            write!(
                out,
                "{prefix}{number}{line}{number:#}{colon}{number}{column}{number:#}{colon}"
            )?;
            writeln!(out, "{matched}{}{matched:#}", finder.show(&text, span))?;
        }
        Ok(answer)
    }
}
