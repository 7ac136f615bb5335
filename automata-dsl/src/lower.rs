//! Terms to NFAs, over the classes that the terms tell apart.

mod context;
mod ordered;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use automata_core::{
    BooleanOp, ClassId, Dfa, Guard, LimitError, Limits, Look, Neighbor, Nfa, NfaBuilder, StateId,
    Symbol, SymbolClasses, SymbolSet, Tag,
};

use crate::model::Body;
use crate::resolve::{Term, TermKind, neighbors};
use context::Test;
pub(crate) use context::{End, Kinds};

/// From this many words on, a union is built as a minimal automaton rather than as a fan.
const WORD_LIST: usize = 32;

pub(crate) struct Lowering {
    pub(crate) classes: SymbolClasses,
    pub(crate) limits: Limits,
    /// The kind of each class to the terms' looks, and last the edge.
    pub(crate) kinds: Vec<Neighbor>,
    /// What a term needs each time a count or a `let` repeats it, by the term's identity.
    class_lists: HashMap<usize, Rc<[ClassId]>>,
    automata: HashMap<usize, Rc<Nfa>>,
    operations: HashMap<usize, Rc<Dfa>>,
    /// The guarded moves of the regular expression that is being lowered.
    guarded: Vec<(StateId, Guard, StateId)>,
    /// The moves that test the input, of the NFA in context that is being built.
    tests: Vec<(StateId, Test, StateId)>,
}

/// The distinct sets of symbols in some terms.
#[derive(Default)]
struct Sets<'a> {
    visited: HashSet<usize>,
    sets: HashSet<&'a SymbolSet>,
    is_in_a_word: Vec<bool>,
    singles: Vec<SymbolSet>,
    looks: Vec<Look>,
}

impl<'a> Sets<'a> {
    fn add(&mut self, term: &'a Term) {
        if term.is_shared() && !self.visited.insert(term.identity()) {
            return;
        }
        match term.kind() {
            TermKind::Set(set) => drop(self.sets.insert(set)),
            TermKind::Look(look) if !self.looks.contains(look) => self.looks.push(*look),
            TermKind::Machine(_, sets) => self.sets.extend(sets),
            TermKind::Word(word) => word.iter().for_each(|&symbol| self.add_symbol(symbol)),
            kind => kind.parts().iter().for_each(|part| self.add(part)),
        }
    }

    fn add_symbol(&mut self, symbol: Symbol) {
        if self.is_in_a_word.len() <= symbol as usize {
            self.is_in_a_word.resize(symbol as usize + 1, false);
        }
        if !std::mem::replace(&mut self.is_in_a_word[symbol as usize], true) {
            self.singles.push(SymbolSet::single(symbol));
        }
    }
}

impl Lowering {
    /// Only `terms` and their parts may be lowered, and they must outlive this.
    pub(crate) fn new<'a>(
        alphabet: &SymbolSet,
        terms: impl IntoIterator<Item = &'a Term>,
        limits: Limits,
    ) -> Self {
        let mut sets = Sets::default();
        terms.into_iter().for_each(|term| sets.add(term));
        let parts = if sets.looks.is_empty() { Vec::new() } else { neighbors(&sets.looks) };
        let all = sets.sets.iter().copied().chain(&sets.singles);
        let classes = SymbolClasses::new(alphabet, all.chain(parts.iter().map(|part| &part.1)));
        let kind = |class: ClassId| {
            let symbol = classes.symbols(class).first().unwrap_or_default();
            parts.iter().find(|part| part.1.contains(symbol)).map_or(Neighbor::Other, |part| part.0)
        };
        Self {
            kinds: classes.ids().map(kind).chain([Neighbor::Edge]).collect(),
            classes,
            limits,
            class_lists: HashMap::new(),
            automata: HashMap::new(),
            operations: HashMap::new(),
            guarded: Vec::new(),
            tests: Vec::new(),
        }
    }

    pub(crate) fn builder(&self) -> NfaBuilder {
        NfaBuilder::new(self.classes.len(), self.limits)
    }

    /// One NFA for all of `terms`, in which each accepts with its position as the tag.
    pub(crate) fn nfa(&mut self, terms: &[Term]) -> Result<Nfa, LimitError> {
        let mut nfa = self.builder();
        let start = nfa.add_state()?;
        nfa.add_start(start);
        for (index, term) in terms.iter().enumerate() {
            let end = nfa.add_state()?;
            nfa.set_accepting(end, Tag::new(index));
            self.connect(&mut nfa, start, term, end)?;
        }
        Ok(nfa.build())
    }

    pub(crate) fn minimal(&mut self, term: &Term) -> Result<Dfa, LimitError> {
        self.nfa(std::slice::from_ref(term))?.minimal(self.limits)
    }

    /// The classes of `term`, if its strings are all of one symbol.
    pub(crate) fn single_symbols(
        &mut self,
        term: &Term,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        match term.kind() {
            TermKind::Set(set) => return Ok(Some(self.classes.classes_in(set))),
            TermKind::Word(_) => return Ok(None),
            _ => {}
        }
        let dfa = self.minimal(term)?;
        let moves = dfa.moves(dfa.start());
        let is_single = !dfa.is_accepting(dfa.start())
            && moves.iter().all(|next| dfa.moves(next.to).is_empty());
        Ok(is_single.then(|| moves.iter().map(|next| next.class).collect()))
    }

    /// Makes the strings of `term` lead from `from` to `to`. It adds no move into `from` or out
    /// of `to`, so other terms can share them, and they can be one state.
    pub(crate) fn connect(
        &mut self,
        nfa: &mut NfaBuilder,
        from: StateId,
        term: &Term,
        to: StateId,
    ) -> Result<(), LimitError> {
        match term.kind() {
            TermKind::Set(set) => {
                let list = self
                    .class_lists
                    .entry(term.identity())
                    .or_insert_with(|| self.classes.classes_in(set).into());
                list.iter().try_for_each(|&class| nfa.add_move(from, class, to))
            }
            TermKind::Word(word) => chain(nfa, from, word.len(), to, |nfa, from, index, to| {
                self.classes
                    .class_of(word[index])
                    .map_or(Ok(()), |class| nfa.add_move(from, class, to))
            }),
            TermKind::Concat(parts) => chain(nfa, from, parts.len(), to, |nfa, from, index, to| {
                self.connect(nfa, from, &parts[index], to)
            }),
            TermKind::Union(choices) => {
                let is_word = |choice: &&Term| matches!(choice.kind(), TermKind::Word(_));
                let is_list = choices.iter().filter(is_word).count() >= WORD_LIST;
                if is_list {
                    nfa.add_nfa(from, &*self.automaton(term)?, to)?;
                }
                choices
                    .iter()
                    .filter(|choice| !(is_list && is_word(choice)))
                    .try_for_each(|choice| self.connect(nfa, from, choice, to))
            }
            TermKind::Repeat { inner, min, max: Some(max) } => {
                chain(nfa, from, *max as usize, to, |nfa, here, count, next| {
                    if count >= *min as usize {
                        nfa.add_epsilon(here, to)?;
                    }
                    self.connect(nfa, here, inner, next)
                })
            }
            TermKind::Repeat { inner, min, max: None } => {
                let (entry, exit) =
                    (nfa.add_state()?, if *min == 0 { None } else { Some(nfa.add_state()?) });
                let before_loop = min.saturating_sub(1) as usize;
                chain(nfa, from, before_loop, entry, |nfa, from, _, to| {
                    self.connect(nfa, from, inner, to)
                })?;
                self.connect(nfa, entry, inner, exit.unwrap_or(entry))?;
                exit.map_or(Ok(()), |exit| nfa.add_epsilon(exit, entry))?;
                nfa.add_epsilon(exit.unwrap_or(entry), to)
            }
            TermKind::Guard(guard) => {
                self.guarded.push((from, *guard, to));
                Ok(())
            }
            TermKind::Look(look) => {
                self.tests.push((from, Test::Look(*look), to));
                Ok(())
            }
            _ if term.has_looks() => self.connect_in_context(nfa, from, term, to),
            _ => nfa.add_nfa(from, &*self.automaton(term)?, to),
        }
    }

    /// The automaton of a term that cannot be built part by part, or of a union's words.
    fn automaton(&mut self, term: &Term) -> Result<Rc<Nfa>, LimitError> {
        if let Some(known) = self.automata.get(&term.identity()) {
            return Ok(known.clone());
        }
        let nfa = Rc::new(match term.kind() {
            TermKind::Reverse(inner) => self.nfa(std::slice::from_ref(inner))?.reverse(),
            TermKind::ShortestMatches(inner) => {
                Nfa::from(&self.nfa(std::slice::from_ref(inner))?.shortest_matches(self.limits)?)
            }
            TermKind::Guarded(inner) => {
                let nfa = self.nfa(std::slice::from_ref(inner));
                let guarded = std::mem::take(&mut self.guarded);
                nfa?.with_guards(&guarded, self.limits)?
            }
            TermKind::Boolean(op, operands) => Nfa::from(&self.product(*op, operands)?),
            TermKind::Machine(machine, sets) => self.embed(&machine.body, sets)?,
            kind => Nfa::from(&self.word_list(kind.parts())?),
        });
        self.automata.insert(term.identity(), nfa.clone());
        Ok(nfa)
    }

    /// Runs all operands side by side, so that a long chain is one construction.
    fn product(&mut self, op: BooleanOp, operands: &[Term]) -> Result<Dfa, LimitError> {
        let required = match op {
            BooleanOp::Intersection => operands.len(),
            BooleanOp::Difference => 1,
            _ => 0,
        };
        let required: Vec<Tag> = (0..required).map(Tag::new).collect();
        let accepts = |accepting: &[Tag]| accepts(op, operands.len(), accepting);
        self.nfa(operands)?.minimal_where(self.limits, &required, accepts)
    }

    fn embed(&self, body: &Body, sets: &[SymbolSet]) -> Result<Nfa, LimitError> {
        let mut nfa = self.builder();
        let parts: Vec<Vec<ClassId>> =
            sets.iter().map(|set| self.classes.classes_in(set)).collect();
        if let Body::Regex(regex) = body {
            return regex.nfa.language(&parts, self.classes.len(), self.limits);
        } else if let Body::Recognizer(recognizer) = body {
            let dfa = &recognizer.minimal;
            nfa.add_states(dfa.state_count())?;
            nfa.add_start(dfa.start());
            for state in dfa.states() {
                dfa.tag(state).into_iter().for_each(|tag| nfa.set_accepting(state, tag));
                for next in dfa.moves(state) {
                    parts[next.class.index()]
                        .iter()
                        .try_for_each(|&class| nfa.add_move(state, class, next.to))?;
                }
            }
        }
        Ok(nfa.build())
    }

    fn word_list(&self, choices: &[Term]) -> Result<Dfa, LimitError> {
        let (mut classes, mut spans) = (Vec::new(), Vec::new());
        for choice in choices {
            if let TermKind::Word(word) = choice.kind() {
                let start = classes.len();
                classes.extend(word.iter().map_while(|&symbol| self.classes.class_of(symbol)));
                spans.extend(Some(start..classes.len()).filter(|span| span.len() == word.len()));
            }
        }
        Dfa::from_words(
            self.classes.len(),
            spans.into_iter().map(|span| &classes[span]).collect(),
            self.limits,
        )
    }
}

/// Whether an operation on `count` operands holds where those in `accepting` do.
fn accepts(op: BooleanOp, count: usize, accepting: &[Tag]) -> bool {
    match op {
        BooleanOp::Intersection => accepting.len() == count,
        BooleanOp::Difference => accepting == [Tag::new(0)],
        _ => accepting.len() % 2 == 1,
    }
}

/// Joins `from` to `to` by `length` links, each made by `link(nfa, start, index, end)`.
fn chain(
    nfa: &mut NfaBuilder,
    mut from: StateId,
    length: usize,
    to: StateId,
    mut link: impl FnMut(&mut NfaBuilder, StateId, usize, StateId) -> Result<(), LimitError>,
) -> Result<(), LimitError> {
    if length == 0 {
        return nfa.add_epsilon(from, to);
    }
    for index in 0..length {
        let next = if index + 1 == length { to } else { nfa.add_state()? };
        link(nfa, from, index, next)?;
        from = next;
    }
    Ok(())
}
