use logos::{Lexer, Logos};

fn text(_: &mut Lexer<'_, Token>) -> &'static str {
    "a"
}

#[derive(Logos)]
#[logos(skip(" ", |_| 1.5_f32), error(u8, |_| "unknown"))]
enum Token {
    #[token("a", text)]
    Number(u8),
    #[token("b", |lexer| lexer.span())]
    Unit,
    #[token("c")]
    NoCallback(u8),
    #[token("d", |lexer| lexer.slice().parse::<u8>())]
    OtherError(u8),
    #[token("e", str::len)]
    OtherParameter(usize),
}

fn main() {}
