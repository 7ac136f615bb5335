//! Each step of a machine's construction, as a textbook shows it.

mod conversion;
mod determinization;
mod lesson;
mod minimization;
mod rounds;
mod tables;

use self::lesson::Lesson;
use self::tables::Tables;
use crate::drawing::Kind;
use crate::error::Result;
use crate::page::Page;
use crate::stages::{Origin, Stages};
use crate::subject::Subject;
use crate::words::count;

/// Without `shows_all`, a sentence stands for each large table.
pub fn explain(subject: &Subject<'_>, shows_all: bool, page: &mut dyn Page) -> Result<()> {
    page.heading(1, &format!("{} ({})", subject.machine.name(), subject.kind().noun()))?;
    for stages in Stages::of(subject) {
        let mut level = 2;
        if let Origin::Mode(lexer, mode) = stages.origin
            && lexer.modes.len() > 1
        {
            page.heading(level, &format!("Mode {}", mode.declaration.name.text))?;
            level += 1;
        }
        Lesson { page, stages, tables: Tables::new(stages), shows_all, level, steps: 0 }.teach()?;
    }
    Ok(())
}

impl Lesson<'_, '_> {
    fn teach(&mut self) -> Result<()> {
        self.page.paragraph(&self.tables.legend())?;
        if let Origin::Mode(_, mode) = self.stages.origin
            && !mode.starts_after.is_empty()
        {
            self.page.paragraph(
                "Some rules look at the symbol before the token. The steps are those for the start \
                 of the input, and the last table adds the states for after other symbols.",
            )?;
        }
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
}
