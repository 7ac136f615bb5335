//! The strings that a rule loses to others, and the rules that lose all of theirs.

use std::collections::{HashSet, VecDeque};

use automata_core::{ClassId, LimitError, StateId};

use super::{Contest, Decision, Matches};
use crate::model::Overlap;

/// How much the search for inputs on which rules win may cost. Long lookaheads can make it
/// exponential, and then the rules that are left get the benefit of the doubt.
const SEARCH_WORK: u64 = 2_000_000;

pub(in crate::compile) enum Defeat {
    /// The rule matches no string of one symbol or more, or nothing may follow it.
    NoMatch,
    /// On this string, the other rule matches too and is earlier.
    Tie(Vec<ClassId>, usize),
    /// With what has to follow it, this string is always the start of a longer match.
    Longer(Vec<ClassId>, Option<usize>),
}

impl Contest {
    /// The rules that yield no token on any input.
    pub(in crate::compile) fn losers(&mut self) -> Vec<usize> {
        let reachable = self.dfa.reachable_states();
        let (mut wins, mut undecided) = (vec![false; self.rule_count], Vec::new());
        for state in self.dfa.states().filter(|state| reachable[state.index()]) {
            let winner = self.winner(state);
            self.decisions.at_end(winner).into_iter().for_each(|rule| wins[rule] = true);
            undecided.extend((!winner.is_leaf()).then_some(state));
        }
        let most_work = self.decisions.work + SEARCH_WORK;
        (0..wins.len())
            .filter(|&rule| !wins[rule] && self.can_win(rule, &undecided, most_work) == Ok(false))
            .collect()
    }

    /// Whether on some input `rule` wins in one of `states`, and nothing matches later.
    fn can_win(
        &mut self,
        rule: usize,
        states: &[StateId],
        most_work: u64,
    ) -> Result<bool, LimitError> {
        // A state, and what the rest of the input has yet to satisfy.
        let (mut pending, mut seen) = (Vec::<(StateId, Decision)>::new(), HashSet::new());
        for &state in states {
            if self.matches(state).is_some_and(|here| here.condition(rule) != Decision::NOTHING) {
                let wins = |winner: usize| (winner == rule).then_some(0);
                pending.push((state, self.decisions.map(self.winner(state), wins)?));
            }
        }
        while let Some((state, needed)) = pending.pop() {
            self.decisions.work += self.decisions.edge as u64;
            if self.decisions.at_end(needed).is_some() || self.decisions.work > most_work {
                return Ok(true);
            }
            for class in 0..self.decisions.edge {
                let needed = self.decisions.after(needed, class);
                if needed != Decision::NOTHING {
                    let Some(next) = self.dfa.step(state, ClassId::new(class)) else {
                        return Ok(true);
                    };
                    let needed = self.decisions.unless(needed, self.winner(next))?;
                    pending.extend(seen.insert((next, needed)).then_some((next, needed)));
                }
            }
        }
        Ok(false)
    }

    /// Why one of the `losers` loses.
    pub(in crate::compile) fn defeat(&self, rule: usize) -> Defeat {
        let condition = |state: StateId| {
            self.matches(state).map_or(Decision::NOTHING, |here| here.condition(rule))
        };
        let path =
            self.dfa.shortest_path(self.dfa.start(), |state| condition(state) != Decision::NOTHING);
        let Some((state, path)) =
            path.and_then(|path| Some((self.dfa.run(path.iter().copied())?, path)))
        else {
            return Defeat::NoMatch;
        };
        let string = &path[usize::from(self.looks_behind)..];
        let (_, rest) =
            self.decisions.values(condition(state)).into_iter().next().unwrap_or_default();
        let winners = (0..=rest.len()).map_while(|read| {
            let state =
                rest[..read].iter().try_fold(state, |state, &class| self.dfa.step(state, class))?;
            Some(self.decisions.before(self.winner(state), &rest[read..]))
        });
        match &winners.collect::<Vec<_>>()[..] {
            &[Some(other), ..] if other != rule => Defeat::Tie(string.to_vec(), other),
            winners => Defeat::Longer(
                [string, &rest].concat(),
                winners.iter().skip(1).flatten().last().copied(),
            ),
        }
    }

    /// For each rule, the earlier ones that take some string from it.
    pub(in crate::compile) fn overlaps(&mut self) -> Result<Vec<Vec<Overlap>>, LimitError> {
        let examples = self.examples();
        let mut matches_of = vec![Vec::<&Matches>::new(); self.rule_count];
        for here in examples.iter().map(|(index, _)| &self.matches[*index]) {
            here.rules.iter().for_each(|&(rule, _)| matches_of[rule].push(here));
        }
        let (mut overlaps, mut seen) = (vec![Vec::new(); self.rule_count], HashSet::new());
        for (index, example) in &examples {
            let here = &self.matches[*index];
            for &(later, condition) in here.rules.iter().skip(1) {
                let takers =
                    self.decisions.combine(here.winner, condition, |winner, matched| {
                        winner.filter(|&winner| matched.is_some() && winner != later)
                    })?;
                for (earlier, rest) in self.decisions.values(takers) {
                    if !seen.insert((earlier, later)) {
                        continue;
                    }
                    let mut is_inside = true;
                    for there in &matches_of[earlier] {
                        let outside = self
                            .decisions
                            .unless(there.condition(earlier), there.condition(later))?;
                        is_inside &= outside == Decision::NOTHING;
                    }
                    overlaps[later].push(Overlap {
                        earlier,
                        example: example.clone(),
                        rest,
                        is_inside,
                    });
                }
            }
        }
        overlaps.iter_mut().for_each(|list| list.sort_by_key(|overlap| overlap.earlier));
        Ok(overlaps)
    }

    /// Each position in `matches` that some token reaches, with the shortest; shorter ones first.
    fn examples(&self) -> Vec<(usize, Vec<ClassId>)> {
        let mut parents: Vec<Option<(StateId, ClassId)>> = vec![None; self.dfa.state_count()];
        let (mut examples, mut is_found) = (Vec::new(), vec![false; self.matches.len()]);
        let mut pending = VecDeque::from([self.dfa.start()]);
        while let Some(state) = pending.pop_front() {
            if let Some(tag) = self.dfa.tag(state)
                && !std::mem::replace(&mut is_found[tag.index()], true)
            {
                let steps =
                    std::iter::successors(parents[state.index()], |step| parents[step.0.index()]);
                let mut string: Vec<ClassId> = steps.map(|(_, class)| class).collect();
                string.truncate(string.len() - usize::from(self.looks_behind));
                string.reverse();
                examples.push((tag.index(), string));
            }
            for next in self.dfa.moves(state) {
                if parents[next.to.index()].is_none() {
                    parents[next.to.index()] = Some((state, next.class));
                    pending.push_back(next.to);
                }
            }
        }
        examples
    }
}
