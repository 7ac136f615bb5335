//! Runs the chosen cases of one table.

use anyhow::{Context, Result};

use crate::inputs::Missing;
use crate::race::Rounds;
use crate::table::Row;

pub struct Group<'a> {
    pub name: &'static str,
    pub filters: &'a [String],
    pub rounds: Rounds,
    pub rows: Vec<(String, Row)>,
    pub skipped: Vec<String>,
}

impl Group<'_> {
    /// Measures a case if the filters choose it. One that lacks an input or a program is skipped.
    pub fn case(&mut self, name: &str, measure: impl FnOnce(Rounds) -> Result<Row>) -> Result<()> {
        let path = format!("{}/{name}", self.name);
        if !self.filters.is_empty() && !self.filters.iter().any(|text| path.contains(text)) {
            return Ok(());
        }
        eprintln!("{path}");
        match measure(self.rounds) {
            Ok(row) => self.rows.push((name.to_owned(), row)),
            Err(error) if error.is::<Missing>() => self.skipped.push(format!("{path}: {error}")),
            Err(error) => return Err(error).context(path),
        }
        Ok(())
    }
}
