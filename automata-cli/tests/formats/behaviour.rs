//! A slow interpreter of drawings, which shares no code with the formats.

use std::collections::{BTreeSet, HashSet};

use automata_tools::drawing::{Alphabet, Drawing, Edge, Label};

/// The live states, each with the part of a word that must be read before it is reached.
type Live = BTreeSet<(usize, Vec<u32>)>;

fn code(drawing: &Drawing, spelling: &str) -> Option<u32> {
    match &drawing.alphabet {
        Alphabet::Named(names) => {
            names.iter().position(|name| name == spelling).map(|index| index as u32)
        }
        _ => spelling.parse::<char>().ok().map(u32::from),
    }
}

fn leaving<'a>(drawing: &'a Drawing, live: &'a Live) -> impl Iterator<Item = &'a Edge> {
    drawing.edges.iter().filter(|edge| live.contains(&(edge.from.0, Vec::new())))
}

fn closure(drawing: &Drawing, mut live: Live) -> Live {
    loop {
        let silent = leaving(drawing, &live).filter_map(|edge| match &edge.label {
            Label::Epsilon => Some((edge.to.0, Vec::new())),
            Label::Word(word) => Some((edge.to.0, word.clone())),
            Label::Set(_) => None,
        });
        let more: Live = silent.collect();
        if more.is_subset(&live) {
            return live;
        }
        live.extend(more);
    }
}

fn start(drawing: &Drawing) -> Live {
    let starts = (0..drawing.states.len()).filter(|&index| drawing.states[index].start);
    closure(drawing, starts.map(|index| (index, Vec::new())).collect())
}

/// The next live states, and the outputs of the edges taken.
fn step(drawing: &Drawing, live: &Live, spelling: &str) -> (Live, BTreeSet<String>) {
    let Some(symbol) = code(drawing, spelling) else { return Default::default() };
    let reads = |edge: &&Edge| matches!(&edge.label, Label::Set(set) if set.contains(symbol));
    let taken: Vec<&Edge> = leaving(drawing, live).filter(reads).collect();
    let in_words =
        live.iter().filter_map(|(to, word)| Some((*to, word.strip_prefix(&[symbol])?.to_vec())));
    let next = taken.iter().map(|edge| (edge.to.0, Vec::new())).chain(in_words).collect();
    (closure(drawing, next), taken.iter().filter_map(|edge| edge.output.clone()).collect())
}

/// Whether a live state accepts, and the outputs of the live states.
fn observe(drawing: &Drawing, live: &Live) -> (bool, Vec<String>) {
    let states = || {
        live.iter().filter(|(_, word)| word.is_empty()).map(|(index, _)| &drawing.states[*index])
    };
    (
        states().any(|state| state.accepting),
        states().filter_map(|state| state.output.clone()).collect(),
    )
}

/// Named symbols are typed with spaces between them.
fn symbols(drawing: &Drawing, input: &str) -> Vec<String> {
    match drawing.alphabet {
        Alphabet::Named(_) => input.split_whitespace().map(str::to_owned).collect(),
        _ => input.chars().map(String::from).collect(),
    }
}

#[track_caller]
pub fn assert_language(drawing: &Drawing, accepted: &[&str], rejected: &[&str]) {
    for (inputs, expected) in [(accepted, true), (rejected, false)] {
        for input in inputs {
            let live = symbols(drawing, input)
                .iter()
                .fold(start(drawing), |live, symbol| step(drawing, &live, symbol).0);
            assert_eq!(observe(drawing, &live).0, expected, "on {input:?}: {drawing:?}");
        }
    }
}

/// The outputs of a Moore or Mealy machine, with spaces between them.
pub fn outputs(drawing: &Drawing, input: &str) -> String {
    let mut live = start(drawing);
    let mut outputs = observe(drawing, &live).1;
    for symbol in symbols(drawing, input) {
        let (next, written) = step(drawing, &live, &symbol);
        outputs.extend(written.into_iter().chain(observe(drawing, &next).1));
        live = next;
    }
    outputs.join(" ")
}

/// Every named symbol, or the characters on both sides of each end of a range.
fn samples(drawing: &Drawing) -> Vec<String> {
    if let Alphabet::Named(names) = &drawing.alphabet {
        return names.clone();
    }
    let codes = drawing.edges.iter().flat_map(|edge| match &edge.label {
        Label::Epsilon => Vec::new(),
        Label::Word(word) => word.clone(),
        Label::Set(set) => set
            .ranges()
            .iter()
            .flat_map(|&(low, high)| [low.saturating_sub(1), low, high, high + 1])
            .collect(),
    });
    codes.filter_map(char::from_u32).map(String::from).collect()
}

/// An input on which the two differ, comparing symbols and outputs by their spellings.
pub fn difference(a: &Drawing, b: &Drawing) -> Option<Vec<String>> {
    let samples: BTreeSet<String> = samples(a).into_iter().chain(samples(b)).collect();
    let can_stick = a.kind != automata_tools::drawing::Kind::Recognizer;
    let mut pending = vec![(start(a), start(b), Vec::new())];
    let mut seen = HashSet::new();
    while let Some((left, right, input)) = pending.pop() {
        if observe(a, &left) != observe(b, &right)
            || (can_stick && left.is_empty() != right.is_empty())
        {
            return Some(input);
        }
        for symbol in &samples {
            let ((left, left_output), (right, right_output)) =
                (step(a, &left, symbol), step(b, &right, symbol));
            let input = [&input[..], std::slice::from_ref(symbol)].concat();
            if left_output != right_output {
                return Some(input);
            }
            if seen.insert((left.clone(), right.clone())) {
                pending.push((left, right, input));
            }
        }
    }
    None
}
