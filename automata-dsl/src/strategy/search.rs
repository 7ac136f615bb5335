//! How a `regex` item runs.

pub(crate) mod direct;
mod frequency;
mod required;
mod spelling;
pub(crate) mod window;

use automata_core::tagged::TaggedDfa;

use super::byte_set::ByteSet;
use crate::model::{Machine, Regex};
use crate::options::Strategy;
use crate::runtime::search::Engines;
pub(crate) use spelling::Spellings;
use window::Window;

/// A share of the positions of a text.
const RARE: f32 = 0.01;
/// Larger automata are tables, which cost rustc far less.
const MAX_DIRECT_EDGES: usize = 1_000;
const MAX_DIRECT_WRITES: usize = 2_000;

pub(crate) struct SearchPlan {
    pub(crate) engines: Engines,
    pub(crate) spellings: Spellings,
    pub(crate) window: Option<Window>,
    /// The bytes that a failed attempt skips, and whether some wider characters are skipped too.
    pub(crate) leading_run: Option<(ByteSet, bool)>,
}

impl SearchPlan {
    pub(crate) fn new(machine: &Machine, regex: &Regex) -> Self {
        let spellings = Spellings::new(machine);
        let is_tuned = !machine.header.options.plain && !regex.is_anchored();
        let window = is_tuned.then(|| Window::choose(regex, &spellings)).flatten();
        let mut engines = regex.engines();
        // Few attempts, each of bounded length, waste little.
        engines.leftmost &= window.as_ref().is_none_or(|window| window.rate > RARE)
            || regex.prefix.as_ref().is_some_and(TaggedDfa::can_fail_late);
        Self {
            engines,
            window,
            leading_run: (is_tuned && !regex.leading_run.is_empty())
                .then(|| spellings.bytes(&regex.leading_run)),
            spellings,
        }
    }
}

/// Whether `dfa` becomes code rather than a table.
pub(crate) fn is_direct(machine: &Machine, dfa: &TaggedDfa) -> bool {
    let actions = || dfa.states.iter().flatten().map(|edge| &edge.action);
    let writes = actions().map(|it| it.updates.len() + it.accept.as_ref().map_or(0, Vec::len));
    machine.header.options.force != Some(Strategy::Table)
        && actions().count() <= MAX_DIRECT_EDGES
        && writes.sum::<usize>() <= MAX_DIRECT_WRITES
}

pub(super) fn strategies(machine: &Machine, regex: &Regex) -> Vec<Strategy> {
    let engine = match &regex.prefix {
        Some(dfa) if is_direct(machine, dfa) => Strategy::Direct,
        Some(_) => Strategy::Table,
        None => Strategy::Simulation,
    };
    let window = SearchPlan::new(machine, regex).window;
    let skipping =
        window.map(|it| if it.nibbles.is_empty() { Strategy::RareBytes } else { Strategy::Teddy });
    [engine].into_iter().chain(skipping).collect()
}
