//! A lexer's tokens, and what each rule does.

use std::collections::{HashMap, HashSet};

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
    /// The tokens whose payload type is not the one that was written.
    mended: HashSet<TokenId>,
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
        let ids = (0..tokens.len()).map(TokenId);
        let mended = ids.filter(|id| check_type(&mut tokens[id.0], report).is_err()).collect();
        Self { modes, tokens, by_name, mended, outcomes: Vec::new(), by_effect: HashMap::new() }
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
        if token.is_some_and(|id| self.mended.contains(&id)) {
            return Err(Reported);
        }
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

/// A type that cannot work is mended, so that rustc does not object to it too.
fn check_type(token: &mut Token, report: &mut Report) -> Result<(), Reported> {
    let text = token.payload_type().unwrap_or_default();
    let borrows_wrongly = token.lifetimes().any(|lifetime| lifetime != "s" && lifetime != "static")
        || (text.starts_with('&') && !text.starts_with("&'"))
        || matches!(&text[..], "str" | "[u8]");
    let Some(payload) = &mut token.payload else { return Ok(()) };
    let (cause, remedy, mended) = if borrows_wrongly {
        (
            "a payload can borrow only from the input, whose lifetime is `'s`",
            "write `&'s str`, or `&'s [u8]` over bytes",
            if text.ends_with(']') { "&'s [u8]" } else { "&'s str" }.to_owned(),
        )
    } else if is_list(&text) {
        (
            "a token has one payload",
            "make it a tuple, as in `Pair((u8, u8))`, and build it with `=> with function`",
            format!("({})", payload.text),
        )
    } else {
        return Ok(());
    };
    let error = Diagnostic::error(payload.span, cause).help(remedy);
    payload.text = mended;
    payload.span.end = payload.span.start;
    Err(report.add(error))
}

/// Whether `types` has a comma outside all brackets.
fn is_list(types: &str) -> bool {
    let mut depth = 0;
    types.replace("->", "").chars().any(|c| {
        depth += i32::from("<([{".contains(c)) - i32::from(">)]}".contains(c));
        c == ',' && depth == 0
    })
}

fn check_payload(
    rule: &Rule,
    token: Option<&Token>,
    alphabet: &Alphabet,
) -> Result<(), Diagnostic> {
    let slice = if alphabet.is_text() { "&'s str" } else { "&'s [u8]" };
    // No reference can be parsed.
    let is_other_reference = |token: &Token| {
        token
            .payload_type()
            .is_some_and(|text| text.starts_with('&') && text != slice.replace(' ', ""))
    };
    match (&rule.payload, &rule.with) {
        (None, Some(with)) => {
            Err(Diagnostic::error(with.span, "`with` makes a payload, but this rule has none")
                .help("give the token a type, as in `Name(u32) = ...`"))
        }
        (Some(payload), None) if token.is_some_and(is_other_reference) => {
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
