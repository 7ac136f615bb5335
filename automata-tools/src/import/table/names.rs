//! The states that a cell names.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::headings::is_blank;
use super::marks;
use crate::drawing::StateId;
use crate::drawing::quoting::{self, unspell};

/// The rows of the table, by the name of their state.
pub(super) struct Names {
    exact: HashMap<String, StateId>,
    /// By [`Self::without_subscripts`]; `None` where that makes two names alike.
    loose: HashMap<String, Option<StateId>>,
}

impl Names {
    /// `heads` are the names with their marks.
    pub(super) fn new<'a>(heads: impl Iterator<Item = &'a str>) -> Self {
        let mut names = Self { exact: HashMap::new(), loose: HashMap::new() };
        for (id, head) in (0..).map(StateId).zip(heads) {
            let key = Self::key(marks::strip(head).name);
            let loose = names.loose.entry(Self::without_subscripts(&key));
            loose.and_modify(|found| *found = None).or_insert(Some(id));
            names.exact.entry(key).or_insert(id);
        }
        names
    }

    /// `q_0` and `q₀` as `q0`.
    fn without_subscripts(name: &str) -> String {
        name.nfkc().filter(|&c| c != '_').collect()
    }

    /// `{p, q}` and `{p,q}` name the same row.
    fn key(text: &str) -> String {
        if text.starts_with(['{', '[']) {
            text.replace(' ', "")
        } else {
            unspell(text).into_owned()
        }
    }

    pub(super) fn get(&self, text: &str) -> Option<StateId> {
        let find = |text: &str| self.exact.get(&Self::key(text)).copied();
        // A data frame writes `1.0` in a column that has an empty cell.
        find(text)
            .or_else(|| find(marks::strip(text).name))
            .or_else(|| find(text.strip_suffix(".0")?))
            .or_else(|| *self.loose.get(&Self::without_subscripts(text))?)
    }

    /// The states in a cell. A row's own name wins over a set, as in the table of a subset
    /// construction. The error is the name that has no row.
    pub(super) fn targets<'a>(&self, text: &'a str) -> Result<Vec<StateId>, &'a str> {
        if let Some(state) = self.get(text) {
            return Ok(vec![state]);
        }
        let inside = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
        let list = inside('{', '}').or(inside('[', ']')).unwrap_or(text);
        let names = quoting::split(list, ',').into_iter().filter(|name| !is_blank(name));
        let mut targets = Vec::new();
        for name in names {
            // Some separate the members by spaces, or by `<br>`.
            let words =
                || name.split_whitespace().map(|word| self.get(word)).collect::<Option<Vec<_>>>();
            targets.extend(self.get(name).map(|state| vec![state]).or_else(words).ok_or(name)?);
        }
        Ok(targets)
    }

    /// Cuts `q1/0` into its target and output.
    pub(super) fn split_output<'a>(&self, text: &'a str) -> (&'a str, Option<&'a str>) {
        let first = quoting::split(text, '/')[0];
        match text[first.len()..].trim_start().strip_prefix('/') {
            Some(output) if self.get(text).is_none() => (first, Some(output.trim())),
            _ => (text, None),
        }
    }
}
