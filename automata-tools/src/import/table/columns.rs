//! Takes out of a table the rows and columns that hold no moves.

use std::collections::{BTreeMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::grid::Cell;
use super::headings::{self, is_blank};
use super::layout::Line;
use super::marks;
use super::names::Names;
use crate::drawing::quoting::{self, only_char};
use crate::import::problem::{Problem, shown};

/// Removes the rows at the bottom that are a sentence in one cell, such as a legend.
pub(super) fn take_notes(lines: &mut Vec<Line>) -> Vec<Line> {
    let cells = lines.iter().flat_map(|line| &line.cells);
    let mentioned: HashSet<&str> = cells
        .flat_map(|cell| cell.text.split([',', '/', '{', '}', '[', ']']))
        .map(str::trim)
        .collect();
    let is_note = |line: &&Line| {
        let marked = marks::strip(&line.head);
        let sentence = marked.name.contains(' ') && !marked.name.starts_with(['"', '{', '[']);
        line.cells.is_empty() && sentence && !marked.start && !mentioned.contains(marked.name)
    };
    let count = lines.iter().rev().take_while(is_note).count();
    lines.split_off(lines.len() - count)
}

/// Removes each column such as `notes`, unless it holds moves on an event of that name.
pub(super) fn drop_comments(header: &mut BTreeMap<usize, Cell>, lines: &mut [Line], names: &Names) {
    let moving = columns_with_moves(lines, names);
    let is_comment =
        |cell: &&Cell| headings::is_comment(&cell.text) && !moving.contains(&cell.column);
    let comments: HashSet<usize> =
        header.values().filter(is_comment).map(|cell| cell.column).collect();
    header.retain(|column, _| !comments.contains(column));
    lines.iter_mut().for_each(|line| line.cells.retain(|cell| !comments.contains(&cell.column)));
}

/// Turns a column such as `accepting`, of `yes` and `no`, into marks on the names.
pub(super) fn take_marks(header: &mut BTreeMap<usize, Cell>, lines: &mut [Line], names: &Names) {
    for mark in ["→", "*"] {
        let Some(cell) = header.values().find(|cell| headings::mark_of(&cell.text) == Some(mark))
        else {
            continue;
        };
        let column = cell.column;
        let truth = |line: &Line| {
            let cell = line.cells.iter().find(|cell| cell.column == column);
            cell.map_or(Some(false), |cell| headings::truth(&cell.text))
        };
        let Some(truths) = lines.iter().map(truth).collect::<Option<Vec<bool>>>() else { continue };
        let is_marked = |line: &Line| {
            let marked = marks::strip(&line.head);
            if mark == "*" { marked.accepting } else { marked.start }
        };
        // Where the states are numbers, `0` and `1` could be moves on an event such as `accept`.
        let is_verb = ["accept", "start", "final"].contains(&cell.text.to_lowercase().as_str());
        let is_event = (is_verb || lines.iter().any(is_marked))
            && columns_with_moves(lines, names).contains(&column);
        if is_event || !truths.contains(&true) {
            continue;
        }
        header.remove(&column);
        for (line, truth) in lines.iter_mut().zip(truths) {
            line.cells.retain(|cell| cell.column != column);
            if truth && !is_marked(line) {
                line.head.insert_str(0, mark);
            }
        }
    }
}

fn columns_with_moves(lines: &[Line], names: &Names) -> HashSet<usize> {
    let mut columns = HashSet::new();
    for cell in lines.iter().flat_map(|line| &line.cells).filter(|cell| !is_blank(&cell.text)) {
        if !columns.contains(&cell.column)
            && names.targets(names.split_output(&cell.text).0).is_ok()
        {
            columns.insert(cell.column);
        }
    }
    columns
}

/// Whether a column has no text at all, or some that names a state.
fn holds_moves(column: usize, lines: &[Line], names: &Names) -> bool {
    let mut below = lines.iter().flat_map(|line| &line.cells).filter(|cell| cell.column == column);
    below.all(|cell| is_blank(&cell.text)) || columns_with_moves(lines, names).contains(&column)
}

/// Some programs save `é` as a letter and an accent.
pub(super) fn compose(cell: &mut Cell) {
    let composed: String = cell.text.nfc().collect();
    if only_char(&composed).is_some() && only_char(&cell.text).is_none() {
        cell.text = composed;
    }
}

pub(super) fn take_output_column(
    header: &mut BTreeMap<usize, Cell>,
    lines: &[Line],
    names: &Names,
) -> Result<Option<usize>, Problem> {
    let Some(cell) = header.values().rev().find(|cell| headings::is_output(&cell.text)) else {
        return Ok(None);
    };
    let column = cell.column;
    if cell.text.eq_ignore_ascii_case("out") && holds_moves(column, lines, names) {
        let message = format!(
            "{} could be an event or the outputs, since its column holds names of states",
            shown(&cell.text)
        );
        return Err(Problem::new(
            &cell.span,
            message,
            "write `output` for the outputs, or put the event's name in double quotes",
        ));
    }
    header.remove(&column);
    Ok(Some(column))
}

/// Moves the outputs of names such as `q0/1` to a column, if no cell calls a state that.
pub(super) fn split_moore_names(header: &mut BTreeMap<usize, Cell>, lines: &mut [Line]) {
    let has_output = |line: &Line| matches!(quoting::split(marks::strip(&line.head).name, '/')[..], [name, _] if !name.is_empty());
    let mut cells = lines.iter().flat_map(|line| &line.cells);
    let is_moore = lines.iter().all(has_output)
        && cells.clone().any(|cell| !is_blank(&cell.text))
        && !cells.any(|cell| cell.text.contains('/'));
    let Some(first) = lines.first().filter(|_| is_moore) else { return };
    let column = usize::MAX;
    header.insert(column, Cell { column, text: "output".to_owned(), span: first.span.clone() });
    for line in lines {
        let marks::Marked { name, start, accepting } = marks::strip(&line.head);
        let parts = quoting::split(name, '/');
        line.cells.push(Cell { column, text: parts[1].to_owned(), span: line.span.clone() });
        line.head =
            [if start { "→" } else { "" }, if accepting { "*" } else { "" }, parts[0]].concat();
    }
}
