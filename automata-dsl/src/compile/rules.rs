//! Which rule of a mode wins where.

mod decisions;
mod losses;
mod verdicts;

use std::collections::HashMap;

use automata_core::{ClassId, Dfa, LimitError, Move, Neighbor, Nfa, StateId, Tag};

use crate::lower::{End, Kinds, Lowering};
use crate::resolve::Term;
use decisions::{Decision, Decisions};
pub(super) use losses::Defeat;

/// The most symbols that `before` may look at. Each match may read them again.
pub(super) const MAX_LOOKAHEAD: usize = 64;

/// What must follow a match of a rule, or must not.
pub(super) struct Lookahead {
    /// As from [`Lowering::dfa_in_context`]. It has no cycle.
    dfa: Dfa,
    has_looks: bool,
    is_negated: bool,
}

/// A mode's DFA before the rules are told from their outcomes. A rule is a position in the mode.
pub(super) struct Contest {
    /// Its tags are positions in `matches`. No state in which a token starts has one.
    dfa: Dfa,
    /// The automaton first reads the symbol before the token, or the edge.
    looks_behind: bool,
    matches: Vec<Matches>,
    decisions: Decisions,
    rule_count: usize,
}

/// The rules that may match in some state.
struct Matches {
    /// In order, each with the decision that gives its number where it does match.
    rules: Vec<(usize, Decision)>,
    winner: Decision,
}

impl Lookahead {
    /// `None` if `term` has a string of more than [`MAX_LOOKAHEAD`] symbols.
    pub(super) fn new(
        lowering: &mut Lowering,
        term: &Term,
        is_negated: bool,
    ) -> Result<Option<Self>, LimitError> {
        let dfa = lowering.dfa_in_context(std::slice::from_ref(term), |tags| !tags.is_empty())?;
        let mut states = vec![dfa.start()];
        // The symbol before, those that are allowed, and one too many.
        for _ in 0..MAX_LOOKAHEAD + 2 {
            states =
                states.iter().flat_map(|&state| dfa.moves(state)).map(|next| next.to).collect();
            states.sort_unstable();
            states.dedup();
        }
        Ok(states.is_empty().then(|| Self { dfa, has_looks: term.has_looks(), is_negated }))
    }
}

impl Contest {
    /// Also gives the NFA of the patterns at the start of the input, tagged by rule.
    pub(super) fn new(
        lowering: &mut Lowering,
        patterns: &[Term],
        lookaheads: &[Option<&Lookahead>],
    ) -> Result<(Self, Nfa), LimitError> {
        let looks_behind = patterns.iter().any(Term::has_looks)
            || lookaheads.iter().flatten().any(|lookahead| lookahead.has_looks);
        let (nfa, ends) = if looks_behind {
            lowering.nfa_in_context(patterns)?
        } else {
            let end = |rule| End { tag: Tag::new(rule), before: Neighbor::Edge, after: Kinds::ALL };
            (lowering.nfa(patterns)?, (0..patterns.len()).map(end).collect())
        };
        let (mut sets, mut tags) = (Vec::<Vec<Tag>>::new(), HashMap::<Vec<Tag>, Tag>::new());
        let dfa = nfa.determinize_pruned(lowering.limits, &[], |set| {
            if !tags.contains_key(set) {
                tags.insert(set.to_vec(), Tag::new(sets.len()));
                sets.push(set.to_vec());
            }
            Some(tags[set])
        })?;
        let mut decisions = Decisions::new(lowering.classes.len(), lowering.limits);
        let mut conditions =
            Conditions { decisions: &mut decisions, kinds: &lowering.kinds, known: HashMap::new() };
        let rules = ends.iter().map(|end| {
            let rule = end.tag.index();
            Ok((rule, conditions.of(rule, end, lookaheads[rule])?))
        });
        let rules: Vec<(usize, Decision)> = rules.collect::<Result<_, _>>()?;
        let matches = sets.iter().map(|set| {
            Matches::new(&mut decisions, set.iter().map(|end| rules[end.index()]).collect())
        });
        let matches = matches.collect::<Result<_, _>>()?;
        let dfa = without_empty_matches(&dfa, looks_behind);
        let nfa = if looks_behind { lowering.at_start_of_input(&nfa, &ends)? } else { nfa };
        Ok((Self { dfa, looks_behind, matches, decisions, rule_count: patterns.len() }, nfa))
    }

    fn matches(&self, state: StateId) -> Option<&Matches> {
        self.dfa.tag(state).map(|tag| &self.matches[tag.index()])
    }

    fn winner(&self, state: StateId) -> Decision {
        self.matches(state).map_or(Decision::NOTHING, |matches| matches.winner)
    }
}

/// An empty match never counts, so each state in which a token starts becomes an untagged copy.
fn without_empty_matches(dfa: &Dfa, looks_behind: bool) -> Dfa {
    let first = dfa.moves(dfa.start());
    let mut starts: Vec<StateId> =
        first.iter().map(|next| next.to).filter(|_| looks_behind).collect();
    starts.sort_unstable();
    starts.dedup();
    let copy = |state: StateId| {
        starts.binary_search(&state).map_or(state, |index| StateId::new(dfa.state_count() + index))
    };
    let first: Vec<Move> = first.iter().map(|next| Move { to: copy(next.to), ..*next }).collect();
    let rows = dfa.states().map(|state| (dfa.tag(state), dfa.moves(state)));
    let rows = rows.chain(starts.iter().map(|&state| (None, dfa.moves(state))));
    let rows = rows.chain([(None, &first[..])]).map(|(tag, moves)| (tag, moves.iter().copied()));
    Dfa::new(dfa.class_count(), StateId::new(dfa.state_count() + starts.len()), rows)
}

impl Matches {
    /// `ends` may hold a rule several times.
    fn new(
        decisions: &mut Decisions,
        mut ends: Vec<(usize, Decision)>,
    ) -> Result<Self, LimitError> {
        ends.retain(|&(_, condition)| condition != Decision::NOTHING);
        ends.sort_by_key(|&(rule, _)| rule);
        let (mut rules, mut winner) = (Vec::<(usize, Decision)>::new(), Decision::NOTHING);
        for (rule, condition) in ends {
            match rules.last_mut().filter(|last| last.0 == rule) {
                Some(last) => last.1 = decisions.combine(last.1, condition, Option::or)?,
                None => rules.push((rule, condition)),
            }
            if winner == Decision::NOTHING {
                winner = condition;
            } else if !decisions.is_total(winner) {
                winner = decisions.combine(winner, condition, Option::or)?;
            }
        }
        Ok(Self { rules, winner })
    }

    fn condition(&self, rule: usize) -> Decision {
        let index = self.rules.binary_search_by_key(&rule, |&(rule, _)| rule);
        index.map_or(Decision::NOTHING, |index| self.rules[index].1)
    }
}

/// Turns what a rule asks of the input after its match into a decision.
struct Conditions<'a> {
    decisions: &'a mut Decisions,
    kinds: &'a [Neighbor],
    /// By rule, and state of its lookahead.
    known: HashMap<(usize, StateId), Decision>,
}

impl Conditions<'_> {
    fn of(
        &mut self,
        rule: usize,
        end: &End,
        lookahead: Option<&Lookahead>,
    ) -> Result<Decision, LimitError> {
        let decision = match lookahead {
            Some(lookahead @ Lookahead { dfa, .. }) => {
                let previous = self.kinds.iter().position(|&kind| kind == end.before);
                let start = previous.and_then(|class| dfa.step(dfa.start(), ClassId::new(class)));
                self.rest(rule, lookahead, start)?
            }
            None => Decision::leaf(Some(rule)),
        };
        if end.after == Kinds::ALL {
            return Ok(decision);
        }
        let child = |(class, &kind): (usize, &Neighbor)| match end.after.contains(kind) {
            true => self.decisions.after(decision, class),
            false => Decision::NOTHING,
        };
        let children: Vec<Decision> = self.kinds.iter().enumerate().map(child).collect();
        self.decisions.branch(&children)
    }

    /// The decision once the lookahead is in `state`, or has failed.
    fn rest(
        &mut self,
        rule: usize,
        lookahead: &Lookahead,
        state: Option<StateId>,
    ) -> Result<Decision, LimitError> {
        let result =
            |is_found: bool| Decision::leaf((is_found != lookahead.is_negated).then_some(rule));
        let Some(state) = state else { return Ok(result(false)) };
        if let Some(&known) = self.known.get(&(rule, state)) {
            return Ok(known);
        }
        let accepted = Kinds::of_tag(lookahead.dfa.tag(state));
        let mut children = Vec::with_capacity(self.kinds.len());
        for (class, &kind) in self.kinds.iter().enumerate() {
            children.push(match accepted.contains(kind) {
                true => result(true),
                false if kind == Neighbor::Edge => result(false),
                false => {
                    self.rest(rule, lookahead, lookahead.dfa.step(state, ClassId::new(class)))?
                }
            });
        }
        let decision = self.decisions.branch(&children)?;
        self.known.insert((rule, state), decision);
        Ok(decision)
    }
}
