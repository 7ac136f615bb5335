//! Phrases for messages.

use automata_dsl::internal::thousands;

/// `1 state`, `1,024 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}

/// The first `limit` items with commas between them, and how many are left.
pub fn list<'a>(items: impl IntoIterator<Item = &'a str>, limit: usize) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(limit).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => one_line(&shown),
        rest => format!("{} and {} more", one_line(&shown), thousands(rest)),
    }
}

/// `{p,q}`, or `∅`.
pub fn set<'a>(members: impl IntoIterator<Item = &'a str>) -> String {
    let members: Vec<&str> = members.into_iter().collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}

/// A user's text with its control characters escaped, so that it cannot break a line or a table.
pub fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() {
            true => line.extend(character.escape_debug()),
            false => line.push(character),
        }
    }
    line
}
