//! The text that Graphviz shows for a label.

use super::lexer::{Id, Quoting};

/// Lines are separated by `\n`. `node` is what `\N` stands for.
pub(super) fn displayed(label: &Id, node: &str) -> String {
    let text = match label.quoting {
        Quoting::Html => without_tags(&label.text),
        Quoting::Bare | Quoting::Quoted => without_escapes(&label.text, node),
    };
    without_entities(text.trim())
}

fn without_escapes(label: &str, mut node: &str) -> String {
    let mut text = String::new();
    let mut chars = label.chars();
    while let Some(c) = chars.next() {
        match if c == '\\' { chars.next().ok_or(c) } else { Err(c) } {
            Ok('n' | 'l' | 'r') => text.push('\n'),
            // Only once, so that a label cannot grow beyond the size of the file.
            Ok('N') => text += std::mem::take(&mut node),
            Ok(c) | Err(c) => text.push(c),
        }
    }
    text
}

fn without_tags(label: &str) -> String {
    let mut text = String::new();
    for (index, part) in label.split('<').enumerate() {
        let (tag, after) = part.split_once('>').filter(|_| index > 0).unwrap_or(("", part));
        if tag.get(..2).is_some_and(|name| name.eq_ignore_ascii_case("br")) {
            text.push('\n');
        }
        text += &after.replace(['\n', '\r'], "");
    }
    text
}

fn without_entities(text: &str) -> String {
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (c, rest) = known.unwrap_or(('&', part));
        plain.push(c);
        plain += rest;
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "nbsp" => Some(' '),
        "epsilon" => Some('ε'),
        "lambda" => Some('λ'),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
