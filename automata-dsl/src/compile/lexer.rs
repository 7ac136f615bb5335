//! `lexer` items.

mod input;
mod rule_set;

use automata_core::{ClassId, SymbolClasses};

use super::rules::{Contest, Defeat, Lookahead, MAX_LOOKAHEAD};
use super::tokens::Vocabulary;
use super::{Compiled, Context};
use crate::diagnostic::{Diagnostic, Lint, Reported};
use crate::lower::Lowering;
use crate::model::{Body, Lexer, OutcomeId, Switch, rule_name};
use crate::resolve::{Place, Term, declarations};
use crate::syntax::tree::{self, Over, Rule};
use input::{LexerInput, ModeInput, Overlaps, RuleInput};
pub use rule_set::{Effect, RuleSet, RuleSetError};

/// A rule with no error of its own.
struct Resolved<'a> {
    rule: &'a Rule,
    outcome: OutcomeId,
    pattern: Term,
    lookahead: Option<Term>,
}

impl<'a> Context<'a> {
    /// A rule with an error is left out and the rest are still checked, since taking a rule
    /// away never makes another lose.
    pub(super) fn lexer(&mut self, written: &'a tree::Lexer) -> Compiled {
        let modes = &written.modes;
        if let Some(Over::Chars(_, span) | Over::Enum(tree::Name { span, .. })) =
            &self.item.alphabet
        {
            return Err(self.error(
                *span,
                "a lexer reads all characters, or bytes",
                "remove the `over`, or write `over bytes`",
            ));
        }
        let are_sound =
            !declarations(modes.iter().map(|mode| &mode.declaration), "a mode", &[], self.report)
                .contains(&false);
        let mut vocabulary = Vocabulary::new(written, self.report);
        let rules = self.resolve_rules(modes, &mut vocabulary);
        let terms = rules
            .iter()
            .flatten()
            .flat_map(|rule| [&rule.pattern].into_iter().chain(&rule.lookahead));
        let mut lowering = self.lowering(terms)?;
        let modes = modes.iter().zip(&rules).map(|(mode, rules)| ModeInput {
            declaration: mode.declaration.clone(),
            rules: rules.iter().filter_map(|rule| self.input(rule, &mut lowering).ok()).collect(),
        });
        let input = LexerInput {
            modes: modes.collect(),
            base: vocabulary.finish(),
            overlaps: if self.header.options.lists_overlaps {
                Overlaps::WithinLimits
            } else {
                Overlaps::Unwanted
            },
        };
        let mut by_mode = rules.iter();
        let lexer = input.compile(&mut lowering, |mode, contest, classes| {
            let written = by_mode.next().into_iter().flatten().map(|rule| rule.rule);
            self.refuse_losers(written, mode, contest, classes);
        });
        let lexer = self.within_limits(lexer)?;
        self.warn_of_unused_modes(&lexer);
        if are_sound { Ok((lowering.classes, Body::Lexer(lexer))) } else { Err(Reported) }
    }

    fn resolve_rules(
        &mut self,
        modes: &'a [tree::Mode],
        vocabulary: &mut Vocabulary<'_>,
    ) -> Vec<Vec<Resolved<'a>>> {
        let rules = || modes.iter().flat_map(|mode| &mode.rules);
        let outcomes: Vec<_> =
            rules().map(|rule| vocabulary.outcome(rule, &self.alphabet, self.report)).collect();
        let mut resolver = self.resolver(Place::Lexer);
        let mut resolved = rules().zip(outcomes).map(|(rule, outcome)| {
            let pattern = resolver.resolve(&rule.pattern);
            let lookahead = rule
                .lookahead
                .as_ref()
                .map(|lookahead| resolver.resolve(&lookahead.pattern))
                .transpose();
            Some(Resolved {
                rule,
                outcome: outcome.ok()?,
                pattern: pattern.ok()?,
                lookahead: lookahead.ok()?,
            })
        });
        modes
            .iter()
            .map(|mode| resolved.by_ref().take(mode.rules.len()).flatten().collect())
            .collect()
    }

    fn input(
        &mut self,
        rule: &Resolved<'_>,
        lowering: &mut Lowering,
    ) -> Result<RuleInput, Reported> {
        let (span, outcome, pattern) = (rule.rule.span, rule.outcome, rule.pattern.clone());
        let (Some(written), Some(term)) = (&rule.rule.lookahead, &rule.lookahead) else {
            return Ok(RuleInput { span, outcome, pattern, lookahead: None });
        };
        let lookahead = self.within_limits(Lookahead::new(lowering, term, written.is_negated))?;
        if lookahead.is_none() {
            return Err(self.error(
                written.pattern.span,
                format!(
                    "`before` looks at most {MAX_LOOKAHEAD} symbols ahead, but this can be longer"
                ),
                "give each repetition a bound, as in `' '{0,8}`, or test `lexer.remainder()` in a \
                 function: `=> call function`",
            ));
        }
        Ok(RuleInput { span, outcome, pattern, lookahead })
    }

    /// `written` has the rules of `mode` in order, among some that were left out.
    fn refuse_losers<'r>(
        &mut self,
        mut written: impl Iterator<Item = &'r Rule>,
        mode: &ModeInput,
        contest: &mut Contest,
        classes: &SymbolClasses,
    ) {
        let find = |input: &RuleInput| written.find(|rule| rule.span == input.span);
        let rules: Vec<&Rule> = mode.rules.iter().filter_map(find).collect();
        for loser in contest.losers() {
            let show = |string: &[ClassId]| self.alphabet.show_example(classes, string);
            self.report.add_with(|| never_wins(&rules, loser, contest.defeat(loser), show));
        }
    }

    fn warn_of_unused_modes(&mut self, lexer: &Lexer) {
        // A function can `set_mode`.
        if lexer.has_calls() {
            return;
        }
        let mut is_entered = vec![false; lexer.modes.len()];
        let mut pending = vec![0];
        while let Some(mode) = pending.pop() {
            if !std::mem::replace(&mut is_entered[mode], true) {
                pending.extend(lexer.modes[mode].rules.iter().filter_map(|rule| {
                    match lexer.outcomes[rule.outcome.0].switch? {
                        Switch::Push(mode) | Switch::Goto(mode) => Some(mode.0),
                        Switch::Pop => None,
                    }
                }));
            }
        }
        for (mode, _) in lexer.modes.iter().zip(is_entered).filter(|&(_, is_entered)| !is_entered) {
            let name = &mode.declaration.name;
            let remedy = format!("add `=> push {}` to a rule", name.text);
            self.warn(
                Lint::UnusedMode,
                name.span,
                format!("the mode `{}` is never entered", name.text),
                &remedy,
            );
        }
    }
}

fn never_wins(
    rules: &[&Rule],
    loser: usize,
    defeat: Defeat,
    show: impl Fn(&[ClassId]) -> String,
) -> Diagnostic {
    let name = |rule: usize| {
        let Rule { token, function, .. } = rules[rule];
        format!("`{}`", rule_name(token.as_ref(), function.as_ref()))
    };
    let error = |cause: String| {
        Diagnostic::error(
            rules[loser].span,
            format!("this {} rule can never win: {cause}", name(loser)),
        )
    };
    match defeat {
        Defeat::NoMatch => {
            error("it matches nothing, or only the empty string, which never counts".to_owned())
                .help("make it match at least one symbol, or remove it")
        }
        Defeat::Tie(string, other) => error(format!(
            "it matches {}, but the earlier rule {} takes that",
            show(&string),
            name(other)
        ))
        .related(rules[other].span, "this rule takes it")
        .help(format!(
            "move it above {}, since the earlier rule wins a tie; or remove it",
            name(other)
        )),
        Defeat::Longer(string, other) => {
            let taker = other.map_or("another rule".to_owned(), name);
            let error = error(format!("on {}, {taker} takes a longer match", show(&string)));
            let error = other
                .into_iter()
                .fold(error, |error, other| error.related(rules[other].span, "this rule takes it"));
            error.help("the longest match wins: narrow the other rule, or remove this one")
        }
    }
}
