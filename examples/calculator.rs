//! Feeds a lexer to the chumsky parser library: `cargo run --example calculator -- "1 + 2"`.

use std::env;
use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

automata_macros::fsm! {
    lexer Token {
        skip r"\s+";
        Number(f64) = r"[0-9]+(\.[0-9]+)?";
        Plus = '+';
        Minus = '-';
        Times = '*';
        Open = '(';
        Close = ')';
        // Left for the parser to report, with what it expected.
        Unknown(char) = any;
    }
}

fn expression<'a, I>() -> impl Parser<'a, I, f64, extra::Err<Rich<'a, Token>>>
where
    I: ValueInput<'a, Token = Token, Span = SimpleSpan>,
{
    recursive(|sum| {
        let number = select! { Token::Number(value) => value };
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factors = just(Token::Times).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, |left, right| left * right);
        let sign = just(Token::Plus).to(1.0).or(just(Token::Minus).to(-1.0));
        let terms = sign.then(product.clone()).repeated();
        product.foldl(terms, |left: f64, (sign, right): (f64, f64)| left + sign * right)
    })
}

fn main() -> ExitCode {
    let source = env::args().nth(1).unwrap_or_else(|| "2 * (3 + 4.5) - 1".to_owned());
    let tokens = Token::lexer(&source).spanned().map(|(token, span)| {
        (token.unwrap_or(Token::Unknown(char::REPLACEMENT_CHARACTER)), SimpleSpan::from(span))
    });
    let end = SimpleSpan::from(source.len()..source.len());
    let input = Stream::from_iter(tokens).map(end, |pair: (Token, SimpleSpan)| pair);
    match expression().parse(input).into_result() {
        Ok(value) => println!("{source} = {value}"),
        Err(errors) => {
            errors.iter().for_each(|error| eprintln!("{error:?}"));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
