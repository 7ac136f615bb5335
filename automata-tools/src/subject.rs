//! The machine that a command works on, in the user's own names.

use std::collections::{HashMap, HashSet};

use crate::drawing::{self, Drawing, Kind, class_label};
use automata_core::{ClassId, LimitError, Limits, Symbol, SymbolSet};
use automata_dsl::internal::{Alphabet, Body, Machine, Span, Transducer, Transduction};

use crate::error::Error;
use crate::words;

pub struct Subject<'a> {
    pub machine: &'a Machine,
    pub alphabet: drawing::Alphabet,
    /// An imported file's own state names, by the identifiers that they were compiled as.
    originals: HashMap<&'a str, &'a str>,
}

impl<'a> Subject<'a> {
    /// `imported` is what the machine was compiled from, if not from `.fsm`.
    pub fn new(machine: &'a Machine, imported: Option<&'a Drawing>) -> Self {
        let alphabet = match &machine.alphabet {
            Alphabet::Chars => drawing::Alphabet::Unicode,
            Alphabet::Listed(symbols) => {
                drawing::Alphabet::Chars(symbols.iter().filter_map(char::from_u32).collect())
            }
            Alphabet::Bytes => drawing::Alphabet::Bytes,
            Alphabet::Enum(item) => drawing::Alphabet::Named(item.spellings.clone()),
        };
        let mut subject = Self { machine, alphabet, originals: HashMap::new() };
        if let Some(Drawing { states, .. }) = imported {
            let names = || states.iter().map(|state| &state.name[..]);
            // Blank or repeated names would not tell the states apart.
            let mut seen = HashSet::from([""]);
            if names().all(|name| seen.insert(name)) {
                subject.originals = subject.written_names().into_iter().zip(names()).collect();
            }
        }
        subject
    }

    pub fn kind(&self) -> Kind {
        match &self.machine.body {
            Body::Recognizer(recognizer) if recognizer.is_state_machine => Kind::Plain,
            Body::Recognizer(_) | Body::Regex(_) => Kind::Recognizer,
            Body::Transducer(Transducer { minimal: Transduction::Moore(_), .. }) => Kind::Moore,
            Body::Transducer(_) => Kind::Mealy,
            Body::Lexer(_) => Kind::Lexer,
        }
    }

    pub fn transducer(&self) -> Option<&'a Transducer> {
        match &self.machine.body {
            Body::Transducer(transducer) => Some(transducer),
            _ => None,
        }
    }

    /// The names of the states as they were written. Patterns and lexers have none.
    pub fn written_names(&self) -> Vec<&'a str> {
        match &self.machine.body {
            Body::Recognizer(recognizer) => {
                recognizer.written_names.iter().map(|name| self.original(&name.text)).collect()
            }
            Body::Transducer(Transducer { written_states, .. }) => {
                written_states.iter().map(|state| self.original(&state.name.text)).collect()
            }
            Body::Lexer(_) | Body::Regex(_) => Vec::new(),
        }
    }

    pub fn original(&self, identifier: &'a str) -> &'a str {
        self.originals.get(identifier).copied().unwrap_or(identifier)
    }

    /// The first of `wishes` that, with a number after it, looks like no written name.
    pub fn fresh_prefix(&self, wishes: &[&str]) -> String {
        let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
        let numbered = self.written_names().into_iter();
        let numbered = numbered.filter(|name| name.ends_with(|c: char| c.is_ascii_digit()));
        let taken: HashSet<String> = numbered.map(stem).collect();
        let mut prefixes = (0..).flat_map(|extra| {
            wishes.iter().map(move |wish| format!("{wish}{}", "_".repeat(extra)))
        });
        prefixes.find(|prefix| !taken.contains(&prefix.to_lowercase())).unwrap_or_default()
    }

    pub fn symbols(&self, classes: impl IntoIterator<Item = ClassId>) -> SymbolSet {
        self.machine.classes.union(classes)
    }

    /// Some classes as in `a-z, '_'`, cut short after `limit` ranges.
    pub fn show_classes(&self, classes: impl IntoIterator<Item = ClassId>, limit: usize) -> String {
        class_label(&self.alphabet, &self.symbols(classes), limit)
    }

    pub fn show_symbol(&self, symbol: Symbol) -> String {
        class_label(&self.alphabet, &SymbolSet::single(symbol), 1)
    }

    /// An input for a message, with named symbols spelled as they are typed.
    pub fn show_input(&self, input: &[Symbol]) -> String {
        const LONGEST: usize = 200;
        let Alphabet::Enum(item) = &self.machine.alphabet else {
            return self.machine.alphabet.show_input(input);
        };
        let shown = input.iter().take(LONGEST).map(|&symbol| &item.spellings[symbol as usize][..]);
        let rest = if input.len() > LONGEST { " ..." } else { "" };
        words::one_line(&format!("[{}{rest}]", shown.collect::<Vec<_>>().join(" ")))
    }

    pub fn limits(&self) -> Limits {
        self.machine.header.options.limits()
    }

    /// The refusal of some further work on the machine.
    pub fn too_large(&self, work: &str, error: LimitError) -> Error {
        let error = self.machine.header.options.too_large(work, Span::default(), error);
        Error::new(error.message, "raise the limits with `--max-states`")
    }
}
