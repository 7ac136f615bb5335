//! `fsm explain`.

use std::io::{self, Write};

use automata_tools::Error;
use automata_tools::explain::explain;
use automata_tools::page::{Block, Markup, Page};
use automata_tools::source::Wanted;

use crate::answer::Answer;
use crate::arguments::Item;
use crate::console::{BOLD, Output};
use crate::failure::Result;
use crate::load::load;
use crate::progress;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsm explain homework.jff
  fsm explain machines.fsm -m EndsInAbb --markdown > answer.md
  fsm explain token.fsm --all | less -S")]
pub struct Explain {
    /// Write Markdown
    #[arg(long)]
    markdown: bool,
    /// Show the tables of a large machine too
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    item: Item,
}

/// Prints each block as soon as it is made.
struct Printer<'a> {
    out: &'a mut Output,
    markup: Markup,
    is_empty: bool,
    /// What ended the page early.
    error: Option<io::Error>,
}

impl Explain {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let compiled = load(&self.item.file.path, &self.item.file.reading)?;
        let subject = compiled.pick(self.item.machine.as_deref(), Wanted::Either)?;
        let markup = if self.markdown { Markup::Markdown } else { Markup::Plain };
        let mut printer = Printer { out, markup, is_empty: true, error: None };
        let result = explain(&subject, self.all, &mut printer);
        printer.error.map_or(Ok(()), Err)?;
        Ok(result.map(|()| Answer::Yes)?)
    }
}

impl Page for Printer<'_> {
    fn add(&mut self, block: Block) -> automata_tools::Result<()> {
        let gap = if std::mem::take(&mut self.is_empty) { "" } else { "\n" };
        let is_bold = matches!((&block, self.markup), (Block::Heading(..), Markup::Plain));
        let (text, bold) = (block.render(self.markup), self.out.style(BOLD));
        let written = match text.split_once('\n').filter(|_| is_bold) {
            Some((title, rule)) => write!(self.out, "{gap}{bold}{title}{bold:#}\n{rule}"),
            None => write!(self.out, "{gap}{text}"),
        };
        written.map_err(|error| Error::new(self.error.insert(error).to_string(), ""))
    }

    fn during(&self, task: &str, work: &mut dyn FnMut()) {
        progress::during(task, work);
    }
}
