//! A source with its parse tree and its symbols.

use automata_dsl::internal::concrete::{self, Tree};

use super::resolver::{Scope, resolve};
use super::symbols::{Occurrence, Symbol, SymbolId, Symbols};

pub struct Index {
    pub(super) source: String,
    pub(super) tree: Tree,
    pub(super) symbols: Symbols,
    /// One for each of the tree's items.
    pub(super) scopes: Vec<Scope>,
}

impl Index {
    pub fn new(source: String) -> Self {
        let tree = concrete::parse(&source);
        let (symbols, scopes) = resolve(&source, &tree);
        Self { source, tree, symbols, scopes }
    }

    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        self.symbols.get(id)
    }

    /// The items, and then their members.
    pub fn symbols(&self) -> impl Iterator<Item = (SymbolId, &Symbol)> {
        self.symbols.iter()
    }

    /// Each meaning of the name that `offset` is in or at the end of.
    pub fn at(&self, offset: usize) -> impl Iterator<Item = Occurrence> {
        let all = self.symbols.occurrences.iter().copied();
        all.filter(move |name| (name.span.start..=name.span.end).contains(&offset))
    }

    /// Every name that means what the one at `offset` does, in the order of the source.
    pub fn references(&self, offset: usize) -> Vec<Occurrence> {
        let symbols: Vec<SymbolId> = self.at(offset).map(|name| name.symbol).collect();
        let mut names = self.symbols.occurrences.clone();
        names.retain(|name| symbols.contains(&name.symbol));
        names.dedup_by_key(|name| name.span);
        names
    }
}
