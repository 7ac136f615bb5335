//! What every picture shows: a caption in each state, and one arrow for each pair of states.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use crate::drawing::quoting::{self, spell};
use crate::drawing::{Alphabet, Drawing, Edge, Kind, State, StateId, class_label};

/// A class of characters with more symbols and ranges than this is cut short.
const MAX_ITEMS: usize = 10;
/// A class is wrapped, after a comma, at about this width.
const WIDTH: usize = 24;

pub(super) struct Arrow {
    pub from: StateId,
    pub to: StateId,
    /// A line for each output.
    pub label: String,
    /// The whole label, if `label` is cut short.
    pub whole: Option<String>,
}

pub(super) fn caption(state: &State, kind: Kind) -> String {
    let name = spell(&state.name, &['/']);
    match &state.output {
        Some(token) if kind == Kind::Lexer => format!("{name}\n{}", spell(token, &[])),
        Some(output) => format!("{name} / {}", spell(output, &['/', ','])),
        None => name.into_owned(),
    }
}

/// The drawing must have no words.
pub(super) fn arrows(drawing: &Drawing) -> Vec<Arrow> {
    let mut parallel: BTreeMap<(StateId, StateId), Vec<Edge>> = BTreeMap::new();
    for edge in drawing.moves().into_iter().flatten() {
        parallel.entry((edge.from, edge.to)).or_default().push(edge);
    }
    let alphabet = &drawing.alphabet;
    let limit = if let Alphabet::Named(_) = alphabet { usize::MAX } else { MAX_ITEMS };
    let arrow = |((from, to), edges): ((StateId, StateId), Vec<Edge>)| {
        let [label, whole] = [limit, usize::MAX].map(|limit| {
            edges.iter().map(|edge| line(alphabet, edge, limit)).collect::<Vec<_>>().join("\n")
        });
        Arrow { from, to, whole: (whole != label).then_some(whole), label }
    };
    parallel.into_iter().map(arrow).collect()
}

fn line(alphabet: &Alphabet, edge: &Edge, limit: usize) -> String {
    let input =
        edge.label.set().map_or("ε".to_owned(), |set| wrap(&class_label(alphabet, set, limit)));
    match &edge.output {
        Some(output) => format!("{input} / {}", spell(output, &['/', ','])),
        None => input,
    }
}

fn wrap(class: &str) -> String {
    let (mut text, mut width) = (String::new(), 0);
    for item in quoting::split(class, ',') {
        if !text.is_empty() {
            let fits = width + item.width() <= WIDTH;
            text += if fits { ", " } else { ",\n" };
            width = if fits { width } else { 0 };
        }
        text += item;
        width += item.width() + 2;
    }
    text
}
