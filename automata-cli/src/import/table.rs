//! Transition tables: states down, symbols across.

mod grid;
mod layout;
mod marks;

use std::collections::{BTreeMap, HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use self::grid::Cell;
use self::layout::{Layout, Line};
use super::sketch::{Marks, Sketch};
use super::{Options, Problem, shown};
use crate::drawing::class::parse_class;
use crate::drawing::hints::Symbols;
use crate::drawing::quoting::{self, is_epsilon, only_char, unspell};
use crate::drawing::{Alphabet, Edge, Kind, Label, State, StateId};

const MARKS: Marks = Marks {
    start: "put `→`, `->` or `>` before the name of the start state",
    accepting: "put `*` before the name of an accepting state",
};

const COMMENT_HEADERS: [&str; 5] = ["note", "comment", "description", "meaning", "remark"];

/// Whether a cell says "no move".
pub(crate) fn is_blank(text: &str) -> bool {
    ["∅", "φ", "ϕ", "Φ", "Ø", "ø", "⌀"].contains(&text)
        || text.chars().all(|c| "-–—−‐‑".contains(c))
}

/// Whether a header names the column of Moore outputs.
pub(crate) fn is_output_header(text: &str) -> bool {
    let text = text.split(" (").next().unwrap_or_default();
    ["output", "outputs", "out", "o/p"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The rows of the table, by the name of their state.
struct Names(HashMap<String, StateId>);

impl Names {
    /// `{p, q}` and `{p,q}` name the same row.
    fn key(text: &str) -> String {
        if text.starts_with(['{', '[']) {
            text.replace(' ', "")
        } else {
            unspell(text).into_owned()
        }
    }

    fn get(&self, text: &str) -> Option<StateId> {
        let find = |text: &str| self.0.get(&Self::key(text)).copied();
        // A data frame writes `1.0` in a column that has an empty cell.
        find(text)
            .or_else(|| find(marks::strip(text).name))
            .or_else(|| find(text.strip_suffix(".0")?))
    }

    /// The states in a cell. A row's own name wins over a set, as in the table of a subset
    /// construction. The error is the name that has no row.
    fn targets<'a>(&self, text: &'a str) -> Result<Vec<StateId>, &'a str> {
        if let Some(state) = self.get(text) {
            return Ok(vec![state]);
        }
        let inside = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
        let list = inside('{', '}').or(inside('[', ']')).unwrap_or(text);
        let names = quoting::split(list, ',').into_iter().filter(|name| !is_blank(name));
        names.map(|name| self.get(name).ok_or(name)).collect()
    }

    /// Cuts `q1/0` into its target and output.
    fn split_output<'a>(&self, text: &'a str) -> (&'a str, Option<&'a str>) {
        let first = quoting::split(text, '/')[0];
        match text[first.len()..].trim_start().strip_prefix('/') {
            Some(output) if self.get(text).is_none() => (first, Some(output.trim())),
            _ => (text, None),
        }
    }
}

fn output(text: &str) -> Option<String> {
    (!is_blank(text) && !is_epsilon(text)).then(|| unspell(text).into_owned())
}

pub(super) fn read(text: &str, options: Options) -> Result<Sketch, Vec<Problem>> {
    let Layout { hints, mut header, mut lines } = layout::find(grid::rows(text)?)?;
    let notes = take_notes(&mut lines);
    let mut names = Names(HashMap::new());
    for (index, line) in lines.iter().enumerate() {
        names.0.entry(Names::key(marks::strip(&line.head).name)).or_insert(StateId(index));
    }
    drop_comments(&mut header, &mut lines, &names);
    header.values_mut().for_each(compose);
    let outputs = take_output_column(&mut header, &lines, &names)?;
    let moves =
        || lines.iter().flat_map(|line| &line.cells).filter(|cell| Some(cell.column) != outputs);
    let writing = moves().find(|cell| names.split_output(&cell.text).1.is_some());
    let kind = match (outputs, writing) {
        _ if hints.kind == Some(Kind::Lexer) => {
            return Ok(Sketch::new(Kind::Lexer, Symbols::Chars, MARKS));
        }
        (Some(_), Some(cell)) => {
            let message = "this cell has an output, as in a Mealy machine, but the table has a \
                           Moore machine's output column";
            return Err(Problem::new(
                &cell.span,
                message,
                "keep the outputs in one of the two places",
            )
            .into());
        }
        (Some(_), None) => Kind::Moore,
        (None, Some(_)) => Kind::Mealy,
        (None, None) => hints.kind.unwrap_or(Kind::Recognizer),
    };
    let any = Alphabet::Unicode.symbols();
    let is_name = |cell: &Cell| !is_epsilon(&cell.text) && parse_class(&cell.text, &any).is_none();
    let named = options.events || header.values().any(is_name);
    let symbols = hints.symbols.unwrap_or(if named { Symbols::Events } else { Symbols::Chars });

    let mut sketch = Sketch::new(kind, symbols, MARKS);
    for note in notes {
        let message = format!(
            "{} has no moves and no move leads to it, so it is read as a note",
            shown(&note.head)
        );
        sketch.warn(&note.span, message, "remove the row");
    }
    let columns = read_header(&header, options, &mut sketch);
    for (index, line) in lines.iter().enumerate() {
        read_state(line, StateId(index), outputs, &names, &mut sketch);
    }
    for (index, line) in lines.iter().enumerate() {
        for cell in line.cells.iter().filter(|cell| Some(cell.column) != outputs) {
            read_cell(cell, StateId(index), columns.get(&cell.column), &names, &mut sketch)?;
        }
    }
    Ok(sketch)
}

/// Removes the rows at the bottom that are a sentence in one cell, such as a legend.
fn take_notes(lines: &mut Vec<Line>) -> Vec<Line> {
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

/// Removes a column such as `notes`, unless it holds moves on an event of that name.
fn drop_comments(header: &mut BTreeMap<usize, Cell>, lines: &mut [Line], names: &Names) {
    let is_comment =
        |cell: &&Cell| COMMENT_HEADERS.contains(&cell.text.to_lowercase().trim_end_matches('s'));
    let Some(column) = header.values().find(is_comment).map(|cell| cell.column) else { return };
    if !holds_moves(column, lines, names) {
        header.remove(&column);
        lines.iter_mut().for_each(|line| line.cells.retain(|cell| cell.column != column));
    }
}

/// Whether a column has no text at all, or some that names a state.
fn holds_moves(column: usize, lines: &[Line], names: &Names) -> bool {
    let below = lines.iter().flat_map(|line| &line.cells).filter(|cell| cell.column == column);
    let mut below = below.filter(|cell| !is_blank(&cell.text)).peekable();
    below.peek().is_none()
        || below.any(|cell| names.targets(names.split_output(&cell.text).0).is_ok())
}

/// Some programs save `é` as a letter and an accent.
fn compose(cell: &mut Cell) {
    let composed: String = cell.text.nfc().collect();
    if only_char(&composed).is_some() && only_char(&cell.text).is_none() {
        cell.text = composed;
    }
}

fn take_output_column(
    header: &mut BTreeMap<usize, Cell>,
    lines: &[Line],
    names: &Names,
) -> Result<Option<usize>, Problem> {
    let Some(cell) = header.values().rev().find(|cell| is_output_header(&cell.text)) else {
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

/// The labels of each column.
fn read_header(
    header: &BTreeMap<usize, Cell>,
    options: Options,
    sketch: &mut Sketch,
) -> HashMap<usize, Vec<Label>> {
    let mut columns = HashMap::new();
    let mut seen = HashSet::new();
    for Cell { column, text, span } in header.values() {
        let labels: Vec<Label> = if is_epsilon(text) {
            vec![Label::Epsilon]
        } else if sketch.symbols() == Symbols::Events {
            let parts = if options.commas && text != "," {
                quoting::split(text, ',')
            } else {
                vec![text.as_str()]
            };
            parts.into_iter().map(|name| sketch.label(&unspell(name))).collect()
        } else if let Some(set) = parse_class(text, &sketch.any()) {
            sketch.declare(&set);
            vec![Label::Set(set)]
        } else {
            sketch.error(
                span,
                format!("{} is not a set of symbols", shown(text)),
                "write it like `a-z, '_'`",
            );
            Vec::new()
        };
        if !seen.insert(labels.clone()) {
            let help = "give each symbol one column, with a set like `{p,q}` for several targets, \
                        or `q1/0` for an output";
            sketch.error(span, format!("two columns are headed {}", shown(text)), help);
        }
        columns.insert(*column, labels);
    }
    columns
}

fn read_state(
    line: &Line,
    id: StateId,
    outputs: Option<usize>,
    names: &Names,
    sketch: &mut Sketch,
) {
    let marks::Marked { name, start, accepting } = marks::strip(&line.head);
    if name.is_empty() {
        sketch.error(
            &line.span,
            "this row names no state".into(),
            "put the state's name in the first column",
        );
    } else if name.starts_with('*') || name.ends_with('*') {
        let message = format!("{} could be emphasis or an accepting state", shown(&line.head));
        sketch.error(
            &line.span,
            message,
            "mark an accepting state with one `*`, and use none for emphasis",
        );
    } else if names.get(name) != Some(id) {
        sketch.error(
            &line.span,
            format!("the state {} has two rows", shown(name)),
            "merge them, with a set like `{p,q}` for several targets",
        );
    }
    let output = line
        .cells
        .iter()
        .find(|cell| Some(cell.column) == outputs)
        .and_then(|cell| output(&cell.text));
    sketch.add_state(State { start, accepting, output, ..State::named(unspell(name)) }, &line.span);
}

fn read_cell(
    cell: &Cell,
    from: StateId,
    labels: Option<&Vec<Label>>,
    names: &Names,
    sketch: &mut Sketch,
) -> Result<(), Problem> {
    let (targets, written) = names.split_output(&cell.text);
    match (labels, names.targets(targets)) {
        (_, Ok(targets)) if targets.is_empty() => {}
        (None, _) => {
            let help = "add the symbol to the header; in CSV, write several targets as `{p,q}`";
            sketch.error(
                &cell.span,
                format!("{} is in a column with no symbol above it", shown(&cell.text)),
                help,
            );
        }
        (_, Err("?")) => {
            let help = "a `∅` may have been lost in saving; leave the cell empty for no move, or \
                        save as UTF-8";
            sketch.error(&cell.span, "the state `?` has no row".into(), help);
        }
        (_, Err(name)) => {
            let help =
                "add a row for it, or correct the name; a move with an output is written `q1/0`";
            sketch.error(&cell.span, format!("the state {} has no row", shown(name)), help);
        }
        (Some(labels), Ok(targets)) => {
            let written = written.and_then(output);
            for (&to, label) in
                targets.iter().flat_map(|to| labels.iter().map(move |label| (to, label)))
            {
                sketch.add_edge(
                    Edge { from, to, label: label.clone(), output: written.clone() },
                    &cell.span,
                )?;
            }
        }
    }
    Ok(())
}
