//! Graphviz files, as AALpy, LearnLib, people and our own export write them.

mod graph;
mod labels;
mod lexer;
mod text;

use self::graph::{Arrow, Graph, Node};
use self::labels::Move;
use super::sketch::{Marks, Sketch};
use super::{Options, Problem, shown};
use crate::drawing::hints::{Hints, Symbols};
use crate::drawing::quoting::{self, is_epsilon, only_char, unspell};
use crate::drawing::{Edge, Kind, State, StateId};

const MARKS: Marks = Marks {
    start: "add an edge from `__start0` to the start state, like `__start0 -> s0`",
    accepting: "give an accepting state `shape=doublecircle`",
};

pub(super) fn read(text: &str, options: Options) -> Result<Sketch, Vec<Problem>> {
    let graph = graph::parse(text)?;
    let markers = start_markers(&graph);
    let visible =
        graph.arrows.iter().filter(|arrow| markers[arrow.from] || !is_invisible(&arrow.attributes));
    let (entries, arrows): (Vec<&Arrow>, Vec<&Arrow>) =
        visible.partition(|arrow| markers[arrow.from]);
    let nodes: Vec<(usize, &Node)> =
        graph.nodes.iter().enumerate().filter(|(index, _)| !markers[*index]).collect();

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
    let is_name = |step: &Move| only_char(&step.input).is_none() && !is_epsilon(&step.input);
    let named = || options.events || arrows.iter().any(|arrow| moves(arrow).iter().any(is_name));
    let symbols = hints
        .symbols
        .filter(|_| exported)
        .unwrap_or_else(|| if named() { Symbols::Events } else { Symbols::Chars });

    let mut sketch = Sketch::new(kind, symbols, MARKS);
    let mut ids: Vec<Option<StateId>> = vec![None; graph.nodes.len()];
    for &(index, node) in &nodes {
        ids[index] = Some(sketch.add_state(state(node, kind, exported), &node.id.span));
    }
    for id in entries.iter().filter_map(|arrow| ids[arrow.to]) {
        sketch.state_mut(id).start = true;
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
        for Move { input, output } in moves {
            if !exported && !options.events && labels::comma_parts(&input).len() > 1 {
                let message = format!("{} is read as one symbol, not as a choice", shown(&input));
                sketch.warn(
                    &arrow.span,
                    message,
                    "pass `--commas` for a choice, or `--events` if it is one symbol",
                );
            }
            let labels = match exported {
                true => labels::class(&input, arrow, &mut sketch),
                false => vec![sketch.label(if is_epsilon(&input) { "" } else { &input })],
            };
            for label in labels {
                sketch.add_edge(
                    Edge { from, to, label, output: output.as_deref().map(str::to_owned) },
                    &arrow.span,
                )?;
            }
        }
    }
    Ok(sketch)
}

/// AALpy writes the moves of its stochastic models as `in:0.5` or `in/out:0.5`.
fn has_probability(arrow: &Arrow) -> bool {
    let text = labels::text(arrow);
    let number = text.rsplit_once(':').map_or("", |(_, number)| number);
    number.contains('.') && number.parse().is_ok_and(|value: f64| (0.0..=1.0).contains(&value))
}

fn is_invisible(attributes: &graph::Attributes) -> bool {
    attributes.text("style").contains("invis")
}

/// Which nodes are only the tail of a start arrow: `__start0`, or one that is drawn without an
/// outline and has nothing but unlabelled edges out.
fn start_markers(graph: &Graph) -> Vec<bool> {
    let mut used = vec![false; graph.nodes.len()];
    for arrow in &graph.arrows {
        used[arrow.to] = true;
        used[arrow.from] |= !["", "start"].contains(&labels::text(arrow).to_lowercase().as_str());
    }
    let unseen = |node: &Node| {
        ["none", "point", "plaintext", "plain"].contains(&node.attributes.text("shape"))
            || is_invisible(&node.attributes)
            || caption(node).is_empty()
    };
    let is_marker = |(node, used): (&Node, bool)| {
        node.id.text.starts_with("__start") || (!used && unseen(node) && !is_accepting(node))
    };
    graph.nodes.iter().zip(used).map(is_marker).collect()
}

fn is_accepting(node: &Node) -> bool {
    node.attributes.text("shape").starts_with("double")
        || node.attributes.text("peripheries") == "2"
}

fn caption(node: &Node) -> String {
    let label = node.attributes.get("label");
    label.map_or_else(|| node.id.text.to_string(), |label| text::displayed(label, &node.id.text))
}

/// The name and output in `s0|1`, `{ A | 0 }` or `0 / a`.
fn split_moore(caption: &str) -> Option<(&str, &str)> {
    let record = caption.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let record = record.filter(|inner| inner.contains('|')).unwrap_or(caption);
    let at = record.find(['|', '/'])?;
    Some((record[..at].trim(), record[at + 1..].trim()))
}

/// Nothing in these files declares the kind of machine: outputs show it.
fn infer_kind(nodes: &[(usize, &Node)], arrows: &[&Arrow], options: Options) -> Kind {
    let writes = |arrow: &&Arrow| {
        labels::foreign(arrow, true, options).iter().any(|step| step.output.is_some())
    };
    let has_output = |(_, node): &(usize, &Node)| split_moore(&caption(node)).is_some();
    let accepts = nodes.iter().any(|(_, node)| is_accepting(node));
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
        accepting: is_accepting(node),
        output: output.map(Into::into),
        ..State::named(name)
    }
}
