//! A small machine's transition table, for its rustdoc.

use automata_core::{ClassId, StateId, SymbolSet};

use super::state_type::StateType;
use crate::model::{Alphabet, Machine};

const MAX_STATES: usize = 24;
const MAX_CLASSES: usize = 12;
const MAX_RANGES: usize = 4;

/// A fenced table, or nothing if it would be too large. Names are identifiers and outputs are
/// escaped literals, so no line of it can end the fence.
pub(super) fn transition_table(
    machine: &Machine,
    states: &StateType<'_>,
    state_suffix: impl Fn(StateId) -> String,
    move_suffix: impl Fn(StateId, ClassId) -> String,
) -> String {
    let graph = states.graph;
    if graph.state_count() > MAX_STATES {
        return String::new();
    }
    let is_read = |&class: &ClassId| graph.states().any(|state| graph.step(state, class).is_some());
    let classes: Vec<ClassId> = machine.classes.ids().filter(is_read).collect();
    if classes.len() > MAX_CLASSES {
        return String::new();
    }
    let name = |state: StateId| {
        states.names.map_or_else(
            || state.index().to_string(),
            |names| names.states[state.index()].name.text.clone(),
        )
    };
    let header =
        classes.iter().map(|&class| label(&machine.alphabet, machine.classes.symbols(class)));
    let mut rows: Vec<Vec<String>> = vec![[String::new()].into_iter().chain(header).collect()];
    for state in graph.states() {
        let head = format!(
            "{} {}{}",
            if state == graph.start() { '→' } else { ' ' },
            name(state),
            state_suffix(state)
        );
        let cell = |&class: &ClassId| {
            graph
                .step(state, class)
                .map_or("-".to_owned(), |to| name(to) + &move_suffix(state, class))
        };
        rows.push([head].into_iter().chain(classes.iter().map(cell)).collect());
    }
    fenced(&rows)
}

/// Each line starts with a bar, so no cell can end the fence.
pub(super) fn fenced(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let lines = rows.iter().map(|row| {
        let cells: Vec<String> = row
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("{cell:0$}", widths[column].min(u16::MAX.into())))
            .collect();
        format!("| {} |\n", cells.join(" | "))
    });
    format!("```text\n{}```", lines.collect::<String>())
}

fn label(alphabet: &Alphabet, symbols: &SymbolSet) -> String {
    let others = alphabet.symbols().difference(symbols);
    let is_most = symbols.len() > 16 && others.len() < symbols.len();
    let shown = if is_most { &others } else { symbols };
    let mut parts: Vec<String> = match alphabet {
        Alphabet::Enum(_) => {
            shown.iter().take(MAX_RANGES + 1).map(|symbol| alphabet.show_symbol(symbol)).collect()
        }
        _ => {
            let range =
                |&(first, last): &(u32, u32)| match (alphabet.show_symbol(first), first == last) {
                    (first, true) => first,
                    (first, false) => format!("{first}..={}", alphabet.show_symbol(last)),
                };
            shown.ranges().iter().take(MAX_RANGES + 1).map(range).collect()
        }
    };
    parts.iter_mut().skip(MAX_RANGES).for_each(|part| *part = "...".to_owned());
    match (is_most, parts.join(" ")) {
        (true, parts) if parts.is_empty() => "any".to_owned(),
        (true, parts) => format!("any but {parts}"),
        (false, parts) => parts,
    }
}
