//! The calls of lexers with functions, types of their own and look-around.

use std::num::ParseIntError;

automata_macros::fsm!("tests/compatibility/functions/lexers.fsm");

/// It has neither `Default` nor `Clone`, and borrows.
pub struct Symbols<'s> {
    names: Vec<&'s str>,
    depths: Vec<usize>,
}

impl<'s> Symbols<'s> {
    fn classify(&mut self, name: &'s str) -> Option<Token<'s>> {
        self.names.push(name);
        (name != "um").then_some(Token::Name(self.names.len()))
    }
}

#[derive(Debug, PartialEq)]
pub enum LexError {
    Lexer(TokenErrorKind, std::ops::Range<usize>),
    Int,
    Unclosed(usize),
}

impl From<TokenError> for LexError {
    fn from(error: TokenError) -> Self {
        Self::Lexer(error.kind, error.span)
    }
}

impl From<ParseIntError> for LexError {
    fn from(_: ParseIntError) -> Self {
        Self::Int
    }
}

fn radix(radix: u32) -> impl Fn(&str) -> Option<u64> {
    move |text| u64::from_str_radix(&text[2..], radix).ok()
}

fn nested_comment(lexer: &mut TokenLexer<'_>) -> Result<(), LexError> {
    let mut depth = 1;
    while depth > 0 {
        match lexer.remainder().as_bytes() {
            [b'/', b'*', ..] => depth += 1,
            [b'*', b'/', ..] => depth -= 1,
            [] => return Err(LexError::Unclosed(depth)),
            _ => {
                lexer.bump(1);
                continue;
            }
        }
        lexer.bump(2);
    }
    Ok(())
}

fn raw_string<'s>(lexer: &mut TokenLexer<'s>) -> Option<&'s str> {
    let closer = format!("\"{}", "#".repeat(lexer.slice().len() - 2));
    let (text, _) = lexer.remainder().split_once(&closer)?;
    lexer.bump(text.len() + closer.len());
    Some(text)
}

fn lexer(source: &str) -> TokenLexer<'_> {
    Token::lexer_with_extras(source, Symbols { names: Vec::new(), depths: Vec::new() })
}

#[test]
fn with_takes_any_expression_and_either_kind_of_failure() {
    let tokens: Vec<_> = lexer("u8 7 0xff 99999999999999999999 0x1ffffffffffffffff ?").collect();
    assert_eq!(tokens[..3], [Token::Width(8), Token::Int(7), Token::Int(255)].map(Ok));
    let invalid = LexError::Lexer(TokenErrorKind::InvalidPayload, 31..50);
    let no_match = LexError::Lexer(TokenErrorKind::NoMatch, 51..52);
    assert_eq!(tokens[3..], [LexError::Int, invalid, no_match].map(Err));
}

#[test]
fn call_moves_the_lexer() {
    let tokens: Vec<_> = lexer(r##"/* /* é */ */ r#"a"b"# /* /* */"##).spanned().collect();
    let expected = [(Ok(Token::Raw("a\"b")), 15..23), (Err(LexError::Unclosed(1)), 24..32)];
    assert_eq!(tokens, expected);
    assert_eq!(
        lexer("r\"").next(),
        Some(Err(LexError::Lexer(TokenErrorKind::InvalidPayload, 0..2)))
    );
}

#[test]
fn call_runs_once_for_each_token_and_before_the_change_of_mode() {
    let mut lexer = lexer("(a um (b)))").spanned();
    assert_eq!(lexer.next(), Some((Ok(Token::Open), 0..1)));
    assert_eq!((lexer.extras.names.len(), lexer.source(), lexer.slice()), (0, "(a um (b)))", "("));
    lexer.extras.names.push("mine");
    let tokens: Vec<_> = lexer.by_ref().map(|(token, _)| token).collect();
    assert_eq!(tokens[..3], [Token::Name(2), Token::Open, Token::Name(4)].map(Ok));
    assert_eq!(tokens[5], Err(LexError::Lexer(TokenErrorKind::ModeStackEmpty, 10..11)));
    assert_eq!(lexer.extras.names, ["mine", "a", "um", "b"]);
    assert_eq!(lexer.extras.depths, [0, 1, 2, 1, 0]);
    assert!(!tokens.contains(&Ok(Token::Indent)));
}

#[test]
fn rules_see_the_input_around_the_token() {
    let tokens: Vec<_> = lexer("## <: <::\n# #").map(Result::ok).collect();
    let [heading, less, path] = [Token::Heading, Token::Less, Token::Path].map(Some);
    assert_eq!(tokens, [heading.clone(), less, None, path, heading, None]);
}

#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    Lexer,
    Zero,
}

impl From<LineError> for Failure {
    fn from(_: LineError) -> Self {
        Self::Lexer
    }
}

#[test]
fn look_around_and_extras_cross_chunks() {
    use Line::*;
    let source = "!! ab abé éab éabé!\n-  ->-    ->10!";
    let whole: Vec<_> = Line::lexer(source).collect();
    let words = [First, Bang, Whole, Starts, Other, Other, Closes, Other, Inside, Other, Ends];
    assert_eq!(whole[..11], words.map(Ok));
    assert_eq!(whole[11..17], [Arrow, Other, Other, Other, Other, Other].map(Ok));
    assert_eq!(whole[17..], [Ok(Digit(1)), Err(Failure::Zero), Ok(Last)]);
    assert_eq!(Line::partial("").extras + LineCheckpoint::default().extras, 0);
    for cut in (0..=source.len()).filter(|&cut| source.is_char_boundary(cut)) {
        let mut lexer = Line::partial_with_extras(&source[..cut], 7);
        let mut tokens: Vec<_> = lexer.by_ref().collect();
        let rest = &source[cut - lexer.remainder().len()..];
        let lexer = lexer.checkpoint().clone().finish(rest);
        tokens.extend(lexer.clone());
        assert_eq!((tokens, lexer.extras), (whole.clone(), 7), "cut at {cut}");
    }
}

/// In another order than the rules, with more variants, and with no trait.
#[repr(u16)]
pub enum Kind {
    Root = 900,
    Number = 7,
    #[cfg(any())]
    Absent,
    Plus = 300,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Signal {
    Wait = 0,
    Stop = 9,
    Go = -1,
}

#[test]
fn existing_types_keep_their_own_numbers() {
    let kinds = Kind::lexer(b"1+2").flatten().chain([Kind::Root]).map(|kind| kind as u16);
    assert!(kinds.eq([7, 300, 7, 900]));
    use Signal::*;
    assert!(Trip::accepts(&[Go, Stop]) && !Trip::accepts(&[Stop, Go]));
    assert!(Any::accepts(&[Stop, Go]) && !Any::accepts(&[Go, Wait]));
    let long = |last: Signal| Long::accepts(&[[Go, Stop].repeat(1500), vec![last]].concat());
    assert_eq!([Go, Stop, Wait].map(long), [true, true, false]);
    let outputs = Invert::run([Go, Stop, Wait]).map(|output| output.map_err(|stuck| stuck.symbol));
    assert!(outputs.eq([Ok(Stop), Ok(Go), Err(Wait)]));
}

#[test]
fn new_words_are_still_names() {
    assert!(Words::lexer("cte").eq([Words::call, Words::r#type, Words::existing].map(Ok)));
}

#[test]
fn a_path_may_leave_its_result_to_inference_or_return_more_than_is_asked() {
    fn lasting(_: &str) -> Option<&'static str> {
        Some("lasting")
    }
    fn checked(_: &str) -> Result<u8, PathsError> {
        Ok(7)
    }
    automata_macros::fsm! {
        lexer Paths {
            Generic(&'s str) = 'g' => with Into::into;
            Lasting(&'s str) = 'l' => with lasting;
            Checked(u8) = 'c' => with checked;
        }
    }
    let expected = [Paths::Generic("g"), Paths::Lasting("lasting"), Paths::Checked(7)];
    assert!(Paths::lexer("glc").eq(expected.map(Ok)));
}
