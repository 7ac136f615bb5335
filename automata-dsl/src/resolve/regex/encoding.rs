//! Characters, text and translated expressions as terms over an alphabet.

use automata_core::{Guard, Neighbor, Symbol, SymbolSet};
use regex_syntax::hir::{self, Class, Hir, HirKind};

use super::looks;
use crate::model::Alphabet;
use crate::resolve::folding::{fold, from_class, utf8};
use crate::resolve::patterns::byte_string;
use crate::resolve::{Term, TermKind};
use crate::syntax::tree::Folding;

/// How an alphabet spells characters: as themselves, or as UTF-8.
pub(crate) struct Encoding {
    is_text: bool,
    pub(in crate::resolve) symbols: SymbolSet,
}

/// What the looks of one expression can see.
enum Sight {
    /// The input around the match.
    Input,
    /// Only its own string, in which they tell these kinds of symbol apart. With none, they hold.
    Whole(Vec<(Neighbor, SymbolSet)>),
}

impl Sight {
    fn neighbors(&self) -> &[(Neighbor, SymbolSet)] {
        if let Self::Whole(neighbors) = self { neighbors } else { &[] }
    }

    /// One symbol of `set`, which `read` makes a term of, after any guard that gives its kind.
    fn symbol(&self, set: SymbolSet, read: impl Fn(SymbolSet) -> Term) -> Term {
        if self.neighbors().is_empty() {
            return read(set);
        }
        let parts = self.neighbors().iter().filter_map(|(kind, symbols)| {
            let part = Some(set.intersection(symbols)).filter(|part| !part.is_empty())?;
            Some(Term::concat(vec![Term::new(TermKind::Guard(Guard::Next(*kind))), read(part)]))
        });
        Term::union(parts.collect())
    }
}

impl Encoding {
    pub(crate) fn new(alphabet: &Alphabet) -> Self {
        Self { is_text: alphabet.is_text(), symbols: alphabet.symbols() }
    }

    /// One character of a class, cut down to the alphabet.
    pub(in crate::resolve) fn characters(&self, set: SymbolSet) -> Term {
        if self.is_text { Term::set(set.intersection(&self.symbols)) } else { utf8(&set) }
    }

    /// Symbols outside a machine's alphabet have no class, so a literal needs no cutting down.
    pub(in crate::resolve) fn text(&self, text: &str, folding: Folding) -> Term {
        let cases = |character: char| fold(SymbolSet::single(character.into()), folding);
        match (folding, self.is_text) {
            (Folding::None, true) => {
                let mut symbols = Vec::with_capacity(text.len());
                symbols.extend(text.chars().map(Symbol::from));
                Term::word(symbols)
            }
            (Folding::None, false) => byte_string(text.as_bytes(), folding),
            (_, true) => {
                Term::concat(text.chars().map(|character| Term::set(cases(character))).collect())
            }
            (_, false) => {
                Term::concat(text.chars().map(|character| utf8(&cases(character))).collect())
            }
        }
    }

    /// The strings that `hir` matches as a whole.
    pub(super) fn whole(&self, hir: &Hir) -> Term {
        let looks = looks::needed(hir);
        if looks.is_empty() {
            return self.term(hir, &Sight::Whole(Vec::new()));
        }
        Term::new(TermKind::Guarded(self.term(hir, &Sight::Whole(looks::neighbors(&looks)))))
    }

    /// A term whose looks see the input around the match. `None` for a Unicode word boundary over
    /// bytes, since one byte does not tell the kind of its character.
    pub(crate) fn in_context(&self, hir: &Hir) -> Option<Term> {
        (self.is_text || !hir.properties().look_set().contains_word_unicode())
            .then(|| self.term(hir, &Sight::Input))
    }

    fn term(&self, hir: &Hir, sight: &Sight) -> Term {
        let parts = |parts: &[Hir]| parts.iter().map(|part| self.term(part, sight)).collect();
        match hir.kind() {
            HirKind::Alternation(choices) => Term::union(parts(choices)),
            HirKind::Concat(sequence) => Term::concat(parts(sequence)),
            HirKind::Capture(capture) => self.term(&capture.sub, sight),
            HirKind::Repetition(repetition) => {
                self.term(&repetition.sub, sight).repeat(repetition.min, repetition.max)
            }
            HirKind::Empty => Term::word(Vec::new()),
            HirKind::Literal(hir::Literal(bytes)) => self.literal(bytes, sight),
            HirKind::Class(class) => self.class(class, sight),
            HirKind::Look(look) => match sight {
                Sight::Input => Term::new(TermKind::Look(looks::convert(*look))),
                Sight::Whole(neighbors) if neighbors.is_empty() => Term::word(Vec::new()),
                Sight::Whole(_) => Term::new(TermKind::Guard(Guard::Look(looks::convert(*look)))),
            },
        }
    }

    fn literal(&self, bytes: &[u8], sight: &Sight) -> Term {
        match (str::from_utf8(bytes), sight.neighbors().is_empty()) {
            (Ok(text), true) => self.text(text, Folding::None),
            (Err(_), true) => byte_string(bytes, Folding::None),
            (Ok(text), false) => {
                let sets = text.chars().map(|character| SymbolSet::single(character.into()));
                Term::concat(
                    sets.map(|set| sight.symbol(set, |set| self.characters(set))).collect(),
                )
            }
            (Err(_), false) => {
                let sets = bytes.iter().map(|&byte| SymbolSet::single(byte.into()));
                Term::concat(sets.map(|set| sight.symbol(set, Term::set)).collect())
            }
        }
    }

    fn class(&self, class: &Class, sight: &Sight) -> Term {
        let (set, are_characters) = match class {
            Class::Unicode(class) => (from_class(class), true),
            Class::Bytes(class) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                (SymbolSet::from_ranges(ranges), self.is_text)
            }
        };
        sight.symbol(set, |set| if are_characters { self.characters(set) } else { Term::set(set) })
    }
}
