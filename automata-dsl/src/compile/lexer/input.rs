//! What each front end makes of a lexer, and the one way from there to its automata.

use std::collections::HashMap;

use automata_core::{LimitError, SymbolClasses, Tag};

use crate::compile::rules::{Contest, Lookahead};
use crate::diagnostic::Span;
use crate::lower::Lowering;
use crate::model::{Declaration, Lexer, Mode, OutcomeId, Rule, Verdict};
use crate::resolve::Term;

pub(super) struct LexerInput {
    /// The tokens, outcomes and types, with no mode yet.
    pub(super) base: Lexer,
    pub(super) modes: Vec<ModeInput>,
    pub(super) overlaps: Overlaps,
}

/// Whether to fill in [`Rule::overlaps`], which generating code does not need.
#[derive(Clone, Copy)]
pub(super) enum Overlaps {
    Unwanted,
    /// Asking for them must not make a lexer too large.
    WithinLimits,
    Required,
}

pub(super) struct ModeInput {
    pub(super) declaration: Declaration,
    pub(super) rules: Vec<RuleInput>,
}

pub(super) struct RuleInput {
    pub(super) span: Span,
    pub(super) outcome: OutcomeId,
    pub(super) pattern: Term,
    pub(super) lookahead: Option<Lookahead>,
}

impl LexerInput {
    /// `check` is shown each mode with the contest of its rules.
    pub(super) fn compile(
        self,
        lowering: &mut Lowering,
        mut check: impl FnMut(&ModeInput, &mut Contest, &SymbolClasses),
    ) -> Result<Lexer, LimitError> {
        let (mut modes, mut verdicts, mut tags) = (Vec::new(), Vec::new(), HashMap::new());
        let mut tag = |verdict: Verdict| {
            *tags.entry(verdict).or_insert_with_key(|verdict: &Verdict| {
                verdicts.push(verdict.clone());
                Tag::new(verdicts.len() - 1)
            })
        };
        for mode in &self.modes {
            let patterns: Vec<Term> = mode.rules.iter().map(|rule| rule.pattern.clone()).collect();
            let lookaheads: Vec<_> =
                mode.rules.iter().map(|rule| rule.lookahead.as_ref()).collect();
            let outcomes: Vec<OutcomeId> = mode.rules.iter().map(|rule| rule.outcome).collect();
            let (mut contest, nfa) = Contest::new(lowering, &patterns, &lookaheads)?;
            let (minimal, starts_after) = contest.minimal(&outcomes, &mut tag)?;
            check(mode, &mut contest, &lowering.classes);
            let mut overlaps = match self.overlaps {
                Overlaps::Unwanted => Vec::new(),
                Overlaps::WithinLimits => contest.overlaps().unwrap_or_default(),
                Overlaps::Required => contest.overlaps()?,
            };
            overlaps.resize_with(mode.rules.len(), Vec::new);
            let rules = (mode.rules.iter().zip(overlaps)).map(|(rule, overlaps)| Rule {
                span: rule.span,
                outcome: rule.outcome,
                overlaps,
            });
            let declaration = mode.declaration.clone();
            modes.push(Mode { declaration, rules: rules.collect(), nfa, minimal, starts_after });
        }
        Ok(Lexer { modes, verdicts, ..self.base })
    }
}
