//! The fields of a `regex` item, and the names of groups.

use unicode_normalization::UnicodeNormalization as _;

use super::Reader;
use super::grammar::Rule;
use super::items::code;
use super::node::Node;
use super::tree::{Declaration, Field, Name};

/// A group can be named by any word, as it can inside a raw string.
pub(super) fn label(node: &Node<'_>) -> Name {
    let text = node.text();
    Name { text: text.strip_prefix("r#").unwrap_or(text).nfc().collect(), span: node.span() }
}

impl Reader<'_> {
    pub(super) fn fields(&mut self, body: &Node<'_>) -> Vec<Field> {
        let field = |node: Node<'_>| {
            let (name, attributes) = (label(&node.find(Rule::name)?), self.attributes(&node));
            Some(Field {
                declaration: Declaration { name, attributes },
                of_type: code(&node.find(Rule::field_type)?),
                with: node.find(Rule::field_function).as_ref().map(code),
            })
        };
        body.all(Rule::field).filter_map(field).collect()
    }
}
