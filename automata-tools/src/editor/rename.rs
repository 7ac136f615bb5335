//! Renaming that leaves every name with its meaning.

use automata_dsl::internal::{RESERVED, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

use super::index::Index;
use super::symbols::{Occurrence, SymbolId, SymbolKind};
use crate::error::{Error, Result};

impl Index {
    /// The name at `offset`, if it can be renamed.
    pub fn renamable(&self, offset: usize) -> Result<Occurrence> {
        let nothing = || Error::new("there is nothing to rename here", "put the cursor on a name");
        let found = self.at(offset).next().ok_or_else(nothing)?;
        let symbol = self.symbol(found.symbol);
        let name = &symbol.name;
        if symbol.kind.is_foreign() {
            return Err(Error::new(format!("`{name}` is declared in Rust"), "rename it there"));
        }
        if !self.tree.errors.is_empty() {
            let cause = format!("a syntax error may hide a use of `{name}`");
            return Err(Error::new(cause, "correct that first"));
        }
        let is_shared = |pair: &[Occurrence]| {
            pair[0].span == pair[1].span && pair.iter().any(|name| name.symbol == found.symbol)
        };
        if self.symbols.occurrences.windows(2).any(is_shared) {
            let cause = format!("in a `let`, `{name}` means something else for another item");
            return Err(Error::new(cause, "give each item its own `let` first"));
        }
        Ok(found)
    }

    /// The replacements, in order, that give the symbol at `offset` the name `new`.
    pub fn rename(&self, offset: usize, new: &str) -> Result<Vec<(Span, String)>> {
        let kind = self.symbol(self.renamable(offset)?.symbol).kind;
        let bare = new.strip_prefix("r#").unwrap_or(new);
        let is_word = bare.starts_with(|c| c == '_' || is_xid_start(c))
            && bare.chars().all(is_xid_continue)
            && !matches!(bare, "_" | "self" | "Self" | "super" | "crate");
        if !is_word {
            return Err(Error::new(format!("`{new}` is not a name"), "use a Rust identifier"));
        }
        let written = match kind {
            // It may stand in a regular expression, which has no raw names.
            SymbolKind::Group => bare.to_owned(),
            _ if RESERVED.contains(&bare) || bare == "ε" => format!("r#{bare}"),
            _ => new.to_owned(),
        };
        let names = self.references(offset);
        let (mut text, mut at) = (String::new(), 0);
        for name in &names {
            text.extend([&self.source[at..name.span.start], &written]);
            at = name.span.end;
        }
        let renamed = Self::new(text + &self.source[at..]);
        let is_free = !(kind == SymbolKind::Mode && bare == "Main")
            && renamed.tree.errors.is_empty()
            && renamed.meanings().eq(self.meanings());
        if !is_free {
            let cause = format!("`{bare}` already means something here");
            return Err(Error::new(cause, "choose another name"));
        }
        Ok(names.iter().map(|name| (name.span, written.clone())).collect())
    }

    fn meanings(&self) -> impl Iterator<Item = SymbolId> {
        self.symbols.occurrences.iter().map(|name| name.symbol)
    }
}
