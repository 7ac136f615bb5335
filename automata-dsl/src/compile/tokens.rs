//! A lexer's tokens, and what each rule does.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Report, Reported};
use crate::model::{Alphabet, ModeId, Name, Outcome, OutcomeId, Switch, Token, TokenId};
use crate::resolve::declarations;
use crate::syntax::tree::{Mode, Rule};

/// What makes two rules do the same: the token, the change of mode, and the function's name.
type Effect = (Option<TokenId>, Option<Switch<ModeId>>, Option<String>);

pub(super) struct Vocabulary<'a> {
    modes: &'a [Mode],
    pub(super) tokens: Vec<Token>,
    by_name: HashMap<&'a str, TokenId>,
    pub(super) outcomes: Vec<Outcome>,
    by_effect: HashMap<Effect, OutcomeId>,
}

impl<'a> Vocabulary<'a> {
    /// Declares the tokens in order of first appearance, leaving out any that Rust cannot take.
    pub(super) fn new(modes: &'a [Mode], report: &mut Report) -> Self {
        let mut rules: Vec<&Rule> = modes.iter().flat_map(|mode| &mode.rules).collect();
        rules.sort_by_key(|rule| rule.span.start);
        let (mut tokens, mut by_name) = (Vec::<Token>::new(), HashMap::<&str, TokenId>::new());
        for (rule, declaration) in
            rules.into_iter().filter_map(|rule| Some((rule, rule.token.as_ref()?)))
        {
            let token = Token { declaration: declaration.clone(), payload: rule.payload.clone() };
            let name = &declaration.name;
            if let Some(first) = by_name.get(&name.text[..]).map(|id| &mut tokens[id.0]) {
                if first.payload_type() != token.payload_type() {
                    let error = Diagnostic::error(
                        name.span,
                        format!("the rules for `{}` disagree on its payload", name.text),
                    );
                    report.add(
                        error
                            .related(first.declaration.name.span, "the first rule")
                            .help("write the same type on each"),
                    );
                }
                first.declaration.attributes.extend(token.declaration.attributes);
            } else if declarations([declaration], "a token", &["lexer", "partial"], report)[0] {
                by_name.insert(&name.text, TokenId(tokens.len()));
                tokens.push(token);
            }
        }
        for token in &mut tokens {
            check_lifetimes(token, report);
        }
        Self { modes, tokens, by_name, outcomes: Vec::new(), by_effect: HashMap::new() }
    }

    pub(super) fn outcome(
        &mut self,
        rule: &Rule,
        alphabet: &Alphabet,
        report: &mut Report,
    ) -> Result<OutcomeId, Reported> {
        let switch = rule.switch.as_ref().map(|switch| match switch {
            Switch::Push(name) => self.mode(name, report).map(Switch::Push),
            Switch::Goto(name) => self.mode(name, report).map(Switch::Goto),
            Switch::Pop => Ok(Switch::Pop),
        });
        let token = rule
            .token
            .as_ref()
            .map(|token| self.by_name.get(&token.name.text[..]).copied().ok_or(Reported))
            .transpose()?;
        check_payload(rule, token.map(|id| &self.tokens[id.0]), alphabet)
            .map_err(|error| report.add(error))?;
        let switch = switch.transpose()?;
        let effect = (token, switch, rule.with.as_ref().map(|with| with.text.clone()));
        Ok(*self.by_effect.entry(effect).or_insert_with(|| {
            self.outcomes.push(Outcome { token, switch, with: rule.with.clone() });
            OutcomeId(self.outcomes.len() - 1)
        }))
    }

    fn mode(&self, name: &Name, report: &mut Report) -> Result<ModeId, Reported> {
        let names = || self.modes.iter().map(|mode| &mode.declaration.name.text[..]);
        names().position(|mode| mode == name.text).map(ModeId).ok_or_else(|| {
            let remedy = format!(
                "declare it in this lexer, as in `mode {} {{ ... }}`; the top level is `Main`",
                name.text
            );
            report.add_with(|| {
                Diagnostic::error(name.span, format!("there is no mode named `{}`", name.text))
                    .suggest(&name.text, names(), &remedy)
            })
        })
    }
}

/// A type that names the wrong lifetime is mended, so that rustc does not object to it too.
fn check_lifetimes(token: &mut Token, report: &mut Report) {
    let text = token.payload_type().unwrap_or_default();
    let is_wrong = token.lifetimes().any(|lifetime| lifetime != "s" && lifetime != "static")
        || (text.starts_with('&') && !text.starts_with("&'"));
    if let Some(payload) = token.payload.as_mut().filter(|_| is_wrong) {
        let error = Diagnostic::error(
            payload.span,
            "a payload can borrow only from the input, whose lifetime is `'s`",
        );
        report.add(error.help("write `&'s str`, or `&'s [u8]` over bytes"));
        payload.text = if text.ends_with(']') { "&'s [u8]" } else { "&'s str" }.to_owned();
        payload.span.end = payload.span.start;
    }
}

fn check_payload(
    rule: &Rule,
    token: Option<&Token>,
    alphabet: &Alphabet,
) -> Result<(), Diagnostic> {
    let slice = if alphabet.is_text() { "&'s str" } else { "&'s [u8]" };
    let is_other_slice =
        |token: &Token| token.is_slice() && token.payload_type() != Some(slice.replace(' ', ""));
    match (&rule.payload, &rule.with) {
        (None, Some(with)) => {
            Err(Diagnostic::error(with.span, "`with` makes a payload, but this rule has none")
                .help("give the token a type, as in `Name(u32) = ...`"))
        }
        (Some(payload), None) if token.is_some_and(is_other_slice) => {
            let error = Diagnostic::error(
                payload.span,
                format!(
                    "this lexer reads {}, so its matched text is a `{slice}`",
                    alphabet.describe()
                ),
            );
            Err(error.help("write that type, or convert it with `=> with function`"))
        }
        _ => Ok(()),
    }
}
