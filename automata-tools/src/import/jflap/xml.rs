//! What the files of every version of JFLAP share.

use std::ops::Range;

use roxmltree::Node;

use crate::import::lines::lines;
use crate::import::problem::{MAX_DEPTH, Problem, shown};
use crate::import::sketch::Marks;

pub(super) const MARKS: Marks = Marks {
    start: "in JFLAP, right-click a state and tick Initial",
    accepting: "in JFLAP, right-click a state and tick Final",
};
pub(super) const RESAVE: &str = "open the file in JFLAP and save it again";

pub(super) fn unsupported(kind: &str, span: &Range<usize>) -> Problem {
    let what = match kind {
        "pda" => "a pushdown automaton".to_owned(),
        "turing" | "turingbb" | "block_tm" => "a Turing machine".to_owned(),
        "grammar" => "a grammar".to_owned(),
        "re" | "regex" => "a regular expression".to_owned(),
        "lsystem" => "an L-system".to_owned(),
        other => format!("a structure of the type {}", shown(other)),
    };
    let help = "only finite automata (`fa`), Mealy machines and Moore machines can be imported";
    Problem::new(span, format!("this JFLAP file holds {what}"), help)
}

pub(super) fn child<'a, 'input>(node: Node<'a, 'input>, tag: &str) -> Option<Node<'a, 'input>> {
    node.children().find(|child| child.has_tag_name(tag))
}

/// `None` for an element that is missing or empty.
pub(super) fn child_text(node: Node<'_, '_>, tag: &str) -> Option<String> {
    let parts = child(node, tag)?.children().filter(Node::is_text);
    Some(parts.filter_map(|part| part.text()).collect()).filter(|text: &String| !text.is_empty())
}

/// The place of an element's opening tag.
pub(super) fn opening(node: Node<'_, '_>) -> Range<usize> {
    let whole = node.range();
    let length = node.document().input_text()[whole.clone()].find('>').map_or(0, |end| end + 1);
    whole.start..whole.start + length
}

/// `text` with spaces in place of the XML declaration, so that offsets stay the same.
pub(super) fn blank_declaration(text: &str) -> String {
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
pub(super) fn check_depth(text: &str) -> Result<(), Problem> {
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

pub(super) fn malformed(text: &str, error: &roxmltree::Error) -> Problem {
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
