//! The parse tree with every token and comment in it, for the formatter and the editor.

use pest::Parser as _;

use super::grammar::Grammar;
pub use super::grammar::Rule;
use super::{node, tokens};
use crate::compile::stack;
use crate::diagnostic::{Diagnostic, Report, Severity, Span};
use crate::source::MAX_SOURCE;

/// What does not parse is in it too, under the grammar's `broken_` rules.
pub struct Tree {
    pub items: Vec<Node>,
    /// In order. Doc comments are nodes, and a comment inside embedded Rust is part of its leaf.
    pub comments: Vec<Span>,
    /// The syntax errors.
    pub errors: Vec<Diagnostic>,
}

pub struct Node {
    /// `None` for punctuation that has no rule of its own.
    pub rule: Option<Rule>,
    pub span: Span,
    pub children: Vec<Self>,
}

pub fn parse(source: &str) -> Tree {
    stack::with_room(|| {
        let mut report = Report::default();
        super::parse(source, &[], &mut report);
        let mut errors = report.finish(source);
        errors.retain(|error| error.severity == Severity::Error);
        let source = if source.len() > MAX_SOURCE { "" } else { source };
        let cleaned = tokens::clean(source, &mut Report::default()).text;
        let mut builder = Builder { source, cleaned: &cleaned, at: 0, comments: Vec::new() };
        let files = Grammar::parse(Rule::file, &cleaned).into_iter().flatten();
        let items = files.flat_map(|file| node::Node::new(file).children());
        let items = builder.nodes(items.filter(|item| item.rule != Rule::EOI), cleaned.len());
        Tree { items, comments: builder.comments, errors }
    })
}

struct Builder<'a> {
    source: &'a str,
    cleaned: &'a str,
    /// The text before this offset is in the tree.
    at: usize,
    comments: Vec<Span>,
}

impl<'a> Builder<'a> {
    fn nodes(&mut self, parsed: impl Iterator<Item = node::Node<'a>>, end: usize) -> Vec<Node> {
        let mut nodes = Vec::new();
        for node in parsed {
            let span = node.span();
            self.fill(span.start, &mut nodes);
            let mut inner = node.children().peekable();
            let children =
                if inner.peek().is_some() { self.nodes(inner, span.end) } else { Vec::new() };
            nodes.push(Node { rule: Some(node.rule), span: span.within(self.source), children });
            self.at = span.end;
        }
        self.fill(end, &mut nodes);
        nodes
    }

    /// Collects the punctuation and the comments up to `end`, for which pest makes no nodes.
    fn fill(&mut self, end: usize, nodes: &mut Vec<Node>) {
        while self.at < end {
            let cleaned = &self.cleaned.as_bytes()[self.at..end];
            let rest = self.source.get(self.at..).unwrap_or_default();
            let is_blank = cleaned[0].is_ascii_whitespace();
            let length = if rest.starts_with("//") {
                rest.find('\n').unwrap_or(rest.len())
            } else if rest.starts_with("/*") {
                tokens::block_comment_length(rest.as_bytes()).unwrap_or(rest.len())
            } else {
                cleaned.iter().take_while(|byte| byte.is_ascii_alphabetic()).count().max(1)
            };
            let span = Span { start: self.at, end: self.at + length };
            if !is_blank {
                nodes.push(Node { rule: None, span: span.within(self.source), children: vec![] });
            } else if length > 1 {
                self.comments.push(span);
            }
            self.at = span.end;
        }
    }
}

impl Node {
    pub fn is(&self, rule: Rule) -> bool {
        self.rule == Some(rule)
    }

    pub fn all(&self, rule: Rule) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.is(rule))
    }

    pub fn find(&self, rule: Rule) -> Option<&Self> {
        self.all(rule).next()
    }

    /// This node and all below it, in the order of the source.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children.iter().rev());
            Some(node)
        })
    }

    pub fn leaves(&self) -> impl Iterator<Item = &Self> {
        self.walk().filter(|node| node.children.is_empty())
    }

    pub fn is_attribute(&self) -> bool {
        matches!(self.rule, Some(Rule::doc_comment | Rule::options | Rule::rust_attribute))
    }
}
