//! `fsm lex`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anstyle::{AnsiColor, Style};
use automata_dsl::internal::{Body, Lexeme, LexemeError, Lexer, OutcomeId, position};

use super::Answer;
use crate::arguments::Item;
use crate::console::{Output, RED, note};
use crate::failure::{Failure, Result};
use crate::source::{Wanted, load};
use crate::words::count;

/// The whole input is in memory, so an endless one has to be refused.
const MAX_INPUT: usize = 1 << 30;

#[derive(clap::Args)]
#[command(after_help = "\
Each line is `START..END Name \"text\"`, with offsets in bytes and `!` as the name of an error.

Examples:
  fsm lex c.fsm main.c
  echo '1 + 2' | fsm lex calculator.fsm")]
pub struct Lex {
    #[command(flatten)]
    item: Item,
    /// The text to split [default: standard input]
    #[arg(value_name = "PATH", help_heading = None)]
    input: Option<PathBuf>,
}

/// How the matches of one outcome are checked and shown.
struct Token<'a> {
    name: &'a str,
    style: Style,
    payload: Option<(String, Parses)>,
}

type Parses = fn(&str) -> bool;

#[derive(Clone, Copy)]
enum Fault<'a> {
    Lexeme(LexemeError),
    Payload(&'a str),
}

impl Lex {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let compiled = load(&self.item.file.path, &self.item.file.reading)?;
        let machine = compiled.pick(self.item.machine.as_deref(), Wanted::Lexer)?.machine;
        let (name, input) = read(self.input.as_deref())?;
        let text = machine.alphabet.is_text().then(|| utf8(&name, &input)).transpose()?;
        let (Body::Lexer(lexer), Some(mut lexemes)) = (&machine.body, machine.lex(&input)) else {
            unreachable!("only a lexer is picked");
        };
        let tokens: Vec<Token<'_>> =
            (0..lexer.outcomes.len()).map(|index| Token::new(lexer, OutcomeId(index))).collect();

        let (mut errors, mut first_error) = (0, None);
        for Lexeme { span, result } in &mut lexemes {
            let bytes = &input[span.clone()];
            let token = result.map_err(Fault::Lexeme).and_then(|id| tokens[id.0].check(bytes));
            let (name, style) = token.map_or(("!", RED), |token| (token.name, token.style));
            let style = out.style(style);
            write!(out, "{span:?} {style}{name} ")?;
            match text {
                Some(text) => write!(out, "{:?}", &text[span.clone()])?,
                None => {
                    write!(out, "\"{}\"", bytes.escape_ascii().to_string().replace("\\'", "'"))?
                }
            }
            writeln!(out, "{style:#}")?;
            if let Err(fault) = token {
                errors += 1;
                first_error.get_or_insert((span.start, fault));
            }
        }
        out.flush()?;
        if lexemes.depth() > 0 {
            let mode = &lexer.modes[lexemes.mode().0].declaration.name.text;
            note(&format!("{name} ends inside the mode `{mode}`"));
        }
        let Some((offset, fault)) = first_error else { return Ok(Answer::Yes) };
        let which = if errors == 1 { "" } else { ", the first" };
        let (errors, place) = (count(errors, "error"), place(&input, offset));
        note(&format!("{name} has {errors}{which} at {place}: {}", fault.cause()));
        Ok(Answer::No)
    }
}

impl<'a> Token<'a> {
    fn new(lexer: &'a Lexer, outcome: OutcomeId) -> Self {
        use AnsiColor::{Blue, Cyan, Green, Magenta, Yellow};
        let token = lexer.outcomes[outcome.0].token;
        let colours = [Blue, Green, Yellow, Magenta, Cyan];
        let style = colours[token.map_or(0, |token| token.0 % colours.len())].on_default();
        let payload = token.filter(|_| !lexer.has_function(outcome));
        let payload = payload.and_then(|token| lexer.tokens[token.0].payload_type());
        let payload = payload.and_then(|name| parser(&name).map(|parses| (name, parses)));
        Self { name: lexer.outcome_name(outcome), style, payload }
    }

    fn check(&self, text: &[u8]) -> std::result::Result<&Self, Fault<'_>> {
        match &self.payload {
            Some((name, parses)) if !str::from_utf8(text).is_ok_and(parses) => {
                Err(Fault::Payload(name))
            }
            _ => Ok(self),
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

/// The input's name for messages, and its bytes.
fn read(path: Option<&Path>) -> Result<(String, Vec<u8>)> {
    let (mut input, limit) = (Vec::new(), MAX_INPUT as u64);
    let mut read_all = |reader: &mut dyn Read| {
        reader.take(limit).read_to_end(&mut input)?;
        if input.len() == MAX_INPUT && reader.read(&mut [0])? > 0 {
            return Err(io::Error::other("it is larger than the limit of 1 GiB; split it"));
        }
        Ok(())
    };
    let (name, result) = match path.filter(|path| *path != Path::new("-")) {
        Some(path) => {
            (path.display().to_string(), File::open(path).and_then(|mut file| read_all(&mut file)))
        }
        None => ("standard input".to_owned(), read_all(&mut io::stdin())),
    };
    result.map_err(|error| Failure::unreadable(&name, &error))?;
    Ok((name, input))
}

fn utf8<'a>(name: &str, input: &'a [u8]) -> Result<&'a str> {
    str::from_utf8(input).map_err(|error| {
        let offset = error.valid_up_to();
        let (byte, place) = (input[offset], place(input, offset));
        Failure::new(
            format!("{name} is not UTF-8: byte {byte:#04x} at offset {offset} ({place})"),
            "convert it to UTF-8, or declare the lexer `over bytes`",
        )
    })
}

/// Lines end as they do for the generated `line_column`: at LF, CRLF or a lone CR.
fn place(input: &[u8], offset: usize) -> String {
    let before = String::from_utf8_lossy(&input[..offset]);
    let before = before.replace("\r\n", "\n").replace('\r', "\n");
    let (line, column) = position(&before, before.len());
    format!("line {line}, column {column}")
}
