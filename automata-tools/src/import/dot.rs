//! Graphviz files, as AALpy, LearnLib, OpenFst, foma, people and our own export write them.

mod graph;
mod labels;
mod lexer;
mod start;
mod text;
mod tools;

use std::collections::HashSet;

use self::graph::{Arrow, Node};
use self::labels::Move;
use self::start::Role;
use self::text::caption;
use super::options::Options;
use super::problem::{Problem, shown};
use super::sketch::{Marks, Sketch};
use super::{att, notation};
use crate::drawing::epsilon::Epsilons;
use crate::drawing::hints::{Hints, Symbols};
use crate::drawing::quoting::{self, unspell};
use crate::drawing::{Edge, Kind, Label, State, StateId};

const MARKS: Marks = Marks {
    start: "add an edge from `__start0` to the start state, like `__start0 -> s0`",
    accepting: "give an accepting state `shape=doublecircle`",
};

pub(super) fn read(text: &str, options: Options<'_>) -> Result<Sketch, Vec<Problem>> {
    let graph = graph::parse(text)?;
    if let Some(file) = tools::read(&graph)? {
        return Ok(att::interpret(file, options)?);
    }
    let roles = start::roles(&graph);
    let is_move = |arrow: &&Arrow| {
        roles[arrow.from] == Role::State
            && roles[arrow.to] != Role::Exit
            && !arrow.attributes.is_invisible()
    };
    let arrows: Vec<&Arrow> = graph.arrows.iter().filter(is_move).collect();
    let nodes: Vec<(usize, &Node)> =
        graph.nodes.iter().enumerate().filter(|(index, _)| roles[*index] == Role::State).collect();

    let hints = Hints::parse(graph.attributes.text("fsm"));
    let exported = hints.kind.is_some();
    if let Some(arrow) =
        arrows.first().filter(|_| !exported && arrows.iter().all(|arrow| has_probability(arrow)))
    {
        let message = "this is a probabilistic model: each move has a probability";
        return Err(Problem::new(
            &arrow.span,
            message,
            "only DFAs, NFAs, Mealy machines and Moore machines can be imported",
        )
        .into());
    }
    let kind = hints.kind.unwrap_or_else(|| infer_kind(&nodes, &arrows, options));
    let moves = |arrow: &Arrow| match exported {
        true => labels::exported(arrow, kind),
        false => labels::foreign(arrow, kind == Kind::Mealy, options),
    };
    let inputs: HashSet<String> =
        arrows.iter().flat_map(|arrow| moves(arrow)).map(|step| step.input).collect();
    let epsilons = match kind == Kind::Recognizer && !options.events {
        true => Epsilons::among(inputs.iter().map(String::as_str)),
        false => Epsilons::CERTAIN,
    };
    let is_name = |input: &String| !epsilons.contains(input) && notation::class(input).is_none();
    let named = || options.events || inputs.iter().any(is_name);
    let symbols = hints
        .symbols
        .filter(|_| exported)
        .unwrap_or_else(|| if named() { Symbols::Events } else { Symbols::Chars });

    let mut sketch = Sketch::new(kind, symbols, MARKS);
    let mut ids: Vec<Option<StateId>> = vec![None; graph.nodes.len()];
    for &(index, node) in &nodes {
        let id = sketch.add_state(state(node, kind, exported), &node.id.span);
        if options.start == Some(&node.id.text) {
            sketch.alias(id, &node.id.text);
        }
        ids[index] = Some(id);
    }
    for arrow in &graph.arrows {
        match (ids[arrow.from], ids[arrow.to]) {
            (None, Some(id))
                if roles[arrow.from] == Role::Entry && start::is_mark(&graph, arrow) =>
            {
                sketch.state_mut(id).start = true
            }
            (Some(id), None)
                if roles[arrow.to] == Role::Exit && !arrow.attributes.is_invisible() =>
            {
                sketch.state_mut(id).accepting = true
            }
            _ => {}
        }
    }
    if !sketch.has_start()
        && let Some(id) = start::guess(&graph, &nodes, &arrows).and_then(|index| ids[index])
    {
        sketch.guess_start(id);
    }
    for span in &graph.relabelled {
        let message =
            "a `strict` graph has one edge from a node to another, so one of the labels is lost";
        sketch.warn(span, message.into(), "remove `strict` to keep both moves");
    }
    for arrow in arrows {
        let (Some(from), Some(to)) = (ids[arrow.from], ids[arrow.to]) else {
            sketch.error(
                &arrow.span,
                "this edge leads to the start marker, which is not a state".into(),
                "point it at the start state",
            );
            continue;
        };
        let moves = moves(arrow);
        if moves.is_empty() {
            sketch.error(
                &arrow.span,
                "this edge has no label".into(),
                "add `[label=\"a\"]`, or `[label=\"ε\"]` for a move that reads nothing",
            );
        }
        let ends = directions(arrow, from, to, &mut sketch);
        for step in moves {
            let input = &step.input;
            let output = step
                .output
                .as_deref()
                .filter(|output| exported || !Epsilons::CERTAIN.contains(output));
            let labels = if exported {
                labels::class(input, arrow, &mut sketch)
            } else if epsilons.contains(input) {
                vec![Label::Epsilon]
            } else {
                if !options.events {
                    doubt(&step, arrow, &mut sketch);
                }
                let set = notation::class(input).filter(|_| symbols == Symbols::Chars);
                vec![set.map_or_else(|| sketch.label(input), Label::Set)]
            };
            for (label, &(from, to)) in
                labels.iter().flat_map(|label| ends.iter().map(move |ends| (label, ends)))
            {
                let (label, output) = (label.clone(), output.map(str::to_owned));
                sketch.add_edge(Edge { from, to, label, output }, &arrow.span)?;
            }
        }
    }
    Ok(sketch)
}

/// The ways in which an arrow points.
fn directions(
    arrow: &Arrow,
    from: StateId,
    to: StateId,
    sketch: &mut Sketch,
) -> Vec<(StateId, StateId)> {
    // A dot or a bar at the tail is only an ornament.
    let has_two_heads = ["", "normal", "onormal", "vee", "open", "empty"]
        .contains(&arrow.attributes.text("arrowtail"));
    let (meaning, ends) = match arrow.attributes.text("dir") {
        "both" if has_two_heads && from != to => {
            ("two heads, so it is a move each way", vec![(from, to), (to, from)])
        }
        "none" if from != to => {
            ("no head, so it is a move in the direction of its `->`", vec![(from, to)])
        }
        _ => return vec![(from, to)],
    };
    sketch.warn(&arrow.span, format!("this edge has {meaning}"), "draw one arrow for each move");
    ends
}

/// Warns of a label that its author probably meant as several moves.
fn doubt(Move { input, output }: &Move, arrow: &Arrow, sketch: &mut Sketch) {
    if let Some(output) = output.as_deref().filter(|output| labels::hides_pairs(output)) {
        let message = format!("{} is read as one output, not as more moves", shown(output));
        sketch.warn(&arrow.span, message, "put each `input/output` on a line of its own");
    }
    if sketch.symbols() != Symbols::Events {
        return;
    }
    if labels::parts(input, ",").len() > 1 {
        let message = format!("{} is read as one symbol, not as a choice", shown(input));
        sketch.warn(
            &arrow.span,
            message,
            "pass `--commas` for a choice, or `--events` if it is one symbol",
        );
    } else {
        sketch.doubt_name(input, &arrow.span);
    }
}

/// AALpy writes the moves of its stochastic models as `in:0.5` or `in/out:0.5`.
fn has_probability(arrow: &Arrow) -> bool {
    let text = labels::text(arrow);
    let number = text.rsplit_once(':').map_or("", |(_, number)| number);
    number.contains('.') && number.parse().is_ok_and(|value: f64| (0.0..=1.0).contains(&value))
}

/// The name and output in `s0|1`, `{ A | 0 }` or `0 / a`.
fn split_moore(caption: &str) -> Option<(&str, &str)> {
    let record = caption.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let record = record.filter(|inner| inner.contains('|')).unwrap_or(caption);
    let at = record.find(['|', '/'])?;
    Some((record[..at].trim(), record[at + 1..].trim()))
}

/// Nothing in these files declares the kind of machine: outputs show it.
fn infer_kind(nodes: &[(usize, &Node)], arrows: &[&Arrow], options: Options<'_>) -> Kind {
    let writes = |arrow: &&Arrow| {
        labels::foreign(arrow, true, options).iter().any(|step| step.output.is_some())
    };
    let has_output = |(_, node): &(usize, &Node)| split_moore(&caption(node)).is_some();
    let accepts = nodes.iter().any(|(_, node)| node.is_accepting());
    if !nodes.is_empty() && nodes.iter().all(has_output) {
        Kind::Moore
    } else if arrows.iter().any(writes) && (!accepts || arrows.iter().all(writes)) {
        Kind::Mealy
    } else if !accepts && nodes.iter().any(has_output) {
        Kind::Moore
    } else {
        Kind::Recognizer
    }
}

fn state(node: &Node, kind: Kind, exported: bool) -> State {
    let caption = caption(node);
    let (name, output) = if exported {
        match quoting::split(&caption, '/')[..] {
            [name, output] if kind == Kind::Moore => (unspell(name), Some(unspell(output))),
            _ => (unspell(&caption), None),
        }
    } else {
        let (name, output) =
            split_moore(&caption).filter(|_| kind == Kind::Moore).unwrap_or((&caption, ""));
        // AutomataLib labels the node `s0` with `0`.
        let bare_number =
            name.bytes().all(|byte| byte.is_ascii_digit()) && node.id.text.ends_with(name);
        let name: &str = if bare_number { &node.id.text } else { name };
        (name.into(), Some(output.into()).filter(|_| !output.is_empty()))
    };
    State {
        start: node.attributes.text("initial") == "true",
        accepting: node.is_accepting(),
        output: output.map(Into::into),
        ..State::named(name)
    }
}
