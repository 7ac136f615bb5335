//! A lexer's tokens, and what each rule does.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Diagnostic, Report, Reported, Span};
use crate::model::{
    Alphabet, FunctionKind, Lexer, ModeId, Name, Outcome, OutcomeId, Switch, Token, TokenId,
};
use crate::resolve::declarations;
use crate::syntax::tree::{self, Function, Mode, Rule, UserCode};

/// What makes two rules do the same: the token, the change of mode, and the function.
type Effect = (Option<TokenId>, Option<Switch<ModeId>>, Option<FunctionKey>);
/// Text with `$crate` comes with its place, since each can stand for another crate.
type FunctionKey = (FunctionKind, String, Option<Span>);

/// The functions of a token's type, which a variant would hide. The last two go with `Extras`.
const CONSTRUCTORS: [&str; 4] = ["lexer", "partial", "lexer_with_extras", "partial_with_extras"];

pub(super) struct Vocabulary<'a> {
    modes: &'a [Mode],
    tokens: Vec<Token>,
    by_name: HashMap<&'a str, TokenId>,
    /// The tokens whose payload type is not the one that was written.
    mended: HashSet<TokenId>,
    extras: Option<UserCode>,
    error: Option<UserCode>,
    outcomes: Vec<Outcome>,
    by_effect: HashMap<Effect, OutcomeId>,
}

impl<'a> Vocabulary<'a> {
    /// Declares the tokens in order of first appearance, leaving out any that Rust cannot take.
    pub(super) fn new(lexer: &'a tree::Lexer, report: &mut Report) -> Self {
        let taken = &CONSTRUCTORS[..if lexer.extras.is_some() { 4 } else { 2 }];
        let (mut tokens, mut by_name) = (Vec::<Token>::new(), HashMap::<&str, TokenId>::new());
        for token @ Token { declaration, .. } in lexer.tokens() {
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
                first.declaration.attributes.extend(declaration.attributes.iter().cloned());
            } else if declarations([declaration], "a token", taken, report)[0] {
                by_name.insert(&name.text, TokenId(tokens.len()));
                tokens.push(token.clone());
            }
        }
        let ids = (0..tokens.len()).map(TokenId);
        let mended = ids.filter(|id| check_type(&mut tokens[id.0], report).is_err()).collect();
        let [extras, error] = [&lexer.extras, &lexer.error].map(|declared| {
            declared.as_ref().map(|declared| with_sound_lifetimes(declared, report))
        });
        let (outcomes, by_effect) = Default::default();
        Self { modes: &lexer.modes, tokens, by_name, mended, extras, error, outcomes, by_effect }
    }

    /// A lexer that has yet to get its modes.
    pub(super) fn finish(self) -> Lexer {
        let Self { tokens, extras, error, outcomes, .. } = self;
        Lexer { tokens, extras, error, outcomes, ..Lexer::default() }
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
            .map(|token| {
                self.by_name.get(&token.declaration.name.text[..]).copied().ok_or(Reported)
            })
            .transpose()?;
        if token.is_some_and(|id| self.mended.contains(&id)) {
            return Err(Reported);
        }
        check_payload(rule, alphabet).map_err(|error| report.add(error))?;
        let switch = switch.transpose()?;
        let key = |Function { kind, code }: &Function| {
            (*kind, code.text.clone(), code.text.contains("$crate").then_some(code.span))
        };
        let effect = (token, switch, rule.function.as_ref().map(key));
        Ok(*self.by_effect.entry(effect).or_insert_with(|| {
            self.outcomes.push(Outcome { token, switch, function: rule.function.clone() });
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
    let Some(payload) = &mut token.payload else { return Ok(()) };
    let (cause, remedy, mended) = if borrows_wrongly(payload) || matches!(&text[..], "str" | "[u8]")
    {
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

fn is_foreign(lifetime: &str) -> bool {
    lifetime != "s" && lifetime != "static"
}

fn borrows_wrongly(of_type: &UserCode) -> bool {
    of_type.lifetimes().any(is_foreign)
        || of_type.text.strip_prefix('&').is_some_and(|rest| !rest.trim_start().starts_with('\''))
}

/// The type of `Extras` or `Error`, mended as a payload's is.
fn with_sound_lifetimes(declared: &UserCode, report: &mut Report) -> UserCode {
    let has_binder = declared.text.split(|c: char| !c.is_alphanumeric()).any(|word| word == "for");
    if has_binder || !borrows_wrongly(declared) {
        return declared.clone();
    }
    let error = Diagnostic::error(declared.span, "the only lifetime of a lexer is `'s`");
    report.add(error.help("write `'s` or `'static`, as in `&'s Table`"));
    let mut text = declared.text.clone();
    for lifetime in declared.lifetimes().filter(|lifetime| is_foreign(lifetime)) {
        text = text.replacen(&format!("'{lifetime}"), "'s", 1);
    }
    if text == declared.text {
        text = text.replacen('&', "&'s ", 1);
    }
    UserCode { text, span: Span { end: declared.span.start, ..declared.span } }
}

/// Whether `types` has a comma outside all brackets.
fn is_list(types: &str) -> bool {
    let mut depth = 0;
    types.replace("->", "").chars().any(|c| {
        depth += i32::from("<([{".contains(c)) - i32::from(">)]}".contains(c));
        c == ',' && depth == 0
    })
}

fn check_payload(rule: &Rule, alphabet: &Alphabet) -> Result<(), Diagnostic> {
    let slice = if alphabet.is_text() { "&'s str" } else { "&'s [u8]" };
    // No reference can be parsed.
    let is_other_reference = |token: &Token| {
        token
            .payload_type()
            .is_some_and(|text| text.starts_with('&') && text != slice.replace(' ', ""))
    };
    let token = rule.token.as_ref();
    match (token.and_then(|token| token.payload.as_ref()), &rule.function) {
        (None, Some(Function { kind: FunctionKind::With, code })) => {
            Err(Diagnostic::error(code.span, "`with` makes a payload, but this rule has none")
                .help("give the token a type, as in `Name(u32) = ...`, or use `call`"))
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
