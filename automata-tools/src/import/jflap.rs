//! JFLAP's XML, versions 4 to 8.

mod eight;
mod label;
mod xml;

use std::collections::HashMap;

use roxmltree::{Document, Node};

use self::xml::{
    MARKS, RESAVE, blank_declaration, check_depth, child, child_text, malformed, opening,
    unsupported,
};
use super::options::Options;
use super::problem::{Problem, shown};
use super::sketch::Sketch;
use crate::drawing::hints::{Hints, Symbols};
use crate::drawing::{Edge, Kind, State, StateId};

pub(super) fn read(text: &str, options: Options<'_>) -> Result<Sketch, Vec<Problem>> {
    check_depth(text)?;
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let padded = blank_declaration(text);
    let document = Document::parse(&padded).map_err(|error| malformed(text, &error))?;
    let root = document.root_element();
    if root.has_tag_name("structure") && root.has_attribute("type") && child(root, "type").is_none()
    {
        return Ok(eight::read(root, options)?);
    }
    let comments = document.descendants().filter(Node::is_comment);
    let hints = comments.filter_map(|node| node.text()?.strip_prefix("fsm: ")).next();
    let hints = Hints::parse(hints.unwrap_or_default());
    let kind = match kind(root)? {
        Kind::Recognizer if hints.kind == Some(Kind::Plain) => Kind::Plain,
        kind => kind,
    };
    let symbols =
        if options.events { Symbols::Events } else { hints.symbols.unwrap_or(Symbols::Chars) };
    let mut sketch = Sketch::new(kind, symbols, MARKS);

    let automaton = child(root, "automaton").unwrap_or(root);
    let ids = read_states(automaton, options, &mut sketch);
    let (mut after_range, mut before_lambda) = (Vec::new(), vec![false; ids.len()]);
    for node in automaton.children().filter(|node| node.has_tag_name("transition")) {
        let [Some(from), Some(to)] =
            ["from", "to"].map(|tag| endpoint(node, tag, &ids, &mut sketch))
        else {
            continue;
        };
        let span = child(node, "read").map_or_else(|| opening(node), |read| read.range());
        let output = child_text(node, "transout").filter(|_| kind == Kind::Mealy);
        let text = child_text(node, "read").unwrap_or_default();
        before_lambda[from.0] |= text.is_empty();
        for label in label::read(&text, &span, options, &mut sketch) {
            if label.set().is_some_and(|set| set.len() > 1) {
                after_range.push((to, span.clone()));
            }
            sketch.add_edge(Edge { from, to, label, output: output.clone() }, &span)?;
        }
    }
    if let Some((_, span)) = after_range.iter().find(|(state, _)| before_lambda[state.0]) {
        let message =
            "a lambda move follows this range; it is taken here, but JFLAP's simulator skips it";
        sketch.warn(
            span,
            message.into(),
            "for the same result in JFLAP, draw one move for each character",
        );
    }
    Ok(sketch)
}

fn kind(root: Node<'_, '_>) -> Result<Kind, Problem> {
    let Some(node) = child(root, "type").filter(|_| root.has_tag_name("structure")) else {
        let message = "this is not a JFLAP file: it has no `<structure>` with a `<type>`";
        return Err(Problem::new(&opening(root), message, RESAVE));
    };
    match node.text().unwrap_or_default().trim() {
        "fa" => Ok(Kind::Recognizer),
        "moore" => Ok(Kind::Moore),
        "mealy" => Ok(Kind::Mealy),
        other => Err(unsupported(other, &node.range())),
    }
}

/// Names may repeat, so moves refer to states by id.
fn read_states<'a>(
    automaton: Node<'a, '_>,
    options: Options<'_>,
    sketch: &mut Sketch,
) -> HashMap<&'a str, StateId> {
    let (mut ids, mut start) = (HashMap::new(), None);
    for node in
        automaton.children().filter(|node| node.has_tag_name("state") || node.has_tag_name("block"))
    {
        let span = opening(node);
        let Some(id) = node.attribute("id").map(str::trim) else {
            sketch.error(&span, "this state has no `id`".into(), RESAVE);
            continue;
        };
        if ids.contains_key(id) {
            sketch.error(
                &span,
                format!("two states have the id {}", shown(id)),
                "give each state its own id",
            );
            continue;
        }
        let name = node.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        let state = State {
            start: child(node, "initial").is_some(),
            accepting: child(node, "final").is_some(),
            output: child_text(node, "output").filter(|_| sketch.kind() == Kind::Moore),
            ..State::named(name.map_or_else(|| format!("q{id}"), str::to_owned))
        };
        let (is_start, name) = (state.start, shown(&state.name));
        let added = sketch.add_state(state, &span);
        ids.insert(id, added);
        if is_start && let Some(earlier) = start.replace(added) {
            sketch.state_mut(earlier).start = false;
            if options.start.is_none() {
                let message =
                    format!("{name} is a second initial state, and JFLAP keeps only the last");
                sketch.warn(
                    &span,
                    message,
                    "for several starts, add a state with a lambda move to each",
                );
            }
        }
    }
    ids
}

fn endpoint(
    node: Node<'_, '_>,
    tag: &str,
    ids: &HashMap<&str, StateId>,
    sketch: &mut Sketch,
) -> Option<StateId> {
    let Some(end) = child(node, tag) else {
        sketch.error(&opening(node), format!("this transition has no `<{tag}>`"), RESAVE);
        return None;
    };
    let id = end.text().unwrap_or_default().trim();
    if !ids.contains_key(id) {
        sketch.error(
            &end.range(),
            format!("no state has the id {}", shown(id)),
            "add the state, or remove the transition",
        );
    }
    ids.get(id).copied()
}
