//! Takes keywords out of the automaton: scan an identifier, then look it up in a perfect hash.
//!
//! Nothing here looks at rules. A *host* is an accepting state with a self-loop. A state is a
//! *guest* of it if the two move alike, except that the guest may move to another guest where
//! the host loops. Guests are merged into the host, and the finitely many strings that end in a
//! guest with another verdict are the keywords.

use std::collections::HashSet;

use automata_core::StateId;

use super::byte_set::ByteSet;
use super::codes::Code;
use super::nodes::{Action, ModeView, Node, NodeId};

/// Text is compared as a number of this many bytes, padded with zeros. The last is always
/// padding, so that no longer identifier equals a keyword.
pub(crate) const KEY_BYTES: usize = 16;
const MAX_KEYWORDS: usize = 900;
/// The bit that tells the cases of a letter apart, in each byte of a key.
pub(crate) const CASE_BITS: u128 = u128::MAX / 0xFF * 0x20;

#[derive(Clone)]
pub(crate) struct Keyword {
    /// A letter that may have either case is in lowercase.
    pub(crate) text: Vec<u8>,
    /// The case bit of each such letter.
    pub(crate) caseless: u128,
    pub(crate) code: Code,
}

pub(crate) struct Keywords {
    pub(crate) list: Vec<Keyword>,
    pub(crate) multipliers: [u64; 2],
    /// For each hash, the only keyword that can have it. Its length is a power of two.
    pub(crate) slots: Vec<u32>,
}

impl Keyword {
    pub(crate) fn key(&self) -> u128 {
        self.text.iter().rev().fold(0, |key, &byte| key << 8 | u128::from(byte))
    }
}

impl Keywords {
    /// Merges the guests of the best host in `nodes`, if that saves at least `least` nodes.
    pub(crate) fn lift(view: &ModeView<'_>, nodes: &mut [Node], least: usize) -> Option<Self> {
        const MAX_HOSTS: usize = 8;
        let depths = depths(nodes);
        let loop_size = |id: NodeId| nodes[id].bytes(|action| action == Action::Go(id)).len();
        let mut hosts: Vec<NodeId> = (0..nodes.len())
            .filter(|&id| {
                loop_size(id) > 0 && nodes[id].always.is_some_and(|code| code != view.codes.skip)
            })
            // Zeros are the padding, so no identifier may end in one.
            .filter(|&id| matches!(nodes[id].action(0), Action::Stop(_)))
            .collect();
        hosts.sort_by_key(|&id| {
            std::cmp::Reverse(
                nodes
                    .iter()
                    .filter(|node| node.actions.iter().any(|a| a.1 == Action::Go(id)))
                    .count(),
            )
        });
        let candidates = hosts
            .into_iter()
            .take(MAX_HOSTS)
            .map(|host| (host, guests(view, nodes, &depths, host)));
        let count = |is_guest: &[bool]| is_guest.iter().filter(|&&is_guest| is_guest).count();
        let (host, is_guest) = candidates
            .max_by_key(|(_, is_guest)| count(is_guest))
            .filter(|(_, is_guest)| count(is_guest) >= least)?;

        let is_keyword = |id: NodeId| is_guest[id] && nodes[id].always != nodes[host].always;
        let leads_to_keyword = leading_to(view, (0..nodes.len() - 1).filter(|&id| is_keyword(id)));
        let mut list = Vec::new();
        let start = Keyword { text: Vec::new(), caseless: 0, code: Code(0) };
        let mut budget = 16 * MAX_KEYWORDS;
        collect(
            nodes,
            nodes.len() - 1,
            &start,
            &|id| leads_to_keyword[id],
            &is_keyword,
            &mut list,
            &mut budget,
        )?;
        let keywords = Self::hash(list)?;
        merge(view, nodes, host, &is_guest, &leads_to_keyword);
        Some(keywords)
    }

    pub(crate) fn is_caseless(&self) -> bool {
        self.list.iter().any(|keyword| keyword.caseless != 0)
    }

    /// Tries seeded multipliers on ever larger tables. `None` if two keywords differ only in case.
    fn hash(list: Vec<Keyword>) -> Option<Self> {
        const TRIES: usize = 400;
        let mut keywords = Self { list, multipliers: [0; 2], slots: Vec::new() };
        let fold = if keywords.is_caseless() { CASE_BITS } else { 0 };
        let keys: Vec<u128> = keywords.list.iter().map(|keyword| keyword.key() | fold).collect();
        if keys.is_empty()
            || keys.len() > MAX_KEYWORDS
            || keys.iter().collect::<HashSet<_>>().len() < keys.len()
        {
            return None;
        }
        let mut seed = 0u64;
        let mut random = || {
            seed = seed
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            (seed ^ seed >> 32) | 1
        };
        // A try succeeds with a chance of about e^(-n² / 2m), for n keys in m slots.
        for bits in (keys.len().pow(2) / 10).max(2).next_power_of_two().ilog2()..=17 {
            let mut tried = vec![0; 1 << bits];
            for attempt in 1..=TRIES {
                let [low, high] = [random(), random()];
                let slot = |key: u128| {
                    ((key as u64)
                        .wrapping_mul(low)
                        .wrapping_add(((key >> 64) as u64).wrapping_mul(high))
                        >> (64 - bits)) as usize
                };
                if keys
                    .iter()
                    .all(|&key| std::mem::replace(&mut tried[slot(key)], attempt) != attempt)
                {
                    (keywords.multipliers, keywords.slots) = ([low, high], vec![0; 1 << bits]);
                    keys.iter()
                        .zip(0..)
                        .for_each(|(&key, index)| keywords.slots[slot(key)] = index);
                    return Some(keywords);
                }
            }
        }
        None
    }
}

/// The nodes that only short strings of single bytes reach, with the deepest first.
fn depths(nodes: &[Node]) -> Vec<NodeId> {
    let mut depth = vec![None; nodes.len()];
    let mut layer = vec![nodes.len() - 1];
    let successors = |id: NodeId| {
        nodes[id]
            .actions
            .iter()
            .filter_map(|&(_, action)| if let Action::Go(to) = action { Some(to) } else { None })
    };
    for length in 1..=KEY_BYTES {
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
    let narrow = if view.wide.is_empty() { !ByteSet::default() } else { ByteSet::ASCII };
    let mut is_guest = vec![false; nodes.len()];
    for &id in deepest_first {
        let agrees = |&(bytes, action): &(ByteSet, Action)| {
            let expected = match action {
                Action::Go(to) if is_guest[to] => Action::Go(host),
                Action::Stop(_) => Action::Stop(nodes[host].always),
                action => action,
            };
            (bytes & narrow & !nodes[host].bytes(|action| action == expected)).is_empty()
        };
        is_guest[id] = nodes[id].always.is_some_and(|code| code != view.codes.skip)
            && nodes[id].actions.iter().all(agrees);
    }
    is_guest
}

/// For each node, whether any input leads from it to one of `goals`.
fn leading_to(view: &ModeView<'_>, goals: impl Iterator<Item = NodeId>) -> Vec<bool> {
    let dfa = &view.mode.minimal;
    let mut is_goal = vec![false; dfa.state_count()];
    goals.for_each(|goal| is_goal[goal] = true);
    let mut leads = dfa.retag(|state| is_goal[state.index()].then(Default::default)).live_states();
    leads.push(true);
    leads
}

/// Lists the keywords that go on from `prefix`. `None` if they are too many or have a zero byte.
fn collect(
    nodes: &[Node],
    id: NodeId,
    prefix: &Keyword,
    leads_to_keyword: &dyn Fn(NodeId) -> bool,
    is_keyword: &dyn Fn(NodeId) -> bool,
    list: &mut Vec<Keyword>,
    budget: &mut usize,
) -> Option<()> {
    *budget = budget.checked_sub(1)?;
    if is_keyword(id) {
        list.push(Keyword {
            code: nodes[id].always.filter(|_| !prefix.text.contains(&0))?,
            ..prefix.clone()
        });
    }
    for &(bytes, action) in nodes[id].actions.iter().filter(|_| prefix.text.len() < KEY_BYTES - 1) {
        let Action::Go(to) = action else { continue };
        let has_twin = |byte: u8| byte.is_ascii_alphabetic() && bytes.contains(byte ^ 0x20);
        for byte in bytes
            .iter()
            .take_while(|_| leads_to_keyword(to))
            .filter(|&byte| !(byte.is_ascii_uppercase() && has_twin(byte)))
        {
            let mut longer = prefix.clone();
            longer.caseless |= u128::from(has_twin(byte)) << (8 * prefix.text.len() + 5);
            longer.text.push(byte);
            collect(nodes, to, &longer, leads_to_keyword, is_keyword, list, budget)?;
        }
    }
    Some(())
}

/// Keywords are listed by single bytes only, so a wide character that could be part of one, as
/// `ſ` is of a caseless `select`, is deferred.
fn merge(
    view: &ModeView<'_>,
    nodes: &mut [Node],
    host: NodeId,
    is_guest: &[bool],
    leads_to_keyword: &[bool],
) {
    let dfa = &view.mode.minimal;
    let wide_moves = |id: NodeId| {
        let state = if id < dfa.state_count() { StateId::new(id) } else { dfa.start() };
        view.wide.iter().map(move |&class| dfa.step(state, class).map(StateId::index))
    };
    let host_differs =
        (0..nodes.len()).any(|id| is_guest[id] && !wide_moves(id).eq(wide_moves(host)));
    for (id, node) in nodes.iter_mut().enumerate().filter(|&(id, _)| !is_guest[id]) {
        let defers = (id == host && host_differs)
            || wide_moves(id).flatten().any(|to| leads_to_keyword[to] || is_guest[to]);
        let kept = if defers { ByteSet::ASCII } else { !ByteSet::default() };
        node.actions.iter_mut().for_each(|(bytes, _)| *bytes = *bytes & kept);
        node.redirect(|action| {
            if action.target().is_some_and(|to| is_guest[to]) { Action::Go(host) } else { action }
        });
        node.add(!kept, Action::Defer);
        node.is_keyword_host = id == host;
    }
}
