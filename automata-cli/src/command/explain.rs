//! `fsm explain`.

mod conversion;
mod determinization;
mod minimization;
mod rounds;
mod tables;

use automata_cli::drawing::Kind;

use self::tables::Tables;
use super::Answer;
use crate::arguments::Item;
use crate::console::Output;
use crate::failure::Result;
use crate::page::{Page, Table};
use crate::source::{Wanted, load};
use crate::stages::{Origin, Stages};
use crate::words::count;

/// Without `--all`, the most rows and columns of a table.
const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 32;
/// With it, the most cells, or states in all of its sets.
const MOST_CELLS: usize = 10_000_000;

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

/// The explanation of one automaton: a machine, or a mode of a lexer.
struct Lesson<'a, 'p> {
    page: &'a mut Page<'p>,
    stages: Stages<'a>,
    tables: Tables<'a>,
    shows_all: bool,
    /// The level of a step's heading.
    level: usize,
    steps: usize,
}

impl Explain {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let compiled = load(&self.item.file.path, &self.item.file.reading)?;
        let subject = compiled.pick(self.item.machine.as_deref(), Wanted::Either)?;
        let mut page = Page::new(out, self.markdown);
        page.heading(1, &format!("{} ({})", subject.machine.name(), subject.kind().noun()))?;
        for stages in Stages::of(&subject) {
            let mut level = 2;
            if let Origin::Mode(lexer, mode) = stages.origin
                && lexer.modes.len() > 1
            {
                page.heading(level, &format!("Mode {}", mode.declaration.name.text))?;
                level += 1;
            }
            let tables = Tables::new(stages);
            Lesson { page: &mut page, stages, tables, shows_all: self.all, level, steps: 0 }
                .teach()?;
        }
        Ok(Answer::Yes)
    }
}

impl Lesson<'_, '_> {
    fn teach(&mut self) -> Result<()> {
        self.page.paragraph(&self.tables.legend())?;
        if !self.tables.key.is_empty() && self.has_room_for_rows(0)? {
            let header = vec!["column".to_owned(), "symbols".to_owned()];
            self.page.table([&[header][..], &self.tables.key].concat())?;
        }
        let dfa = match (self.stages.written(), self.stages.nfa()) {
            (Some(written), nfa) => {
                if let Some(conversion) = self.conversion() {
                    self.convert(conversion, &written)?;
                } else {
                    self.step("The machine as written")?;
                    let states = written.names.len();
                    self.say(&format!("It is deterministic and has {}.", count(states, "state")))?;
                    self.table(states, |tables| tables.dfa(&written))?;
                }
                if let (Kind::Recognizer, Some(nfa)) = (self.stages.subject.kind(), nfa) {
                    self.construct_subsets(nfa, true)?;
                }
                self.drop_states(&written, &[])?;
                written
            }
            (None, Some(nfa)) => self.determinize(nfa)?,
            (None, None) => unreachable!("a transducer is written as a deterministic graph"),
        };
        self.minimize(&dfa)
    }

    fn step(&mut self, title: &str) -> Result<()> {
        self.steps += 1;
        Ok(self.page.heading(self.level, &format!("{}. {title}", self.steps))?)
    }

    fn say(&mut self, text: &str) -> Result<()> {
        Ok(self.page.paragraph(text)?)
    }

    /// Whether to show a table that `is_small` or not. If not, says why.
    fn has_room(&mut self, is_small: bool, is_possible: bool) -> Result<bool> {
        if !is_possible {
            self.say("The table is too large to print.")?;
        } else if !is_small && !self.shows_all {
            self.say("The table is large; --all shows it.")?;
        }
        Ok(is_possible && (is_small || self.shows_all))
    }

    fn has_room_for_rows(&mut self, rows: usize) -> Result<bool> {
        let columns = self.tables.columns.len();
        let is_small = rows <= MOST_ROWS && columns <= MOST_COLUMNS;
        self.has_room(is_small, rows.saturating_mul(columns) <= MOST_CELLS)
    }

    /// The same for a table of sets of states, given their sizes.
    fn has_room_for_sets(
        &mut self,
        rows: usize,
        sizes: impl Iterator<Item = usize>,
    ) -> Result<bool> {
        let most = if self.shows_all { MOST_CELLS } else { MOST_ROWS * MOST_ROWS };
        let mut total = 0;
        let fits = sizes.into_iter().all(|size| {
            total += size;
            total <= most
        });
        if fits { self.has_room_for_rows(rows) } else { self.has_room(false, !self.shows_all) }
    }

    /// Makes and shows a table of so many rows, if there is room.
    fn table(&mut self, rows: usize, make: impl FnOnce(&Tables<'_>) -> Table) -> Result<()> {
        if self.has_room_for_rows(rows)? {
            self.page.table(make(&self.tables))?;
        }
        Ok(())
    }

    /// How many names a sentence may list.
    fn most_names(&self) -> usize {
        if self.shows_all { usize::MAX } else { MOST_ROWS }
    }
}
