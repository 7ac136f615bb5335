//! The ways in which people write the empty string.

use unicode_normalization::UnicodeNormalization;

use super::quoting::{is_epsilon, only_char};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// `ε`, `<eps>` or `$\lambda$`.
    Certain,
    /// `Λ`, `∈` or `lambda`, which some alphabets have as a symbol.
    Likely,
}

const NAMES: [&str; 5] = ["eps", "epsi", "epsilon", "varepsilon", "lambda"];
const MARKUP: [(&str, &str); 5] =
    [("<", ">"), ("\\", ""), ("&", ";"), ("(", ")"), ("@_", "_symbol_@")];
const SUFFIXES: [&str; 4] = ["move", "moves", "transition", "transitions"];
const LOOK_ALIKES: &str = "ΛɛƐℇєЄ∈∊ƛ";

pub(crate) fn spelling(text: &str) -> Option<Spelling> {
    const LONGEST: usize = 32;
    if text.len() > LONGEST || (text.len() < 3 && text.is_ascii()) {
        return None;
    }
    let text = text.trim_matches('$');
    if only_char(text).is_some_and(|c| LOOK_ALIKES.contains(c))
        || text.eq_ignore_ascii_case("lambda")
    {
        return Some(Spelling::Likely);
    }
    // An equation editor writes the mathematical `𝜀`.
    let text = text.nfkc().collect::<String>().to_ascii_lowercase();
    let is_name = |text: &str| is_epsilon(text) || NAMES.contains(&text);
    let is_marked = |(open, close): &(&str, &str)| {
        text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).is_some_and(is_name)
    };
    let is_phrase = text
        .split_once([' ', '-'])
        .is_some_and(|(name, rest)| is_name(name) && SUFFIXES.contains(&rest));
    (is_name(&text) || text == "@0@" || is_phrase || MARKUP.iter().any(is_marked))
        .then_some(Spelling::Certain)
}

/// Whether a writer must quote `text` for it to be read as a symbol.
pub(crate) fn could_be_epsilon(text: &str) -> bool {
    spelling(text).is_some()
}

/// Which labels of one file are ε.
#[derive(Clone, Copy)]
pub(crate) struct Epsilons {
    words: bool,
    look_alikes: bool,
}

impl Epsilons {
    pub(crate) const CERTAIN: Self = Self { words: false, look_alikes: false };

    /// A file has one spelling of ε, and `Λ` is a letter where there are others like it.
    pub(crate) fn among<'a>(labels: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut foreign, mut look_alikes) = (None, true);
        for label in labels {
            if spelling(label) == Some(Spelling::Certain) {
                return Self::CERTAIN;
            }
            if only_char(label).is_some_and(|c| !c.is_ascii()) {
                look_alikes &= *foreign.get_or_insert(label) == label;
            }
        }
        Self { words: true, look_alikes }
    }

    pub(crate) fn contains(self, label: &str) -> bool {
        match spelling(label) {
            Some(Spelling::Likely) if label.is_ascii() => self.words,
            Some(Spelling::Likely) => self.look_alikes,
            found => found.is_some(),
        }
    }
}
