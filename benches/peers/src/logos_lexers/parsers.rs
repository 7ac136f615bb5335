//! The ways in which parsers copy a lexer. Each function gives a checksum of what it saw.

use consumers::fold;
use logos::{Lexer, Logos};

use super::c;

/// A parser's methods are many and call each other, so its lexer lives in memory.
struct Parser<'s> {
    lexer: Lexer<'s, c::Token>,
    sum: u64,
}

impl Parser<'_> {
    #[inline(never)]
    fn peek(&self) -> Option<Result<c::Token, ()>> {
        self.lexer.clone().next()
    }

    #[inline(never)]
    fn take(&mut self) -> Option<Result<c::Token, ()>> {
        let token = self.lexer.next()?;
        self.sum = fold(self.sum, token.map_or(0, |kind| kind as u32 + 1), self.lexer.span());
        Some(token)
    }
}

/// Clones to look at each token of C before it takes it.
pub fn peek(text: &str) -> u64 {
    let mut parser = Parser { lexer: c::Token::lexer(text), sum: 0 };
    while let Some(token) = parser.peek() {
        parser.sum ^= token.map_or(0, |kind| kind as u64);
        parser.take();
    }
    parser.sum
}

/// Tries each name of C as the start of a call, and goes back to a clone if it is not.
pub fn backtrack(text: &str) -> u64 {
    let mut parser = Parser { lexer: c::Token::lexer(text), sum: 0 };
    while let Some(token) = parser.take() {
        if let Ok(c::Token::Identifier) = token {
            let saved = parser.lexer.clone();
            if !matches!(parser.take(), Some(Ok(c::Token::OpenParen))) {
                parser.lexer = saved;
            }
        }
    }
    parser.sum
}

/// The tokens of JSON. Its string is a quote with this callback, or the quote alone.
macro_rules! json {
    ($name:ident $(, $callback:ident -> $payload:ty)?) => {
        #[derive(Logos, Clone, Copy)]
        #[logos(skip r"[ \t\r\n]+")]
        enum $name {
            #[regex(r"[\[\]{}:,]")]
            Mark,
            #[regex("true|false|null")]
            Word,
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
            Number,
            #[token("\"" $(, $callback)?)]
            String $(($payload))?,
        }
    };
}

json!(Quoted);
json!(Decoded, string_in_callback -> u32);

#[derive(Logos, Clone, Copy)]
enum InString {
    #[regex(r#"[^"\\]+"#)]
    Text,
    #[regex(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
    Escape,
    #[token("\"")]
    Close,
}

/// The length of the rest of a string, in which an escape counts as one.
#[inline(always)]
fn string_length(lexer: &mut Lexer<'_, InString>) -> u32 {
    let mut length = 0;
    loop {
        match lexer.next() {
            Some(Ok(InString::Text)) => length += lexer.span().len() as u32,
            Some(Ok(InString::Escape)) => length += 1,
            _ => return length,
        }
    }
}

/// Morphs for each string of JSON, and back.
pub fn morph(text: &str) -> u64 {
    let (mut lexer, mut sum) = (Quoted::lexer(text), 0);
    while let Some(token) = lexer.next() {
        let mut code = token.map_or(0, |kind| kind as u32 + 1);
        if let Ok(Quoted::String) = token {
            let mut inner = lexer.morph();
            code += string_length(&mut inner);
            lexer = inner.morph();
        }
        sum = fold(sum, code, lexer.span());
    }
    sum
}

fn string_in_callback(lexer: &mut Lexer<'_, Decoded>) -> u32 {
    let mut inner = lexer.clone().morph();
    let length = string_length(&mut inner);
    *lexer = inner.morph();
    length
}

/// The same from a callback, which has to clone first.
pub fn morph_in_callback(text: &str) -> u64 {
    let code = |token: Decoded| if let Decoded::String(length) = token { length + 2 } else { 1 };
    Decoded::lexer(text)
        .spanned()
        .fold(0, |sum, (token, span)| fold(sum, token.map_or(0, code), span))
}
