//! The notation for a set of symbols in pictures and table headers: `a-z, '_'`, `any but '"'`.

use automata_core::SymbolSet;

use super::epsilon::could_be_epsilon;
use super::quoting::{self, is_printable, only_char};
use super::symbols::{Alphabet, to_char, without_surrogates};

/// A set of symbols for people to read. After `limit` symbols or ranges, the rest is counted.
pub fn class_label(alphabet: &Alphabet, set: &SymbolSet, limit: usize) -> String {
    let (prefix, listed) = match alphabet.exceptions(set) {
        Some(rest) if rest.is_empty() => return "any".to_owned(),
        Some(rest) => ("any but ", rest),
        None if set.is_empty() => return "∅".to_owned(),
        None => ("", set.clone()),
    };
    let items = items(alphabet, &listed);
    let mut shown: Vec<String> = (items.iter().take(limit))
        .map(|&(low, high)| match low == high {
            true => symbol(alphabet, low),
            false => format!("{}-{}", symbol(alphabet, low), symbol(alphabet, high)),
        })
        .collect();
    if items.len() > limit {
        let more = SymbolSet::from_ranges(items[limit..].iter().copied()).len();
        shown.push(format!("… {more} more"));
    }
    format!("{prefix}{}", shown.join(", "))
}

/// The ranges and single symbols by which a person would list `set`.
pub(crate) fn items(alphabet: &Alphabet, set: &SymbolSet) -> Vec<(u32, u32)> {
    if let Alphabet::Named(_) = alphabet {
        return set.iter().map(|symbol| (symbol, symbol)).collect();
    }
    let mut items = Vec::new();
    for &(low, high) in without_surrogates(set).ranges() {
        if high - low < 3 {
            items.extend((low..=high).map(|symbol| (symbol, symbol)));
        } else {
            items.push((low, high));
        }
    }
    items
}

fn symbol(alphabet: &Alphabet, symbol: u32) -> String {
    let c = to_char(symbol);
    match alphabet {
        Alphabet::Named(names) => quoting::spell(&names[symbol as usize], &[',', '/']).into_owned(),
        Alphabet::Bytes if !c.is_ascii_alphanumeric() => byte_literal(symbol as u8),
        _ if c.is_alphanumeric() && is_printable(c) && !could_be_epsilon(&c.to_string()) => {
            c.to_string()
        }
        _ => format!("{c:?}"),
    }
}

/// A byte as Rust writes it, without the `b`.
pub(crate) fn byte_literal(byte: u8) -> String {
    if byte == b'"' { "'\"'".to_owned() } else { format!("'{}'", byte.escape_ascii()) }
}

/// The inverse of [`class_label`] for characters or bytes; `all` is what `any` means.
pub(crate) fn parse_class(text: &str, all: &SymbolSet) -> Option<SymbolSet> {
    let listed = |text: &str| -> Option<SymbolSet> {
        let ranges = match only_char(text) {
            Some(c) => vec![(c.into(), c.into())],
            None => {
                quoting::split(text, ',').into_iter().map(parse_range).collect::<Option<_>>()?
            }
        };
        let set = without_surrogates(&SymbolSet::from_ranges(ranges));
        set.difference(all).is_empty().then_some(set)
    };
    match text.strip_prefix("any but ") {
        Some(rest) => Some(all.difference(&listed(rest)?)),
        None if text == "any" => Some(all.clone()),
        None => listed(text),
    }
}

fn parse_range(text: &str) -> Option<(u32, u32)> {
    let (low, rest) = parse_char(text)?;
    if rest.is_empty() {
        return Some((low.into(), low.into()));
    }
    let (high, rest) = parse_char(rest.strip_prefix(['-', '–'])?)?;
    (rest.is_empty() && low <= high).then_some((low.into(), high.into()))
}

fn parse_char(text: &str) -> Option<(char, &str)> {
    if let Some((value, rest)) = quoting::literal(text) {
        return Some((only_char(&value)?, rest));
    }
    let mut chars = text.chars();
    Some((chars.next()?, chars.as_str()))
}
