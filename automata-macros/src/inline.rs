//! Source written inside the macro: tokens become text, with a map back to the tokens.

use std::ops::Range;

use automata_dsl::internal::{Compilation, Fragment, Host, Options, Span, emit, string_value};
use proc_macro::{Delimiter, Group, Spacing, TokenStream, TokenTree, token_stream};

use crate::report::report;

pub(crate) struct Source {
    text: String,
    /// Each token and visible group, in the order in which they start.
    trees: Vec<(Range<usize>, TokenTree)>,
    /// The invisible groups that `macro_rules!` puts around fragments of several tokens.
    fragments: Vec<(Span, Group)>,
}

/// A group whose end is still to come.
enum Open {
    Input,
    /// Its position in `trees`, and its closing bracket.
    Brackets(usize, char),
    /// Where it starts in the text and in `trees`.
    Fragment(usize, usize, Group),
}

impl Source {
    /// `TokenStream::to_string` promises nothing about spacing, so the text is built here.
    /// Groups are entered with a stack, as they can nest deeper than calls can.
    pub(crate) fn new(input: TokenStream) -> Self {
        let mut source = Self { text: String::new(), trees: Vec::new(), fragments: Vec::new() };
        let mut open: Vec<(token_stream::IntoIter, Open)> = vec![(input.into_iter(), Open::Input)];
        while let Some((trees, group)) = open.last_mut() {
            match trees.next() {
                Some(TokenTree::Group(group)) => {
                    open.push((group.stream().into_iter(), source.open(group)))
                }
                Some(tree) => source.push(tree),
                None => {
                    source.close(group);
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

    fn open(&mut self, group: Group) -> Open {
        let (opener, closer) = match group.delimiter() {
            Delimiter::Parenthesis => ('(', ')'),
            Delimiter::Bracket => ('[', ']'),
            Delimiter::Brace => ('{', '}'),
            Delimiter::None => {
                self.text.push(' ');
                return Open::Fragment(self.text.len() - 1, self.trees.len(), group);
            }
        };
        self.trees.push((self.text.len()..usize::MAX, group.into()));
        self.text.push(opener);
        Open::Brackets(self.trees.len() - 1, closer)
    }

    fn close(&mut self, group: &Open) {
        match *group {
            Open::Brackets(index, closer) => {
                self.trees[index].0.end = self.text.len() + 1;
                self.text.extend([closer, ' ']);
            }
            Open::Fragment(start, first, ref group) if self.trees.len() > first + 1 => {
                self.text.push(' ');
                self.fragments.push((Span { start, end: self.text.len() }, group.clone()));
            }
            Open::Input | Open::Fragment(..) => {}
        }
    }

    /// The path, if the whole input is one string.
    pub(crate) fn as_path(&self) -> Option<(String, proc_macro2::Span)> {
        let [(range, tree @ TokenTree::Literal(_))] = &self.trees[..] else { return None };
        Some((string_value(&self.text[range.clone()])?, tree.span().into()))
    }

    pub(crate) fn expand(&self) -> proc_macro2::TokenStream {
        let fragments: Vec<Span> = self.fragments.iter().map(|fragment| fragment.0).collect();
        let compilation = Compilation::of_expansion(&self.text, &fragments, &Options::default());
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
        let fragment = || self.fragments.iter().find(|(place, _)| place.range().contains(&offset));
        span.or_else(|| Some(fragment()?.1.span()))
            .unwrap_or_else(proc_macro::Span::call_site)
            .into()
    }

    /// The outermost fragment of `code` that starts with the token at `at`, in parentheses, and its
    /// end. rustc would not keep it in one piece otherwise.
    fn operand(&self, at: usize, code: Span) -> Option<(TokenTree, usize)> {
        let (place, fragment) = self.fragments.iter().rev().find(|(place, _)| {
            place.range().contains(&at) && self.text[place.start..at].trim_ascii().is_empty()
        })?;
        let text = self.text[place.range()].trim_ascii();
        let is_path = text.split("::").all(|word| {
            word.trim_ascii().chars().all(|c| c.is_alphanumeric() || "_#$".contains(c))
        });
        let is_lifetime = text.starts_with('\'') && !text[1..].contains([' ', '\'']);
        let starts_path = self.text[place.end..].trim_ascii_start().starts_with("::");
        if is_path || is_lifetime || starts_path || at + text.len() > code.end {
            return None;
        }
        let mut group = Group::new(Delimiter::Parenthesis, fragment.stream());
        group.set_span(proc_macro::Span::call_site().located_at(fragment.span()));
        Some((group.into(), place.end))
    }
}

impl Host for Source {
    fn is_file(&self) -> bool {
        false
    }

    fn tokens(&self, kind: Fragment, text: &str, span: Span) -> proc_macro2::TokenStream {
        let (mut at, mut tokens) = (span.start, TokenStream::new());
        let next =
            |at: usize| self.trees.get(self.trees.partition_point(|(range, _)| range.start < at));
        while let Some((range, tree)) = next(at).filter(|(range, _)| range.end <= span.end) {
            let operand = (kind == Fragment::Expression).then(|| self.operand(range.start, span));
            let (tree, end) = operand.flatten().unwrap_or_else(|| (tree.clone(), range.end));
            tokens.extend([tree]);
            at = end;
        }
        if tokens.is_empty() { text.parse().unwrap_or_default() } else { tokens.into() }
    }

    /// Editors lead to the user's token, and lints see the macro's own.
    fn span(&self, span: Span) -> proc_macro2::Span {
        proc_macro2::Span::call_site().located_at(self.span_at(span.start))
    }
}
