//! Every generated call of lexers.

use std::error::Error;

use Token::*;
use TokenErrorKind::*;

automata_macros::fsm!("tests/compatibility/lexers.fsm");

fn second_character(text: &str) -> Option<char> {
    text.chars().nth(1)
}

fn lex(source: &str) -> Vec<Result<Token<'_>, TokenErrorKind>> {
    Token::lexer(source).map(|token| token.map_err(|error| error.kind())).collect()
}

#[test]
fn lookahead_takes_nothing() {
    assert_eq!(lex("1..2 1.5 3."), [Int(1), Range, Int(2), Float(1.5), Float(3.0)].map(Ok));
    assert_eq!(lex("let f( g"), [Ok(Let), Ok(Call("f")), Err(NoMatch), Ok(Name("g"))]);
}

#[test]
fn a_payload_that_fails_is_an_error() {
    let invalid = || Err(InvalidPayload);
    assert_eq!(lex("255 256 #a #"), [Ok(Int(255)), invalid(), Ok(Tag('a')), invalid()]);
    let packet = [Packet::High(b"\xff\x80"), Packet::Length(12)];
    assert!(Packet::lexer(b"\xff\x80\x0012").eq(packet.map(Ok)));
}

#[test]
fn an_error_is_one_character() {
    let error: TokenError = Token::lexer(" €€").next().unwrap().unwrap_err();
    assert_eq!((error.span(), error.span.clone(), error.kind), (1..4, 1..4, NoMatch));
    assert_eq!((&error as &dyn Error).to_string(), "no token matches at bytes 1..4");
}

#[test]
fn modes_nest() {
    let tokens = [Quote, Chars("a "), Open, Name("b"), Close, Escape('n'), Quote, Rest, Data];
    assert_eq!(lex(r#""a {b /* } */}\n" /* /* */ */ __END__ let"#), tokens.map(Ok));
    assert_eq!(lex("} let"), [Err(ModeStackEmpty), Ok(Let)]);
    assert_eq!(lex(r#""{"{a"#)[3..], [Err(ModeStackFull), Ok(Chars("a"))]);
}

#[test]
fn the_caller_reads_and_sets_the_mode() {
    let mut lexer: TokenLexer<'_> = Token::lexer("/* /* */");
    assert_eq!((lexer.next(), lexer.next()), (None, None));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (TokenMode::Comment, 1));
    let mut lexer = Token::lexer("let let");
    lexer.next();
    lexer.set_mode(TokenMode::Text);
    assert_eq!(lexer.next(), Some(Ok(Chars(" let"))));
}

#[test]
fn bump_extends_a_token_by_whole_characters() {
    let mut lexer = Token::lexer("let€a b");
    lexer.next();
    let before = lexer.clone();
    lexer.bump(1);
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..6, "let€", "a b"));
    assert_eq!(lexer.next(), Some(Ok(Name("a"))));
    lexer.bump(usize::MAX);
    assert_eq!((lexer.slice(), lexer.next()), ("a b", None));
    let rest: TokenSpanned<'_> = before.spanned();
    assert!(rest.map(|(_, span)| span).eq([3..6, 6..7, 8..9]));
}

/// Tokens hold their text, so each is shown with its span, line and column.
fn describe<const STREAMED: bool>(lexer: &mut TokenLexer<'_, STREAMED>) -> Vec<String> {
    let next = || Some(format!("{:?} {:?} {:?}", lexer.next()?, lexer.span(), lexer.line_column()));
    std::iter::from_fn(next).collect()
}

#[test]
fn lines_end_in_three_ways_and_columns_count_characters() {
    let mut lexer = Token::lexer("a\nb\r\nc\rééé d\n\r\r\n e");
    let places = std::iter::from_fn(|| lexer.next().map(|_| lexer.line_column()));
    assert_eq!(places.collect::<Vec<_>>(), [(1, 1), (2, 1), (3, 1), (4, 1), (4, 5), (7, 2)]);
}

#[test]
fn a_chunk_keeps_what_is_undecided() {
    let mut lexer = Token::partial("let 1.");
    assert_eq!((lexer.next(), lexer.next(), lexer.remainder()), (Some(Ok(Let)), None, "1."));
    let checkpoint: TokenCheckpoint = lexer.checkpoint();
    assert!(checkpoint.clone().finish("1.5").spanned().eq([(Ok(Float(1.5)), 4..7)]));
    assert!(checkpoint.resume("1..").take(1).eq([Ok(Int(1))]));
}

#[test]
fn any_two_cuts_give_the_tokens_of_the_whole() {
    let source = "é(1..2.\r\n\"a\r\n{f /* /**/ */ 3.5}\\n\" €\r999 le";
    let whole = describe(&mut Token::lexer(source));
    let cuts = || (0..=source.len()).filter(|&cut| source.is_char_boundary(cut));
    for (first, second) in cuts().flat_map(|b| cuts().filter(move |&a| a <= b).map(move |a| (a, b)))
    {
        let (mut checkpoint, mut start, mut tokens) = (TokenCheckpoint::default(), 0, Vec::new());
        for end in [first, second] {
            let mut lexer = checkpoint.resume(&source[start..end]);
            tokens.extend(describe(&mut lexer));
            (checkpoint, start) = (lexer.checkpoint(), end - lexer.remainder().len());
        }
        tokens.extend(describe(&mut checkpoint.finish(&source[start..])));
        assert_eq!(tokens, whole, "cut at {first} and {second}");
    }
}
