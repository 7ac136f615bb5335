//! Plans a mode's block lexer, which `runtime/blocks.rs` runs.
//!
//! ```text
//! skip ' '+;                  spaces   ' '
//! Name = r"[a-z]+";           run      [a-z] then [a-z]*     a: Name
//! Minus = '-'; Arrow = "->";  pairs    '-' then '>'          "-": Minus, "->": Arrow
//! Text = r#""[^"]*""#;        quotes   '"'                   ": Text
//! ```

mod cost;
pub(crate) mod glue;
mod kinds;
mod proposal;

use automata_core::ClassId;

use super::keywords::Keyword;
use super::nodes::Graph;
use super::view::ModeView;
use crate::runtime::automaton::{Code, DEFER, FIRST_OUTCOME};
use crate::strategy::byte_set::ByteSet;
use glue::Glue;
use kinds::{Kind, Prover};

/// Each set of hazards has a bit in a table.
const MAX_HAZARD_SETS: usize = 32;

pub(crate) struct Blocks {
    pub(crate) spaces: ByteSet,
    pub(crate) glue: Glue,
    /// The classes of the wide characters that are glued outside strings, if any are decoded.
    pub(crate) letters: Vec<ClassId>,
    /// First bytes, with the code of a guess that is not in the hash.
    pub(crate) kinds: Vec<(ByteSet, Code)>,
    pub(crate) hazards: Vec<Hazards>,
    /// Texts that join the keywords in their hash.
    pub(crate) listed: Vec<Keyword>,
    pub(crate) window_cost: usize,
}

/// A guess that starts with one of `firsts` is deferred before one of `next`.
#[derive(Clone, Copy)]
pub(crate) struct Hazards {
    pub(crate) firsts: ByteSet,
    pub(crate) next: ByteSet,
}

impl Blocks {
    /// `None` if they are not expected to pay. If `is_forced`, they do not back off either.
    pub(super) fn new(view: &ModeView<'_>, graph: &Graph, is_forced: bool) -> Option<Self> {
        let codes = &view.table.codes;
        u16::try_from(codes.end()).ok()?;
        let is_text = view.machine.alphabet.is_text();
        let mut prover = Prover::new(graph, is_text, FIRST_OUTCOME..codes.first_switch);
        let letters = proposal::letters(graph);
        prover.assume(&letters);
        let (spaces, after_spaces) = proposal::spaces(&prover);
        let glue = proposal::glue(&prover, spaces);

        // What these start depends on the text before them.
        let unknown = graph.looking_behind | after_spaces;
        let mut kinds: Vec<(ByteSet, Kind)> = Vec::new();
        for (group, &(bytes, _)) in prover.groups.iter().enumerate() {
            let mut kind = prover.kind(&glue, group);
            if !(bytes & unknown).is_empty() {
                let hazards =
                    if kind.has_keywords { !ByteSet::default() } else { ByteSet::default() };
                kind = Kind { code: DEFER, hazards, listed: Vec::new(), ..kind };
            }
            kinds.extend((!(bytes & !spaces).is_empty()).then_some((bytes, kind)));
        }
        (is_forced || cost::pays(&prover, &glue, spaces, &kinds, codes.first_switch))
            .then_some(())?;

        let listed = kinds.iter().flat_map(|(_, kind)| kind.listed.clone());
        let with_hazards = kinds.iter().filter(|(_, kind)| !kind.hazards.is_empty());
        let mut hazards: Vec<Hazards> =
            join(with_hazards.map(|(bytes, kind)| (*bytes, kind.hazards)))
                .into_iter()
                .map(|(firsts, next)| Hazards { firsts, next })
                .collect();
        while let Some(extra) = (hazards.len() > MAX_HAZARD_SETS).then(|| hazards.pop()).flatten() {
            let Hazards { firsts, next } = &mut hazards[MAX_HAZARD_SETS - 1];
            (*firsts, *next) = (*firsts | extra.firsts, *next | extra.next);
        }
        Some(Self {
            spaces,
            glue,
            letters,
            kinds: join(kinds.iter().map(|(bytes, kind)| (*bytes, kind.code))),
            hazards,
            listed: listed.map(|(text, code)| Keyword { text, caseless: 0, code }).collect(),
            window_cost: if is_forced { 0 } else { cost::WINDOW_COST },
        })
    }
}

/// Unites the sets that have equal values.
fn join<T: PartialEq>(sets: impl Iterator<Item = (ByteSet, T)>) -> Vec<(ByteSet, T)> {
    let mut joined: Vec<(ByteSet, T)> = Vec::new();
    for (bytes, value) in sets {
        match joined.iter_mut().find(|(_, known)| *known == value) {
            Some((known, _)) => *known = *known | bytes,
            None => joined.push((bytes, value)),
        }
    }
    joined
}
