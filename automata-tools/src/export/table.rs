//! Transition tables, as CSV, TSV or Markdown.

use std::collections::{BTreeMap, HashMap};

use unicode_width::UnicodeWidthStr;

use super::unique::distinct;
use crate::drawing::class::parse_class;
use crate::drawing::epsilon::could_be_epsilon;
use crate::drawing::hints::{Hints, Symbols};
use crate::drawing::quoting::is_printable;
use crate::drawing::{Alphabet, Drawing, Edge, Kind, SymbolSet, class_label};
use crate::error::Error;
use crate::import::table::headings::{self, is_blank};

const MAX_CELLS: usize = 10_000_000;
/// Up to this many listed characters get a column each, as in a textbook.
const MAX_SINGLE_COLUMNS: u64 = 16;
/// Markdown columns are padded up to this width.
const MAX_PADDING: usize = 40;

pub(super) fn delimited(drawing: &Drawing, delimiter: u8) -> Result<String, Error> {
    records(rows(drawing)?, delimiter)
}

pub(crate) fn records(rows: Vec<Vec<String>>, delimiter: u8) -> Result<String, Error> {
    let failed =
        |error: String| Error::new(format!("cannot write the table: {error}"), "export to `md`");
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).map_err(|error| failed(error.to_string()))?;
    }
    let bytes = writer.into_inner().map_err(|error| failed(error.to_string()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

pub(super) fn markdown(drawing: &Drawing) -> Result<String, Error> {
    let mut rows = rows(drawing)?;
    let mut widths = vec![3; rows[0].len()];
    for row in &mut rows {
        for (cell, width) in row.iter_mut().zip(&mut widths) {
            *cell = cell
                .chars()
                .flat_map(|c| "\\|*_`<[&$~".contains(c).then_some('\\').into_iter().chain([c]))
                .collect();
            *width = cell.width().clamp(*width, MAX_PADDING);
        }
    }
    rows.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
    let mut text = String::new();
    for row in rows {
        for (cell, width) in row.iter().zip(&widths) {
            text += &format!("| {cell}{} ", " ".repeat(width.saturating_sub(cell.width())));
        }
        text += "|\n";
    }
    Ok(text)
}

/// A name that is more than a word is quoted, so that no spreadsheet takes it for a formula and
/// no reader for a mark, a set or a separator.
fn spell(text: &str) -> String {
    let plain = |c: char| is_printable(c) && (c.is_alphanumeric() || "_.".contains(c));
    let word =
        text.starts_with(char::is_alphanumeric) && text.trim_end_matches('\'').chars().all(plain);
    match word
        && !is_blank(text)
        && !could_be_epsilon(text)
        && !text.contains("..")
        && !headings::is_output(text)
    {
        true => text.to_owned(),
        false => without_separators(&format!("{text:?}")),
    }
}

/// A spreadsheet may cut at semicolons whatever the file uses, and start a formula there.
fn without_separators(quoted: &str) -> String {
    quoted.replace(';', "\\x3b").replace('|', "\\x7c")
}

/// The sets of symbols that every move treats alike.
fn columns(alphabet: &Alphabet, moves: &[Vec<Edge>]) -> Vec<SymbolSet> {
    let all = alphabet.symbols();
    if matches!(alphabet, Alphabet::Named(_)) || all.len() <= MAX_SINGLE_COLUMNS {
        return all.iter().map(|symbol| SymbolSet::from_ranges([(symbol, symbol)])).collect();
    }
    let mut sets: Vec<&SymbolSet> =
        moves.iter().flatten().filter_map(|edge| edge.label.set()).collect();
    sets.sort_unstable();
    sets.dedup();
    let mut cuts: Vec<u32> =
        sets.iter().flat_map(|set| set.ranges()).flat_map(|&(low, high)| [low, high + 1]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    // Each set splits the classes that it touches; class 0 is what no move reads.
    let (mut classes, mut count) = (vec![0_usize; cuts.len()], 0);
    for set in sets {
        let mut split: HashMap<usize, usize> = HashMap::new();
        for &(low, high) in set.ranges() {
            for class in &mut classes
                [cuts.partition_point(|&cut| cut < low)..cuts.partition_point(|&cut| cut <= high)]
            {
                *class = *split.entry(*class).or_insert_with(|| {
                    count += 1;
                    count
                });
            }
        }
    }
    let mut ranges: BTreeMap<usize, Vec<(u32, u32)>> = BTreeMap::new();
    for (pair, class) in cuts.windows(2).zip(classes).filter(|(_, class)| *class != 0) {
        ranges.entry(class).or_default().push((pair[0], pair[1] - 1));
    }
    let mut columns: Vec<SymbolSet> = ranges.into_values().map(SymbolSet::from_ranges).collect();
    columns.sort_by_cached_key(|set| (alphabet.exceptions(set).is_some(), set.clone()));
    columns
}

fn header(drawing: &Drawing, columns: &[SymbolSet]) -> Vec<String> {
    let heading = |set: &SymbolSet| match &drawing.alphabet {
        Alphabet::Named(_) => {
            let name: String = set.iter().map(|symbol| drawing.alphabet.spelling(symbol)).collect();
            if headings::is_reserved(&name) {
                without_separators(&format!("{name:?}"))
            } else {
                spell(&name)
            }
        }
        alphabet => without_separators(&class_label(alphabet, set, usize::MAX)),
    };
    let headings: Vec<String> = columns.iter().map(heading).collect();
    // The corner says only what the rest of the table does not show.
    let any = Alphabet::Unicode.symbols();
    let like_chars = headings.iter().all(|heading| parse_class(heading, &any).is_some());
    let silent = drawing.kind == Kind::Mealy && drawing.outputs().iter().all(Option::is_none);
    let hints = Hints {
        kind: Some(drawing.kind).filter(|kind| silent || matches!(kind, Kind::Plain | Kind::Lexer)),
        symbols: Some(Symbols::of(&drawing.alphabet))
            .filter(|&symbols| like_chars && symbols != Symbols::Chars),
    };
    let corner = if hints == Hints::default() {
        "state".to_owned()
    } else {
        format!("state ({})", hints.words())
    };
    [corner].into_iter().chain(headings).collect()
}

/// `{p,q}` from the subset construction stays bare where no cell is a set.
fn state_names(drawing: &Drawing, deterministic: bool) -> Vec<String> {
    let subset = |name: &str| {
        let members = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        deterministic
            && members
                .is_some_and(|members| members.split(',').all(|member| spell(member) == member))
    };
    let names = drawing.states.iter().map(|state| {
        let tight = state.name.replace(", ", ",");
        if subset(&tight) {
            tight
        } else if state.name.is_empty() {
            "q".to_owned()
        } else {
            state.name.clone()
        }
    });
    let names = distinct(names.collect(), &[], "_", |_, _| true);
    names.into_iter().map(|name| if subset(&name) { name } else { spell(&name) }).collect()
}

fn rows(drawing: &Drawing) -> Result<Vec<Vec<String>>, Error> {
    let moves = drawing.moves();
    let columns = columns(&drawing.alphabet, &moves);
    if columns.len() * moves.len() > MAX_CELLS {
        let size = format!("{} rows and {} columns", moves.len(), columns.len());
        let message = format!("the table would have {size}, and the limit is {MAX_CELLS} cells");
        return Err(Error::new(message, "export to `fsm` or `dot` instead"));
    }
    let mut header = header(drawing, &columns);
    // One symbol stands for its column; `None` is ε.
    let mut samples: Vec<Option<u32>> = columns.iter().map(|set| set.iter().next()).collect();
    if moves.iter().flatten().any(|edge| edge.label.set().is_none()) {
        header.push("ε".to_owned());
        samples.push(None);
    }
    let cell = |state: usize, sample: Option<u32>| -> Vec<&Edge> {
        let reads = |edge: &&Edge| {
            edge.label.set().map_or(sample.is_none(), |set| sample.is_some_and(|s| set.contains(s)))
        };
        let mut edges: Vec<&Edge> = moves[state].iter().filter(reads).collect();
        edges.sort_by_key(|edge| edge.to);
        edges
    };
    let deterministic =
        (0..moves.len()).all(|state| samples.iter().all(|&sample| cell(state, sample).len() < 2));
    let names = state_names(drawing, deterministic);
    let extra: &[&str] = match drawing.kind {
        Kind::Moore => &["output"],
        Kind::Lexer => &["token", "mode"],
        _ => &[],
    };
    header.extend(extra.iter().map(|&heading| heading.to_owned()));

    let mut rows = vec![header];
    for (id, state) in drawing.numbered() {
        let (start, accepting) =
            (if state.start { "→" } else { "" }, if state.accepting { "*" } else { "" });
        let mut row = vec![format!("{start}{accepting}{}", names[id.0])];
        row.extend(samples.iter().map(|&sample| targets(&cell(id.0, sample), &names)));
        let values = [&state.output, &state.mode].into_iter().take(extra.len());
        row.extend(values.map(|value| value.as_deref().map(spell).unwrap_or_default()));
        rows.push(row);
    }
    Ok(rows)
}

fn targets(edges: &[&Edge], names: &[String]) -> String {
    match edges {
        [] => String::new(),
        [Edge { to, output: Some(output), .. }] => format!("{}/{}", names[to.0], spell(output)),
        [edge] => names[edge.to.0].clone(),
        _ => format!(
            "{{{}}}",
            edges.iter().map(|edge| names[edge.to.0].as_str()).collect::<Vec<_>>().join(",")
        ),
    }
}
