//! `fsm lex`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anstyle::AnsiColor::{self, Blue, Cyan, Green, Magenta, Yellow};
use automata_tools::lex::Scan;
use automata_tools::source::Wanted;

use crate::answer::Answer;
use crate::arguments::Item;
use crate::console::{Output, RED, note};
use crate::failure::Result;
use crate::files::{input_name, read_input};
use crate::load::load;

const COLOURS: [AnsiColor; 5] = [Blue, Green, Yellow, Magenta, Cyan];

#[derive(clap::Args)]
#[command(after_help = "\
Each line is `START..END Name \"text\"`, with offsets in bytes and `!` as the name of an error.

Examples:
  fsm lex c.fsm main.c
  echo '1 + 2' | fsm lex calculator.fsm")]
pub struct Lex {
    #[command(flatten)]
    item: Item,
    /// The text to split [default: standard input]
    #[arg(value_name = "PATH", help_heading = None)]
    input: Option<PathBuf>,
}

impl Lex {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let compiled = load(&self.item.file.path, &self.item.file.reading)?;
        let subject = compiled.pick(self.item.machine.as_deref(), Wanted::Lexer)?;
        let path = self.input.as_deref().unwrap_or(Path::new("-"));
        let (name, input) = (input_name(path), read_input(path)?);
        let scan = Scan::new(&subject, &name, &input)?;
        let ending = scan.tokens(|token| {
            let (name, style) = match token.kind {
                Some((number, name)) => (name, COLOURS[number % COLOURS.len()].on_default()),
                None => ("!", RED),
            };
            let style = out.style(style);
            writeln!(out, "{:?} {style}{name} {}{style:#}", token.span, scan.quoted(&token))
        })?;
        out.flush()?;
        ending.notes.iter().for_each(|text| note(text));
        Ok(if ending.errors == 0 { Answer::Yes } else { Answer::No })
    }
}
