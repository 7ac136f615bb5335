//! The one layout of `.fsm` text.
//!
//! `style` says what may stand between two tokens, `pieces` adds the comments, and `layout` picks
//! the line breaks. Only white space and optional commas change.

mod encoding;
mod layout;
mod pieces;
mod style;

use automata_dsl::internal::concrete::{self, Node, Rule, Tree};
use automata_dsl::internal::{Diagnostic, Span};

pub use encoding::{Encoding, line_end};

/// `source` in the standard layout, or its syntax errors. Lines end in LF, before and after.
pub fn format(source: &str) -> Result<String, Vec<Diagnostic>> {
    let tree = parse(source)?;
    let formatted = layout::print(&style::pieces(source, &tree));
    // The result is about to replace the user's file.
    let is_faithful = formatted == source
        || parse(&formatted).is_ok_and(|new| content(&formatted, &new).eq(content(source, &tree)));
    if !is_faithful {
        let error = Diagnostic::error(Span::default(), "formatting would change this source");
        return Err(vec![error.help("this is a bug in `fsm fmt`; please report it")]);
    }
    Ok(formatted)
}

fn parse(source: &str) -> Result<Tree, Vec<Diagnostic>> {
    let mut tree = concrete::parse(source);
    if !tree.errors.is_empty() {
        return Err(tree.errors);
    }
    drop_last_commas(source, &mut tree.items, &mut false);
    Ok(tree)
}

/// Removes the optional comma at the end of each list. That of `{3,}` is not optional.
fn drop_last_commas(source: &str, nodes: &mut Vec<Node>, precedes_closer: &mut bool) {
    for index in (0..nodes.len()).rev() {
        let node = &mut nodes[index];
        match &source[node.span.range()] {
            _ if node.is(Rule::count) => *precedes_closer = false,
            _ if !node.children.is_empty() => {
                drop_last_commas(source, &mut node.children, precedes_closer);
            }
            "," if *precedes_closer => drop(nodes.remove(index)),
            text => *precedes_closer = matches!(text, "}" | ")" | ";"),
        }
    }
}

/// Every node with the text of each leaf, and then the comments.
fn content<'a>(source: &'a str, tree: &'a Tree) -> impl Iterator<Item = (Option<Rule>, &'a str)> {
    let nodes = tree.items.iter().flat_map(Node::walk).map(|node| {
        (node.rule, if node.children.is_empty() { &source[node.span.range()] } else { "" })
    });
    nodes.chain(tree.comments.iter().map(|span| (None, source[span.range()].trim_ascii_end())))
}
