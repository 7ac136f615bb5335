//! Proposes spaces and glue from the shape of a mode's graph.
//!
//! A poor proposal is only slow, since `kinds.rs` vouches for no more than it can prove.

use automata_core::ClassId;

use super::cost::weight;
use super::glue::{Glue, Pairs, Run};
use super::kinds::{FEW, Prover};
use crate::runtime::automaton::{DEFER, SKIP};
use crate::runtime::keywords::KEY_BYTES;
use crate::strategy::byte_set::ByteSet;
use crate::strategy::lexer::nodes::{Action, Graph, NodeId};

const MAX_RUNS: usize = 4;
/// Heads that are rarer than this do not pay for their masks.
const MIN_HEADS_WEIGHT: usize = 9;
/// A loop over fewer bytes is no string.
const MIN_STRING_BYTES: usize = 64;
/// A node with more moves than this is in no literal.
const MAX_CHOICES: usize = 20;
/// Bounds the search for literals.
const MAX_PREFIXES: usize = 1000;

/// The classes of wide characters that the commonest kind of word may start and go on with.
pub(super) fn letters(graph: &Graph) -> Vec<ClassId> {
    let start = &graph[Graph::START];
    let loops = |id: NodeId| {
        let is_both = |class: ClassId| {
            [start, &graph[id]].iter().all(|node| node.wide.contains(&(class, Action::GoWide(id))))
        };
        start.wide.iter().map(|&(class, _)| class).filter(|&class| is_both(class)).collect()
    };
    let words = graph.ids().filter(|&id| graph[id].certain.is_some_and(|code| code != SKIP));
    let commonest = words.max_by_key(|&id| weight(start.bytes(|action| action == Action::Go(id))));
    commonest.map(loops).unwrap_or_default()
}

/// The bytes of which any run is skipped, and those on which a skip might go on after them.
pub(super) fn spaces(prover: &Prover<'_>) -> (ByteSet, ByteSet) {
    let graph = prover.graph;
    let is_skip =
        |action: Action| matches!(action, Action::Go(to) if graph[to].certain == Some(SKIP));
    let going_on = |node: NodeId| prover.bytes(node, |action| action != Action::Stop(SKIP));
    let mut spaces = prover.bytes(Graph::START, is_skip) & ByteSet::ASCII & !graph.looking_behind;
    loop {
        let before = spaces;
        // A comment is a skip too, but goes on with most bytes.
        let is_comment = |action: Action| {
            action.target().is_some_and(|to| (going_on(to) & ByteSet::ASCII & !before).len() > FEW)
        };
        spaces = spaces & !prover.bytes(Graph::START, is_comment);
        let mut continuations = ByteSet::default();
        for node in reached(prover, Graph::START, spaces) {
            spaces = spaces & prover.bytes(node, |it| is_skip(it) || it == Action::Stop(SKIP));
            continuations = continuations | going_on(node);
        }
        if spaces == before {
            return (spaces, continuations & !spaces);
        }
    }
}

/// The nodes that one or more of `bytes` lead to.
fn reached(prover: &Prover<'_>, from: NodeId, bytes: ByteSet) -> Vec<NodeId> {
    let (mut found, mut done) = (vec![from], 0);
    let groups = 0..prover.groups.len();
    let groups: Vec<usize> =
        groups.filter(|&group| bytes.contains(prover.groups[group].1)).collect();
    while let Some(&node) = found.get(done) {
        for to in groups.iter().filter_map(|&group| prover.action(node, group).target()) {
            found.extend(Some(to).filter(|to| !found[1..].contains(to)));
        }
        done += 1;
    }
    found.split_off(1)
}

pub(super) fn glue(prover: &Prover<'_>, spaces: ByteSet) -> Glue {
    let mut glue = strings(prover, spaces);
    glue.runs = runs(prover, spaces | glue.quote_set());
    glue.pairs = pairs(prover, &glue, spaces);
    glue
}

/// The node after each group of first bytes but these.
fn firsts<'a>(prover: &'a Prover<'a>, but: ByteSet) -> impl Iterator<Item = (usize, NodeId)> {
    let groups = (0..prover.groups.len()).filter(move |&group| {
        prover.groups[group].1 != 0 && (prover.groups[group].0 & but).is_empty()
    });
    groups.filter_map(|group| Some((group, prover.action(Graph::START, group).target()?)))
}

fn strings(prover: &Prover<'_>, spaces: ByteSet) -> Glue {
    let graph = prover.graph;
    let string = |(group, opened): (usize, NodeId)| {
        let (quote_set, quote) = Some(prover.groups[group]).filter(|(set, _)| set.len() == 1)?;
        let next = graph[opened].actions.iter().filter_map(|(_, action)| action.target());
        let bodies = next.filter(|&node| !graph[node].may_match).map(|node| graph.self_loop(node));
        let body = bodies.filter(|body| !body.contains(quote)).max_by_key(|body| body.len())?;
        let glue = Glue { quotes: vec![quote], stops: !(body | quote_set), ..Glue::default() };
        let is_string = body.len() >= MIN_STRING_BYTES && prover.kind(&glue, group).code != DEFER;
        is_string.then_some(glue)
    };
    let mut strings: Vec<Glue> = firsts(prover, spaces).filter_map(string).collect();
    strings.sort_by_key(|string| std::cmp::Reverse(weight(string.quote_set())));
    strings.into_iter().take(2).fold(Glue::default(), |mut all, string| {
        all.quotes.extend(string.quotes);
        all.stops = (all.stops | string.stops) & !all.quote_set();
        all
    })
}

fn runs(prover: &Prover<'_>, taken: ByteSet) -> Vec<Run> {
    // A key is padded with zeros, so no token may end in one.
    let body = |node: NodeId| {
        prover.bytes(node, |action| action.target() == Some(node)) & !ByteSet::from_iter([0])
    };
    let bodies: Vec<ByteSet> = (prover.graph.ids())
        .map(|node| if prover.code(node) == DEFER { ByteSet::default() } else { body(node) })
        .collect();
    let mut runs: Vec<Run> = Vec::new();
    for (group, first) in firsts(prover, taken) {
        let heads = prover.groups[group].0;
        let next = prover.graph[first].actions.iter().filter_map(|(_, action)| action.target());
        let mut near: Vec<ByteSet> = next.chain([first]).map(|node| bodies[node.0]).collect();
        near.retain(|body| !body.is_empty());
        near.sort_by_key(|body| std::cmp::Reverse(body.len()));
        near.dedup();
        let holds = |&body: &ByteSet| {
            let glue = Glue { runs: vec![Run { heads, body }], ..Glue::default() };
            prover.kind(&glue, group).code != DEFER
        };
        let Some(body) = near.into_iter().find(holds) else { continue };
        match runs.iter_mut().find(|run| run.body == body) {
            Some(run) => run.heads = run.heads | heads,
            None => runs.push(Run { heads, body }),
        }
    }
    // Rare heads outside the body, such as the point of `.5`, would need a mask of their own.
    for Run { heads, body } in &mut runs {
        if weight(*heads & *body) >= MIN_HEADS_WEIGHT {
            *heads = *heads & *body;
        }
    }
    runs.retain(|run| weight(run.heads) >= MIN_HEADS_WEIGHT);
    runs.sort_by_key(|run| std::cmp::Reverse(weight(run.heads)));
    runs.truncate(MAX_RUNS);
    runs.sort_by_key(|run| run.body.len());
    runs
}

/// The adjacent bytes of literals. CRLF stands apart, or it would glue each sign to a line's end.
fn pairs(prover: &Prover<'_>, glue: &Glue, spaces: ByteSet) -> Vec<Pairs> {
    let heads = glue.runs.iter().fold(ByteSet::default(), |all, run| all | run.heads);
    let apart = spaces | glue.quote_set();
    let no_first = apart | heads | glue.bodies();
    let mut pairs = [Pairs::default(); 2];
    let mut pending: Vec<(Vec<usize>, NodeId)> =
        firsts(prover, no_first).map(|(group, node)| (vec![group], node)).collect();
    for _ in 0..MAX_PREFIXES {
        let Some((text, node)) = pending.pop() else { break };
        let (bytes, byte) = prover.groups[text[text.len() - 1]];
        let is_line_end = prover.groups[text[0]].1.is_ascii_control();
        let is_lone = (bytes & apart).is_empty() && (is_line_end || (bytes & heads).is_empty());
        let loops = !is_line_end && !prover.graph.self_loop(node).is_empty();
        if bytes.len() > FEW || byte == 0 || !is_lone || loops {
            continue;
        }
        if prover.code(node) != DEFER {
            let Pairs { firsts, seconds } = &mut pairs[usize::from(is_line_end)];
            for pair in text.windows(2) {
                (*firsts, *seconds) =
                    (*firsts | prover.groups[pair[0]].0, *seconds | prover.groups[pair[1]].0);
            }
        }
        let choices = prover.bytes(node, |action| action.target().is_some()).len();
        if text.len() < KEY_BYTES && (bytes & no_first).is_empty() && choices <= MAX_CHOICES {
            let next = |group: usize| {
                let to = prover.action(node, group).target()?;
                Some(([&text[..], &[group]].concat(), to))
            };
            pending.extend((0..prover.groups.len()).filter_map(next));
        }
    }
    pairs.into_iter().filter(|pairs| !pairs.firsts.is_empty()).collect()
}
