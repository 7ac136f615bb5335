//! The few words by which an exported file says what its format cannot: `mealy events`.

use super::graph::Kind;
use super::symbols::Alphabet;

/// What the labels of a file are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbols {
    Chars,
    Bytes,
    Events,
}

impl Symbols {
    pub(crate) fn of(alphabet: &Alphabet) -> Self {
        match alphabet {
            Alphabet::Unicode | Alphabet::Chars(_) => Self::Chars,
            Alphabet::Bytes => Self::Bytes,
            Alphabet::Named(_) => Self::Events,
        }
    }
}

const KINDS: [(&str, Kind); 5] = [
    ("recognizer", Kind::Recognizer),
    ("plain", Kind::Plain),
    ("moore", Kind::Moore),
    ("mealy", Kind::Mealy),
    ("lexer", Kind::Lexer),
];

const SYMBOLS: [(&str, Symbols); 3] =
    [("chars", Symbols::Chars), ("bytes", Symbols::Bytes), ("events", Symbols::Events)];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hints {
    pub kind: Option<Kind>,
    pub symbols: Option<Symbols>,
}

impl Hints {
    /// Other words are ignored.
    pub(crate) fn parse(text: &str) -> Self {
        fn find<T: Copy>(text: &str, words: &[(&str, T)]) -> Option<T> {
            let found = words.iter().find(|(word, _)| text.split(' ').any(|part| part == *word));
            found.map(|&(_, value)| value)
        }
        Self { kind: find(text, &KINDS), symbols: find(text, &SYMBOLS) }
    }

    pub(crate) fn words(self) -> String {
        let kind = KINDS.iter().find(|(_, kind)| Some(*kind) == self.kind);
        let symbols = SYMBOLS.iter().find(|(_, symbols)| Some(*symbols) == self.symbols);
        let words = [kind.map(|entry| entry.0), symbols.map(|entry| entry.0)];
        words.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}
