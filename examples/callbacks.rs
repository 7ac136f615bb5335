//! Nested comments and raw strings, which no automaton can match, by `call`:
//! `cargo run --example callbacks -- FILE`.

#[path = "common/input.rs"]
mod input;
#[path = "common/raw_string.rs"]
mod raw_string;

automata_macros::fsm! {
    lexer Token {
        type Error = Error;

        skip r"\s+";
        skip "/*" => call comment;
        Raw(&'s str) = 'r' '#'* '"' => call raw;
        Name(&'s str) = r"\w+";
        Sign(char) = r"[[:punct:]]";
    }
}

#[derive(Debug)]
enum Error {
    Stray,
    UnclosedComment,
    UnclosedString,
}

impl From<TokenError> for Error {
    fn from(_: TokenError) -> Self {
        Self::Stray
    }
}

/// Takes the rest of the input into the error. Otherwise each later opener would search it again.
fn unclosed(lexer: &mut TokenLexer<'_>, error: Error) -> Error {
    lexer.bump(lexer.remainder().len());
    error
}

fn comment(lexer: &mut TokenLexer<'_>) -> Result<(), Error> {
    let (rest, mut at, mut depth) = (lexer.remainder().as_bytes(), 0, 1);
    while depth > 0 {
        (at, depth) = match rest.get(at..at + 2) {
            Some(b"/*") => (at + 2, depth + 1),
            Some(b"*/") => (at + 2, depth - 1),
            Some(_) => (at + 1, depth),
            None => return Err(unclosed(lexer, Error::UnclosedComment)),
        };
    }
    lexer.bump(at);
    Ok(())
}

/// The text between the quotes.
fn raw<'s>(lexer: &mut TokenLexer<'s>) -> Result<&'s str, Error> {
    let (opening, rest) = (lexer.slice(), lexer.remainder());
    let length =
        raw_string::length(opening, rest).ok_or_else(|| unclosed(lexer, Error::UnclosedString))?;
    lexer.bump(length);
    Ok(&rest[..length - (opening.len() - 1)])
}

const SAMPLE: &str = r##"say /* a /* nested */ comment */ r#"a "b""#; /* open /* */"##;

fn main() {
    for (token, span) in Token::lexer(&input::read_or(SAMPLE)).spanned() {
        println!("{span:?} {token:?}");
    }
}
