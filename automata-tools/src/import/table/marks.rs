//! The start and accepting marks around a state's name.

const BOTH: [&str; 5] = ["<->", "↔", "⟷", "⇄", "⇆"];
const START: [&str; 16] = [
    "-->",
    "->",
    "=>",
    "—>",
    "–>",
    "→",
    "⟶",
    "⇒",
    "➔",
    "➜",
    "➡",
    "▶",
    "►",
    ">",
    "(start)",
    "(initial)",
];
const ACCEPTING: [&str; 10] =
    ["*", "∗", "＊", "★", "⋆", "←", "<-", "(final)", "(accept)", "(accepting)"];

pub(super) struct Marked<'a> {
    pub name: &'a str,
    pub start: bool,
    pub accepting: bool,
}

fn without<'a>(text: &'a str, marks: &[&str]) -> Option<&'a str> {
    let one = |mark: &&str| {
        let is_mark = |part: &str| part.eq_ignore_ascii_case(mark);
        let before = text.split_at_checked(mark.len()).filter(|(part, _)| is_mark(part));
        let after = text.split_at_checked(text.len().checked_sub(mark.len())?);
        // The `>` of `<p>` closes a bracket.
        let closes = || *mark == ">" && text.matches('<').count() >= text.matches('>').count();
        let after = after.filter(|(_, part)| is_mark(part) && !closes());
        before.map(|(_, name)| name).or(after.map(|(name, _)| name))
    };
    marks.iter().find_map(one).map(str::trim)
}

pub(super) fn strip(text: &str) -> Marked<'_> {
    let mut marked = Marked { name: text.trim(), start: false, accepting: false };
    if let Some(name) = without(marked.name, &BOTH) {
        return Marked { name, start: true, accepting: true };
    }
    loop {
        if !marked.start
            && let Some(name) = without(marked.name, &START)
        {
            (marked.name, marked.start) = (name, true);
        } else if !marked.accepting
            && let Some(name) = without(marked.name, &ACCEPTING)
        {
            (marked.name, marked.accepting) = (name, true);
        } else {
            return marked;
        }
    }
}

/// The column of the name, if these cells are a start state's. Marks may have columns of their own.
pub(super) fn name_column<'a>(row: impl IntoIterator<Item = (usize, &'a str)>) -> Option<usize> {
    let mut start = false;
    for (column, text) in row {
        let marked = strip(text);
        start |= marked.start;
        if !marked.name.is_empty() {
            return start.then_some(column);
        }
    }
    None
}
