//! Transition tables: states down and symbols across, or the other way round.

mod across;
mod columns;
mod grid;
pub(crate) mod headings;
mod layout;
mod marks;
mod names;

use std::collections::{BTreeMap, HashMap, HashSet};

use self::columns::{
    compose, drop_comments, split_moore_names, take_marks, take_notes, take_output_column,
};
use self::grid::Cell;
use self::headings::is_blank;
use self::layout::{Layout, Line};
use self::names::Names;
use super::notation;
use super::options::Options;
use super::problem::{Problem, shown};
use super::sketch::{Marks, Sketch};
use crate::drawing::class::parse_class;
use crate::drawing::epsilon::Epsilons;
use crate::drawing::hints::Symbols;
use crate::drawing::quoting::{self, unspell};
use crate::drawing::{Alphabet, Edge, Kind, Label, State, StateId, SymbolSet};

const MARKS: Marks = Marks {
    start: "put `→`, `->` or `>` before the name of the start state",
    accepting: "put `*` before the name of an accepting state",
};

fn output(text: &str) -> Option<String> {
    (!is_blank(text) && !Epsilons::CERTAIN.contains(text)).then(|| unspell(text).into_owned())
}

pub(super) fn read(text: &str, options: Options<'_>) -> Result<Sketch, Vec<Problem>> {
    let rows = grid::rows(text)?;
    let is_doubtful = across::has_arrow_as_input(&rows);
    let down = layout::find(rows).map_err(Vec::from);
    let down = down.and_then(|layout| read_layout(layout, options));
    if !is_doubtful && down.as_ref().is_ok_and(|sketch| sketch.has_start() && !sketch.has_errors())
    {
        return down;
    }
    across::find(grid::rows(text)?).map_or(down, |layout| read_layout(layout, options))
}

fn read_layout(layout: Layout, options: Options<'_>) -> Result<Sketch, Vec<Problem>> {
    let Layout { hints, mut header, mut lines, is_across } = layout;
    let notes = if is_across { Vec::new() } else { take_notes(&mut lines) };
    split_moore_names(&mut header, &mut lines);
    let names = Names::new(lines.iter().map(|line| line.head.as_str()));
    // An export that says what its labels are has no other columns.
    if hints.symbols.is_none() {
        drop_comments(&mut header, &mut lines, &names);
        take_marks(&mut header, &mut lines, &names);
    }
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
    let epsilons = match kind == Kind::Recognizer && !options.events {
        true => Epsilons::among(header.values().map(|cell| cell.text.as_str())),
        false => Epsilons::CERTAIN,
    };
    let is_name = |cell: &Cell| !epsilons.contains(&cell.text) && class(&cell.text, &any).is_none();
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
    let columns = read_header(&header, epsilons, options, &mut sketch);
    // Textbooks mark no start in these, unlike in a recognizer. With the same names down and
    // across, it takes a mark to show which are the states.
    let is_square = header.values().all(|cell| names.get(&cell.text).is_some());
    if is_across || (matches!(kind, Kind::Moore | Kind::Mealy) && !is_square && !lines.is_empty()) {
        sketch.guess_start(StateId(0));
    }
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

/// A set in our own notation, or in another.
fn class(text: &str, any: &SymbolSet) -> Option<SymbolSet> {
    parse_class(text, any).or_else(|| notation::class(text))
}

/// The labels of each column.
fn read_header(
    header: &BTreeMap<usize, Cell>,
    epsilons: Epsilons,
    options: Options<'_>,
    sketch: &mut Sketch,
) -> HashMap<usize, Vec<Label>> {
    let mut columns = HashMap::new();
    let mut seen = HashSet::new();
    for Cell { column, text, span } in header.values() {
        let labels: Vec<Label> = if epsilons.contains(text) {
            vec![Label::Epsilon]
        } else if sketch.symbols() == Symbols::Events {
            let parts = if options.commas && text != "," {
                quoting::split(text, ',')
            } else {
                vec![text.as_str()]
            };
            if !options.events {
                parts.iter().for_each(|name| sketch.doubt_name(name, span));
            }
            parts.into_iter().map(|name| sketch.label(&unspell(name))).collect()
        } else if let Some(set) = class(text, &sketch.any()) {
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
            "put the state's name in the first column, or above its column if the states go across",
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
