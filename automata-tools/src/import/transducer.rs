//! What a plain, Moore or Mealy machine must be: deterministic, one symbol at a time.

use std::collections::HashMap;

use super::problem::shown;
use crate::drawing::{Drawing, Edge, Label, State, StateId};

/// A cause of nondeterminism. Edges are given by index.
pub(super) enum Fault {
    SecondStart(StateId),
    Epsilon(usize),
    /// An earlier and a later edge that disagree, and an input that both can read.
    Choice(usize, usize, Vec<u32>),
}

impl Fault {
    /// The cause and the remedy.
    pub(super) fn describe(&self, drawing: &Drawing) -> (String, &'static str) {
        let name = |state: StateId| shown(&drawing.states[state.0].name);
        let effect = |edge: &Edge| match &edge.output {
            Some(output) => format!("{} with output {}", name(edge.to), shown(output)),
            None => name(edge.to),
        };
        match self {
            Self::SecondStart(state) => {
                (format!("{} is a second start state", name(*state)), "keep one start state")
            }
            Self::Epsilon(edge) => (
                format!("{} has a move that reads nothing", name(drawing.edges[*edge].from)),
                "give the move an input symbol",
            ),
            Self::Choice(first, second, input) => {
                let (first, second) = (&drawing.edges[*first], &drawing.edges[*second]);
                let input: String = input.iter().map(|&s| drawing.alphabet.spelling(s)).collect();
                let (state, input) = (name(first.from), shown(&input));
                (
                    format!(
                        "on {input}, {state} goes both to {} and to {}",
                        effect(first),
                        effect(second)
                    ),
                    "keep one move for each state and input",
                )
            }
        }
    }
}

/// The symbols `low..=high` that an edge reads first, and the rest of its word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reading<'a> {
    from: StateId,
    low: u32,
    rest: &'a [u32],
    high: u32,
    edge: usize,
}

/// Empty if, and only if, the drawing is deterministic.
pub(super) fn faults(drawing: &Drawing) -> Vec<Fault> {
    let mut faults: Vec<Fault> = drawing.starts().skip(1).map(Fault::SecondStart).collect();
    let mut readings = Vec::new();
    for (edge, Edge { from, label, .. }) in drawing.edges.iter().enumerate() {
        let from = *from;
        match label {
            Label::Epsilon => faults.push(Fault::Epsilon(edge)),
            Label::Set(set) => readings.extend(set.ranges().iter().map(|&(low, high)| Reading {
                from,
                low,
                rest: &[],
                high,
                edge,
            })),
            Label::Word(word) => readings.extend(word.split_first().map(|(&low, rest)| Reading {
                from,
                low,
                rest,
                high: low,
                edge,
            })),
        }
    }
    // Sorted, a reading can only clash with the one before it that reaches furthest.
    readings.sort_unstable();
    let mut furthest: Option<Reading<'_>> = None;
    for reading in readings {
        let overlaps = |earlier: &Reading<'_>| {
            earlier.from == reading.from
                && reading.low <= earlier.high
                && reading.rest.starts_with(earlier.rest)
        };
        if let Some(earlier) = furthest.filter(overlaps) {
            let (a, b) = (&drawing.edges[earlier.edge], &drawing.edges[reading.edge]);
            if (a.to, &a.output, earlier.rest) != (b.to, &b.output, reading.rest) {
                let (first, second) =
                    (earlier.edge.min(reading.edge), earlier.edge.max(reading.edge));
                faults.push(Fault::Choice(first, second, [&[reading.low], reading.rest].concat()));
            }
            if reading.high <= earlier.high {
                continue;
            }
        }
        furthest = Some(reading);
    }
    faults
}

/// Reads each word through new states that have no output. Words share the states of a common
/// prefix, so a drawing without [`faults`] stays deterministic.
pub(super) fn spell_out_words(drawing: &mut Drawing) {
    let mut prefixes: HashMap<(StateId, u32), StateId> = HashMap::new();
    for mut edge in std::mem::take(&mut drawing.edges) {
        if let Label::Word(word) = &edge.label
            && let Some((&last, prefix)) = word.split_last()
        {
            for &symbol in prefix {
                let from = edge.from;
                edge.from = *prefixes.entry((from, symbol)).or_insert_with(|| {
                    let to =
                        drawing.add_state(State::named(format!("Partial{}", drawing.states.len())));
                    drawing.edges.push(Edge {
                        from,
                        to,
                        label: Label::symbol(symbol),
                        output: None,
                    });
                    to
                });
            }
            edge.label = Label::symbol(last);
        }
        drawing.edges.push(edge);
    }
}
