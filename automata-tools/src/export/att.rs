//! AT&T text: OpenFst's `--acceptor` form when the symbols are its numbers, and foma's otherwise.

use std::fmt::Write;

use crate::drawing::epsilon::could_be_epsilon;
use crate::drawing::{Alphabet, Drawing, Kind, StateId, SymbolSet, union};
use crate::error::Error;
use crate::import::att::{IDENTITY, is_ordinary};

/// A set of more characters than this is written as foma's "any other symbol", or refused.
const MAX_LISTED: u64 = 10_000;
const FORMAT: &str = "AT&T text";

pub(super) fn write(drawing: Drawing) -> Result<String, Error> {
    if drawing.kind != Kind::Recognizer {
        return Err(Error::cannot_hold(
            FORMAT,
            format!("a {}, only a recognizer", drawing.kind.noun()),
        ));
    }
    let (drawing, start) = drawing.with_one_start();
    let mut moves = drawing.moves();
    // A loop on ε does nothing, and would pass for one on the digit `0`.
    moves
        .iter_mut()
        .for_each(|edges| edges.retain(|edge| edge.from != edge.to || edge.label.set().is_some()));
    // Both tools take the first line's state, numbered 0, as the start.
    moves.swap(0, start.0);
    let number = |state: StateId| {
        if state == start {
            0
        } else if state.0 == 0 {
            start.0
        } else {
            state.0
        }
    };

    let sets = || moves.iter().flatten().filter_map(|edge| edge.label.set());
    let is_open = |set: &SymbolSet| drawing.alphabet == Alphabet::Unicode && set.len() > MAX_LISTED;
    let mentions: Vec<SymbolSet> =
        sets()
            .map(|set| {
                if is_open(set) { drawing.alphabet.symbols().difference(set) } else { set.clone() }
            })
            .collect();
    let listed = union(&mentions);
    if is_open(&listed) {
        return Err(Error::new(
            format!(
                "{FORMAT} needs a line for each symbol, and the machine names {}; the limit is \
                 {MAX_LISTED}",
                listed.len()
            ),
            "give the machine a small alphabet, like `over \"abc\"`, or export to `dot` or `table`",
        ));
    }
    let labels: Vec<(u32, String)> = listed
        .iter()
        .map(|symbol| Ok((symbol, label(&drawing.alphabet, symbol)?)))
        .collect::<Result<_, _>>()?;
    let is_number =
        |label: &str| label.parse::<u32>().is_ok_and(|n| n > 0 && n.to_string() == label);
    let numbered = matches!(drawing.alphabet, Alphabet::Named(_))
        && labels.iter().all(|(_, label)| is_number(label));
    let epsilon = if numbered { "0" } else { "@0@" };

    let mut text = String::new();
    let mut arc = |from: usize, to: usize, label: &str| {
        let _ = if numbered {
            writeln!(text, "{from}\t{to}\t{label}")
        } else {
            writeln!(text, "{from}\t{to}\t{label}\t{label}")
        };
    };
    // An idle ε-move puts the start first, and shows how this file spells ε where that is in doubt.
    let digits = labels.iter().all(|(_, label)| label.bytes().all(|byte| byte.is_ascii_digit()));
    let doubtful = labels.iter().any(|(_, label)| {
        could_be_epsilon(label) || (digits && !numbered && (label == "0" || label.len() > 1))
    });
    if moves[0].is_empty() || doubtful {
        arc(0, 0, epsilon);
    }
    let mut written = vec![false; labels.len()];
    for edge in moves.iter().flatten() {
        let (from, to) = (number(edge.from), number(edge.to));
        let Some(set) = edge.label.set() else {
            arc(from, to, epsilon);
            continue;
        };
        for &(low, high) in set.ranges() {
            for index in labels.partition_point(|entry| entry.0 < low)
                ..labels.partition_point(|entry| entry.0 <= high)
            {
                arc(from, to, &labels[index].1);
                written[index] = true;
            }
        }
        if is_open(set) {
            arc(from, to, IDENTITY);
        }
    }
    // A symbol that no line names would count as "any other", so it leads to a dead state.
    for ((_, label), _) in labels.iter().zip(written).filter(|(_, written)| !written) {
        arc(0, moves.len(), label);
    }
    for (id, _) in drawing.numbered().filter(|(_, state)| state.accepting) {
        text += &format!("{}\n", number(id));
    }
    Ok(text)
}

fn label(alphabet: &Alphabet, symbol: u32) -> Result<String, Error> {
    let text = alphabet.spelling(symbol);
    match text.as_str() {
        _ if *alphabet == Alphabet::Bytes => Ok(format!("\\x{symbol:02x}")),
        "\t" => Ok("@_TAB_@".to_owned()),
        " " => Ok(text),
        _ if is_ordinary(&text) => Ok(text),
        _ => Err(Error::cannot_hold(FORMAT, format!("the symbol {text:?}"))),
    }
}
