//! Start masks: the tokens of 64 bytes of source code, found without a branch for each.
//!
//! Bit masks of the spaces, the word bytes and the digits cut a window into *candidates*: a word,
//! the digits that start one, or any other single byte. Tables by a candidate's first byte and by
//! the byte after it say whether it is a token as it stands. If not, direct code takes over.

use automata_core::{ClassId, StateId};

use super::byte_set::ByteSet;
use super::codes::Code;
use super::nodes::{Action, ModeView, Node, NodeId};
use crate::model::{ModeId, Verdict};

/// A hazard of every candidate.
pub(crate) const ALWAYS: u32 = 1;
/// A hazard of a candidate of several bytes.
pub(crate) const LONGER: u32 = 2;

pub(crate) struct StartMasks {
    pub(crate) mode: ModeId,
    pub(crate) space: ByteSet,
    pub(crate) word: ByteSet,
    /// The word bytes that do not start an identifier.
    pub(crate) digit: ByteSet,
    /// By first byte: the token, unless it is a keyword or meets one of its hazards.
    pub(crate) codes: Vec<Code>,
    /// By first byte: the hazards that it must not meet, one bit each.
    pub(crate) fears: Vec<u32>,
    /// By the byte after the candidate: the hazards that it brings.
    pub(crate) brings: Vec<u32>,
}

impl StartMasks {
    /// `None` unless at least `least` bytes start identifiers. Without them, as in JSON, most
    /// tokens would be left to direct code, and its branches predict well enough.
    pub(crate) fn new(
        mode: ModeId,
        view: &ModeView<'_>,
        nodes: &[Node],
        least: usize,
    ) -> Option<Self> {
        /// A larger class is free text, whose tokens outrun the window.
        const MAX_WORD_BYTES: usize = 80;
        let space =
            Some(spaces(view)).filter(|space| space.block_test().is_some()).unwrap_or_default();
        let mut words: Vec<ByteSet> = Vec::new();
        for (id, node) in nodes.iter().enumerate().filter(|(_, node)| node.is_accepting) {
            let word = node.bytes(|action| action == Action::Go(id)) & ByteSet::ASCII;
            if !word.is_empty()
                && word.len() <= MAX_WORD_BYTES
                && (word & space).is_empty()
                && !words.contains(&word)
                && word.block_test().is_some()
            {
                words.push(word);
            }
        }
        let analysis = Analysis { nodes, skip: view.codes.skip };
        let letters = |word: ByteSet| {
            analysis
                .candidates(word, word)
                .into_iter()
                .fold(ByteSet::default(), |all, (bytes, ..)| all | bytes)
        };
        let (word, letters) = words
            .into_iter()
            .take(8)
            .map(|word| (word, letters(word)))
            .max_by_key(|(_, letters)| letters.len())
            .unwrap_or_default();
        if letters.len() < least {
            return None;
        }
        let digit =
            Some(word & !letters).filter(|digit| digit.block_test().is_some()).unwrap_or_default();
        let mut masks = Self {
            mode,
            space,
            word,
            digit,
            codes: vec![Code(0); 256],
            fears: vec![ALWAYS; 256],
            brings: vec![ALWAYS; 256],
        };
        let mut hazards = Vec::new();
        let single = if view.wide.is_empty() { !space } else { ByteSet::ASCII & !space };
        // Later entries overwrite earlier ones: a run of any length is better than one byte.
        masks.admit(analysis.candidates(single, ByteSet::default()), LONGER, &mut hazards);
        masks.admit(analysis.candidates(digit, digit), 0, &mut hazards);
        masks.admit(analysis.candidates(word, word), 0, &mut hazards);
        Some(masks)
    }

    fn admit(
        &mut self,
        candidates: Vec<(ByteSet, Code, ByteSet)>,
        fear: u32,
        hazards: &mut Vec<ByteSet>,
    ) {
        for (firsts, code, hazard) in candidates {
            let index = hazards.iter().position(|&known| known == hazard).unwrap_or(hazards.len());
            let Some(bit) = (LONGER << 1).checked_shl(index as u32).filter(|&bit| bit != 0) else {
                continue;
            };
            if index == hazards.len() {
                hazards.push(hazard);
                hazard.iter().for_each(|byte| self.brings[usize::from(byte)] |= bit);
            }
            for first in firsts.iter().map(usize::from) {
                (self.codes[first], self.fears[first]) = (code, fear | bit);
            }
        }
    }
}

struct Analysis<'a> {
    nodes: &'a [Node],
    skip: Code,
}

impl Analysis<'_> {
    /// The bytes among `firsts` that, with any bytes of `run` after them, are always one kind of
    /// token; each group with its code, and the next bytes before which that is not certain.
    fn candidates(&self, firsts: ByteSet, run: ByteSet) -> Vec<(ByteSet, Code, ByteSet)> {
        let start = self.nodes.last().into_iter().flat_map(|start| &start.actions);
        let groups = start.filter(|(bytes, _)| !(*bytes & firsts).is_empty()).filter_map(
            |&(bytes, action)| {
                let Action::Go(first) = action else { return None };
                let code = self.nodes[first].at_end.filter(|&code| code != self.skip)?;
                Some((bytes & firsts, code, self.hazard(first, run, code)?))
            },
        );
        groups.collect()
    }

    fn hazard(&self, first: NodeId, run: ByteSet, code: Code) -> Option<ByteSet> {
        let (mut reached, mut hazard, mut index) = (vec![first], ByteSet::default(), 0);
        while let Some(node) = reached.get(index).map(|&id| &self.nodes[id]) {
            for &(_, action) in node.actions.iter().filter(|(bytes, _)| !(*bytes & run).is_empty())
            {
                let Action::Go(to) = action else { return None };
                if !reached.contains(&to) {
                    reached.push(to);
                }
            }
            if node.at_end != Some(code) {
                return None;
            }
            hazard = hazard | (node.bytes(|action| action != Action::Stop(Some(code))) & !run);
            index += 1;
        }
        Some(hazard)
    }
}

/// The ASCII bytes of which any run is skipped, with lexing going on after it as from scratch.
fn spaces(view: &ModeView<'_>) -> ByteSet {
    let dfa = &view.mode.minimal;
    let skips = |state: StateId| matches!(view.verdict(state), Some(&Verdict::Always(outcome)) if view.codes.of(outcome) == view.codes.skip);
    let leads_to_token = dfa.retag(|state| dfa.tag(state).filter(|_| !skips(state))).live_states();
    let firsts = dfa
        .moves(dfa.start())
        .iter()
        .filter(|next| skips(next.to) && !leads_to_token[next.to.index()]);
    let mut classes: Vec<ClassId> = firsts.map(|next| next.class).collect();
    // A skip such as a line comment starts with a byte that is no space, and is dropped here.
    let is_space = |first: ClassId, classes: &[ClassId]| {
        let (mut reached, mut index) = (Vec::from_iter(dfa.step(dfa.start(), first)), 0);
        while let Some(&state) = reached.get(index) {
            for next in dfa.moves(state) {
                if !classes.contains(&next.class)
                    && dfa.step(dfa.start(), next.class) != Some(next.to)
                    || classes.contains(&next.class) && !skips(next.to)
                {
                    return false;
                } else if classes.contains(&next.class) && !reached.contains(&next.to) {
                    reached.push(next.to);
                }
            }
            index += 1;
        }
        true
    };
    while let Some(index) = classes.iter().position(|&class| !is_space(class, &classes)) {
        classes.remove(index);
    }
    classes.iter().fold(ByteSet::default(), |all, class| all | view.bytes[class.index()])
        & ByteSet::ASCII
}
