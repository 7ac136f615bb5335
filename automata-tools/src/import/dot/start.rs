//! Which nodes are only the loose end of an arrow that marks a start or an accepting state.

use super::graph::{Arrow, Graph, Node};
use super::{labels, text};

const START_WORDS: [&str; 9] =
    ["start", "init", "initial", "begin", "entry", "inicio", "início", "inicial", "début"];
/// What people call the start state, most telling first.
const FIRST_NAMES: [&str; 7] = ["start", "init", "initial", "q0", "s0", "z0", "0"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    State,
    /// Its arrows lead to start states. A title or a spacer is one that has none.
    Entry,
    /// Its arrows come from accepting states.
    Exit,
}

#[derive(Clone, Copy, Default)]
struct Use {
    enters: bool,
    leaves: bool,
    /// An arrow in or out has a label.
    is_labelled: bool,
    /// One has a label other than a word such as `start`.
    moves: bool,
}

fn is_start_word(text: &str) -> bool {
    START_WORDS.contains(&text.trim_matches('_').to_lowercase().as_str())
}

pub(super) fn roles(graph: &Graph) -> Vec<Role> {
    let mut uses = vec![Use::default(); graph.nodes.len()];
    for arrow in graph.arrows.iter().filter(|arrow| !arrow.attributes.is_invisible()) {
        let label = labels::text(arrow);
        (uses[arrow.from].leaves, uses[arrow.to].enters) = (true, true);
        for end in [arrow.from, arrow.to] {
            uses[end].is_labelled |= !label.is_empty();
            uses[end].moves |= !label.is_empty() && !is_start_word(&label);
        }
    }
    let role = |(node, used): (&Node, Use)| {
        let is_named = || used.leaves && !used.is_labelled && is_start_word(&text::caption(node));
        if node.id.text.starts_with("__start") {
            Role::Entry
        } else if used.moves || node.is_accepting() || node.attributes.text("initial") == "true" {
            Role::State
        } else if !used.enters && (is_unseen(node) || is_named()) {
            Role::Entry
        } else if !used.leaves && !used.is_labelled && is_unseen(node) {
            Role::Exit
        } else {
            Role::State
        }
    };
    graph.nodes.iter().zip(uses).map(role).collect()
}

/// Whether a node is drawn without an outline or without text.
fn is_unseen(node: &Node) -> bool {
    let value = |name: &str| node.attributes.text(name).to_ascii_lowercase();
    let is_blank =
        ["white", "#ffffff", "#fff", "#ffffff00", "#00000000", "transparent", "none", "invis"];
    ["none", "point", "plaintext", "plain"].contains(&value("shape").as_str())
        || is_blank.contains(&value("color").as_str())
        || ["penwidth", "peripheries"].iter().any(|name| value(name).parse() == Ok(0.0))
        || node.attributes.is_invisible()
        || text::caption(node).is_empty()
}

/// The likeliest start of a graph that marks none.
pub(super) fn guess(graph: &Graph, states: &[(usize, &Node)], arrows: &[&Arrow]) -> Option<usize> {
    let mut bold = states.iter().filter(|(_, node)| node.attributes.text("style").contains("bold"));
    let bold = bold.next().filter(|_| bold.next().is_none());
    let named = |name: &&str| {
        let is_name = |text: &str| text.replace('_', "").eq_ignore_ascii_case(name);
        states.iter().find(|(_, node)| is_name(&text::caption(node)) || is_name(&node.id.text))
    };
    // An invisible arrow from a loose end may be meant as the mark.
    let is_state = |index: usize| states.binary_search_by_key(&index, |(index, _)| *index).is_ok();
    let hidden = graph.arrows.iter().find(|arrow| !is_state(arrow.from) && is_state(arrow.to));
    (hidden.map(|arrow| arrow.to))
        .or_else(|| bold.or_else(|| FIRST_NAMES.iter().find_map(named)).map(|(index, _)| *index))
        .or(arrows.first().map(|arrow| arrow.from))
        .or(states.first().map(|(index, _)| *index))
}

/// Whether an arrow from an [`Role::Entry`] marks a start. An invisible one only lays the graph out.
pub(super) fn is_mark(graph: &Graph, arrow: &Arrow) -> bool {
    let tail = &graph.nodes[arrow.from].id.text;
    !arrow.attributes.is_invisible() || tail.starts_with("__start") || is_start_word(tail)
}
