//! A lexer as one numbered automaton: what the scanner runs, interpreted or generated.

use automata_core::{ClassId, Dfa, Move, StateId, Tag};

use super::{Lexer, ModeId, OutcomeId, Verdict};
use crate::runtime::automaton::{Code, FIRST_OUTCOME, NO_MATCH, SKIP};

pub(crate) struct LexerTable {
    /// The states of all modes. A tag is a [`Code`].
    pub(crate) dfa: Dfa,
    /// The first so many states lie on or after a cycle in which an attempt can fail.
    pub(crate) failing_states: usize,
    /// For each mode, its one start state; or one after each class, and last that at the edge.
    pub(crate) starts: Vec<Vec<StateId>>,
    /// For each code from `codes.end()` on, what it becomes before each class and at the edge.
    pub(crate) lookaheads: Vec<Vec<Code>>,
    pub(crate) codes: Codes,
}

/// The numbers by which a scanner names outcomes.
///
/// Simple outcomes come first, in the order of the tokens, so that turning a code
/// into a token costs nothing. Those that change the mode come last.
pub(crate) struct Codes {
    by_outcome: Vec<Code>,
    /// For each code from `FIRST_OUTCOME` on.
    outcomes: Vec<OutcomeId>,
    pub(crate) first_switch: Code,
}

impl Codes {
    fn new(lexer: &Lexer) -> Self {
        let ids = (0..lexer.outcomes.len()).map(OutcomeId);
        let mut outcomes: Vec<OutcomeId> = ids.collect();
        let outcome = |id: &OutcomeId| &lexer.outcomes[id.0];
        outcomes.retain(|id| outcome(id).token.is_some() || outcome(id).has_action());
        outcomes.sort_by_key(|id| {
            let token = outcome(id).token.filter(|_| lexer.is_simple(outcome(id)));
            (outcome(id).switch.is_some(), token.map_or(usize::MAX, |token| token.0))
        });
        let staying = outcomes.partition_point(|id| outcome(id).switch.is_none());
        let mut by_outcome = vec![SKIP; lexer.outcomes.len()];
        (FIRST_OUTCOME..).zip(&outcomes).for_each(|(code, id)| by_outcome[id.0] = code);
        Self { by_outcome, outcomes, first_switch: FIRST_OUTCOME + staying as Code }
    }

    pub(crate) fn of(&self, outcome: OutcomeId) -> Code {
        self.by_outcome[outcome.0]
    }

    /// `None` for a signal, `SKIP` among them.
    pub(crate) fn outcome(&self, code: Code) -> Option<OutcomeId> {
        self.outcomes.get(code.checked_sub(FIRST_OUTCOME)? as usize).copied()
    }

    /// Each outcome but the plain skip, in order of code.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Code, OutcomeId)> {
        (FIRST_OUTCOME..).zip(self.outcomes.iter().copied())
    }

    /// The code after the last outcome's.
    pub(crate) fn end(&self) -> Code {
        FIRST_OUTCOME + self.outcomes.len() as Code
    }
}

impl LexerTable {
    pub(crate) fn new(lexer: &Lexer) -> Self {
        let codes = Codes::new(lexer);
        let (mut verdicts, mut lookaheads) = (Vec::<Code>::new(), Vec::new());
        for verdict in &lexer.verdicts {
            verdicts.push(match verdict {
                Verdict::Always(outcome) => codes.of(*outcome),
                Verdict::Lookahead { before, at_end } => {
                    let before = before.iter().map(|next| next.map(|tag| verdicts[tag.index()]));
                    let row = before.chain([at_end.map(|outcome| codes.of(outcome))]);
                    lookaheads.push(row.map(|code| code.unwrap_or(NO_MATCH)).collect());
                    codes.end() + lookaheads.len() as Code - 1
                }
            });
        }

        let (mut failing, mut others) = (Vec::new(), Vec::new());
        for (id, mode) in (0..).map(ModeId).zip(&lexer.modes) {
            let may_fail = |state| !matches!(lexer.verdict(mode, state), Some(Verdict::Always(_)));
            let is_failing = on_or_after_cycles(&mode.minimal, may_fail);
            for state in mode.minimal.states() {
                if is_failing[state.index()] { &mut failing } else { &mut others }
                    .push((id, state));
            }
        }
        let order = || failing.iter().chain(&others).copied();
        let mut numbers: Vec<Vec<StateId>> =
            lexer.modes.iter().map(|mode| mode.minimal.states().collect()).collect();
        for (number, (mode, state)) in order().enumerate() {
            numbers[mode.0][state.index()] = StateId::new(number);
        }
        let rows = order().map(|(mode, state)| {
            let (dfa, numbers) = (&lexer.modes[mode.0].minimal, &numbers[mode.0]);
            let tag = dfa.tag(state).map(|tag| Tag::new(verdicts[tag.index()] as usize));
            (
                tag,
                dfa.moves(state).iter().map(|next| Move { to: numbers[next.to.index()], ..*next }),
            )
        });
        let starts: Vec<Vec<StateId>> = (lexer.modes.iter().zip(&numbers))
            .map(|(mode, numbers)| {
                let starts = mode.starts_after.iter().copied().chain([mode.minimal.start()]);
                starts.map(|start| numbers[start.index()]).collect()
            })
            .collect();
        let dfa = Dfa::new(lexer.modes[0].minimal.class_count(), starts[0][0], rows);
        Self { dfa, failing_states: failing.len(), starts, lookaheads, codes }
    }

    /// What matches if the token ends in `state`. It may look ahead.
    pub(crate) fn verdict(&self, state: StateId) -> Code {
        self.dfa.tag(state).map_or(NO_MATCH, |tag| tag.index() as Code)
    }

    pub(crate) fn looks_ahead(&self, verdict: Code) -> bool {
        verdict >= self.codes.end()
    }

    /// The match in `state` whatever follows, if there is one.
    pub(crate) fn certain(&self, state: StateId) -> Option<Code> {
        Some(self.verdict(state)).filter(|&code| code != NO_MATCH && !self.looks_ahead(code))
    }

    /// What a verdict becomes before a symbol of this class, or at the end. It may look further.
    pub(crate) fn verdict_before(&self, verdict: Code, next: Option<ClassId>) -> Code {
        let Some(row) = verdict.checked_sub(self.codes.end()) else { return verdict };
        self.lookaheads[row as usize][next.map_or(self.dfa.class_count(), ClassId::index)]
    }
}

/// Peels off the `chosen` states in topological order. Those that are left lie on a cycle of
/// chosen states, or after one.
fn on_or_after_cycles(dfa: &Dfa, chosen: impl Fn(StateId) -> bool) -> Vec<bool> {
    let mut is_left: Vec<bool> = dfa.states().map(chosen).collect();
    let mut entering = vec![0usize; dfa.state_count()];
    for state in dfa.states().filter(|state| is_left[state.index()]) {
        dfa.moves(state).iter().for_each(|next| entering[next.to.index()] += 1);
    }
    let mut free: Vec<StateId> =
        dfa.states().filter(|state| entering[state.index()] == 0).collect();
    while let Some(state) = free.pop() {
        if !std::mem::replace(&mut is_left[state.index()], false) {
            continue;
        }
        for next in dfa.moves(state) {
            entering[next.to.index()] -= 1;
            if entering[next.to.index()] == 0 {
                free.push(next.to);
            }
        }
    }
    is_left
}
