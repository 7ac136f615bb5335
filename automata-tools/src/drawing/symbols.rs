//! Alphabets, and sets of their symbols.

use automata_core::SymbolSet;

/// What the numbers in a label stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Alphabet {
    /// Any `char`; a symbol is its code point.
    Unicode,
    /// These `char`s; a symbol is its code point.
    Chars(Vec<char>),
    Bytes,
    /// These distinct spellings; a symbol is an index into them.
    Named(Vec<String>),
}

impl Alphabet {
    /// Every symbol.
    pub fn symbols(&self) -> SymbolSet {
        match self {
            Self::Unicode => SymbolSet::from_ranges([(0, 0xD7FF), (0xE000, char::MAX.into())]),
            Self::Chars(chars) => {
                SymbolSet::from_ranges(chars.iter().map(|&c| (c.into(), c.into())))
            }
            Self::Bytes => SymbolSet::from_ranges([(0, 0xFF)]),
            Self::Named(names) => {
                SymbolSet::from_ranges((names.len() as u32).checked_sub(1).map(|last| (0, last)))
            }
        }
    }

    /// A symbol's name, or its character. A byte gives the character of the same number.
    pub(crate) fn spelling(&self, symbol: u32) -> String {
        match self {
            Self::Named(names) => names[symbol as usize].clone(),
            _ => to_char(symbol).to_string(),
        }
    }

    /// The symbols outside `set`, when "any but these" is the shorter way to say it.
    pub(crate) fn exceptions(&self, set: &SymbolSet) -> Option<SymbolSet> {
        if !matches!(self, Self::Unicode | Self::Bytes) {
            return None;
        }
        let rest = self.symbols().difference(set);
        (rest.len() < set.len() && rest.ranges().len() <= set.ranges().len()).then_some(rest)
    }
}

pub(crate) fn to_char(symbol: u32) -> char {
    char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub(crate) fn union<'a>(sets: impl IntoIterator<Item = &'a SymbolSet>) -> SymbolSet {
    SymbolSet::from_ranges(sets.into_iter().flat_map(SymbolSet::ranges).copied())
}

/// `set` without the code points that are not `char`s, which a range may span.
pub(crate) fn without_surrogates(set: &SymbolSet) -> SymbolSet {
    set.difference(&SymbolSet::range(0xD800, 0xDFFF))
}
