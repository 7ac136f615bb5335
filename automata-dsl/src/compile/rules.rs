//! Which rule of a mode wins where, and why one never does.

use std::collections::HashMap;

use automata_core::{ClassId, Dfa, LimitError, Limits, Nfa, StateId, Tag};

use crate::model::{OutcomeId, Verdict};

/// What may follow a match of a rule.
pub(super) struct Condition {
    pub(super) before: Vec<bool>,
    pub(super) at_end: bool,
}

/// A mode's DFA before the rules are told from their outcomes. A rule is a position in the mode.
pub(super) struct Contest {
    /// Its tags are positions in `matches`. Nothing moves to its start state, which has no tag.
    dfa: Dfa,
    /// The rules that match in some state, in order.
    matches: Vec<Vec<usize>>,
    conditions: Vec<Option<Condition>>,
}

pub(super) enum Defeat {
    /// The rule matches no string of one symbol or more, or nothing may follow it.
    NoMatch,
    /// On this string, the other rule matches too and is earlier.
    Tie(Vec<ClassId>, usize),
    /// With what has to follow it, this string is always the start of a longer match.
    Longer(Vec<ClassId>, Option<usize>),
}

impl Contest {
    pub(super) fn new(
        nfa: &Nfa,
        conditions: Vec<Option<Condition>>,
        limits: Limits,
    ) -> Result<Self, LimitError> {
        let (mut matches, mut tags) = (Vec::new(), HashMap::<Vec<Tag>, Tag>::new());
        let dfa = nfa.determinize_with(limits, |rules| {
            if !tags.contains_key(rules) {
                tags.insert(rules.to_vec(), Tag::new(matches.len()));
                matches.push(rules.iter().map(|rule| rule.index()).collect());
            }
            Some(tags[rules])
        })?;
        // An empty match never counts, so the start is a copy that does not accept.
        let rows = dfa.states().map(|state| (dfa.tag(state), state)).chain([(None, dfa.start())]);
        let rows = rows.map(|(tag, state)| (tag, dfa.moves(state).iter().copied()));
        Ok(Self {
            dfa: Dfa::new(dfa.class_count(), StateId::new(dfa.state_count()), rows),
            matches,
            conditions,
        })
    }

    fn rules(&self, state: StateId) -> &[usize] {
        self.dfa.tag(state).map_or(&[], |tag| &self.matches[tag.index()])
    }

    fn allows(&self, rule: usize, next: Option<ClassId>) -> bool {
        self.conditions[rule].as_ref().is_none_or(|condition| {
            next.map_or(condition.at_end, |class| condition.before[class.index()])
        })
    }

    fn winner(&self, rules: &[usize], next: Option<ClassId>) -> Option<usize> {
        rules.iter().copied().find(|&rule| self.allows(rule, next))
    }

    fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.dfa.class_count()).map(ClassId::new)
    }

    /// The minimal automaton, in which `tag` names the verdicts.
    pub(super) fn minimal(
        &self,
        outcomes: &[OutcomeId],
        mut tag: impl FnMut(Verdict) -> Tag,
    ) -> Dfa {
        let tags: Vec<Option<Tag>> =
            self.matches.iter().map(|rules| self.verdict(rules, outcomes).map(&mut tag)).collect();
        self.dfa.retag(|state| tags[self.dfa.tag(state)?.index()]).minimize()
    }

    fn verdict(&self, rules: &[usize], outcomes: &[OutcomeId]) -> Option<Verdict> {
        let outcome = |next: Option<ClassId>| self.winner(rules, next).map(|rule| outcomes[rule]);
        let at_end = outcome(None);
        if self.conditions[rules[0]].is_none()
            || self.classes().all(|class| outcome(Some(class)) == at_end)
        {
            return at_end.map(Verdict::Always);
        }
        Some(Verdict::Lookahead {
            before: self.classes().map(|class| outcome(Some(class))).collect(),
            at_end,
        })
    }

    /// The rules that yield no token on any input.
    pub(super) fn losers(&self) -> Vec<usize> {
        let reachable = self.dfa.reachable_states();
        let states = || self.dfa.states().filter(|state| reachable[state.index()]);
        let mut wins = vec![false; self.conditions.len()];
        states()
            .filter_map(|state| self.winner(self.rules(state), None))
            .for_each(|rule| wins[rule] = true);
        let wins_before_a_symbol = |rule: usize| {
            let ends = states().filter(|&state| self.rules(state).contains(&rule));
            let moves = ends.flat_map(|state| self.classes().map(move |class| (state, class)));
            self.can_stop(
                moves
                    .filter(|&(state, class)| {
                        self.winner(self.rules(state), Some(class)) == Some(rule)
                    })
                    .collect(),
            )
        };
        let has_lookahead = self.conditions.iter().any(Option::is_some);
        (0..wins.len())
            .filter(|&rule| !(wins[rule] || has_lookahead && wins_before_a_symbol(rule)))
            .collect()
    }

    /// Whether some input goes on with one of these moves and never matches again.
    fn can_stop(&self, mut moves: Vec<(StateId, ClassId)>) -> bool {
        let mut seen = vec![false; self.dfa.state_count()];
        while let Some((from, class)) = moves.pop() {
            let Some(state) = self.dfa.step(from, class) else { return true };
            if !std::mem::replace(&mut seen[state.index()], true) {
                let is_open =
                    |next: Option<ClassId>| self.winner(self.rules(state), next).is_none();
                if is_open(None) {
                    return true;
                }
                moves.extend(
                    self.classes()
                        .filter(|&class| is_open(Some(class)))
                        .map(|class| (state, class)),
                );
            }
        }
        false
    }

    /// Why one of the `losers` loses.
    pub(super) fn defeat(&self, rule: usize) -> Defeat {
        let string =
            self.dfa.shortest_path(self.dfa.start(), |state| self.rules(state).contains(&rule));
        let next = [None]
            .into_iter()
            .chain(self.classes().map(Some))
            .find(|&next| self.allows(rule, next));
        let (Some(mut string), Some(next)) = (string, next) else { return Defeat::NoMatch };
        let winner = |string: &[ClassId], next| {
            self.winner(self.rules(self.dfa.run(string.iter().copied())?), next)
        };
        match winner(&string, next) {
            Some(other) if other != rule => Defeat::Tie(string, other),
            _ => {
                string.extend(next);
                let other = winner(&string, None);
                Defeat::Longer(string, other)
            }
        }
    }
}
