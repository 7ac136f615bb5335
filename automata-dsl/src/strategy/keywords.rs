//! Takes keywords out of the automaton: scan an identifier, then look it up in a perfect hash.
//!
//! Nothing here looks at rules. A *host* is an accepting state with a self-loop. A state is a
//! *guest* of it if the two move alike, except that the guest may move to another guest where
//! the host loops. Guests are merged into the host, and the finitely many strings that end in a
//! guest with another verdict are the keywords.

use super::byte_set::ByteSet;
use super::codes::Code;
use super::nodes::{Action, ModeView, Node, NodeId};
use super::perfect_hash::{Keyword, MAX_KEYWORDS, PerfectHash};

/// Longer keywords stay in the automaton.
const MAX_LENGTH: usize = 31;
const MAX_HOSTS: usize = 8;

/// Merges the guests of the best host in `nodes`, if that saves at least `least` nodes.
pub(crate) fn lift(view: &ModeView<'_>, nodes: &mut [Node], least: usize) -> Option<PerfectHash> {
    let shallow = shallow_nodes(nodes);
    let loops = |id: NodeId| nodes[id].actions.iter().any(|&(_, action)| action == Action::Go(id));
    let mut hosts: Vec<NodeId> = (0..nodes.len())
        .filter(|&id| loops(id) && nodes[id].always.is_some_and(|code| code != view.codes.skip))
        // Keys are padded with zeros, so no identifier may end in one.
        .filter(|&id| matches!(nodes[id].action(0), Action::Stop(_)))
        .collect();
    let mut entering = vec![0usize; nodes.len()];
    nodes
        .iter()
        .flat_map(|node| &node.actions)
        .filter_map(|(_, action)| action.target())
        .for_each(|to| entering[to] += 1);
    hosts.sort_by_key(|&id| std::cmp::Reverse(entering[id]));
    let candidates =
        hosts.into_iter().take(MAX_HOSTS).map(|host| (host, guests(view, nodes, &shallow, host)));
    let count = |is_guest: &[bool]| is_guest.iter().filter(|&&is_guest| is_guest).count();
    let (host, is_guest) = candidates
        .max_by_key(|(_, is_guest)| count(is_guest))
        .filter(|(_, is_guest)| count(is_guest) >= least)?;

    let is_keyword: Vec<bool> = nodes
        .iter()
        .zip(&is_guest)
        .map(|(node, &is_guest)| is_guest && node.always != nodes[host].always)
        .collect();
    let mut leads_to_keyword = view
        .mode
        .minimal
        .retag(|state| is_keyword[state.index()].then(Default::default))
        .live_states();
    leads_to_keyword.push(true);
    let hash = PerfectHash::new(list(nodes, &is_keyword, &leads_to_keyword)?)?;
    merge(nodes, host, &is_guest, &leads_to_keyword);
    Some(hash)
}

/// The nodes that only short strings of single bytes reach, with the deepest first.
fn shallow_nodes(nodes: &[Node]) -> Vec<NodeId> {
    let mut depth = vec![None; nodes.len()];
    let mut layer = vec![nodes.len() - 1];
    let successors = |id: NodeId| {
        nodes[id]
            .actions
            .iter()
            .filter_map(|&(_, action)| if let Action::Go(to) = action { Some(to) } else { None })
    };
    for length in 1..=MAX_LENGTH + 1 {
        layer = layer.into_iter().flat_map(successors).collect();
        layer.sort_unstable();
        layer.dedup();
        layer.iter().for_each(|&id| depth[id] = Some(length));
    }
    while let Some(id) = layer.pop() {
        depth[id] = None;
        layer.extend(successors(id).filter(|&to| depth[to].take().is_some()));
    }
    let mut shallow: Vec<NodeId> = (0..nodes.len()).filter(|&id| depth[id].is_some()).collect();
    shallow.sort_by_key(|&id| std::cmp::Reverse(depth[id]));
    shallow
}

fn guests(
    view: &ModeView<'_>,
    nodes: &[Node],
    deepest_first: &[NodeId],
    host: NodeId,
) -> Vec<bool> {
    let mut is_guest = vec![false; nodes.len()];
    for &id in deepest_first {
        let agrees = |&(bytes, action): &(ByteSet, Action)| {
            let expected = match action {
                Action::Go(to) if is_guest[to] => Action::Go(host),
                Action::Stop(_) => Action::Stop(nodes[host].always),
                action => action,
            };
            (bytes & !nodes[host].bytes(|action| action == expected)).is_empty()
        };
        is_guest[id] = nodes[id].always.is_some_and(|code| code != view.codes.skip)
            && nodes[id].actions.iter().all(agrees);
    }
    is_guest
}

/// The strings of single bytes that end in a keyword's node. `None` if they are too many.
fn list(nodes: &[Node], is_keyword: &[bool], leads_to_keyword: &[bool]) -> Option<Vec<Keyword>> {
    let mut pending =
        vec![(nodes.len() - 1, Keyword { text: Vec::new(), caseless: 0, code: Code(0) })];
    let mut keywords = Vec::new();
    for _ in 0..MAX_LENGTH * MAX_KEYWORDS {
        let Some((id, prefix)) = pending.pop() else { return Some(keywords) };
        for &(bytes, action) in nodes[id].actions.iter().filter(|_| prefix.text.len() < MAX_LENGTH)
        {
            let (Action::Go(to), true) =
                (action, action.target().is_some_and(|to| leads_to_keyword[to]))
            else {
                continue;
            };
            let has_twin = |byte: u8| byte.is_ascii_alphabetic() && bytes.contains(byte ^ 0x20);
            for byte in bytes.iter().filter(|&byte| !(byte.is_ascii_uppercase() && has_twin(byte)))
            {
                let mut longer = prefix.clone();
                longer.caseless |= u64::from(has_twin(byte)) << prefix.text.len();
                longer.text.push(byte);
                pending.push((to, longer));
            }
        }
        keywords.extend(
            nodes[id].always.filter(|_| is_keyword[id]).map(|code| Keyword { code, ..prefix }),
        );
    }
    None
}

/// Keywords are listed by single bytes only, so a wide character that could be part of one, as
/// `ſ` is of a caseless `select`, is deferred.
fn merge(nodes: &mut [Node], host: NodeId, is_guest: &[bool], leads_to_keyword: &[bool]) {
    for index in 0..nodes[host].wide.len() {
        let target = |id: NodeId| nodes[id].wide[index].1.target();
        if (0..nodes.len()).any(|id| is_guest[id] && target(id) != target(host)) {
            nodes[host].wide[index].1 = Action::Defer;
        }
    }
    for (_, node) in nodes.iter_mut().enumerate().filter(|&(id, _)| !is_guest[id]) {
        node.redirect(|action| match action {
            Action::Go(to) if is_guest[to] => Action::Go(host),
            Action::GoWide(to) if is_guest[to] || leads_to_keyword[to] => Action::Defer,
            action => action,
        });
    }
    nodes[host].is_keyword_host = true;
}
