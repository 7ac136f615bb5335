//! Headings, paragraphs and aligned tables, as plain text or Markdown.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::console::{BOLD, Output};
use crate::words::one_line;

/// The width at which paragraphs are wrapped, and which tables try to stay within.
pub const WIDTH: usize = 100;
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

    pub fn heading(&mut self, level: usize, text: &str) -> io::Result<()> {
        self.start_block()?;
        let text = self.escape(text);
        if self.is_markdown {
            return writeln!(self.out, "{} {text}", "#".repeat(level));
        }
        let (bold, rule) = (self.out.style(BOLD), if level == 1 { "=" } else { "-" });
        writeln!(self.out, "{bold}{text}{bold:#}\n{}", rule.repeat(text.width()))
    }

    pub fn paragraph(&mut self, text: &str) -> io::Result<()> {
        self.start_block()?;
        let text = self.escape(text);
        let mut column = 0;
        for word in text.split(' ') {
            if column > 0 {
                // In Markdown, a word at the start of a line could become a list or a heading.
                let wraps = !self.is_markdown && column + word.width() > WIDTH;
                write!(self.out, "{}", if wraps { '\n' } else { ' ' })?;
                column = if wraps { 0 } else { column };
            }
            write!(self.out, "{word}")?;
            column += word.width() + 1;
        }
        writeln!(self.out)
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

/// The width of a table as plain text.
pub fn width(rows: &Table) -> usize {
    column_widths(rows).iter().map(|width| width + 2).sum()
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
