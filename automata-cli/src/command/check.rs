//! `fsm check`.

use std::io::Write;

use automata_tools::Purpose;
use automata_tools::summary::Summary;

use crate::answer::Answer;
use crate::arguments::File;
use crate::console::{BOLD, Output, note};
use crate::failure::{Failure, Result};
use crate::{load, progress};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsm check token.fsm
  fsm check homework.jff --commas
  fsm check model.txt --from att --json")]
pub struct Check {
    /// Print an array with one object for each machine or lexer
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    file: File,
}

impl Check {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let File { path, reading } = &self.file;
        let source = load::read(path, reading)?;
        let task = format!("Compiling {}", source.name);
        let report =
            progress::during(&task, || Summary::of(&source, reading.options(Purpose::Rust)));
        load::report(&source, &report.diagnostics);
        let summary = report.value.ok_or(Failure::Reported)?;
        if summary.has_large_assertion {
            note("an assertion holds, but is over the limits for Rust; `max_states` raises them");
        }
        if self.json {
            writeln!(out, "{}", summary.json())?;
            return Ok(Answer::Yes);
        }
        let (items, bold) = (summary.items(), out.style(BOLD));
        if items.is_empty() {
            note("the file has no errors, and no machine or lexer");
        }
        for (name, lines) in items {
            write!(out, "{bold}{name}{bold:#}: {lines}")?;
        }
        out.flush()?;
        summary.overlaps().iter().for_each(|text| note(text));
        Ok(Answer::Yes)
    }
}
