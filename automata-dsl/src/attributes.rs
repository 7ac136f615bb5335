//! What the user's attributes say, seen through any `cfg_attr`.
//!
//! This reads text, since a macro can make tokens only on its own thread.

use crate::syntax::rust::first_token;
use crate::syntax::tree::{Attribute, Declaration};

/// An attribute such as `derive(Eq, Ord)`.
pub(crate) struct Meta<'a> {
    /// The predicates of the `cfg_attr`s around it.
    conditions: Vec<&'a str>,
    /// What is in its parentheses, split at commas.
    pub(crate) arguments: Vec<&'a str>,
}

impl Meta<'_> {
    /// The predicate under which it applies, or `None` for always.
    pub(crate) fn condition(&self) -> Option<String> {
        match &self.conditions[..] {
            [] => None,
            [only] => Some((*only).to_owned()),
            all => Some(format!("all({})", all.join(","))),
        }
    }

    /// The name that each argument's path ends in.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.arguments.iter().map(|argument| split_path(argument).0)
    }
}

/// The attributes of `declaration` that have this name.
pub(crate) fn find<'a>(declaration: &'a Declaration, name: &str) -> Vec<Meta<'a>> {
    let (mut found, mut pending) = (Vec::new(), Vec::new());
    for attribute in &declaration.attributes {
        if let Attribute::Rust(code) = attribute {
            let inside = elements(code.text.trim_start_matches('#'));
            pending.extend(inside.first().map(|&text| (text, Vec::new())));
        }
    }
    while let Some((text, mut conditions)) = pending.pop() {
        let (own, rest) = split_path(text);
        let arguments = if rest.starts_with('(') { elements(rest) } else { Vec::new() };
        if own == name {
            found.push(Meta { conditions, arguments });
        } else if let ("cfg_attr", [condition, inner @ ..]) = (own, &arguments[..]) {
            conditions.push(condition);
            pending.extend(inner.iter().map(|&text| (text, conditions.clone())));
        }
    }
    found
}

/// The last segment of the path that `text` begins with, and what follows the path.
fn split_path(mut text: &str) -> (&str, &str) {
    let mut name = "";
    while let Some(token) = first_token(text) {
        if token.starts_with(|c: char| c.is_alphanumeric() || c == '_') {
            name = token;
        } else if !is_blank(token) && !matches!(token, ":" | "$" | "#") {
            break;
        }
        text = &text[token.len()..];
    }
    (name, text)
}

/// What stands between the commas of the first brackets in `text`.
fn elements(text: &str) -> Vec<&str> {
    let (mut elements, mut current) = (Vec::new(), None::<std::ops::Range<usize>>);
    let (mut at, mut depth) = (0, 0usize);
    while let Some(token) = first_token(&text[at..]) {
        let is_closer = matches!(token, ")" | "]" | "}");
        if depth == 1 && (token == "," || is_closer) {
            elements.extend(current.take().map(|range| &text[range]));
            if is_closer {
                break;
            }
        } else if depth > 0 && !is_blank(token) {
            current = Some(current.map_or(at, |range| range.start)..at + token.len());
        }
        depth = (depth + usize::from(matches!(token, "(" | "[" | "{")))
            .saturating_sub(is_closer.into());
        at += token.len();
    }
    elements
}

fn is_blank(token: &str) -> bool {
    token.starts_with(char::is_whitespace) || token.starts_with("//") || token.starts_with("/*")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_and_comments_hide_their_commas_and_brackets() {
        let list = r###"(a = "\",)", b(c, d), // e, f
            g = r#"",)"#, /* ) */ ',', '\'', &'a h,) i"###;
        let expected = [r#"a = "\",)""#, "b(c, d)", r##"g = r#"",)"#"##, "','", r"'\''", "&'a h"];
        assert_eq!(elements(list), expected);
    }

    #[test]
    fn a_path_is_named_by_its_last_segment() {
        assert_eq!(split_path(":: core :: r#derive (Eq)"), ("derive", "(Eq)"));
        assert_eq!(split_path("doc = \"a\""), ("doc", "= \"a\""));
    }
}
