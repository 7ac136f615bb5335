//! Rules with priorities, as a machine in which the earlier rule wins.

use std::cmp::Reverse;

use automata_dsl::internal::{
    Body, Effect, Machine, Name, Options, RuleSet, RuleSetError, ScannerCode, Span, TokenId,
    emit_scanner, thousands,
};
use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::definition::Definition;
use crate::errors::{Errors, error};
use crate::pattern::{Pattern, Subpatterns};
use crate::rule::Rule;

pub(crate) struct Automaton<'a> {
    pub(crate) machine: Machine,
    pub(crate) scanner: ScannerCode,
    /// By falling priority.
    pub(crate) rules: Vec<RankedRule<'a>>,
}

pub(crate) struct RankedRule<'a> {
    pub(crate) rule: &'a Rule,
    #[cfg_attr(not(feature = "debug"), allow(dead_code))]
    pub(crate) priority: usize,
    pub(crate) effect: Effect,
    /// What the scanner gives when the rule wins.
    pub(crate) code: u32,
}

impl<'a> Automaton<'a> {
    /// `None` once there is an error.
    pub(crate) fn new(definition: &'a Definition, errors: &mut Errors) -> Option<Self> {
        let subpatterns = Subpatterns::new(&definition.settings.subpatterns, errors);
        let patterns = definition
            .rules
            .iter()
            .filter_map(|rule| Some((rule, errors.keep(Pattern::new(rule, &subpatterns))?)));
        let mut patterns: Vec<(&Rule, Pattern)> = patterns.collect();
        if !errors.is_empty() {
            return None;
        }
        patterns.sort_by_key(|(_, pattern)| Reverse(pattern.priority));
        let ranks: Vec<(&Rule, usize)> =
            patterns.iter().map(|(rule, pattern)| (*rule, pattern.priority)).collect();
        let rule_set = rule_set(definition, patterns);
        let refusal = |cause: RuleSetError| refusal(cause, definition, &ranks, &rule_set.options);
        let machine = errors.keep(rule_set.compile().map_err(refusal))?;
        let Body::Lexer(lexer) = &machine.body else { return None };
        let compiled = &lexer.modes[0].rules;

        for (&(rule, priority), compiled) in ranks.iter().zip(compiled) {
            let Some(tie) =
                compiled.overlaps.iter().find(|overlap| ranks[overlap.earlier].1 == priority)
            else {
                continue;
            };
            let (other, example) = (
                definition.describe(ranks[tie.earlier].0),
                machine.alphabet.show_example(&machine.classes, &tie.example),
            );
            errors.add(error(
                rule.literal.span,
                format!("this rule and {other} both match {example}, and both have the priority {priority}"),
                format!("add `priority = {}` to the one that should win", priority.saturating_add(1)),
            ));
        }
        if !errors.is_empty() {
            return None;
        }
        let scanner = emit_scanner(&machine, lexer);
        let rules = ranks.iter().zip(compiled).zip(&rule_set.rules);
        let rules = rules.map(|((&(rule, priority), compiled), &(_, effect))| RankedRule {
            rule,
            priority,
            effect,
            code: scanner.codes[compiled.outcome.0],
        });
        let rules = rules.collect();
        Some(Self { machine, scanner, rules })
    }
}

fn rule_set(definition: &Definition, patterns: Vec<(&Rule, Pattern)>) -> RuleSet {
    // Before logos 0.16, such a byte string was the way to ask for bytes.
    let needs_bytes = |(rule, pattern): &(&Rule, Pattern)| {
        rule.literal.is_byte_string && !pattern.hir.properties().is_utf8()
    };
    let is_over_bytes = definition
        .settings
        .is_utf8
        .map_or_else(|| patterns.iter().any(needs_bytes), |is_utf8| !is_utf8);

    // Variants without a payload get the first codes, in their order, so that a code is all but the token.
    let mut tokens: Vec<usize> = definition
        .rules
        .iter()
        .filter(|rule| rule.callback.is_none())
        .filter_map(|rule| rule.variant)
        .collect();
    let order = |&variant: &usize| (definition.variants[variant].has_payload, variant);
    tokens.dedup();
    tokens.sort_by_key(order);
    let rules = patterns.into_iter().enumerate().map(|(index, (rule, pattern))| {
        let effect = match (&rule.callback, rule.variant) {
            (Some(callback), _) if !callback.only_skips() => Effect::Action(index),
            (None, Some(variant)) => Effect::Token(TokenId(
                tokens.partition_point(|token| order(token) < order(&variant)),
            )),
            _ => Effect::Skip,
        };
        (pattern.hir, effect)
    });
    let mut options = Options::default();
    options.safe = cfg!(feature = "forbid_unsafe");
    let name = |name: &Ident| Name { text: name.unraw().to_string(), span: Span::default() };
    RuleSet {
        name: name(&definition.name),
        options,
        is_over_bytes,
        rules: rules.collect(),
        tokens: tokens.iter().map(|&variant| name(&definition.variants[variant].name)).collect(),
    }
}

fn refusal(
    cause: RuleSetError,
    definition: &Definition,
    ranks: &[(&Rule, usize)],
    options: &Options,
) -> syn::Error {
    match cause {
        RuleSetError::NotUtf8(index) => error(
            ranks[index].0.literal.span,
            "this can match bytes that are not UTF-8, but the source is a `str`",
            "write `#[logos(utf8 = false)]` to lex a `&[u8]`",
        ),
        RuleSetError::UnicodeBoundary(index) => error(
            ranks[index].0.literal.span,
            "a Unicode word boundary needs whole characters, but the source is bytes",
            r"use the boundary of ASCII words, `(?-u:\b)`",
        ),
        RuleSetError::TooLarge => error(
            definition.name.span(),
            format!(
                "these rules need more than {} states, or as much work",
                thousands(options.state_limit())
            ),
            "look for a large or nested count, or a count after a loop as in `.*a.{40}`, and let a callback count",
        ),
    }
}
