//! Sets of symbols.

/// The number of a symbol: a code point, a byte, or the position of a name in a list.
pub type Symbol = u32;

/// A set of symbols, kept as sorted inclusive ranges with gaps between them.
///
/// ```
/// use automata_core::SymbolSet;
///
/// let set = SymbolSet::range(1, 9).difference(&SymbolSet::single(5));
/// assert_eq!(set.ranges(), [(1, 4), (6, 9)]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    ranges: Vec<(Symbol, Symbol)>,
}

impl SymbolSet {
    /// The set of one symbol.
    pub fn single(symbol: Symbol) -> Self {
        Self { ranges: vec![(symbol, symbol)] }
    }

    /// The symbols from `first` to `last`, both included.
    pub fn range(first: Symbol, last: Symbol) -> Self {
        Self::from_ranges([(first, last)])
    }

    /// The union of inclusive ranges, which may overlap and come in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| range.0 <= range.1).collect();
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges }
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.ranges
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The least symbol.
    pub fn first(&self) -> Option<Symbol> {
        self.ranges.first().map(|range| range.0)
    }

    /// The number of symbols.
    pub fn len(&self) -> u64 {
        self.ranges.iter().map(|&(first, last)| u64::from(last - first) + 1).sum()
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `symbol` is in the set.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let index = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(index).is_some_and(|range| range.0 <= symbol)
    }

    /// The symbols in either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges([self.ranges(), other.ranges()].concat())
    }

    /// The symbols in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let (left, right) = (self.ranges(), other.ranges());
        let mut ranges = Vec::new();
        let (mut i, mut j) = (0, 0);
        while i < left.len() && j < right.len() {
            let (first, last) = (left[i].0.max(right[j].0), left[i].1.min(right[j].1));
            if first <= last {
                ranges.push((first, last));
            }
            if left[i].1 == last {
                i += 1;
            } else {
                j += 1;
            }
        }
        Self { ranges }
    }

    /// The symbols in this set and not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let mut gaps = Vec::with_capacity(other.ranges.len() + 1);
        let mut gap_start = Some(0);
        for &(first, last) in &other.ranges {
            gaps.extend(gap_start.zip(first.checked_sub(1)));
            gap_start = last.checked_add(1);
        }
        gaps.extend(gap_start.map(|first| (first, Symbol::MAX)));
        self.intersection(&Self { ranges: gaps })
    }
}

impl FromIterator<Symbol> for SymbolSet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        Self::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol)))
    }
}
