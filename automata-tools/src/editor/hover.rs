//! What there is to say about a name, as Markdown.

use automata_dsl::internal::concrete::{Node, Rule};

use super::analysis::Fact;
use super::index::Index;
use super::symbols::{Symbol, SymbolId, SymbolKind};

/// The most characters of a declaration that are shown.
const LONGEST: usize = 600;

impl Index {
    /// The symbol's declaration, its doc comment, and the one of `facts` that is about it.
    pub fn hover(&self, id: SymbolId, facts: &[Fact]) -> String {
        let symbol = self.symbol(id);
        let mut parts = Vec::new();
        match self.declaration(symbol) {
            Some(node) => {
                parts.push(fenced("fsm", &self.heading(symbol, node)));
                let docs = node.all(Rule::doc_comment).map(|doc| {
                    let text = &self.source[doc.span.range()];
                    let text = text.strip_prefix("///").unwrap_or(text[3..].trim_end_matches("*/"));
                    text.strip_prefix(' ').unwrap_or(text)
                });
                parts.push(docs.collect::<Vec<_>>().join("\n"));
            }
            None => parts.push(fenced("fsm", &symbol.name)),
        }
        let fact = facts.iter().find(|fact| fact.name_start == symbol.name_span.start);
        parts.extend(fact.map(|fact| fenced("text", fact.text.trim_end())));
        parts.retain(|part| !part.is_empty());
        parts.join("\n\n")
    }

    fn declaration(&self, symbol: &Symbol) -> Option<&Node> {
        let mut nodes = self.tree.items.iter().flat_map(Node::walk);
        nodes.find(|node| node.span == symbol.span).filter(|_| !symbol.kind.is_foreign())
    }

    /// A declaration without its attributes, and without the content of a machine or a mode.
    fn heading(&self, symbol: &Symbol, node: &Node) -> String {
        let first = node.children.iter().find(|child| !child.is_attribute()).unwrap_or(node);
        let has_block = matches!(symbol.kind, SymbolKind::Machine | SymbolKind::Mode);
        let brace = node.leaves().find(|leaf| has_block && leaf.is(Rule::open_brace));
        let end = brace.map_or(node.span.end, |brace| brace.span.start);
        let text = self.source[first.span.start..end].trim_end_matches([' ', '\n', ',']);
        match text.char_indices().nth(LONGEST) {
            Some((cut, _)) => format!("{} ...", &text[..cut]),
            None => text.to_owned(),
        }
    }
}

/// A code block that nothing in `text` can end.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}
