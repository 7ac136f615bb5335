//! What OpenFst's `fstdraw` and foma's `print dot` write. Their labels are those of AT&T text.

use std::ops::Range;

use super::graph::{Arrow, Graph, Node};
use crate::drawing::State;
use crate::import::att::{File, IDENTITY, Tool, check_weight, transducer};
use crate::import::problem::Problem;

/// The machine, if one of these tools drew the graph.
pub(super) fn read(graph: &Graph) -> Result<Option<File<'_>>, Problem> {
    let is_numbered = |node: &Node| node.id.text.bytes().all(|byte| byte.is_ascii_digit());
    let has_style = |node: &Node, style: &str| node.attributes.text("style") == style;
    let is_foma_label = |arrow: &Arrow| {
        let label = arrow.attributes.text("label");
        label.ends_with(' ') || label.ends_with("\\n")
    };
    if !graph.nodes.iter().all(is_numbered) {
        return Ok(None);
    }
    let bold = graph.nodes.iter().position(|node| has_style(node, "bold"));
    let zero = graph.nodes.iter().position(|node| &*node.id.text == "0");
    let (tool, start) = match (graph.name.as_str(), bold, zero) {
        ("FST", Some(start), _) => (Tool::OpenFst, start),
        ("A", _, Some(start))
            if graph.nodes.iter().all(|node| has_style(node, "filled"))
                && graph.arrows.iter().all(is_foma_label) =>
        {
            (Tool::Foma, start)
        }
        _ => return Ok(None),
    };
    let mut file = File::new(tool);
    let mut ids = Vec::new();
    for (index, node) in graph.nodes.iter().enumerate() {
        let label = node.attributes.get("label").unwrap_or(&node.id);
        let name = without_weight(&label.text, &label.span)?;
        let state =
            State { start: index == start, accepting: node.is_accepting(), ..State::named(name) };
        ids.push(file.add_state(state, &node.id.span));
    }
    for Arrow { from, to, attributes, span } in &graph.arrows {
        let text = attributes.text("label");
        let labels = match tool {
            Tool::Foma => foma_labels(text, span)?,
            _ => vec![openfst_label(text, span)?],
        };
        for label in labels {
            file.add_arc(ids[*from], ids[*to], if label == "\\\\" { "\\" } else { label }, span)?;
        }
    }
    Ok(Some(file))
}

fn without_weight<'a>(text: &'a str, span: &Range<usize>) -> Result<&'a str, Problem> {
    match text.rsplit_once('/') {
        Some((rest, weight)) if !rest.is_empty() && weight.parse::<f64>().is_ok() => {
            check_weight(Some(&weight), span).map(|()| rest)
        }
        _ => Ok(text),
    }
}

/// `input`, or `input:output`, and then `/weight`.
fn openfst_label<'a>(text: &'a str, span: &Range<usize>) -> Result<&'a str, Problem> {
    let text = without_weight(text, span)?;
    match (text.split_at_checked(text.len() / 2), text.split_once(':')) {
        (Some((input, rest)), _) if !input.is_empty() && rest.strip_prefix(':') == Some(input) => {
            Ok(input)
        }
        (_, Some((input, output))) if text != ":" => Err(transducer(input, output, span)),
        _ => Ok(text),
    }
}

/// A space or a line break follows each symbol, which may itself be either.
fn foma_labels<'a>(mut text: &'a str, span: &Range<usize>) -> Result<Vec<&'a str>, Problem> {
    let mut labels = Vec::new();
    while !text.is_empty() {
        let mut ends = text.char_indices().skip(1).map(|(at, _)| at);
        let end = ends.find(|&at| text[at..].starts_with(' ') || text[at..].starts_with("\\n"));
        let (label, rest) = text.split_at(end.unwrap_or(text.len()));
        text = rest.strip_prefix(' ').or(rest.strip_prefix("\\n")).unwrap_or(rest);
        let pair = label.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')?.split_once(':'));
        labels.push(match (label, pair) {
            (_, Some((input, output))) => return Err(transducer(input, output, span)),
            ("0", _) => "@0@",
            ("@", _) => IDENTITY,
            ("\"0\"" | "\"?\"" | "\"@\"", _) => &label[1..2],
            ("\\n", _) => "\n",
            ("\\r", _) => "\r",
            _ => label,
        });
    }
    Ok(labels)
}
