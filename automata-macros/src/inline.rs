//! Source written inside the macro: tokens become text, with a map back to the tokens.

use std::ops::Range;

use automata_dsl::internal::{Fragment, Host, Options, Span, compile, emit, string_value};
use proc_macro::{Delimiter, Spacing, TokenStream, TokenTree, token_stream};

use crate::report::report;

pub(crate) struct Source {
    text: String,
    /// Each token and group, in the order in which they start.
    trees: Vec<(Range<usize>, TokenTree)>,
}

impl Source {
    /// `TokenStream::to_string` promises nothing about spacing, so the text is built here.
    /// Groups are entered with a stack, as they can nest deeper than calls can.
    pub(crate) fn new(input: TokenStream) -> Self {
        let mut source = Self { text: String::new(), trees: Vec::new() };
        let mut open: Vec<(token_stream::IntoIter, Option<(usize, char)>)> =
            vec![(input.into_iter(), None)];
        while let Some((trees, closer)) = open.last_mut() {
            match trees.next() {
                Some(TokenTree::Group(group)) => {
                    open.push((group.stream().into_iter(), source.open(group)))
                }
                Some(tree) => source.push(tree),
                None => {
                    closer.iter().for_each(|&(index, closer)| source.close(index, closer));
                    open.pop();
                }
            }
        }
        source
    }

    fn push(&mut self, tree: TokenTree) {
        let start = self.text.len();
        self.text.push_str(&tree.to_string());
        let is_joint =
            matches!(&tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        self.trees.push((start..self.text.len(), tree));
        self.text.extend((!is_joint).then_some(' '));
    }

    /// The invisible groups that `macro_rules!` adds are flattened.
    fn open(&mut self, group: proc_macro::Group) -> Option<(usize, char)> {
        let (opener, closer) = match group.delimiter() {
            Delimiter::Parenthesis => ('(', ')'),
            Delimiter::Bracket => ('[', ']'),
            Delimiter::Brace => ('{', '}'),
            Delimiter::None => return None,
        };
        self.trees.push((self.text.len()..usize::MAX, group.into()));
        self.text.push(opener);
        Some((self.trees.len() - 1, closer))
    }

    fn close(&mut self, index: usize, closer: char) {
        self.trees[index].0.end = self.text.len() + 1;
        self.text.extend([closer, ' ']);
    }

    /// The path, if the whole input is one string.
    pub(crate) fn as_path(&self) -> Option<(String, proc_macro2::Span)> {
        let [(range, tree @ TokenTree::Literal(_))] = &self.trees[..] else { return None };
        Some((string_value(&self.text[range.clone()])?, tree.span().into()))
    }

    pub(crate) fn expand(&self) -> proc_macro2::TokenStream {
        let compilation = compile(&self.text, &Options::default());
        let mut code = emit(&compilation.program, self);
        for diagnostic in &compilation.diagnostics {
            let ends = [diagnostic.span.start, diagnostic.span.end.saturating_sub(1)]
                .map(|offset| self.span_at(offset));
            code.extend(report(diagnostic, ends, |span| format!("`{}`", self.excerpt(span)), ""));
        }
        code
    }

    fn excerpt(&self, span: Span) -> String {
        let text = self.text.get(span.range()).unwrap_or_default().replace(" ;", ";");
        text.char_indices()
            .nth(80)
            .map_or(text.trim_end().to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
    }

    /// The span of the token or bracket at an offset.
    fn span_at(&self, offset: usize) -> proc_macro2::Span {
        let started = &self.trees[..self.trees.partition_point(|(range, _)| range.start <= offset)];
        let span = started.iter().rev().find_map(|(range, tree)| match tree {
            TokenTree::Group(group) if offset == range.start => Some(group.span_open()),
            TokenTree::Group(group) => (offset + 1 == range.end).then(|| group.span_close()),
            _ => range.contains(&offset).then(|| tree.span()),
        });
        span.unwrap_or_else(proc_macro::Span::call_site).into()
    }
}

impl Host for Source {
    fn is_file(&self) -> bool {
        false
    }

    fn tokens(&self, _: Fragment, text: &str, span: Span) -> proc_macro2::TokenStream {
        let (mut at, mut tokens) = (span.start, TokenStream::new());
        let next =
            |at: usize| self.trees.get(self.trees.partition_point(|(range, _)| range.start < at));
        while let Some((range, tree)) = next(at).filter(|(range, _)| range.end <= span.end) {
            tokens.extend([tree.clone()]);
            at = range.end;
        }
        if tokens.is_empty() { text.parse().unwrap_or_default() } else { tokens.into() }
    }

    /// Editors lead to the user's token, and lints see the macro's own.
    fn span(&self, span: Span) -> proc_macro2::Span {
        proc_macro2::Span::call_site().located_at(self.span_at(span.start))
    }
}
