//! Finds the header and the state rows among titles, margins and columns of marks.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::grid::{Cell, Row, name_column};
use super::headings::is_corner;
use super::marks;
use crate::drawing::hints::Hints;
use crate::import::problem::Problem;

/// How many rows a title may take.
pub(super) const MAX_TITLE_ROWS: usize = 32;

/// A row, cut after the column of state names.
pub(super) struct Line {
    /// The name with its marks.
    pub head: String,
    pub span: Range<usize>,
    pub cells: Vec<Cell>,
}

pub(super) struct Layout {
    pub hints: Hints,
    pub header: BTreeMap<usize, Cell>,
    pub lines: Vec<Line>,
    /// The file has the states across, and its first is the start unless another is marked.
    pub is_across: bool,
}

pub(super) fn find(mut rows: Vec<Row>) -> Result<Layout, Problem> {
    names_first(&mut rows);
    let help = "put the symbols in a row above the states, like `state,0,1` and then `→q0,q0,q1`";
    let start =
        rows.iter().enumerate().rev().find_map(|(index, row)| Some((index, name_column(row)?)));
    let Some((start_row, name_column)) = start.or_else(|| {
        Some((rows.len().checked_sub(1)?, rows.last()?[0].column)).filter(|_| rows.len() > 1)
    }) else {
        let span = rows.first().map(|row| row[0].span.clone()).unwrap_or_default();
        return Err(Problem::new(&span, "the file holds no transition table", help));
    };
    let mut lines: Vec<Line> = rows.into_iter().map(|row| cut(row, name_column)).collect();
    let Some(index) = header_row(&lines, start_row) else {
        return Err(Problem::new(&lines[0].span, "the table has no header", help));
    };
    let mut body = lines.split_off(index + 1);
    let top = lines.swap_remove(index);
    let mut header: BTreeMap<usize, Cell> =
        top.cells.into_iter().map(|cell| (cell.column, cell)).collect();
    // Under a spanning "Next state", the symbols have a row of their own.
    if body.first().is_some_and(|line| line.head.is_empty()) {
        header.extend(body.remove(0).cells.into_iter().map(|cell| (cell.column, cell)));
    }
    let hints = top.head.strip_prefix("state (").and_then(|rest| rest.strip_suffix(')'));
    Ok(Layout {
        hints: Hints::parse(hints.unwrap_or_default()),
        header,
        lines: body,
        is_across: false,
    })
}

/// Moves the column of names to the left, if the start mark shows it among the moves.
fn names_first(rows: &mut [Row]) {
    if rows.iter().any(|row| name_column(row).is_some()) {
        return;
    }
    let is_start = |cell: &&Cell| {
        let marked = marks::strip(&cell.text);
        marked.start && !marked.name.is_empty()
    };
    let Some(names) = rows.iter().flatten().rfind(is_start).map(|cell| cell.column) else { return };
    for row in rows {
        for cell in row.iter_mut() {
            cell.column = if cell.column == names { 0 } else { cell.column + 1 };
        }
        row.sort_by_key(|cell| cell.column);
    }
}

pub(super) fn cut(mut row: Row, name_column: usize) -> Line {
    let first = row[0].span.clone();
    let cells = row.split_off(row.partition_point(|cell| cell.column <= name_column));
    let head = row.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ");
    Line { head, span: first.start..row.last().map_or(first.end, |cell| cell.span.end), cells }
}

/// A row above the start state: the first with a corner such as `state`, or else the first that
/// heads every column in use, or else the widest.
fn header_row(lines: &[Line], start_row: usize) -> Option<usize> {
    let candidates = &lines[..start_row.min(MAX_TITLE_ROWS)];
    let used: BTreeSet<usize> =
        lines[start_row..].iter().flat_map(|line| &line.cells).map(|cell| cell.column).collect();
    let covers = |line: &Line| {
        line.cells.iter().filter(|cell| used.contains(&cell.column)).count() == used.len()
    };
    let is_header = |line: &Line| match line.head.is_empty() {
        true => covers(line),
        false => is_corner(&line.head) && (!line.cells.is_empty() || used.is_empty()),
    };
    let widest = || {
        candidates
            .iter()
            .enumerate()
            .rev()
            .max_by_key(|(_, line)| line.cells.len())
            .map(|(index, _)| index)
    };
    (candidates.iter().position(is_header))
        .or_else(|| candidates.iter().position(|line| !line.cells.is_empty() && covers(line)))
        .or_else(widest)
}
