//! `lexer` items.

use std::collections::HashMap;

use automata_core::Tag;

use super::rules::{Condition, Contest, Defeat};
use super::tokens::Vocabulary;
use super::{Compiled, Context};
use crate::diagnostic::{Diagnostic, Lint, Reported};
use crate::lower::Lowering;
use crate::model::{Body, Lexer, Mode, OutcomeId, Switch, Verdict};
use crate::resolve::{Place, Term, declarations};
use crate::syntax::tree::{self, Over, Rule};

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
    pub(super) fn lexer(&mut self, modes: &'a [tree::Mode]) -> Compiled {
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
        let mut vocabulary = Vocabulary::new(modes, self.report);
        let rules = self.resolve_rules(modes, &mut vocabulary);
        let terms = rules
            .iter()
            .flatten()
            .flat_map(|rule| [&rule.pattern].into_iter().chain(&rule.lookahead));
        let mut lowering = self.lowering(terms)?;
        let mut lexer = Lexer {
            tokens: vocabulary.tokens,
            modes: Vec::new(),
            outcomes: vocabulary.outcomes,
            verdicts: Vec::new(),
        };
        let mut tags = HashMap::new();
        for (mode, rules) in modes.iter().zip(&rules) {
            let tag = |verdict: Verdict| {
                *tags.entry(verdict).or_insert_with_key(|verdict: &Verdict| {
                    lexer.verdicts.push(verdict.clone());
                    Tag::new(lexer.verdicts.len() - 1)
                })
            };
            let mode = self.mode(mode, rules, &mut lowering, tag)?;
            lexer.modes.push(mode);
        }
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
                .map(|lookahead| resolver.resolve(&lookahead.class))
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

    fn mode(
        &mut self,
        mode: &tree::Mode,
        resolved: &[Resolved<'_>],
        lowering: &mut Lowering,
        tag: impl FnMut(Verdict) -> Tag,
    ) -> Result<Mode, Reported> {
        let (resolved, conditions): (Vec<_>, Vec<_>) = resolved
            .iter()
            .filter_map(|rule| Some((rule, self.condition(rule, lowering).ok()?)))
            .unzip();
        let patterns: Vec<Term> = resolved.iter().map(|rule| rule.pattern.clone()).collect();
        let nfa = self.within_limits(lowering.nfa(&patterns))?;
        let contest = self.within_limits(Contest::new(&nfa, conditions, lowering.limits))?;
        let rules: Vec<&Rule> = resolved.iter().map(|rule| rule.rule).collect();
        for loser in contest.losers() {
            let show = |string: &[_]| self.alphabet.show_example(&lowering.classes, string);
            self.report.add_with(|| never_wins(&rules, loser, contest.defeat(loser), show));
        }
        let rules: Vec<OutcomeId> = resolved.iter().map(|rule| rule.outcome).collect();
        Ok(Mode {
            declaration: mode.declaration.clone(),
            minimal: contest.minimal(&rules, tag),
            rules,
            nfa,
        })
    }

    fn condition(
        &mut self,
        rule: &Resolved<'_>,
        lowering: &mut Lowering,
    ) -> Result<Option<Condition>, Reported> {
        let (Some(written), Some(term)) = (&rule.rule.lookahead, &rule.lookahead) else {
            return Ok(None);
        };
        let Some(classes) = self.within_limits(lowering.single_symbols(term))? else {
            let remedy = "write a set of single symbols, such as `'a'..='z'` or `r\"[.eE]\"`";
            return Err(self.error(
                written.class.span,
                "`before` looks at exactly one symbol",
                remedy,
            ));
        };
        let mut before = vec![written.is_negated; lowering.classes.len()];
        classes.iter().for_each(|class| before[class.index()] = !written.is_negated);
        Ok(Some(Condition { before, at_end: written.is_negated }))
    }

    fn warn_of_unused_modes(&mut self, lexer: &Lexer) {
        let mut is_entered = vec![false; lexer.modes.len()];
        let mut pending = vec![0];
        while let Some(mode) = pending.pop() {
            if !std::mem::replace(&mut is_entered[mode], true) {
                pending.extend(lexer.modes[mode].rules.iter().filter_map(|outcome| {
                    match lexer.outcomes[outcome.0].switch? {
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
    show: impl Fn(&[automata_core::ClassId]) -> String,
) -> Diagnostic {
    let name = |rule: usize| {
        format!("`{}`", rules[rule].token.as_ref().map_or("skip", |token| &token.name.text))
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
