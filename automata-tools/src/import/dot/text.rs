//! The text that Graphviz shows for a label.

use super::graph::Node;
use super::lexer::{Id, Quoting};
use crate::import::markup::{entity, named_character, word};

pub(super) fn caption(node: &Node) -> String {
    let is_record = node.attributes.text("shape").ends_with("record");
    match node.attributes.get("label") {
        Some(label) if is_record && label.quoting != Quoting::Html => displayed(
            &Id { text: without_ports(&label.text).into(), ..label.clone() },
            &node.id.text,
        ),
        Some(label) => displayed(label, &node.id.text),
        None => node.id.text.to_string(),
    }
}

/// Lines are separated by `\n`. `node` is what `\N` stands for.
pub(super) fn displayed(label: &Id, node: &str) -> String {
    let text = match label.quoting {
        Quoting::Html => without_tags(&label.text),
        Quoting::Bare | Quoting::Quoted => without_escapes(&label.text, node),
    };
    without_entities(text.trim())
}

/// In a record, `<name>` names a field and braces turn the layout.
fn without_ports(label: &str) -> String {
    let (mut text, mut in_port) = (String::new(), false);
    let mut chars = label.chars();
    while let Some(c) = chars.next() {
        match c {
            '\\' => text.extend([c].into_iter().chain(chars.next())),
            '<' => in_port = true,
            '>' if in_port => in_port = false,
            '{' | '}' => {}
            _ if in_port => {}
            _ => text.push(c),
        }
    }
    if in_port { label.to_owned() } else { text }
}

fn without_escapes(label: &str, mut node: &str) -> String {
    let mut text = String::new();
    let mut chars = label.chars();
    while let Some(c) = chars.next() {
        // A graph for dot2tex has LaTeX's `\lambda`, which is no line break.
        if c == '\\'
            && let (name, rest) = word(chars.as_str())
            && let Some(letter @ ('ε' | 'λ' | 'Λ')) = named_character(name)
        {
            text.push(letter);
            chars = rest.chars();
            continue;
        }
        match if c == '\\' { chars.next().ok_or(c) } else { Err(c) } {
            Ok('n' | 'l' | 'r') => text.push('\n'),
            // Only once, so that a label cannot grow beyond the size of the file.
            Ok('N') => text += std::mem::take(&mut node),
            Ok(c) | Err(c) => text.push(c),
        }
    }
    text
}

pub(super) fn is_table(label: &Id) -> bool {
    label.quoting == Quoting::Html && label.text.to_ascii_lowercase().contains("<td")
}

/// A table has a line for each row, and a space between its cells.
fn without_tags(label: &str) -> String {
    let (mut text, mut between_cells) = (String::new(), false);
    for (index, part) in label.split('<').enumerate() {
        let (tag, after) = part.split_once('>').filter(|_| index > 0).unwrap_or(("", part));
        let name = tag.split([' ', '\t', '\n', '\r']).next().unwrap_or_default();
        match name.trim_end_matches('/').to_ascii_lowercase().as_str() {
            "br" => text.push('\n'),
            "/tr" => {
                text.truncate(text.trim_end().len());
                text.push('\n');
            }
            "/td" => {
                text.truncate(text.trim_end_matches(' ').len());
                text.push(' ');
                between_cells = true;
            }
            "td" => between_cells = false,
            "table" => between_cells = true,
            _ => {}
        }
        if !between_cells {
            text += &after.replace(['\n', '\r'], "");
        }
    }
    text
}

fn without_entities(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (c, rest) = entity(part).unwrap_or(('&', part));
        plain.push(c);
        plain += rest;
    }
    plain
}
