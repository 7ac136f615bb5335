//! Prints each token of a C file with its line and column: `cargo run --example lex_c -- FILE`.

#[path = "common/input.rs"]
mod input;

use std::io::{self, Write};

automata_macros::fsm!("examples/lexers/c.fsm");

fn main() -> io::Result<()> {
    let source = input::read_or("int main(void) {\n    return 0x2Au >> 1; /* half */\n}\n");
    let mut out = io::stdout().lock();
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        let (line, column) = lexer.line_column();
        match token {
            Ok(token) => writeln!(out, "{line}:{column} {token:?} {}", lexer.slice())?,
            Err(error) => eprintln!("{line}:{column} {error}"),
        }
    }
    Ok(())
}
