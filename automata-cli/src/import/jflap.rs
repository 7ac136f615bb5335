//! JFLAP's XML, versions 4 to 7.

mod label;

use std::collections::HashMap;
use std::ops::Range;

use roxmltree::{Document, Node};

use super::sketch::{Marks, Sketch};
use super::{MAX_DEPTH, Options, Problem, lines, shown};
use crate::drawing::hints::{Hints, Symbols};
use crate::drawing::{Edge, Kind, State, StateId};

const MARKS: Marks = Marks {
    start: "in JFLAP, right-click a state and tick Initial",
    accepting: "in JFLAP, right-click a state and tick Final",
};
const RESAVE: &str = "open the file in JFLAP and save it again";

pub(super) fn read(text: &str, options: Options) -> Result<Sketch, Vec<Problem>> {
    check_depth(text)?;
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    let padded = blank_declaration(text);
    let document = Document::parse(&padded).map_err(|error| malformed(text, &error))?;
    let root = document.root_element();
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
    let ids = read_states(automaton, &mut sketch);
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
    let what = match node.text().unwrap_or_default().trim() {
        "fa" => return Ok(Kind::Recognizer),
        "moore" => return Ok(Kind::Moore),
        "mealy" => return Ok(Kind::Mealy),
        "pda" => "a pushdown automaton".to_owned(),
        "turing" | "turingbb" => "a Turing machine".to_owned(),
        "grammar" => "a grammar".to_owned(),
        "re" => "a regular expression".to_owned(),
        "lsystem" => "an L-system".to_owned(),
        other => format!("a structure of the type {}", shown(other)),
    };
    let help = "only finite automata (`fa`), Mealy machines and Moore machines can be imported";
    Err(Problem::new(&node.range(), format!("this JFLAP file holds {what}"), help))
}

/// Names may repeat, so moves refer to states by id.
fn read_states<'a>(automaton: Node<'a, '_>, sketch: &mut Sketch) -> HashMap<&'a str, StateId> {
    let mut ids = HashMap::new();
    for node in automaton.children().filter(|node| node.has_tag_name("state")) {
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
        ids.insert(id, sketch.add_state(state, &span));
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

fn child<'a, 'input>(node: Node<'a, 'input>, tag: &str) -> Option<Node<'a, 'input>> {
    node.children().find(|child| child.has_tag_name(tag))
}

/// `None` for an element that is missing or empty.
fn child_text(node: Node<'_, '_>, tag: &str) -> Option<String> {
    let parts = child(node, tag)?.children().filter(Node::is_text);
    Some(parts.filter_map(|part| part.text()).collect()).filter(|text: &String| !text.is_empty())
}

/// The place of an element's opening tag.
fn opening(node: Node<'_, '_>) -> Range<usize> {
    let whole = node.range();
    let length = node.document().input_text()[whole.clone()].find('>').map_or(0, |end| end + 1);
    whole.start..whole.start + length
}

/// `text` with spaces in place of the XML declaration, so that offsets stay the same.
fn blank_declaration(text: &str) -> String {
    let rest = text.trim_start();
    match rest.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>")) {
        Some((_, after)) => {
            let head = text[..text.len() - after.len()].bytes();
            head.map(|byte| if byte == b'\n' { '\n' } else { ' ' }).chain(after.chars()).collect()
        }
        None => text.to_owned(),
    }
}

/// The XML parser recurses, so nesting is bounded before it runs. The count errs on the high side.
fn check_depth(text: &str) -> Result<(), Problem> {
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(found) = text[at..].find('<') {
        let (start, rest) = (at + found, &text[at + found..]);
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((open, close)) = skipped.iter().find(|(open, _)| rest.starts_with(open)) {
            at = rest[open.len()..].find(close).map_or(text.len(), |end| start + open.len() + end);
            continue;
        }
        let mut quote = None;
        let end = rest.find(|c: char| {
            match quote {
                None if c == '"' || c == '\'' => quote = Some(c),
                Some(open) if open == c => quote = None,
                _ => {}
            }
            c == '>' && quote.is_none()
        });
        let Some(end) = end else { break };
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !rest[..end].ends_with('/') {
            depth += 1;
        }
        at = start + end;
        if depth > MAX_DEPTH {
            return Err(Problem::new(
                &(start..at + 1),
                format!("elements nest more than {MAX_DEPTH} deep"),
                RESAVE,
            ));
        }
    }
    Ok(())
}

fn malformed(text: &str, error: &roxmltree::Error) -> Problem {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
        let end = text.trim_end().len();
        return Problem::new(
            &(end..end),
            "the file ends in the middle of its XML",
            "copy or save the whole file again",
        );
    }
    let position = error.pos();
    let start = lines(text).nth(position.row as usize - 1).map_or(0, |(line, span)| {
        line.char_indices()
            .nth(position.col as usize - 1)
            .map_or(span.end, |(at, _)| span.start + at)
    });
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    Problem::new(&(start..start), format!("this is not well-formed XML: {cause}"), RESAVE)
}
