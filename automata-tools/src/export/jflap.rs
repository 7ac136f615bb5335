//! JFLAP 7's XML.

use std::collections::VecDeque;

use crate::drawing::hints::{Hints, Symbols};
use crate::drawing::{Drawing, Edge, Kind, StateId, class_label};
use crate::error::Error;

/// Each symbol gets a transition, since JFLAP's conversions misread its own ranges.
const MAX_CLASS: u64 = 1000;
const SPACING: usize = 130;

pub(super) fn write(drawing: Drawing) -> Result<String, Error> {
    let kind = match drawing.kind {
        Kind::Recognizer | Kind::Plain => "fa",
        Kind::Moore => "moore",
        Kind::Mealy => "mealy",
        Kind::Lexer => return Err(Error::cannot_hold("JFLAP", "a lexer")),
    };
    if drawing.outputs().contains(&Some("")) {
        return Err(Error::cannot_hold("JFLAP", "an empty output, which it takes for none"));
    }
    let (drawing, start) = drawing.with_one_start();
    let moves = drawing.moves();
    let symbols = Symbols::of(&drawing.alphabet);
    let hints = Hints {
        kind: Some(drawing.kind).filter(|&kind| kind == Kind::Plain),
        symbols: Some(symbols).filter(|&symbols| symbols != Symbols::Chars),
    };
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    if hints != Hints::default() {
        xml += &format!("<!--fsm: {}-->\n", hints.words());
    }
    xml += &format!("<structure>\n\t<type>{kind}</type>\n\t<automaton>\n");
    for ((id, state), (x, y)) in drawing.numbered().zip(positions(&moves, start)) {
        let name = escaped(&state.name.replace(|c| !is_xml(c), "_"))?;
        xml += &format!(
            "\t\t<state id=\"{}\" name=\"{name}\">\n\t\t\t<x>{x}.0</x>\n\t\t\t<y>{y}.0</y>\n",
            id.0
        );
        xml += if state.start { "\t\t\t<initial/>\n" } else { "" };
        xml += if state.accepting { "\t\t\t<final/>\n" } else { "" };
        if drawing.kind == Kind::Moore {
            xml += &element("output", state.output.as_deref())?;
        }
        xml += "\t\t</state>\n";
    }
    for edge in moves.iter().flatten() {
        let output = match drawing.kind {
            Kind::Moore => element("transout", drawing.states[edge.to.0].output.as_deref())?,
            Kind::Mealy => element("transout", edge.output.as_deref())?,
            _ => String::new(),
        };
        for label in labels(&drawing, edge)? {
            let (from, to, read) = (edge.from.0, edge.to.0, element("read", label.as_deref())?);
            xml += &format!(
                "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>\n{read}{output}\
                 \t\t</transition>\n"
            );
        }
    }
    Ok(xml + "\t</automaton>\n</structure>\n")
}

/// `None` is a lambda move.
fn labels(drawing: &Drawing, edge: &Edge) -> Result<Vec<Option<String>>, Error> {
    let Some(set) = edge.label.set() else {
        return Ok(vec![None]);
    };
    if set.len() > MAX_CLASS {
        let class = class_label(&drawing.alphabet, set, 4);
        return Err(Error::new(
            format!(
                "JFLAP needs a transition for each symbol, and `{class}` has {}; the limit is \
                 {MAX_CLASS}",
                set.len()
            ),
            "give the machine a small alphabet, like `over \"abc\"`, or export to `dot` or `table`",
        ));
    }
    // In a finite automaton `[` starts a range, so it is written as the range of itself.
    let ranges = matches!(drawing.kind, Kind::Recognizer | Kind::Plain)
        && Symbols::of(&drawing.alphabet) != Symbols::Events;
    let spellings = set.iter().map(|symbol| drawing.alphabet.spelling(symbol));
    Ok(spellings
        .map(|text| Some(if ranges && text == "[" { "[[-[]".to_owned() } else { text }))
        .collect())
}

/// A column for each distance from the start; unreachable states go under the start.
fn positions(moves: &[Vec<Edge>], start: StateId) -> Vec<(usize, usize)> {
    let mut distances: Vec<Option<usize>> = vec![None; moves.len()];
    distances[start.0] = Some(0);
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((state, distance)) = queue.pop_front() {
        for edge in &moves[state.0] {
            if distances[edge.to.0].is_none() {
                distances[edge.to.0] = Some(distance + 1);
                queue.push_back((edge.to, distance + 1));
            }
        }
    }
    let mut heights = vec![0; moves.len()];
    let place = |distance: Option<usize>| {
        let column = distance.unwrap_or(0);
        heights[column] += 1;
        // Staggered, so that an arrow over a column misses its states.
        ((column + 1) * SPACING, heights[column] * SPACING - column % 2 * SPACING / 2)
    };
    distances.into_iter().map(place).collect()
}

fn element(tag: &str, text: Option<&str>) -> Result<String, Error> {
    Ok(match text {
        Some(text) => format!("\t\t\t<{tag}>{}</{tag}>\n", escaped(text)?),
        None => format!("\t\t\t<{tag}/>\n"),
    })
}

fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn escaped(text: &str) -> Result<String, Error> {
    let mut xml = String::new();
    for c in text.chars() {
        match c {
            '&' => xml += "&amp;",
            '<' => xml += "&lt;",
            '>' => xml += "&gt;",
            '"' => xml += "&quot;",
            _ if !is_xml(c) => {
                return Err(Error::cannot_hold("JFLAP's XML", format!("the character {c:?}")));
            }
            _ if c.is_control() => xml += &format!("&#{};", u32::from(c)),
            _ => xml.push(c),
        }
    }
    Ok(xml)
}
