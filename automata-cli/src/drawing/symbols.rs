//! Alphabets, and sets of their symbols.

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

/// Symbols as inclusive ranges, which are sorted and neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(Vec<(u32, u32)>);

impl SymbolSet {
    /// The union of inclusive ranges, in any order. A backwards range is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<(u32, u32)> = ranges.into_iter().collect();
        ranges.retain(|(low, high)| low <= high);
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }

    pub(crate) fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::from_ranges(sets.into_iter().flat_map(|set| set.0.iter().copied()))
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|&(low, high)| (high - low) as usize + 1).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, symbol: u32) -> bool {
        let index = self.0.partition_point(|&(_, high)| high < symbol);
        self.0.get(index).is_some_and(|&(low, _)| low <= symbol)
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(low, high) in &self.0 {
            let first = other.0.partition_point(|&(_, end)| end < low);
            let mut next = Some(low);
            for &(start, end) in other.0[first..].iter().take_while(|&&(start, _)| start <= high) {
                kept.extend(next.filter(|&next| next < start).map(|next| (next, start - 1)));
                next = end.checked_add(1);
            }
            kept.extend(next.filter(|&next| next <= high).map(|next| (next, high)));
        }
        Self(kept)
    }

    /// This set without the code points that are not `char`s, which a range may span.
    pub(crate) fn without_surrogates(&self) -> Self {
        self.difference(&Self(vec![(0xD800, 0xDFFF)]))
    }
}
