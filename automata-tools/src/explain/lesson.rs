//! What the steps of an explanation share.

use super::tables::Tables;
use crate::error::Result;
use crate::page::{Page, Table};
use crate::stages::Stages;

/// Without `--all`, the most rows and columns of a table.
pub(super) const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 32;
/// With it, the most cells, or states in all of its sets.
const MOST_CELLS: usize = 10_000_000;

/// The explanation of one automaton: a machine, or a mode of a lexer.
pub(super) struct Lesson<'a, 'p> {
    pub page: &'a mut (dyn Page + 'p),
    pub stages: Stages<'a>,
    pub tables: Tables<'a>,
    pub shows_all: bool,
    /// The level of a step's heading.
    pub level: usize,
    pub steps: usize,
}

impl Lesson<'_, '_> {
    pub(super) fn step(&mut self, title: &str) -> Result<()> {
        self.steps += 1;
        self.page.heading(self.level, &format!("{}. {title}", self.steps))
    }

    pub(super) fn say(&mut self, text: &str) -> Result<()> {
        self.page.paragraph(text)
    }

    /// Whether to show a table that `is_small` or not. If not, says why.
    pub(super) fn has_room(&mut self, is_small: bool, is_possible: bool) -> Result<bool> {
        if !is_possible {
            self.say("The table is too large to print.")?;
        } else if !is_small && !self.shows_all {
            self.say("The table is large; --all shows it.")?;
        }
        Ok(is_possible && (is_small || self.shows_all))
    }

    pub(super) fn has_room_for_rows(&mut self, rows: usize) -> Result<bool> {
        let columns = self.tables.columns.len();
        let is_small = rows <= MOST_ROWS && columns <= MOST_COLUMNS;
        self.has_room(is_small, rows.saturating_mul(columns) <= MOST_CELLS)
    }

    /// The same for a table of sets of states, given their sizes.
    pub(super) fn has_room_for_sets(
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
    pub(super) fn table(
        &mut self,
        rows: usize,
        make: impl FnOnce(&Tables<'_>) -> Table,
    ) -> Result<()> {
        if self.has_room_for_rows(rows)? {
            self.page.table(make(&self.tables))?;
        }
        Ok(())
    }

    /// How many names a sentence may list.
    pub(super) fn most_names(&self) -> usize {
        if self.shows_all { usize::MAX } else { MOST_ROWS }
    }
}
