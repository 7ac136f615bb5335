//! Prints each token of a JSON file with its span: `cargo run --example lex_json -- FILE`.

#[path = "common/input.rs"]
mod input;

use std::io::{self, Write};

automata_macros::fsm!("examples/lexers/json.fsm");

fn main() -> io::Result<()> {
    let source = input::read_or(r#"{"name": "café", "sizes": [1, -2.5e3], "open": true}"#);
    let mut out = io::stdout().lock();
    for (token, span) in Token::lexer(&source).spanned() {
        match token {
            Ok(token) => writeln!(out, "{span:?} {token:?} {}", &source[span.clone()])?,
            Err(error) => eprintln!("{error}"),
        }
    }
    Ok(())
}
