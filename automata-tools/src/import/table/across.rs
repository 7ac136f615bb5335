//! Tables with the states across and the inputs down:
//!
//! ```text
//!   ;S0   ;S1        ;y1;y2        ;  ;F
//! x1;S1/y1;S0/y2     ;S0;S1        ;q0;q1
//!                  x1;S1;S0       a;q1;q0,q1
//! ```

use std::collections::{BTreeMap, HashSet};

use super::grid::{Cell, Row};
use super::headings::{self, is_blank, is_corner};
use super::layout::{Layout, Line, MAX_TITLE_ROWS, cut};
use super::marks;
use super::names::Names;
use crate::drawing::hints::Hints;

/// The row of states, and those of outputs and marks above it.
const MAX_HEADER_ROWS: usize = 3;

/// How many cells name states, and how many do not.
#[derive(Clone, Copy, Default)]
struct Fit {
    hits: usize,
    misses: usize,
}

impl Fit {
    fn of<'a>(names: impl Iterator<Item = &'a str>, body: &[Line]) -> Self {
        let (names, mut fit) = (Names::new(names), Self::default());
        let moves = body.iter().filter(|line| !is_annotation(line)).flat_map(|line| &line.cells);
        for cell in moves {
            match names.targets(names.split_output(&cell.text).0) {
                Ok(targets) => fit.hits += usize::from(!targets.is_empty()),
                Err(_) => fit.misses += 1,
            }
        }
        fit
    }
}

/// Whether a row says something of each state, and holds no moves.
fn is_annotation(line: &Line) -> bool {
    line.head.is_empty() || headings::is_output(&line.head) || headings::is_comment(&line.head)
}

/// Whether a lone `>` is in a column of symbols, where it is no start mark.
pub(super) fn has_arrow_as_input(rows: &[Row]) -> bool {
    let Some(arrow) = rows.iter().map(|row| &row[0]).find(|cell| cell.text == ">") else {
        return false;
    };
    let mut below = rows.iter().filter(|row| row.len() > 1).skip(1).map(|row| &row[0]);
    below.any(|cell| cell.column == arrow.column && !marks::strip(&cell.text).name.is_empty())
}

/// The table turned round, if its cells name the top row rather than the left column.
pub(super) fn find(rows: Vec<Row>) -> Option<Layout> {
    let inputs = rows.iter().filter(|row| row.len() > 1).map(|row| row[0].column).min()?;
    let inputs = inputs.min(rows.last()?[0].column);
    let mut lines: Vec<Line> = rows.into_iter().map(|row| cut(row, inputs)).collect();
    let first = lines.iter().take(MAX_HEADER_ROWS).flat_map(|line| &line.cells);
    let notes: HashSet<usize> =
        first.filter(|cell| headings::is_comment(&cell.text)).map(|cell| cell.column).collect();
    lines.iter_mut().for_each(|line| line.cells.retain(|cell| !notes.contains(&cell.column)));
    let (index, fit) = states_row(&lines)?;
    let mut body = lines.split_off(index + 1);
    let top = lines.pop()?;
    // A title has no cell above the states, or a spanning one.
    lines.retain(|line| match &line.cells[..] {
        [] => false,
        [only] if is_corner(&only.text) || only.text.contains(' ') => false,
        cells => {
            line.head.is_empty()
                || headings::is_reserved(&line.head)
                || cells.len() == top.cells.len()
        }
    });
    let down = Fit::of(body.iter().map(|line| line.head.as_str()), &body);
    let is_marked = |cell: &Cell| marks::strip(&cell.text).name != cell.text;
    let is_shown = !lines.is_empty() || top.cells.iter().any(is_marked);
    if fit.hits <= fit.misses || fit.hits < down.hits + usize::from(!is_shown) {
        return None;
    }

    let mut states: BTreeMap<usize, Line> = (top.cells.into_iter())
        .map(|Cell { column, text, span }| (column, Line { head: text, span, cells: Vec::new() }))
        .collect();
    body.retain(|line| !line.cells.is_empty() || !line.head.contains(' '));
    let (mut header, above) = (BTreeMap::new(), lines.len());
    for (column, mut line) in lines.into_iter().chain(body).enumerate() {
        if (column < above || line.head.is_empty()) && !headings::is_reserved(&line.head) {
            if let Some(found) =
                line.cells.iter().map(|cell| mark(&cell.text)).collect::<Option<Vec<_>>>()
            {
                for (cell, mark) in line.cells.iter().zip(found) {
                    state(&mut states, cell).head.insert_str(0, mark);
                }
                continue;
            }
            "output".clone_into(&mut line.head);
        }
        for cell in line.cells {
            state(&mut states, &cell).cells.push(Cell { column, ..cell });
        }
        header.insert(column, Cell { column, text: line.head, span: line.span });
    }
    Some(Layout {
        hints: Hints::default(),
        header,
        lines: states.into_values().collect(),
        is_across: true,
    })
}

/// A column with no name above it becomes a state without one, which the reader reports.
fn state<'a>(states: &'a mut BTreeMap<usize, Line>, cell: &Cell) -> &'a mut Line {
    let nameless = || Line { head: String::new(), span: cell.span.clone(), cells: Vec::new() };
    states.entry(cell.column).or_insert_with(nameless)
}

/// What a cell above a state's name marks it as.
fn mark(text: &str) -> Option<&'static str> {
    match marks::strip(text) {
        _ if is_blank(text) => Some(""),
        marks::Marked { name: "F" | "f", start, .. } => Some(if start { "→*" } else { "*" }),
        marks::Marked { name: "", start, accepting } => Some(if !accepting {
            "→"
        } else if start {
            "→*"
        } else {
            "*"
        }),
        _ => headings::mark_of(text),
    }
}

/// Of the first rows, the last whose names explain the cells below it best.
fn states_row(lines: &[Line]) -> Option<(usize, Fit)> {
    let filled =
        lines.iter().enumerate().take(MAX_TITLE_ROWS).filter(|(_, line)| !line.cells.is_empty());
    let mut candidates = Vec::new();
    let mut after_titles = true;
    for (index, line) in filled.take(MAX_HEADER_ROWS + 1) {
        let mut seen = HashSet::new();
        let is_distinct = line.cells.iter().all(|cell| seen.insert(&cell.text));
        if is_distinct && (after_titles || line.head.is_empty() || is_corner(&line.head)) {
            let names = line.cells.iter().map(|cell| cell.text.as_str());
            // A Moore machine's may be written `S0/y1`.
            let names = names.flat_map(|name| {
                [name].into_iter().chain(name.split_once('/').map(|(name, _)| name))
            });
            candidates.push((index, Fit::of(names, &lines[index + 1..])));
        }
        let width = lines[index + 1..].iter().map(|line| line.cells.len()).max().unwrap_or(0);
        after_titles &= line.cells.len() < width || headings::is_reserved(&line.head);
    }
    candidates.into_iter().rev().filter(|(_, fit)| fit.hits > 0).min_by_key(|(_, fit)| fit.misses)
}
