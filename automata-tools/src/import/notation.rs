//! Sets of characters as people write them: `a-z`, `0..9`, `[a-zA-Z_]`, `{a,b}`, `a|b`.

use crate::drawing::quoting::{literal, only_char};
use crate::drawing::{Alphabet, SymbolSet, union, without_surrogates};

const DASHES: [&str; 7] = ["-", "–", "−", "...", "..=", "..", "…"];

/// `None` for anything that could as well be a name.
pub(super) fn class(text: &str) -> Option<SymbolSet> {
    if let Some(set) = item(text) {
        return Some(set);
    }
    let inside = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
    let list = inside('{', '}').or(inside('[', ']')).unwrap_or(text);
    let listed = |separator: char| {
        let items = list.contains(separator).then(|| list.split(separator))?;
        Some(union(&items.map(|part| item(part.trim())).collect::<Option<Vec<_>>>()?))
    };
    [',', '|', ';']
        .into_iter()
        .find_map(listed)
        .or_else(|| item(list.trim()).filter(|set| set.len() > 1))
}

fn item(text: &str) -> Option<SymbolSet> {
    if let Some(inner) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        return bracketed(inner);
    }
    let (low, rest) = character(text)?;
    if rest.is_empty() {
        return Some(SymbolSet::single(low.into()));
    }
    let rest = DASHES.iter().find_map(|dash| rest.trim_start().strip_prefix(dash))?;
    let (high, rest) = character(rest.trim_start())?;
    (rest.is_empty() && low < high && are_alike(low, high)).then(|| range(low, high))
}

fn character(text: &str) -> Option<(char, &str)> {
    if let Some((value, rest)) = literal(text).filter(|_| text.starts_with('\'')) {
        return Some((only_char(&value)?, rest));
    }
    let mut chars = text.chars();
    Some((chars.next()?, chars.as_str()))
}

fn are_alike(low: char, high: char) -> bool {
    [char::is_numeric, char::is_lowercase, char::is_uppercase].iter().any(|is| is(low) && is(high))
}

fn range(low: char, high: char) -> SymbolSet {
    without_surrogates(&SymbolSet::range(low.into(), high.into()))
}

/// A class of a regular expression. Its plain letters must be in order, unlike those of `[else]`.
fn bracketed(inner: &str) -> Option<SymbolSet> {
    if inner.contains(['[', ']', '\\']) || inner.contains(", ") || inner.contains("..") {
        return None;
    }
    let negated = inner.strip_prefix('^').filter(|rest| !rest.is_empty());
    let chars: Vec<char> = negated.unwrap_or(inner).chars().collect();
    let (mut sets, mut letters, mut rest) = (Vec::new(), Vec::new(), &chars[..]);
    loop {
        rest = match *rest {
            [] => break,
            [low, '-', high, ref after @ ..] if low < high && are_alike(low, high) => {
                sets.push(range(low, high));
                after
            }
            // These separate a list, or make a range of unlike characters.
            [_, '-', _, ..] => return None,
            [',' | '|' | ';', next, ..] if next.is_alphanumeric() && !sets.is_empty() => {
                return None;
            }
            [c, ref after @ ..] => {
                letters.extend(Some(c).filter(|c| c.is_alphabetic()));
                sets.push(range(c, c));
                after
            }
        };
    }
    let set = union(&sets);
    match negated {
        Some(_) => Some(Alphabet::Unicode.symbols().difference(&set)),
        None => (set.len() > 1 && letters.is_sorted_by(|a, b| a < b)).then_some(set),
    }
}

/// What the name of an event looks like instead, and how to say that.
pub(super) fn doubt(name: &str) -> Option<(&'static str, &'static str)> {
    let lists = |separator: &str| {
        name.contains(separator) && name.split(separator).all(|part| item(part.trim()).is_some())
    };
    if only_char(name).is_some() {
        None
    } else if class(name).is_some_and(|set| set.len() > 1) {
        Some((
            "a set of characters",
            "make every label a character or a set of them, or pass `--events` if it is a name",
        ))
    } else if [" ", "+", " or ", "∪"].into_iter().any(lists) {
        Some(("a choice", "write a choice as `a,b`, or pass `--events` if it is a name"))
    } else {
        None
    }
}
