//! From a contest of rules to a mode's minimal automaton.

use std::collections::HashMap;

use automata_core::{ClassId, Dfa, LimitError, Move, StateId, Tag};

use super::{Contest, Decision, Decisions};
use crate::model::{OutcomeId, Verdict};

impl Contest {
    /// A [`Mode`](crate::model::Mode)'s `minimal` and `starts_after`. `tag` names the verdicts.
    pub(in crate::compile) fn minimal(
        &mut self,
        outcomes: &[OutcomeId],
        tag: &mut dyn FnMut(Verdict) -> Tag,
    ) -> Result<(Dfa, Vec<StateId>), LimitError> {
        let by_match = self
            .matches
            .iter()
            .map(|matches| self.decisions.map(matches.winner, |rule| Some(outcomes[rule].0)));
        let by_match: Vec<Decision> = by_match.collect::<Result<_, _>>()?;
        let mut names = Names { tag, known: HashMap::new() };
        let dfa = if by_match.iter().all(|decision| decision.is_leaf()) {
            let tags: Vec<_> =
                by_match.iter().map(|&leaf| names.of(&self.decisions, leaf)).collect();
            self.dfa.retag(|state| tags[self.dfa.tag(state)?.index()])
        } else {
            let by_state = self.simplified(&by_match)?;
            self.dfa.retag(|state| names.of(&self.decisions, by_state[state.index()]))
        };
        Ok(if self.looks_behind {
            with_starts(&dfa.minimize())
        } else {
            (dfa.minimize(), Vec::new())
        })
    }

    /// The decision of each state. Before a class on which a longer match is sure it cannot matter,
    /// and is made the same as at the end. So `if\b` beside an identifier needs no lookahead.
    fn simplified(&mut self, by_match: &[Decision]) -> Result<Vec<Decision>, LimitError> {
        let reachable = self.dfa.reachable_states();
        let of_state = |state: StateId| {
            let tag = self.dfa.tag(state).filter(|_| reachable[state.index()]);
            tag.map_or(Decision::NOTHING, |tag| by_match[tag.index()])
        };
        let mut by_state: Vec<Decision> = self.dfa.states().map(of_state).collect();
        let (is_sure, edge) = (self.sure_states(&by_state), self.decisions.edge);
        for (state, decision) in self.dfa.states().zip(&mut by_state) {
            if !decision.is_leaf() {
                let mut children: Vec<Decision> =
                    (0..=edge).map(|class| self.decisions.after(*decision, class)).collect();
                for next in self.dfa.moves(state).iter().filter(|next| is_sure[next.to.index()]) {
                    children[next.class.index()] = children[edge];
                }
                *decision = self.decisions.branch(&children)?;
            }
        }
        Ok(by_state)
    }

    /// For each state, whether a match ends there or later whatever follows.
    fn sure_states(&self, by_state: &[Decision]) -> Vec<bool> {
        let decisions = &self.decisions;
        let (mut unsure, mut dependents) = (Vec::new(), vec![Vec::new(); by_state.len()]);
        for (state, &decision) in self.dfa.states().zip(by_state) {
            if decisions.at_end(decision).is_none() {
                unsure.push(state);
            } else if !decisions.is_total(decision) {
                let is_open =
                    |&class: &usize| !decisions.is_total(decisions.after(decision, class));
                for class in (0..decisions.edge).filter(is_open) {
                    match self.dfa.step(state, ClassId::new(class)) {
                        Some(next) => dependents[next.index()].push(state),
                        None => unsure.push(state),
                    }
                }
            }
        }
        let mut is_sure = vec![true; by_state.len()];
        while let Some(state) = unsure.pop() {
            is_sure[state.index()] = false;
            unsure.append(&mut dependents[state.index()]);
        }
        is_sure
    }
}

/// The tags of decisions whose leaves are outcomes.
struct Names<'a> {
    tag: &'a mut dyn FnMut(Verdict) -> Tag,
    known: HashMap<Decision, Tag>,
}

impl Names<'_> {
    fn of(&mut self, decisions: &Decisions, decision: Decision) -> Option<Tag> {
        if decision == Decision::NOTHING {
            return None;
        } else if let Some(&known) = self.known.get(&decision) {
            return Some(known);
        }
        let verdict = match decision.value() {
            Some(outcome) => Verdict::Always(OutcomeId(outcome)),
            None => Verdict::Lookahead {
                before: (0..decisions.edge)
                    .map(|class| self.of(decisions, decisions.after(decision, class)))
                    .collect(),
                at_end: decisions.at_end(decision).map(OutcomeId),
            },
        };
        let tag = (self.tag)(verdict);
        self.known.insert(decision, tag);
        Some(tag)
    }
}

/// Takes the first step out of a minimal automaton that begins with the symbol before the token.
fn with_starts(dfa: &Dfa) -> (Dfa, Vec<StateId>) {
    // `None` is the state from which nothing matches.
    let (mut order, mut numbers) = (Vec::new(), HashMap::<Option<StateId>, StateId>::new());
    let mut number = |state: Option<StateId>, order: &mut Vec<Option<StateId>>| {
        *numbers.entry(state).or_insert_with(|| {
            order.push(state);
            StateId::new(order.len() - 1)
        })
    };
    let edge = dfa.class_count() - 1;
    let mut after = |class: usize| number(dfa.step(dfa.start(), ClassId::new(class)), &mut order);
    let start = after(edge);
    let mut starts: Vec<StateId> = (0..edge).map(after).collect();
    if starts.iter().all(|&other| other == start) {
        starts.clear();
    }
    let mut rows: Vec<(Option<Tag>, Vec<Move>)> = Vec::new();
    while let Some(&state) = order.get(rows.len()) {
        let moves = state.iter().flat_map(|&state| dfa.moves(state));
        let moves = moves.map(|next| Move { to: number(Some(next.to), &mut order), ..*next });
        rows.push((state.and_then(|state| dfa.tag(state)), moves.collect()));
    }
    (Dfa::new(edge, start, rows), starts)
}
