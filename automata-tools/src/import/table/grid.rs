//! Cuts CSV, TSV or Markdown into cells, each with its place.
//!
//! Typed tables are looser than RFC 4180: they pad quoted cells and leave `{p,q}` unquoted.

use std::ops::Range;

use super::marks;
use crate::import::lines::lines;
use crate::import::markup;
use crate::import::problem::Problem;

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

/// The column of the name, if this row is a start state's.
pub(super) fn name_column(row: &Row) -> Option<usize> {
    marks::name_column(row.iter().map(|cell| (cell.column, cell.text.as_str())))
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
        push(&mut row, column, &markup::spreadsheet(value), unpadded(at, &rest[..length]));
        at += length + 1;
        column += 1;
        if !rest[length..].starts_with(separator) {
            // The fence of a code block that was copied with the table.
            row.retain(|cell| column > 1 || !cell.text.starts_with("```"));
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
    let mut all: Vec<(&str, Range<usize>, bool)> = Vec::new();
    let mut after_gap = false;
    for (line, span) in lines(text) {
        let is_blank = line.trim().is_empty();
        all.extend((!is_blank).then_some((line, span, after_gap)));
        after_gap = is_blank;
    }
    let has_rules = all.iter().any(|(line, ..)| is_rule(line));
    let mut tables: Vec<Vec<Row>> = Vec::new();
    let mut header = None;
    for (index, (line, span, after_gap)) in
        all.iter().enumerate().filter(|(_, (line, ..))| !is_rule(line))
    {
        let heads = all.get(index + 1).is_some_and(|(next, ..)| is_rule(next));
        // In a grid, a rule is between any two rows.
        let in_grid = index > 0 && !after_gap && is_rule(all[index - 1].0) && header.is_some();
        if !line.contains('|') {
            header = None;
        } else if (heads && !in_grid) || (header.is_none() && !has_rules) {
            header = Some(*line);
            tables.push(Vec::new());
        } else if has_rules {
            header = header.filter(|header| continues(header, line, *after_gap));
        }
        let row = markdown_row(line, span.start, tables.last().is_some_and(Vec::is_empty));
        if let Some(table) = tables.last_mut().filter(|_| header.is_some() && !row.is_empty()) {
            table.push(row);
        }
    }
    let has_start = |table: &&Vec<Row>| table.iter().skip(1).any(|row| name_column(row).is_some());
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

/// Whether a line with a bar is a row under `header`, and not prose such as `It is (0|1)*.`
fn continues(header: &str, line: &str, after_gap: bool) -> bool {
    let (header, line) = (header.trim(), line.trim());
    let bars = |line: &str| line.matches('|').count() - line.matches("\\|").count();
    let is_framed = |line: &str| line.starts_with('|') && line.ends_with('|');
    let is_word = |word: &&str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    let is_sentence = |cell: &str| cell.split_whitespace().filter(is_word).count() > 1;
    let is_alike = bars(line) == bars(header) && line.starts_with('|') == header.starts_with('|');
    match (is_framed(line), after_gap) {
        (true, _) => is_framed(header) || !after_gap,
        _ if line.ends_with(['.', ':']) && !is_alike => false,
        (false, true) => is_alike && !line.split('|').take(2).any(is_sentence),
        (false, false) => is_alike || !line.split('|').any(is_sentence),
    }
}

fn markdown_row(line: &str, mut start: usize, is_header: bool) -> Row {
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
        // Below the header, a `*` may mark an accepting state.
        let marks: &[char] = if is_header { &['_', '*'] } else { &['_'] };
        let emphasized = marks.iter().find_map(|&mark| {
            let inner = raw.trim().strip_prefix(mark)?.strip_suffix(mark)?;
            Some(inner).filter(|inner| !inner.is_empty() && !inner.ends_with([mark, '\\']))
        });
        push(
            &mut row,
            first + column,
            &markup::markdown(emphasized.unwrap_or(raw.trim())),
            unpadded(start, raw),
        );
        start += raw.len() + 1;
    }
    row
}
