//! pest's parse tree, read by rule rather than by position.

use pest::iterators::Pair;

use super::grammar::Rule;
use crate::diagnostic::Span;

#[derive(Clone)]
pub(super) struct Node<'a> {
    pair: Pair<'a, Rule>,
    pub(super) rule: Rule,
}

impl<'a> Node<'a> {
    pub(super) fn new(pair: Pair<'a, Rule>) -> Self {
        Self { rule: pair.as_rule(), pair }
    }

    /// pest counts the space before an absent last part as matched.
    pub(super) fn text(&self) -> &'a str {
        self.pair.as_str().trim_ascii_end()
    }

    pub(super) fn span(&self) -> Span {
        let span = self.pair.as_span();
        Span { start: span.start(), end: span.start() + span.as_str().trim_ascii_end().len() }
    }

    pub(super) fn children(&self) -> impl Iterator<Item = Self> + use<'a> {
        self.pair.clone().into_inner().map(Self::new)
    }

    pub(super) fn all(&self, rule: Rule) -> impl Iterator<Item = Self> + use<'a> {
        self.children().filter(move |child| child.rule == rule)
    }

    pub(super) fn find(&self, rule: Rule) -> Option<Self> {
        self.all(rule).next()
    }

    pub(super) fn has(&self, rule: Rule) -> bool {
        self.find(rule).is_some()
    }
}
