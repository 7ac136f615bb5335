//! Tokens into a lalrpop parser: `cargo run --bin lalrpop -- '2 * (3 + 4)'`.

use lalrpop_util::ParseError;

lalrpop_util::lalrpop_mod!(expression);

automata_macros::fsm! {
    pub lexer Token {
        skip r"\s+";
        Number(f64) = r"[0-9]+(\.[0-9]+)?";
        Plus = '+';
        Minus = '-';
        Star = '*';
        Slash = '/';
        Open = '(';
        Close = ')';
    }
}

fn evaluate(source: &str) -> Result<f64, ParseError<usize, Token, TokenError>> {
    let tokens = Token::lexer(source).spanned();
    expression::SumParser::new()
        .parse(tokens.map(|(token, span)| Ok((span.start, token?, span.end))))
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or("2 * (3 + 4.5) - 1".to_owned());
    match evaluate(&source) {
        Ok(value) => println!("{source} = {value}"),
        Err(error) => {
            eprintln!("{}", error.map_token(|token| format!("{token:?}")));
            std::process::exit(1);
        }
    }
}

#[test]
fn values_and_errors_come_through() {
    assert_eq!(evaluate("2 * (3 + 4.5) - -1"), Ok(16.0));
    assert!(matches!(evaluate("1 + ?"), Err(ParseError::User { error }) if error.span == (4..5)));
    let unexpected = evaluate("1 + )");
    assert!(matches!(
        unexpected,
        Err(ParseError::UnrecognizedToken { token: (4, Token::Close, 5), .. })
    ));
}
