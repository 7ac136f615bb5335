//! Cuts CSV, TSV or Markdown into cells, each with its place.
//!
//! Typed tables are looser than RFC 4180: they pad quoted cells and leave `{p,q}` unquoted.

use std::ops::Range;

use super::marks;
use crate::import::{Problem, lines};

#[derive(Clone)]
pub(super) struct Cell {
    pub column: usize,
    /// Trimmed, and not empty.
    pub text: String,
    pub span: Range<usize>,
}

/// The cells of a line that are not empty; at least one.
pub(super) type Row = Vec<Cell>;

pub(super) fn rows(text: &str) -> Result<Vec<Row>, Problem> {
    if lines(text).any(|(line, _)| is_rule(line))
        || lines(text).all(|(line, _)| line.is_empty() || line.starts_with('|'))
    {
        return markdown(text);
    }
    // The separator is the one that cuts the most lines. A comma also occurs in sets, so it loses a tie.
    let grids = [',', '|', ';', '\t'].into_iter().map(|separator| delimited(text, separator));
    Ok(grids.max_by_key(|(_, lines_cut)| *lines_cut).map(|(rows, _)| rows).unwrap_or_default())
}

fn push(row: &mut Row, column: usize, text: &str, span: Range<usize>) {
    if !text.trim().is_empty() {
        row.push(Cell { column, text: text.trim().to_owned(), span });
    }
}

/// The place of `raw`, which starts at `start`, without its padding.
fn unpadded(start: usize, raw: &str) -> Range<usize> {
    let start = start + raw.len() - raw.trim_start().len();
    start..start + raw.trim().len()
}

/// The rows, and how many of them hold the separator.
fn delimited(text: &str, separator: char) -> (Vec<Row>, usize) {
    let ends = [separator, '\n', '\r'];
    let (mut rows, mut row) = (Vec::new(), Row::new());
    let (mut at, mut column, mut lines_cut) = (0, 0, 0);
    while at <= text.len() {
        let rest = &text[at..];
        let (value, length) = quoted(rest, &ends).unwrap_or_else(|| {
            let length = unquoted_length(rest, &ends);
            (rest[..length].to_owned(), length)
        });
        push(&mut row, column, &value, unpadded(at, &rest[..length]));
        at += length + 1;
        column += 1;
        if !rest[length..].starts_with(separator) {
            if !row.is_empty() {
                lines_cut += usize::from(column > 1);
                rows.push(std::mem::take(&mut row));
            }
            column = 0;
        }
    }
    (rows, lines_cut)
}

/// The value and length of a cell in quotes.
fn quoted(cell: &str, ends: &[char]) -> Option<(String, usize)> {
    let padding = |c: char| c.is_whitespace() && !ends.contains(&c);
    let mut rest = cell.trim_start_matches(padding).strip_prefix('"')?;
    let mut value = String::new();
    loop {
        let (part, after) = rest.split_once('"')?;
        value += part;
        let Some(after) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(padding);
            return (after.is_empty() || after.starts_with(ends))
                .then(|| (value, cell.len() - after.len()));
        };
        value.push('"');
        rest = after;
    }
}

/// A comma inside `{p,q}` or `[p,q]` does not end the cell.
fn unquoted_length(cell: &str, ends: &[char]) -> usize {
    let end_from = |at: usize| cell[at..].find(ends).map_or(cell.len(), |length| at + length);
    let end = end_from(0);
    let opener = cell[..end]
        .trim_end()
        .rfind(['{', '['])
        .filter(|&at| at + 1 < cell[..end].trim_end().len());
    if ends[0] == ','
        && let Some(open) = opener
        && let Some(length) = cell[open + 1..].find(['{', '[', '}', ']', '\n', '\r', '"', '\''])
        && cell[open + 1 + length..].starts_with(['}', ']'])
    {
        return end_from(open + 1 + length);
    }
    end
}

/// The `|---|---|` under a Markdown header.
fn is_rule(line: &str) -> bool {
    let columns = line.contains('|') || line.contains("-+-");
    columns && line.contains('-') && line.chars().all(|c| "|+-: \t".contains(c))
}

/// The one table of the document that has a start state, or else its first.
fn markdown(text: &str) -> Result<Vec<Row>, Problem> {
    let all: Vec<(&str, Range<usize>)> =
        lines(text).filter(|(line, _)| !line.trim().is_empty()).collect();
    let mut tables: Vec<Vec<Row>> = Vec::new();
    for (index, (line, span)) in all.iter().enumerate() {
        let heads = all.get(index + 1).is_some_and(|(next, _)| is_rule(next));
        let follows = index > 0 && (all[index - 1].0.contains('|') || is_rule(all[index - 1].0));
        if !line.contains('|') || is_rule(line) {
            continue;
        }
        if heads || !follows {
            tables.push(Vec::new());
        }
        let row = markdown_row(line, span.start);
        if let Some(table) = tables.last_mut().filter(|_| !row.is_empty()) {
            table.push(row);
        }
    }
    let has_start =
        |table: &&Vec<Row>| table.iter().skip(1).any(|row| marks::name_column(row).is_some());
    let mut machines = tables.iter().filter(has_start);
    let first = machines.next().or(tables.first());
    if let Some(second) = machines.next() {
        return Err(Problem::new(
            &second[0][0].span,
            "the file holds several transition tables",
            "put each in a file of its own",
        ));
    }
    Ok(first.cloned().unwrap_or_default())
}

fn markdown_row(line: &str, mut start: usize) -> Row {
    let mut escaped = false;
    let cells = line.split(|c| {
        let ends = c == '|' && !escaped;
        escaped = c == '\\' && !escaped;
        ends
    });
    // The outer bars are optional, line by line.
    let first = usize::from(!line.trim_start().starts_with('|'));
    let mut row = Row::new();
    for (column, raw) in cells.enumerate() {
        push(&mut row, first + column, &without_markup(raw.trim()), unpadded(start, raw));
        start += raw.len() + 1;
    }
    row
}

/// Drops backslash escapes, and pairs of `**`, `` ` `` and `$`.
fn without_markup(cell: &str) -> String {
    let mut cell = cell.to_owned();
    for pair in ["**", "`", "$"] {
        if let [before, inner, after] = cell.splitn(3, pair).collect::<Vec<_>>()[..]
            && !before.ends_with('\\')
            && !inner.ends_with('\\')
            && !inner.is_empty()
        {
            cell = [before, inner, after].concat();
        }
    }
    let mut text = String::new();
    let mut chars = cell.chars().peekable();
    while let Some(c) = chars.next() {
        text.push(if c == '\\' {
            chars.next_if(char::is_ascii_punctuation).unwrap_or(c)
        } else {
            c
        });
    }
    text
}
