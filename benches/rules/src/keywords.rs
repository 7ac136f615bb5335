//! Lexers of many generated keywords, and text for them.

use std::collections::HashSet;

use fastrand::Rng;

/// Keywords, then a rule for identifiers.
#[derive(Clone, Copy)]
pub struct Keywords {
    pub name: &'static str,
    count: usize,
    prefix: &'static str,
    caseless: bool,
    /// One more rule, which the text never uses.
    unused_rule: &'static str,
}

const fn plain(name: &'static str, count: usize) -> Keywords {
    Keywords { name, count, prefix: "", caseless: false, unused_rule: "" }
}

pub const SETS: [Keywords; 7] = [
    plain("keywords-400", 400),
    Keywords { prefix: "keyword_", ..plain("keywords-400-prefixed", 400) },
    plain("keywords-850", 850),
    Keywords { caseless: true, ..plain("keywords-850-caseless", 850) },
    plain("keywords-3000", 3000),
    Keywords { caseless: true, ..plain("keywords-3000-caseless", 3000) },
    Keywords { unused_rule: r#"Quoted = r"'[^']*'";"#, ..plain("keywords-3000-quoted", 3000) },
];

impl Keywords {
    /// In lower case, and in the order of their kinds.
    pub fn words(&self) -> Vec<String> {
        let mut random = Rng::with_seed(1);
        let mut seen = HashSet::new();
        let words = std::iter::repeat_with(|| self.word(&mut random));
        words.filter(|word| seen.insert(word.clone())).take(self.count).collect()
    }

    fn word(&self, random: &mut Rng) -> String {
        let letters: String = (0..random.usize(3..=10)).map(|_| random.lowercase()).collect();
        format!("{}{letters}", self.prefix)
    }

    pub fn source(&self) -> String {
        let rule = |(index, word): (usize, &String)| match self.caseless {
            true => format!("K{index} = ascii_nocase({word:?});\n"),
            false => format!("K{index} = {word:?};\n"),
        };
        let rules: String = self.words().iter().enumerate().map(rule).collect();
        let unused = self.unused_rule;
        format!("pub lexer Token {{ skip ' '+;\n{rules}Name = r\"[A-Za-z_]+\";\n{unused} }}")
    }

    /// A megabyte of words, each followed by a space. Half are keywords, and the rest look alike.
    pub fn text(&self) -> String {
        let (keywords, mut random) = (self.words(), Rng::with_seed(2));
        let mut text = String::new();
        while text.len() < 1_000_000 {
            let mut word = match random.bool() {
                true => keywords[random.usize(..keywords.len())].clone(),
                false => self.word(&mut random),
            };
            if self.caseless && random.bool() {
                word.make_ascii_uppercase();
            }
            text += &word;
            text.push(' ');
        }
        text
    }
}
