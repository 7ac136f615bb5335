//! What the user typed, as symbols.

use std::collections::HashMap;

use automata_core::Symbol;
use automata_dsl::internal::{Alphabet, Enum};

use crate::words::{list, one_line};

/// What is wrong with an input, to follow its name, and the remedy.
type Refusal = (String, String);

pub struct Decoder<'a> {
    alphabet: &'a Alphabet,
    /// An enum's symbols, by the words of their spellings or else by their names.
    by_words: HashMap<Vec<&'a str>, Symbol>,
    most_words: usize,
}

impl<'a> Decoder<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let mut by_words = HashMap::new();
        if let Alphabet::Enum(item) = alphabet {
            let names = item.variants.iter().map(|variant| &variant.name.text).zip(0..);
            let mut spellings: Vec<(&String, Symbol)> = item.spellings.iter().zip(0..).collect();
            // Later entries win: `"a"` over `" a"`, and both over a variant named `a`.
            spellings.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
            let entries = names.chain(spellings);
            by_words.extend(entries.map(|(text, symbol)| (words(text), symbol)));
        }
        let most_words = by_words.keys().map(Vec::len).max().unwrap_or(0);
        Self { alphabet, by_words, most_words }
    }

    pub fn decode(&self, typed: &[u8]) -> Result<Vec<Symbol>, Refusal> {
        if let Alphabet::Bytes = self.alphabet {
            return Ok(typed.iter().copied().map(Symbol::from).collect());
        }
        let text = str::from_utf8(typed).map_err(|error| {
            let offset = error.valid_up_to();
            let cause = format!("is not UTF-8: byte {:#04x} at offset {offset}", typed[offset]);
            (cause, "convert it to UTF-8, or declare the machine `over bytes`".to_owned())
        })?;
        match self.alphabet {
            Alphabet::Enum(item) => self.named_symbols(item, &words(text)),
            _ => Ok(text.chars().map(Symbol::from).collect()),
        }
    }

    /// A spelling can have spaces in it, so the longest one wins.
    fn named_symbols(&self, item: &Enum, mut words: &[&str]) -> Result<Vec<Symbol>, Refusal> {
        let mut symbols = Vec::new();
        while let Some(first) = words.first() {
            let mut lengths = (1..=self.most_words.min(words.len())).rev();
            let found = lengths.find_map(|n| Some((n, *self.by_words.get(&words[..n])?)));
            let (length, symbol) = found.ok_or_else(|| {
                let word = one_line(&first.chars().take(60).collect::<String>());
                let known = list(item.spellings.iter().map(String::as_str), 20);
                (
                    format!("has `{word}`, which is no symbol of `{}`", item.name()),
                    format!("type these, with spaces between them: {known}"),
                )
            })?;
            symbols.push(symbol);
            words = &words[length..];
        }
        Ok(symbols)
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}
