//! The split of an alphabet into classes.

use crate::ids::{ClassId, NONE};
use crate::symbols::{Symbol, SymbolSet};

/// The coarsest partition of an alphabet in which each of some sets is a union of classes.
/// Classes are numbered in order of their least symbols.
///
/// ```
/// use automata_core::{SymbolClasses, SymbolSet};
///
/// let digits = SymbolSet::range(48, 57);
/// let classes = SymbolClasses::new(&SymbolSet::range(0, 255), [&digits]);
/// assert_eq!(classes.len(), 2);
/// assert_eq!(classes.class_of(0), classes.class_of(255));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolClasses {
    classes: Vec<SymbolSet>,
    intervals: Vec<(Symbol, Symbol, ClassId)>,
    /// The classes of the first symbols, which are most of any text.
    small: [Option<ClassId>; 128],
}

impl SymbolClasses {
    /// Splits `alphabet` by each of `sets`. Symbols outside the alphabet have no class.
    pub fn new<'a>(alphabet: &'a SymbolSet, sets: impl IntoIterator<Item = &'a SymbolSet>) -> Self {
        let sets: Vec<&SymbolSet> = [alphabet].into_iter().chain(sets).collect();
        let cuts = cut_points(&sets);
        let (groups, group_count) = group_intervals(&cuts, &sets);

        let mut class_of_group = vec![NONE; group_count];
        let mut ranges: Vec<Vec<(Symbol, Symbol)>> = Vec::new();
        let mut intervals = Vec::new();
        for &range in alphabet.ranges() {
            for index in covered(&cuts, 0, range) {
                let class = &mut class_of_group[groups[index] as usize];
                if *class == NONE {
                    *class = ranges.len() as u32;
                    ranges.push(Vec::new());
                }
                let (first, last) = (cuts[index] as Symbol, (cuts[index + 1] - 1) as Symbol);
                ranges[*class as usize].push((first, last));
                intervals.push((first, last, ClassId(*class)));
            }
        }
        let mut small = [None; 128];
        for &(first, last, class) in intervals.iter().take_while(|interval| interval.0 < 128) {
            small[first as usize..=last.min(127) as usize].fill(Some(class));
        }
        Self { classes: ranges.into_iter().map(SymbolSet::from_ranges).collect(), intervals, small }
    }

    /// The number of classes.
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// Whether the alphabet is empty.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// Every class, in order.
    pub fn ids(&self) -> impl Iterator<Item = ClassId> + Clone + use<> {
        (0..self.len()).map(ClassId::new)
    }

    /// The symbols of `class`.
    pub fn symbols(&self, class: ClassId) -> &SymbolSet {
        &self.classes[class.index()]
    }

    /// The symbols of all of `classes`.
    pub fn union(&self, classes: impl IntoIterator<Item = ClassId>) -> SymbolSet {
        let ranges = classes.into_iter().flat_map(|class| self.symbols(class).ranges());
        SymbolSet::from_ranges(ranges.copied())
    }

    /// The whole alphabet as `(first, last, class)`, in order.
    pub fn intervals(&self) -> &[(Symbol, Symbol, ClassId)] {
        &self.intervals
    }

    /// The class of `symbol`, if it is in the alphabet.
    pub fn class_of(&self, symbol: Symbol) -> Option<ClassId> {
        if symbol < 128 {
            return self.small[symbol as usize];
        }
        let index = self.intervals.partition_point(|interval| interval.1 < symbol);
        let &(first, _, class) = self.intervals.get(index)?;
        (first <= symbol).then_some(class)
    }

    /// The classes that make up `set`, in order. It must be a union of classes, as the sets
    /// given to [`new`](Self::new) are.
    pub fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        let mut rest = self.intervals();
        for &(first, last) in set.ranges() {
            rest = &rest[rest.partition_point(|interval| interval.0 < first)..];
            for &(start, _, class) in rest.iter().take_while(|interval| interval.0 <= last) {
                if self.symbols(class).first() == Some(start) {
                    classes.push(class);
                }
            }
        }
        classes
    }
}

/// Where some set starts or stops. Between two cuts lies an interval that no set splits.
fn cut_points(sets: &[&SymbolSet]) -> Vec<u64> {
    let mut cuts = Vec::new();
    for set in sets {
        for &(first, last) in set.ranges() {
            cuts.push(u64::from(first));
            cuts.push(u64::from(last) + 1);
        }
    }
    // The stable sort merges runs that are already sorted.
    cuts.sort();
    cuts.dedup();
    cuts
}

/// The intervals inside `range`, none of which is before `from`.
fn covered(cuts: &[u64], from: usize, range: (Symbol, Symbol)) -> std::ops::Range<usize> {
    let start = from + cuts[from..].partition_point(|&cut| cut < u64::from(range.0));
    let mut end = start;
    while cuts[end] <= range.1 as u64 {
        end += 1;
    }
    start..end
}

/// Numbers the intervals so that two share a number when they lie in the same sets.
fn group_intervals(cuts: &[u64], sets: &[&SymbolSet]) -> (Vec<u32>, usize) {
    let mut groups = vec![0u32; cuts.len()];
    let mut count = 1;
    let mut renamed = Vec::new();
    for set in sets {
        renamed.resize(count, NONE);
        let first_fresh = count as u32;
        let mut from = 0;
        for &range in set.ranges() {
            let span = covered(cuts, from, range);
            from = span.end;
            for group in &mut groups[span] {
                let name = &mut renamed[*group as usize];
                if *name == NONE || *name < first_fresh {
                    *name = count as u32;
                    count += 1;
                }
                *group = *name;
            }
        }
        // Most old numbers are unused by now, and would otherwise pile up with each set.
        if count > 4 * cuts.len() {
            count = compact(&mut groups, count);
            renamed.clear();
        }
    }
    (groups, count)
}

fn compact(groups: &mut [u32], count: usize) -> usize {
    let mut renamed = vec![NONE; count];
    let mut used = 0;
    for group in groups {
        if renamed[*group as usize] == NONE {
            renamed[*group as usize] = used;
            used += 1;
        }
        *group = renamed[*group as usize];
    }
    used as usize
}
