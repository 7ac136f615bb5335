//! Splits a text into tokens.

use std::borrow::Cow;
use std::ops::Range;
use std::str::FromStr;

use automata_dsl::internal::{Body, FunctionKind, Lexeme, LexemeError, Lexer, Machine, OutcomeId};

use crate::error::{Error, Result};
use crate::subject::Subject;
use crate::text::{Conventions, names, place, utf8};
use crate::words::count;

/// A lexer with its input.
pub struct Scan<'a> {
    machine: &'a Machine,
    lexer: &'a Lexer,
    outcomes: Vec<Outcome<'a>>,
    name: &'a str,
    /// What the spans refer to.
    pub input: Cow<'a, [u8]>,
    /// The input's line ends were changed to LF.
    has_new_line_ends: bool,
}

#[non_exhaustive]
pub struct Token<'a> {
    pub span: Range<usize>,
    /// The token's number and name; `None` for an error.
    pub kind: Option<(usize, &'a str)>,
}

/// What a scan found, besides its tokens.
#[non_exhaustive]
pub struct Ending {
    pub errors: usize,
    pub notes: Vec<String>,
}

/// How the matches of one outcome are checked and named.
struct Outcome<'a> {
    kind: (usize, &'a str),
    payload: Option<(String, Parses)>,
}

type Parses = fn(&str) -> bool;

#[derive(Clone, Copy)]
enum Fault<'a> {
    Lexeme(LexemeError),
    Payload(&'a str),
}

impl<'a> Scan<'a> {
    /// Messages call the input `name`.
    pub fn new(subject: &Subject<'a>, name: &'a str, input: &'a [u8]) -> Result<Self> {
        let machine = subject.machine;
        let Body::Lexer(lexer) = &machine.body else {
            return Err(Error::new(
                format!("`{}` is not a lexer", machine.name()),
                "run it instead",
            ));
        };
        let mut input = Conventions::of(subject).decode(name, input)?;
        let text = machine.alphabet.is_text().then(|| utf8(name, &input, "lexer")).transpose()?;
        let converted = text.and_then(|text| with_line_feeds(subject, text));
        let has_new_line_ends = converted.is_some();
        if let Some(text) = converted {
            input = text.into_bytes().into();
        }
        let outcomes =
            (0..lexer.outcomes.len()).map(|index| Outcome::new(lexer, OutcomeId(index))).collect();
        Ok(Self { machine, lexer, outcomes, name, input, has_new_line_ends })
    }

    /// Gives each token to `take`, and stops at its first error.
    pub fn tokens<E>(
        &self,
        mut take: impl FnMut(Token<'a>) -> std::result::Result<(), E>,
    ) -> std::result::Result<Ending, E> {
        let Self { name, input, .. } = self;
        let mut lexemes = self.machine.lex(input).expect("the machine is a lexer");
        let (mut errors, mut first_error) = (0, None);
        for Lexeme { span, result } in &mut lexemes {
            let kind = result
                .map_err(Fault::Lexeme)
                .and_then(|id| self.outcomes[id.0].check(&input[span.clone()]));
            if let Err(fault) = kind {
                errors += 1;
                first_error.get_or_insert((span.start, fault));
            }
            take(Token { span, kind: kind.ok() })?;
        }
        let mut notes = approximations(self.lexer);
        if self.has_new_line_ends {
            notes.push(format!("{name} has CR in its line ends, which are read as LF here; generated code needs a rule for `'\\r'`"));
        }
        if lexemes.depth() > 0 {
            let mode = &self.lexer.modes[lexemes.mode().0].declaration.name.text;
            notes.push(format!("{name} ends inside the mode `{mode}`"));
        }
        if let Some((offset, fault)) = first_error {
            let which = if errors == 1 { "" } else { ", the first" };
            let (errors, place) = (count(errors, "error"), place(input, offset));
            notes.push(format!("{name} has {errors}{which} at {place}: {}", fault.cause()));
        }
        Ok(Ending { errors, notes })
    }

    /// A token's text, in quotes and with escapes.
    pub fn quoted(&self, token: &Token<'_>) -> String {
        let bytes = &self.input[token.span.clone()];
        match self.machine.alphabet.is_text() {
            true => format!("{:?}", String::from_utf8_lossy(bytes)),
            false => format!("\"{}\"", bytes.escape_ascii().to_string().replace("\\'", "'")),
        }
    }
}

/// What is assumed of the rules that have a function, since only generated code can run it.
fn approximations(lexer: &Lexer) -> Vec<String> {
    let kinds = [
        (FunctionKind::With, "with", "is taken to succeed"),
        (
            FunctionKind::Call,
            "call",
            "is taken to succeed, and to leave the span and the mode alone",
        ),
        (FunctionKind::Pick, "call", "picks a token or none, which is shown as `_`"),
    ];
    let note = |(kind, keyword, assumption): (FunctionKind, &str, &str)| {
        let rules = lexer.outcomes.iter().enumerate().filter_map(|(index, outcome)| {
            let (_, function) = outcome.function().filter(|function| function.0 == kind)?;
            let is_name = function.chars().all(|c| c.is_alphanumeric() || "_:".contains(c));
            let (name, function) =
                (lexer.outcome_name(OutcomeId(index)), if is_name { function } else { "..." });
            Some(format!("`{name} => {keyword} {function}`"))
        });
        let rules = rules.collect::<Vec<_>>().join(", ");
        (!rules.is_empty()).then(|| format!("Rust is not run here, so these rules are approximated: {rules}; the function {assumption}"))
    };
    kinds.into_iter().filter_map(note).collect()
}

/// `text` with LF at the end of each line, if it has other ends and the lexer knows only that.
fn with_line_feeds(subject: &Subject<'_>, text: &str) -> Option<String> {
    let (machine, classes) = (subject.machine, &subject.machine.classes);
    if !text.contains('\r') || classes.class_of('\r'.into()) == classes.class_of('\n'.into()) {
        return None;
    }
    let converted = text.replace("\r\n", "\n").replace('\r', "\n");
    let errors = |text: &str| {
        machine
            .lex(text.as_bytes())
            .into_iter()
            .flatten()
            .filter(|lexeme| lexeme.result.is_err())
            .count()
    };
    // With no LF at all, a comment such as `//[^\n]*` would take the rest of the text.
    let is_alone = |class| subject.symbols([class]).len() == 1;
    let has_rule = names(subject, '\r') && classes.class_of('\r'.into()).is_some_and(is_alone);
    let is_better = match errors(&converted).cmp(&errors(text)) {
        std::cmp::Ordering::Equal => !text.contains('\n') && !has_rule,
        order => order.is_lt(),
    };
    is_better.then_some(converted)
}

impl<'a> Outcome<'a> {
    fn new(lexer: &'a Lexer, outcome: OutcomeId) -> Self {
        let token = lexer.outcomes[outcome.0].token;
        let payload = token.filter(|_| lexer.outcomes[outcome.0].function().is_none());
        let payload = payload.and_then(|token| lexer.tokens[token.0].payload_type());
        let payload = payload.and_then(|name| parser(&name).map(|parses| (name, parses)));
        Self { kind: (token.map_or(0, |token| token.0), lexer.outcome_name(outcome)), payload }
    }

    fn check(&self, text: &[u8]) -> std::result::Result<(usize, &'a str), Fault<'_>> {
        match &self.payload {
            Some((name, parses)) if !str::from_utf8(text).is_ok_and(parses) => {
                Err(Fault::Payload(name))
            }
            _ => Ok(self.kind),
        }
    }
}

/// `str::parse` for a primitive type. Any other type is known only to the user's crate.
fn parser(type_name: &str) -> Option<Parses> {
    fn parses<T: FromStr>(text: &str) -> bool {
        text.parse::<T>().is_ok()
    }
    macro_rules! one_of {
        ($($type:ident)*) => {
            match type_name.rsplit("::primitive::").next()? {
                $(stringify!($type) => Some(parses::<$type>),)*
                _ => None,
            }
        };
    }
    one_of!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char)
}

impl Fault<'_> {
    fn cause(self) -> String {
        match self {
            Self::Lexeme(LexemeError::NoMatch) => "no rule matches".to_owned(),
            Self::Lexeme(LexemeError::StackFull) => {
                "`push` on a full mode stack; `mode_depth` enlarges it".to_owned()
            }
            Self::Lexeme(LexemeError::StackEmpty) => "`pop` on an empty mode stack".to_owned(),
            Self::Payload(name) => format!("the text does not parse as `{name}`"),
        }
    }
}
