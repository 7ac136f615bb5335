//! The words that mean something in a table.

const COMMENTS: [&str; 5] = ["note", "comment", "description", "meaning", "remark"];
const CORNER_WORDS: [&str; 12] = [
    "state", "states", "present", "current", "input", "inputs", "symbol", "symbols", "δ", "delta",
    "q", "σ",
];

fn is_one_of(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether a cell says "no move".
pub(crate) fn is_blank(text: &str) -> bool {
    ["∅", "φ", "ϕ", "Φ", "Ø", "ø", "⌀"].contains(&text)
        || text.chars().all(|c| "-–—−‐‑".contains(c))
}

/// Whether a header names the column of Moore outputs.
pub(crate) fn is_output(text: &str) -> bool {
    is_one_of(text.split(" (").next().unwrap_or_default(), "output outputs out o/p")
}

pub(super) fn is_comment(text: &str) -> bool {
    COMMENTS.contains(&text.to_lowercase().trim_end_matches('s'))
}

/// The mark that a yes stands for in a column with this header.
pub(super) fn mark_of(text: &str) -> Option<&'static str> {
    let text = text.trim_end_matches('?');
    let word = text.split_once(' ').filter(|(_, noun)| is_one_of(noun, "state states"));
    let word = word.map_or(text, |(word, _)| word);
    let accepts = is_one_of(word, "accept accepts accepting final");
    accepts.then_some("*").or(is_one_of(word, "start initial").then_some("→"))
}

/// A cell in a column of marks.
pub(super) fn truth(text: &str) -> Option<bool> {
    let yes = is_one_of(text, "yes y true t 1 x * → -> ✓ ✔ √");
    (yes || is_blank(text) || is_one_of(text, "no n false 0 ✗")).then_some(yes)
}

/// Whether a writer must quote `text` for it to head the moves on an event.
pub(crate) fn is_reserved(text: &str) -> bool {
    is_output(text) || is_comment(text) || mark_of(text).is_some()
}

pub(super) fn is_corner(text: &str) -> bool {
    let text = text.split('(').next().unwrap_or_default().to_lowercase();
    let mut words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).peekable();
    text != "q" && words.peek().is_some() && words.all(|word| CORNER_WORDS.contains(&word))
}
