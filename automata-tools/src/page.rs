//! Headings, paragraphs and aligned tables, as plain text or Markdown.

use unicode_width::UnicodeWidthStr;

use crate::error::Result;
use crate::words::one_line;

/// The width at which paragraphs are wrapped, and which tables try to stay within.
pub(crate) const WIDTH: usize = 100;
/// A wider cell pushes the rest of its row aside, and does not widen its column.
const WIDEST_COLUMN: usize = 80;

/// The first row is the header. Later rows may be shorter.
pub type Table = Vec<Vec<String>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// The top level is 1.
    Heading(usize, String),
    Paragraph(String),
    Table(Table),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Plain,
    Markdown,
}

/// Takes the blocks of a page as they are made.
pub trait Page {
    /// An error ends the page.
    fn add(&mut self, block: Block) -> Result<()>;

    /// Calls `work` once. It may take long, and adds no block.
    fn during(&self, _task: &str, work: &mut dyn FnMut()) {
        work();
    }
}

impl Page for Vec<Block> {
    fn add(&mut self, block: Block) -> Result<()> {
        self.push(block);
        Ok(())
    }
}

impl dyn Page + '_ {
    pub(crate) fn heading(&mut self, level: usize, text: &str) -> Result<()> {
        self.add(Block::Heading(level, text.to_owned()))
    }

    pub(crate) fn paragraph(&mut self, text: &str) -> Result<()> {
        self.add(Block::Paragraph(text.to_owned()))
    }

    pub(crate) fn table(&mut self, rows: Table) -> Result<()> {
        self.add(Block::Table(rows))
    }

    pub(crate) fn wait<T>(&self, task: &str, work: impl FnOnce() -> T) -> T {
        let (mut work, mut result) = (Some(work), None);
        self.during(task, &mut || result = work.take().map(|work| work()));
        result.expect("a page calls the work once")
    }
}

impl Block {
    /// Whole lines. An empty line belongs between two blocks.
    pub fn render(self, markup: Markup) -> String {
        match self {
            Self::Heading(level, text) => markup.heading(level, &markup.escape(&text)),
            Self::Paragraph(text) => markup.paragraph(&markup.escape(&text)),
            Self::Table(rows) => markup.table(rows),
        }
    }
}

impl Markup {
    fn heading(self, level: usize, text: &str) -> String {
        match self {
            Self::Markdown => format!("{} {text}\n", "#".repeat(level)),
            Self::Plain => {
                format!("{text}\n{}\n", if level == 1 { "=" } else { "-" }.repeat(text.width()))
            }
        }
    }

    fn paragraph(self, text: &str) -> String {
        let (mut lines, mut column) = (String::new(), 0);
        for word in text.split(' ') {
            if column > 0 {
                // In Markdown, a word at the start of a line could become a list or a heading.
                let wraps = self == Self::Plain && column + word.width() > WIDTH;
                lines.push(if wraps { '\n' } else { ' ' });
                column = if wraps { 0 } else { column };
            }
            lines += word;
            column += word.width() + 1;
        }
        lines + "\n"
    }

    fn table(self, mut rows: Table) -> String {
        rows.iter_mut().flatten().for_each(|cell| *cell = self.escape(cell));
        let mut widths = column_widths(&rows);
        if self == Self::Markdown {
            widths.iter_mut().for_each(|width| *width = 3.max(*width));
        }
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        rows.insert(1, rule);
        let line = |row: Vec<String>| {
            let cells = widths.iter().enumerate().map(|(column, width)| {
                let cell = row.get(column).map_or("", String::as_str);
                format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
            });
            let cells: Vec<String> = cells.collect();
            match self {
                Self::Markdown => format!("| {} |\n", cells.join(" | ")),
                Self::Plain => format!("{}\n", cells.join("  ").trim_end()),
            }
        };
        rows.into_iter().map(line).collect()
    }

    fn escape(self, text: &str) -> String {
        let text = one_line(text);
        if self == Self::Plain {
            return text;
        }
        let backslash = |c: char| "\\|*_`<[&$~#".contains(c).then_some('\\');
        text.chars().flat_map(|c| backslash(c).into_iter().chain([c])).collect()
    }
}

/// The width of a table as plain text.
pub(crate) fn width(rows: &Table) -> usize {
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
