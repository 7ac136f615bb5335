//! The start and accepting marks around a state's name.

use super::grid::Row;

const START: [&str; 9] = ["-->", "->", "=>", "→", "⟶", "⇒", "➔", "➜", ">"];
const ACCEPTING: [&str; 3] = ["*", "∗", "＊"];

pub(super) struct Marked<'a> {
    pub name: &'a str,
    pub start: bool,
    pub accepting: bool,
}

pub(super) fn strip(text: &str) -> Marked<'_> {
    fn without<'a>(text: &'a str, marks: &[&str]) -> Option<&'a str> {
        marks
            .iter()
            .find_map(|mark| text.strip_prefix(mark).or(text.strip_suffix(mark)))
            .map(str::trim)
    }
    let mut marked = Marked { name: text.trim(), start: false, accepting: false };
    loop {
        if !marked.start
            && let Some(name) = without(marked.name, &START)
        {
            (marked.name, marked.start) = (name, true);
        } else if !marked.accepting
            && let Some(name) = without(marked.name, &ACCEPTING)
        {
            (marked.name, marked.accepting) = (name, true);
        } else {
            return marked;
        }
    }
}

/// The column of the name, if this row is a start state's. Marks may have columns of their own.
pub(super) fn name_column(row: &Row) -> Option<usize> {
    let mut start = false;
    for cell in row {
        let marked = strip(&cell.text);
        start |= marked.start;
        if !marked.name.is_empty() {
            return start.then_some(cell.column);
        }
    }
    None
}
