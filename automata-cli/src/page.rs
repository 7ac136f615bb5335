//! Headings, paragraphs and aligned tables, as plain text or Markdown.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::console::Output;
use crate::words::one_line;

/// A wider cell pushes the rest of its row aside, and does not widen its column.
const WIDEST_COLUMN: usize = 80;

/// The first row is the header. Later rows may be shorter.
pub type Table = Vec<Vec<String>>;

pub struct Page<'a> {
    out: &'a mut Output,
    is_markdown: bool,
    is_empty: bool,
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut Output, is_markdown: bool) -> Self {
        Self { out, is_markdown, is_empty: true }
    }

    pub fn table(&mut self, mut rows: Table) -> io::Result<()> {
        self.start_block()?;
        rows.iter_mut().flatten().for_each(|cell| *cell = self.escape(cell));
        let mut widths = column_widths(&rows);
        if self.is_markdown {
            widths.iter_mut().for_each(|width| *width = 3.max(*width));
        }
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        rows.insert(1, rule);
        for row in &rows {
            let cells = widths.iter().enumerate().map(|(column, width)| {
                let cell = row.get(column).map_or("", String::as_str);
                format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
            });
            let cells: Vec<String> = cells.collect();
            match self.is_markdown {
                true => writeln!(self.out, "| {} |", cells.join(" | "))?,
                false => writeln!(self.out, "{}", cells.join("  ").trim_end())?,
            }
        }
        Ok(())
    }

    fn start_block(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.is_empty) { Ok(()) } else { writeln!(self.out) }
    }

    fn escape(&self, text: &str) -> String {
        let text = one_line(text);
        if !self.is_markdown {
            return text;
        }
        let backslash = |c: char| "\\|*_`<[&$~#".contains(c).then_some('\\');
        text.chars().flat_map(|c| backslash(c).into_iter().chain([c])).collect()
    }
}

fn column_widths(rows: &Table) -> Vec<usize> {
    let mut widths = vec![1; rows[0].len()];
    for row in rows {
        for (cell, width) in row.iter().zip(&mut widths) {
            *width = cell.width().clamp(*width, WIDEST_COLUMN);
        }
    }
    widths
}
