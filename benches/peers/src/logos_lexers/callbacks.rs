//! What logos needs written by hand to lex Rust: it has no modes and no lookahead.

use consumers::raw_string_length;
use logos::Lexer;

use super::rust::Token;

pub fn nested_comment(lexer: &mut Lexer<'_, Token>) {
    let rest = lexer.remainder().as_bytes();
    let (mut depth, mut length) = (1, 0);
    while depth > 0 && length < rest.len() {
        (depth, length) = match rest[length..] {
            [b'/', b'*', ..] => (depth + 1, length + 2),
            [b'*', b'/', ..] => (depth - 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    lexer.bump(length);
}

/// Makes `1.` a float unless a range or a name follows. Any non-ASCII character counts as a letter.
pub fn trailing_dot(lexer: &mut Lexer<'_, Token>) -> Token {
    match lexer.remainder().as_bytes() {
        [b'.', b'.' | b'_' | b'a'..=b'z' | b'A'..=b'Z' | 0x80.., ..] => Token::Integer,
        [b'.', ..] => {
            lexer.bump(1);
            Token::Float
        }
        _ => Token::Integer,
    }
}

pub fn raw_string(lexer: &mut Lexer<'_, Token>) {
    lexer.bump(raw_string_length(lexer.slice(), lexer.remainder()));
}
