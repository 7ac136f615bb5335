//! Anchors and word boundaries: claims about the symbol on each side of a position.

use std::collections::HashMap;

use crate::ids::StateId;
use crate::limits::{LimitError, Limits};
use crate::nfa::{Nfa, NfaBuilder};
use crate::symbols::SymbolSet;

/// What stands on one side of a position, as far as any [`Look`] can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Neighbor {
    /// Nothing: the input starts or ends here.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// An ASCII letter or digit, or `_`.
    AsciiWord,
    /// Any other character of Unicode's `\w`.
    UnicodeWord,
    /// Any other symbol.
    Other,
}

impl Neighbor {
    /// Every kind.
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];

    /// Splits all symbols into the fewest sets that `looks` tell apart, each with a kind that
    /// stands for it. `unicode_words` gives Unicode's `\w`, and is called only if that matters.
    pub fn partition(
        looks: &[Look],
        unicode_words: impl FnOnce() -> SymbolSet,
    ) -> Vec<(Self, SymbolSet)> {
        let ascii =
            SymbolSet::from_ranges([(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]);
        let unicode = match looks.iter().any(|look| look.words() == Some(Words::Unicode)) {
            true => unicode_words().difference(&ascii),
            false => SymbolSet::default(),
        };
        let mut parts = vec![(Self::Other, SymbolSet::range(0, u32::MAX))];
        for (kind, symbols) in [
            (Self::LineFeed, SymbolSet::single(0x0A)),
            (Self::CarriageReturn, SymbolSet::single(0x0D)),
            (Self::AsciiWord, ascii),
            (Self::UnicodeWord, unicode),
        ] {
            parts[0].1 = parts[0].1.difference(&symbols);
            match parts.iter_mut().find(|part| kind.is_like(part.0, looks)) {
                Some(part) => part.1 = part.1.union(&symbols),
                None => parts.push((kind, symbols)),
            }
        }
        parts
    }

    fn is_like(self, other: Self, looks: &[Look]) -> bool {
        looks.iter().all(|look| {
            Self::ALL.into_iter().all(|side| {
                look.holds(self, side) == look.holds(other, side)
                    && look.holds(side, self) == look.holds(side, other)
            })
        })
    }
}

/// What ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lines {
    /// `\n`.
    Lf,
    /// `\n`, `\r`, or `\r\n` as one.
    Crlf,
}

/// What words are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Words {
    /// [`Neighbor::AsciiWord`].
    Ascii,
    /// That, and [`Neighbor::UnicodeWord`].
    Unicode,
}

/// An anchor or a word boundary, with the meaning that it has in the `regex` crate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Look {
    /// `\A`.
    Start,
    /// `\z`.
    End,
    /// `(?m)^`.
    LineStart(Lines),
    /// `(?m)$`.
    LineEnd(Lines),
    /// `\b`.
    Boundary(Words),
    /// `\B`.
    NoBoundary(Words),
    /// `\<`.
    WordStart(Words),
    /// `\>`.
    WordEnd(Words),
    /// `\b{start-half}`.
    NoWordBefore(Words),
    /// `\b{end-half}`.
    NoWordAfter(Words),
}

impl Look {
    /// Whether this is true of a position between `before` and `after`.
    ///
    /// ```
    /// use automata_core::{Look, Neighbor, Words};
    ///
    /// assert!(Look::Boundary(Words::Unicode).holds(Neighbor::Edge, Neighbor::UnicodeWord));
    /// assert!(!Look::Boundary(Words::Ascii).holds(Neighbor::Edge, Neighbor::UnicodeWord));
    /// ```
    pub fn holds(self, before: Neighbor, after: Neighbor) -> bool {
        use Neighbor::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
        let is_word = |side: Neighbor| {
            side == AsciiWord || (side == UnicodeWord && self.words() == Some(Words::Unicode))
        };
        let ends_line = |side: Neighbor, lines: Lines| match lines {
            Lines::Lf => matches!(side, Edge | LineFeed),
            Lines::Crlf => {
                matches!(side, Edge | LineFeed | CarriageReturn)
                    && (before, after) != (CarriageReturn, LineFeed)
            }
        };
        match self {
            Self::Start => before == Edge,
            Self::End => after == Edge,
            Self::LineStart(lines) => ends_line(before, lines),
            Self::LineEnd(lines) => ends_line(after, lines),
            Self::Boundary(_) => is_word(before) != is_word(after),
            Self::NoBoundary(_) => is_word(before) == is_word(after),
            Self::WordStart(_) => !is_word(before) && is_word(after),
            Self::WordEnd(_) => is_word(before) && !is_word(after),
            Self::NoWordBefore(_) => !is_word(before),
            Self::NoWordAfter(_) => !is_word(after),
        }
    }

    /// The words that it looks for, unless it is an anchor.
    pub fn words(self) -> Option<Words> {
        match self {
            Self::Start | Self::End | Self::LineStart(_) | Self::LineEnd(_) => None,
            Self::Boundary(words)
            | Self::NoBoundary(words)
            | Self::WordStart(words)
            | Self::WordEnd(words)
            | Self::NoWordBefore(words)
            | Self::NoWordAfter(words) => Some(words),
        }
    }
}

/// The condition on a move that reads nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Guard {
    /// The look holds here.
    Look(Look),
    /// A symbol of this kind comes next. The kind is not taken from the symbol's class, since
    /// over bytes a character is several moves.
    Next(Neighbor),
}

/// A state of an automaton with guards, and what is known of the position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Situation {
    state: StateId,
    before: Neighbor,
    /// A bit for each kind that the looks since the last symbol allow next.
    after: u8,
}

impl Situation {
    fn new(state: StateId, before: Neighbor) -> Self {
        Self { state, before, after: (1 << Neighbor::ALL.len()) - 1 }
    }

    fn allows(self, after: Neighbor) -> bool {
        self.after & (1 << after as u8) != 0
    }

    fn pass(self, guard: Guard, state: StateId) -> Option<Self> {
        match guard {
            Guard::Next(kind) => self.allows(kind).then(|| Self::new(state, kind)),
            Guard::Look(look) => {
                let kinds = Neighbor::ALL.into_iter().filter(|&kind| look.holds(self.before, kind));
                let after = self.after & kinds.fold(0, |bits, kind| bits | (1 << kind as u8));
                (after != 0).then_some(Self { state, after, ..self })
            }
        }
    }
}

impl Nfa {
    /// The automaton of the strings that this one matches as a whole when it also has the
    /// `guarded` moves. Each symbol must be read right after its [`Guard::Next`].
    pub fn with_guards(
        &self,
        guarded: &[(StateId, Guard, StateId)],
        limits: Limits,
    ) -> Result<Self, LimitError> {
        let mut guards = vec![Vec::new(); self.state_count()];
        guarded.iter().for_each(|&(from, guard, to)| guards[from.index()].push((guard, to)));
        let (mut nfa, mut ids) = (NfaBuilder::new(self.class_count, limits), HashMap::new());
        let mut pending: Vec<(StateId, Situation)> = Vec::new();
        let mut number = |nfa: &mut NfaBuilder, pending: &mut Vec<_>, situation: Situation| {
            if let Some(&id) = ids.get(&situation) {
                return Ok(id);
            }
            let id = nfa.add_state()?;
            ids.insert(situation, id);
            pending.push((id, situation));
            Ok(id)
        };
        for &start in self.starts() {
            let start = number(&mut nfa, &mut pending, Situation::new(start, Neighbor::Edge))?;
            nfa.add_start(start);
        }
        while let Some((from, here)) = pending.pop() {
            if let Some(tag) = self.tag(here.state).filter(|_| here.allows(Neighbor::Edge)) {
                nfa.set_accepting(from, tag);
            }
            for next in self.moves(here.state) {
                let to = number(&mut nfa, &mut pending, Situation { state: next.to, ..here })?;
                nfa.add_move(from, next.class, to)?;
            }
            let free = self.epsilon_moves(here.state).iter();
            let passed = guards[here.state.index()].iter();
            for next in (free.map(|&state| Situation { state, ..here }))
                .chain(passed.filter_map(|&(guard, to)| here.pass(guard, to)))
            {
                let to = number(&mut nfa, &mut pending, next)?;
                nfa.add_epsilon(from, to)?;
            }
        }
        Ok(nfa.build())
    }
}
