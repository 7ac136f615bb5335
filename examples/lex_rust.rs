//! Prints each token of a Rust file: `cargo run --example lex_rust -- FILE`.

#[path = "common/input.rs"]
mod input;
#[path = "common/raw_string.rs"]
mod raw_string;

use std::io::{self, Write};

automata_macros::fsm!("examples/lexers/rust.fsm");

const SAMPLE: &str = r##"fn größe<'a>() { /* a /* nested */ comment */ (r#"a "b""#, 'a', 1..2) }"##;

fn main() -> io::Result<()> {
    let source = input::read_or(SAMPLE);
    let mut out = io::stdout().lock();
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        if token == Ok(Token::RawStringStart) {
            match raw_string::length(lexer.slice(), lexer.remainder()) {
                Some(length) => lexer.bump(length),
                None => eprintln!("the raw string at bytes {:?} is not closed", lexer.span()),
            }
        }
        match token {
            Ok(token) => writeln!(out, "{token:?} {}", lexer.slice())?,
            Err(error) => eprintln!("{error}"),
        }
    }
    if lexer.mode() == TokenMode::Comment {
        eprintln!("the file ends inside a comment");
    }
    Ok(())
}
