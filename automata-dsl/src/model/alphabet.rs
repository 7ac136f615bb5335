//! Alphabets, and how their symbols are shown.

use std::collections::HashMap;
use std::sync::Arc;

use automata_core::{ClassId, Symbol, SymbolClasses, SymbolSet};

use super::{Declaration, Header};

/// An `enum` item. A variant's symbol is its position.
#[derive(Debug)]
pub struct Enum {
    pub header: Header,
    pub variants: Vec<Declaration>,
    pub spellings: Vec<String>,
    pub(crate) by_name: HashMap<String, Symbol>,
}

impl Enum {
    pub fn name(&self) -> &str {
        &self.header.declaration.name.text
    }

    pub(crate) fn variant_names(&self) -> impl Iterator<Item = &str> {
        self.variants.iter().map(|variant| &variant.name.text[..])
    }
}

#[derive(Clone, Debug)]
pub enum Alphabet {
    Chars,
    /// `over "abc"`.
    Listed(SymbolSet),
    Bytes,
    Enum(Arc<Enum>),
}

impl Alphabet {
    pub fn symbols(&self) -> SymbolSet {
        match self {
            Self::Chars => SymbolSet::from_ranges([(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
            Self::Listed(symbols) => symbols.clone(),
            Self::Bytes => SymbolSet::range(0, 255),
            Self::Enum(item) => (0..item.variants.len() as Symbol).collect(),
        }
    }

    /// Whether input is `&str`.
    pub fn is_text(&self) -> bool {
        matches!(self, Self::Chars | Self::Listed(_))
    }

    /// The `enum`, if it is the user's own type.
    pub(crate) fn existing(&self) -> Option<&Enum> {
        match self {
            Self::Enum(item) if item.header.is_existing => Some(item),
            _ => None,
        }
    }

    /// The alphabet of every symbol of the same Rust type.
    pub(crate) fn widened(&self) -> Self {
        if self.is_text() { Self::Chars } else { self.clone() }
    }

    pub(crate) fn has_same_type(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Enum(left), Self::Enum(right)) => Arc::ptr_eq(left, right),
            (Self::Bytes, Self::Bytes) => true,
            _ => self.is_text() && other.is_text(),
        }
    }

    /// What the machine reads, for a message.
    pub fn describe(&self) -> String {
        match self {
            Self::Chars | Self::Listed(_) => "characters".to_owned(),
            Self::Bytes => "bytes".to_owned(),
            Self::Enum(item) => format!("`{}` symbols", item.name()),
        }
    }

    /// The most readable symbol of a class.
    pub fn example(&self, class: &SymbolSet) -> Symbol {
        let readable = ('a'..='z')
            .chain('0'..='9')
            .chain('A'..='Z')
            .chain('!'..='~')
            .chain([' ', '\n'])
            .chain('à'..='ÿ');
        let readable = readable.map(Symbol::from).find(|&symbol| class.contains(symbol));
        readable.filter(|_| !matches!(self, Self::Enum(_))).or(class.first()).unwrap_or_default()
    }

    /// A symbol as `.fsm` writes it: `'a'`, `b'\xff'` or `Coin`.
    pub fn show_symbol(&self, symbol: Symbol) -> String {
        match self {
            Self::Chars | Self::Listed(_) => {
                format!("{:?}", char::from_u32(symbol).unwrap_or_default())
            }
            Self::Bytes => format!("b'{}'", (symbol as u8).escape_ascii()),
            Self::Enum(item) => item.variants[symbol as usize].name.text.clone(),
        }
    }

    /// An input for a message: `"ab"`, `b"\xff"` or `[Coin Push]`. A long one loses its middle.
    pub fn show_input(&self, input: &[Symbol]) -> String {
        if input.len() > 200 {
            let (head, tail) =
                (self.show_input(&input[..80]), self.show_input(&input[input.len() - 80..]));
            return format!("{head} ... {tail} ({} symbols)", input.len());
        }
        let symbols = input.iter().copied();
        match self {
            Self::Chars | Self::Listed(_) => {
                format!("{:?}", symbols.filter_map(char::from_u32).collect::<String>())
            }
            Self::Bytes => format!(
                "b\"{}\"",
                symbols.map(|byte| byte as u8).collect::<Vec<_>>().escape_ascii()
            ),
            Self::Enum(_) => format!(
                "[{}]",
                symbols.map(|symbol| self.show_symbol(symbol)).collect::<Vec<_>>().join(" ")
            ),
        }
    }

    /// An example of a string of classes, for a message.
    pub fn show_example(&self, classes: &SymbolClasses, string: &[ClassId]) -> String {
        let mut examples = HashMap::new();
        let example = |&class: &ClassId| {
            *examples.entry(class).or_insert_with(|| self.example(classes.symbols(class)))
        };
        self.show_input(&string.iter().map(example).collect::<Vec<_>>())
    }
}
