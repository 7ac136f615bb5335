//! The things that a source names, and where it names them.

use std::collections::HashMap;

use automata_dsl::internal::Span;
use unicode_normalization::UnicodeNormalization as _;

/// Symbols are numbered in the order of their declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    Let,
    Enum,
    /// Any other item.
    Machine,
    Variant,
    State,
    Token,
    Mode,
    /// A named group of a `regex`, and its field.
    Group,
    /// A variant of a Rust enum that a controller reads.
    Event,
    /// A Rust method that a controller calls.
    Action,
}

impl SymbolKind {
    /// Whether Rust code declares it, and the source only uses it.
    pub fn is_foreign(self) -> bool {
        matches!(self, Self::Event | Self::Action)
    }
}

#[derive(Debug)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    /// The item in which the name holds, unless it is an item's.
    pub owner: Option<SymbolId>,
    /// The name in the first declaration.
    pub name_span: Span,
    /// That whole declaration, with its attributes.
    pub span: Span,
}

/// One name in the source. In a `let`, it can mean another symbol for each item that uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub span: Span,
    pub symbol: SymbolId,
    /// A token has a declaration for each of its rules.
    pub is_declaration: bool,
}

/// A name as the compiler compares it.
pub(super) fn normalize(written: &str) -> String {
    written.strip_prefix("r#").unwrap_or(written).nfc().collect()
}

#[derive(Default)]
pub(super) struct Symbols {
    symbols: Vec<Symbol>,
    /// The items share one namespace, and within an item each kind has its own.
    by_name: HashMap<(Option<(SymbolId, SymbolKind)>, String), SymbolId>,
    pub(super) occurrences: Vec<Occurrence>,
}

impl Symbols {
    pub(super) fn get(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.0]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (SymbolId, &Symbol)> {
        self.symbols.iter().enumerate().map(|(index, symbol)| (SymbolId(index), symbol))
    }

    pub(super) fn item(&self, written: &str) -> Option<SymbolId> {
        self.by_name.get(&(None, normalize(written))).copied()
    }

    pub(super) fn member(&self, of: SymbolId, kind: SymbolKind, written: &str) -> Option<SymbolId> {
        self.by_name.get(&(Some((of, kind)), normalize(written))).copied()
    }

    /// Adds `symbol`, or another declaration of the one that has its name.
    pub(super) fn declare(&mut self, symbol: Symbol) -> SymbolId {
        let key = (symbol.owner.map(|owner| (owner, symbol.kind)), symbol.name.clone());
        let (span, is_declaration) = (symbol.name_span, !symbol.kind.is_foreign());
        let id = *self.by_name.entry(key).or_insert_with(|| {
            self.symbols.push(symbol);
            SymbolId(self.symbols.len() - 1)
        });
        self.occurrences.push(Occurrence { span, symbol: id, is_declaration });
        id
    }

    pub(super) fn refer(&mut self, span: Span, symbol: Option<SymbolId>) {
        let occurrence = |symbol| Occurrence { span, symbol, is_declaration: false };
        self.occurrences.extend(symbol.map(occurrence));
    }
}
