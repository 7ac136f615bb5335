//! Case folding and UTF-8, for sets of characters.

use automata_core::{Symbol, SymbolSet};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::Utf8Sequences;

use super::Term;
use crate::syntax::tree::Folding;

/// `set`, with the other cases of its letters.
pub(super) fn fold(set: SymbolSet, folding: Folding) -> SymbolSet {
    match folding {
        Folding::None => set,
        Folding::Ascii => {
            let letters = set.intersection(&SymbolSet::from_ranges([(0x41, 0x5A), (0x61, 0x7A)]));
            set.union(&letters.iter().map(|letter| letter ^ 0x20).collect())
        }
        Folding::Unicode => {
            // No character past these planes has a case, and folding visits each one.
            let cased =
                set.intersection(&SymbolSet::from_ranges([(0, 0xD7FF), (0xE000, 0x1_FFFF)]));
            let mut class = ClassUnicode::new(
                char_ranges(&cased).map(|(first, last)| ClassUnicodeRange::new(first, last)),
            );
            class.case_fold_simple();
            set.union(&from_class(&class))
        }
    }
}

pub(super) fn from_class(class: &ClassUnicode) -> SymbolSet {
    SymbolSet::from_ranges(
        class.ranges().iter().map(|range| (range.start().into(), range.end().into())),
    )
}

fn char_ranges(set: &SymbolSet) -> impl Iterator<Item = (char, char)> {
    set.ranges().iter().filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)))
}

/// The UTF-8 of one character of `set`, as a term over bytes.
pub(super) fn utf8(set: &SymbolSet) -> Term {
    let sequences = char_ranges(set).flat_map(|(first, last)| Utf8Sequences::new(first, last));
    let sequence = |sequence: regex_syntax::utf8::Utf8Sequence| {
        let bytes = sequence
            .as_slice()
            .iter()
            .map(|range| SymbolSet::range(Symbol::from(range.start), range.end.into()));
        Term::concat(bytes.map(Term::set).collect())
    };
    Term::union(sequences.map(sequence).collect())
}
