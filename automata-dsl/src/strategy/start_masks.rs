//! Start masks: the tokens of 64 bytes of source code, found without a branch for each.
//!
//! Bit masks of the spaces, the word bytes and the digits cut a window into *candidates*: a word,
//! the digits that start one, an operator of two bytes, or any other single byte. Tables by a
//! candidate's first byte and by the byte after it say whether it is a token as it stands. If
//! not, direct code takes over.

use automata_core::{ClassId, StateId};

use super::byte_set::ByteSet;
use super::codes::Code;
use super::nodes::{Action, ModeView, Node, NodeId};
use super::perfect_hash::{Keyword, PerfectHash};
use crate::model::{ModeId, Verdict};

/// No candidate is longer.
const WINDOW: u32 = 64;

pub(crate) struct StartMasks {
    pub(crate) mode: ModeId,
    pub(crate) space: ByteSet,
    pub(crate) word: ByteSet,
    /// The word bytes that do not start an identifier.
    pub(crate) digit: ByteSet,
    /// The classes of wide characters that start a word, as the commonest ASCII letters do.
    pub(crate) wide_letters: Vec<ClassId>,
    /// Those that only go on with one.
    pub(crate) wide_marks: Vec<ClassId>,
    /// By first byte: the token, unless it is a keyword or meets one of its hazards.
    pub(crate) codes: Vec<Code>,
    /// By first byte: the longest that a candidate can be and still be that token, or 0.
    pub(crate) limits: Vec<u32>,
    /// By first byte: the hazards that it must not meet, one bit each.
    pub(crate) fears: Vec<u32>,
    /// By the byte after the candidate: the hazards that it brings.
    pub(crate) brings: Vec<u32>,
    /// Two bytes are joined into one candidate if the first's `opens` and the second's `closes`
    /// share a bit. Both are empty if there are no such operators.
    pub(crate) opens: Vec<u32>,
    pub(crate) closes: Vec<u32>,
}

impl StartMasks {
    /// `None` if the mode has no words. Operators of two bytes are added to `keywords`, whose hash
    /// then names them too.
    pub(crate) fn new(
        mode: ModeId,
        view: &ModeView<'_>,
        nodes: &[Node],
        keywords: &mut Option<PerfectHash>,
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
            .filter(|(_, letters)| !letters.is_empty())?;
        let digit =
            Some(word & !letters).filter(|digit| digit.block_test().is_some()).unwrap_or_default();
        let mut masks = Self {
            mode,
            space,
            word,
            digit,
            wide_letters: Vec::new(),
            wide_marks: Vec::new(),
            codes: vec![Code(0); 256],
            limits: vec![0; 256],
            fears: vec![0; 256],
            brings: vec![0; 256],
            opens: Vec::new(),
            closes: Vec::new(),
        };
        let mut hazards = Vec::new();
        let single = if view.wide.is_empty() { !space } else { ByteSet::ASCII & !space };
        // Later entries overwrite earlier ones: a run of any length is better than one byte.
        let signs = single & !word;
        let mut of_signs = analysis.candidates(signs, ByteSet::default());
        if let Some(hashed) = keywords {
            masks.join_pairs(&analysis, signs, &mut of_signs, hashed);
        }
        masks.admit(analysis.candidates(word, ByteSet::default()), 1, &mut hazards);
        masks.admit(of_signs, WINDOW, &mut hazards);
        masks.admit(analysis.candidates(digit, digit), WINDOW, &mut hazards);
        let mut of_words = analysis.candidates(word, word);
        masks.widen_words(&analysis, &view.wide, &mut of_words);
        masks.admit(of_words, WINDOW, &mut hazards);
        Some(masks)
    }

    pub(crate) fn has_wide_words(&self) -> bool {
        !self.wide_letters.is_empty()
    }

    /// Takes into words the wide characters that keep each word within its own nodes.
    ///
    /// Any other wide character is a candidate for each of its bytes. The first is followed by a
    /// continuation byte, which is a hazard to a word, so it is never taken for one.
    fn widen_words(
        &mut self,
        analysis: &Analysis<'_>,
        wide: &[ClassId],
        of_words: &mut [Candidates],
    ) {
        let first_node =
            |(firsts, ..): &Candidates| analysis.start().action(firsts.first()?).target();
        let words: Vec<Vec<NodeId>> = of_words
            .iter()
            .filter_map(|word| analysis.reached(first_node(word)?, self.word))
            .collect();
        let Some(commonest) = of_words.iter_mut().max_by_key(|(firsts, ..)| firsts.len()) else {
            return;
        };
        for (index, &class) in wide.iter().enumerate() {
            let target = |id: &NodeId| analysis.nodes[*id].wide_target(index);
            let stays = |nodes: &Vec<NodeId>| {
                nodes.iter().all(|id| target(id).is_some_and(|to| nodes.contains(&to)))
            };
            if !words.iter().all(stays) {
                continue;
            } else if analysis.start().wide_target(index) == first_node(commonest) {
                self.wide_letters.push(class);
            } else {
                self.wide_marks.push(class);
            }
        }
        if self.has_wide_words() {
            commonest.0 = commonest.0 | ByteSet::of(|byte| (0xC2..=0xF4).contains(&byte));
        }
    }

    /// A sign that opens pairs takes on their hazards too.
    fn join_pairs(
        &mut self,
        analysis: &Analysis<'_>,
        signs: ByteSet,
        of_signs: &mut [Candidates],
        keywords: &mut PerfectHash,
    ) {
        let (mut opens, mut closes, mut pairs, mut widened) =
            (vec![0; 256], vec![0; 256], Vec::new(), of_signs.to_vec());
        let openers = widened.iter_mut().filter_map(|(firsts, _, hazard)| {
            let node = &analysis.nodes[analysis.start().action(firsts.first()?).target()?];
            let groups = analysis.candidates_from(node, signs, ByteSet::default());
            (!groups.is_empty()).then_some((*firsts, hazard, groups))
        });
        for ((firsts, hazard, groups), bit) in openers.zip(0..u32::BITS) {
            firsts.iter().for_each(|first| opens[usize::from(first)] |= 1 << bit);
            for (seconds, code, more) in groups {
                *hazard = *hazard | more;
                seconds.iter().for_each(|second| closes[usize::from(second)] |= 1 << bit);
                let texts = firsts
                    .iter()
                    .flat_map(|first| seconds.iter().map(move |second| vec![first, second]));
                pairs.extend(texts.map(|text| Keyword { text, caseless: 0, code }));
            }
        }
        if let Some(extended) = keywords.with(&pairs).filter(|_| !pairs.is_empty()) {
            (*keywords, self.opens, self.closes) = (extended, opens, closes);
            of_signs.copy_from_slice(&widened);
        }
    }

    fn admit(&mut self, candidates: Vec<Candidates>, limit: u32, hazards: &mut Vec<ByteSet>) {
        for (firsts, code, hazard) in candidates {
            let index = hazards.iter().position(|&known| known == hazard).unwrap_or(hazards.len());
            let Some(bit) = 1u32.checked_shl(index as u32) else {
                continue;
            };
            if index == hazards.len() {
                hazards.push(hazard);
                hazard.iter().for_each(|byte| self.brings[usize::from(byte)] |= bit);
            }
            for first in firsts.iter().map(usize::from) {
                (self.codes[first], self.limits[first], self.fears[first]) = (code, limit, bit);
            }
        }
    }
}

/// First bytes, their token, and the next bytes before which that token is not certain.
type Candidates = (ByteSet, Code, ByteSet);

struct Analysis<'a> {
    nodes: &'a [Node],
    skip: Code,
}

impl Analysis<'_> {
    fn start(&self) -> &Node {
        &self.nodes[self.nodes.len() - 1]
    }

    /// The bytes among `firsts` that, with any bytes of `run` after them, are one kind of token.
    fn candidates(&self, firsts: ByteSet, run: ByteSet) -> Vec<Candidates> {
        self.candidates_from(self.start(), firsts, run)
    }

    fn candidates_from(&self, node: &Node, firsts: ByteSet, run: ByteSet) -> Vec<Candidates> {
        let groups =
            node.actions.iter().filter(|(bytes, _)| !(*bytes & firsts).is_empty()).filter_map(
                |&(bytes, action)| {
                    let Action::Go(first) = action else { return None };
                    let code = self.nodes[first].at_end.filter(|&code| code != self.skip)?;
                    Some((bytes & firsts, code, self.hazard(first, run, code)?))
                },
            );
        groups.collect()
    }

    /// The nodes that bytes of `run` lead to from `first`. `None` if one of them can end the scan.
    fn reached(&self, first: NodeId, run: ByteSet) -> Option<Vec<NodeId>> {
        let (mut reached, mut index) = (vec![first], 0);
        while let Some(node) = reached.get(index).map(|&id| &self.nodes[id]) {
            for &(_, action) in node.actions.iter().filter(|(bytes, _)| !(*bytes & run).is_empty())
            {
                let Action::Go(to) = action else { return None };
                if !reached.contains(&to) {
                    reached.push(to);
                }
            }
            index += 1;
        }
        Some(reached)
    }

    fn hazard(&self, first: NodeId, run: ByteSet, code: Code) -> Option<ByteSet> {
        let mut nodes = self.reached(first, run)?.into_iter().map(|id| &self.nodes[id]);
        nodes.try_fold(ByteSet::default(), |hazard, node| {
            let others = node.bytes(|action| action != Action::Stop(Some(code))) & !run;
            (node.at_end == Some(code)).then_some(hazard | others)
        })
    }
}

/// The ASCII bytes of which any run is skipped, with lexing going on after it as from scratch.
fn spaces(view: &ModeView<'_>) -> ByteSet {
    let dfa = &view.mode.minimal;
    let skips = |state: StateId| match view.verdict(state) {
        Some(&Verdict::Always(outcome)) => view.codes.of(outcome) == view.codes.skip,
        _ => false,
    };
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
