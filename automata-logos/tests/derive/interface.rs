//! The interface of logos 0.16.2. The differential test runs this file on logos too.
#![allow(dead_code, reason = "payloads are read through `Debug`")]

use std::fmt::Debug;
use std::num::ParseIntError;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

/// The tokens and errors that are left, as `Name@0..2 !()@2..3`.
pub fn show<'s, T: Logos<'s> + Debug>(lexer: Lexer<'s, T>) -> String {
    let shown = lexer.spanned().map(|(result, span)| match result {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) => format!("!{error:?}@{span:?}"),
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip " +")]
enum Word {
    #[regex("[a-zé]+")]
    Name,
    #[token("if")]
    #[token("when")]
    If,
    #[token("<=>")]
    #[token("<€")]
    Compare,
    #[token("\"")]
    Quote,
}

#[test]
fn the_longest_match_wins_and_then_the_highest_priority() {
    assert_eq!(show(Word::lexer("if iffy when")), "If@0..2 Name@3..7 If@8..12");

    #[derive(Logos, Debug)]
    enum Token {
        // Text counts its bytes, and an expression its characters.
        #[token("é")]
        Text,
        #[regex("[éa]", priority = 3)]
        Class,
        #[regex("a|bc")]
        Shortest,
        #[regex("[b-c]{2}x?")]
        Counted,
    }
    assert_eq!(show(Token::lexer("éabc")), "Text@0..2 Class@2..3 Counted@3..5");
}

#[test]
fn an_error_covers_the_attempt_that_failed() {
    assert_eq!(show(Word::lexer("<=a?")), "!()@0..2 Name@2..3 !()@3..4");
    // `→` begins with the same byte as `€`, and `ü` does not.
    assert_eq!(show(Word::lexer("<→<ü")), "!()@0..4 !()@4..5 !()@5..7");
}

#[test]
fn a_lexer_tells_where_it_is() {
    let mut lexer = Word::lexer("é if  ");
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..0, "", "é if  "));
    assert_eq!(Word::lex(&mut lexer), Some(Ok(Word::Name)));
    assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (0..2, "é", " if  "));
    lexer.bump(2);
    assert_eq!((lexer.slice(), lexer.source()), ("é i", "é if  "));
    assert_eq!(show(lexer.clone()), "Name@4..5");
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: "é if  ", extras: (), .. }"#);

    let mut spanned: SpannedIter<'_, Word> = lexer.spanned();
    spanned.bump(1);
    assert_eq!(spanned.clone().slice(), "é if");
    assert_eq!((spanned.next(), spanned.span()), (None, 7..7));
    assert_eq!((spanned.next(), spanned.span()), (None, 7..7));
}

#[test]
fn a_bump_must_end_on_a_boundary() {
    let ends = [0, 1, 2, 3].map(|bytes| catch_unwind(|| Word::lexer("é").bump(bytes)).is_ok());
    assert_eq!(ends, [true, false, true, false]);
}

#[test]
fn a_partial_lexer_stops_before_what_could_change() {
    for (text, tokens, tail) in
        [("a if", 1, "if"), ("a <=", 1, "<="), ("a <=>", 2, ""), ("a ", 1, " ")]
    {
        let mut lexer = Lexer::<Word>::new_partial(text);
        assert_eq!((lexer.by_ref().count(), lexer.remainder()), (tokens, tail), "{text}");
    }
    assert_eq!(show(Lexer::<Word>::partial_with_extras("a b", ()).morph::<Word>()), "Name@0..1");
}

#[test]
fn morph_keeps_the_span_and_converts_the_extras() {
    #[derive(Logos, Debug, Clone)]
    #[logos(extras = u8)]
    enum Narrow {
        #[token("a", |lexer| lexer.extras += 1)]
        A,
    }
    #[derive(Logos, Debug)]
    #[logos(extras = u32)]
    enum Wide {
        #[regex(".", |lexer| lexer.extras)]
        Any(u32),
    }
    let mut lexer = Narrow::lexer_with_extras("aa", 6);
    lexer.next();
    assert_eq!(lexer.clone().morph::<Wide>().span(), 0..1);
    assert_eq!(show(lexer.clone().morph::<Wide>()), "Any(7)@1..2");
    assert_eq!(show(lexer.clone().morph_with_extras::<Wide>(3)), "Any(3)@1..2");
    assert_eq!(show(lexer.clone().morph_default_extras::<Wide>()), "Any(0)@1..2");
    assert_eq!(show(lexer.morph_map_extras::<Wide, _>(|n| u32::from(n) * 2)), "Any(14)@1..2");
}

#[test]
fn a_callback_can_morph_and_come_back() {
    #[derive(Logos, Debug, Clone)]
    enum Token {
        #[token("(", words)]
        Words(usize),
        #[token(".")]
        Stop,
    }
    fn words(lexer: &mut Lexer<'_, Token>) -> usize {
        let mut inner = lexer.clone().morph::<Word>();
        let count = inner.by_ref().take_while(|word| *word == Ok(Word::Name)).count();
        *lexer = inner.morph();
        count
    }
    assert_eq!(show(Token::lexer("(a b).")), "Words(2)@4..5 Stop@5..6");
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Number,
    At(Span),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

/// The callbacks below succeed on one letter, and take their other way on two.
fn is_short<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.span().len() == 1
}

fn result<'s, T: Logos<'s>, V>(lexer: &Lexer<'s, T>, value: V) -> Result<V, Fault> {
    if is_short(lexer) { Ok(value) } else { Err(Fault::Number) }
}

fn filter<'s, T: Logos<'s>, V>(lexer: &Lexer<'s, T>, value: V) -> Filter<V> {
    if is_short(lexer) { Filter::Emit(value) } else { Filter::Skip }
}

fn filter_result<'s, T: Logos<'s>, V>(lexer: &Lexer<'s, T>, value: V) -> FilterResult<V, Fault> {
    match lexer.span().len() {
        1 => FilterResult::Emit(value),
        2 => FilterResult::Skip,
        _ => FilterResult::Error(Fault::Number),
    }
}

#[test]
fn callbacks_make_payloads() {
    #[derive(Logos, Debug)]
    #[logos(skip " ", error = Fault)]
    enum Token<'a> {
        #[regex("a+")]
        Slice(&'a str),
        #[regex("[0-9]+", |lexer| lexer.slice().parse())]
        #[regex("b+", |_| 1)]
        #[regex("c+", |lexer| is_short(lexer).then_some(2))]
        #[regex("d+", callback = |lexer| filter(lexer, 3))]
        #[regex("e+", priority = 9, callback = |lexer| filter_result(lexer, 4))]
        Number(u8),
        #[regex("f+", |lexer| is_short(lexer).then_some(5))]
        Optional(Option<u8>),
        #[regex("g+", is_short)]
        Flag(bool),
    }
    for (text, tokens) in [
        ("aa b", r#"Slice("aa")@0..2 Number(1)@3..4"#),
        ("7 777", "Number(7)@0..1 !Number@2..5"),
        ("c cc", "Number(2)@0..1 !Unknown@2..4"),
        ("dd d", "Number(3)@3..4"),
        ("e ee eee", "Number(4)@0..1 !Number@5..8"),
        ("ff gg", "Optional(None)@0..2 Flag(false)@3..5"),
    ] {
        assert_eq!(show(Token::lexer(text)), tokens);
    }
}

#[test]
fn callbacks_decide_about_variants_without_payloads() {
    #[derive(Logos, Debug)]
    #[logos(skip " ", error = Fault)]
    enum Token {
        #[regex("a+", |_| ())]
        #[regex("b+", is_short)]
        #[regex("c+", |lexer| is_short(lexer).then_some(()))]
        #[regex("d+", |lexer| result(lexer, ()))]
        #[regex("e+", |lexer| filter(lexer, ()))]
        #[regex("f+", |lexer| filter_result(lexer, ()))]
        #[regex("g+", |_| Skip)]
        #[regex("h+", |lexer| result(lexer, Skip))]
        #[regex("i+", |_| Token::Other)]
        #[regex("j+", |lexer| result(lexer, Token::Other))]
        #[regex("k+", |lexer| filter(lexer, Token::Other))]
        #[regex("l+", |lexer| filter_result(lexer, Token::Other))]
        Own,
        Other,
        #[regex("m+", logos::skip)]
        Never,
    }
    for (text, tokens) in [
        ("a b bb", "Own@0..1 Own@2..3 !Unknown@4..6"),
        ("c cc d dd", "Own@0..1 !Unknown@2..4 Own@5..6 !Number@7..9"),
        ("e ee f ff fff", "Own@0..1 Own@5..6 !Number@10..13"),
        ("g m h hh", "!Number@6..8"),
        ("i j jj", "Other@0..1 Other@2..3 !Number@4..6"),
        ("k kk l ll lll", "Other@0..1 Other@5..6 !Number@10..13"),
    ] {
        assert_eq!(show(Token::lexer(text)), tokens);
    }
}

#[test]
fn skips_have_callbacks_and_priorities() {
    #[derive(Logos, Debug)]
    #[logos(extras = usize, error = Fault)]
    #[logos(skip("\n", |lexer| lexer.extras += 1))]
    #[logos(skip("#", callback = |lexer| { lexer.bump(1); Skip }))]
    #[logos(skip("a+", |lexer| result(lexer, ())))]
    #[logos(skip("b+", |lexer| result(lexer, Skip)))]
    #[logos(skip(".", priority = 0))]
    enum Token {
        #[token("x", |lexer| lexer.extras)]
        Line(usize),
    }
    assert_eq!(show(Token::lexer("\n#x?x\nab aabb")), "Line(1)@4..5 !Number@9..11 !Number@11..13");
}

#[test]
fn a_callback_makes_the_error_of_no_match_and_of_a_refusal() {
    #[derive(Logos, Debug)]
    #[logos(error(Fault, |lexer| Fault::At(lexer.span())))]
    enum Token {
        #[token("a", |_| false)]
        #[token("bb", |lexer| result(lexer, ()))]
        Never,
    }
    assert_eq!(show(Token::lexer("?abb")), "!At(0..1)@0..1 !At(1..2)@1..2 !Number@2..4");

    #[derive(Logos, Debug)]
    #[logos(error(String, callback = |lexer| lexer.slice()))]
    enum Converted {}
    assert_eq!(show(Converted::lexer("é")), r#"!"é"@0..2"#);
}

#[test]
fn patterns_are_those_of_the_regex_crate() {
    #[derive(Logos, Debug)]
    #[logos(skip "[ \n]", subpattern digit = "[0-9]", subpattern digits = r"(?&digit)|_")]
    enum Token {
        #[regex("#(?&digits)+")]
        Number,
        #[token("ask.é", ignore(case))]
        Caseless,
        #[regex(r"\p{Greek}+", ignore(case))]
        Greek,
        #[regex("(?m);$")]
        LineEnd,
        #[regex(r"to(?-u:\b)")]
        To,
        #[regex("'.*?'")]
        Lazy,
        #[regex("//.*", allow_greedy = true)]
        Comment,
    }
    for (text, tokens) in [
        ("#1_2 AS\u{212a}.É πΩ", "Number@0..4 Caseless@5..13 Greek@14..18"),
        (";\n; ;", "LineEnd@0..1 !()@2..3 LineEnd@4..5"),
        ("to too", "To@0..2 !()@3..5 !()@5..6"),
        ("'a' 'b' //c", "Lazy@0..7 Comment@8..11"),
    ] {
        assert_eq!(show(Token::lexer(text)), tokens);
    }
}

#[test]
fn over_bytes_a_string_keeps_its_unicode() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    enum Token<'s> {
        #[regex(r"\w")]
        Letter,
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"[^a-z]", priority = 0)]
        Byte(&'s [u8]),
    }
    assert_eq!(
        show(Token::lexer(b"\xC3\xA9\xCA\xFE\xC3")),
        "Letter@0..2 Magic@2..4 Byte([195])@4..5"
    );
}

#[test]
fn tokens_have_lifetimes_and_type_parameters() {
    #[derive(Logos, Debug)]
    #[logos(type Text = &str, type Number = u8, extras = Vec<&'s str>)]
    enum Generic<Text, Number> {
        #[regex("[a-z]")]
        Name(Text),
        #[regex("[0-9]", |lexer| { lexer.extras.push(lexer.slice()); 1 })]
        Digit(Number),
    }
    assert_eq!(show(Generic::lexer("a0")), r#"Name("a")@0..1 Digit(1)@1..2"#);

    #[derive(Logos, Debug)]
    #[logos(lifetime = 'text, extras = &'table [u8])]
    enum Two<'table, 'text> {
        #[token("a")]
        Text(&'text str),
        #[token("b", |lexer| &lexer.extras[0])]
        Entry(&'table u8),
    }
    assert_eq!(show(Two::lexer_with_extras("ab", &[7])), r#"Text("a")@0..1 Entry(7)@1..2"#);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none)]
    enum Apart<'a> {
        #[token("a", |_| "constant")]
        Text(&'a str),
    }
    let outlives: Option<Result<Apart<'static>, ()>> = Apart::lexer(&String::from("a")).next();
    assert_eq!(outlives, Some(Ok(Apart::Text("constant"))));
}

#[test]
fn the_users_names_stay_the_users() {
    mod surroundings {
        #![allow(non_camel_case_types)]
        pub struct Option;
        pub struct Result;
        pub struct usize;
        pub use ::logos as renamed;

        fn lexer(_: &mut renamed::Lexer<'_, Token>) {}

        #[derive(renamed::Logos, Debug)]
        #[logos(crate = renamed)]
        #[repr(u16)]
        pub enum Token {
            #[token("a", lexer)]
            Error = 7,
            #[token("b")]
            Source = 1 << 4,
            #[token("c")]
            r#match,
            #[token("d")]
            Scanner,
            #[cfg(any())]
            #[token("a")]
            Absent,
        }
    }
    assert_eq!(
        show(surroundings::Token::lexer("abcd")),
        "Error@0..1 Source@1..2 match@2..3 Scanner@3..4"
    );
}

#[test]
fn a_macro_can_write_the_rules() {
    macro_rules! tokens {
        ($($name:ident $text:literal $callback:expr),*) => {
            #[derive(Logos, Debug)]
            enum Token { $(#[token($text, $callback)] $name),* }
        };
    }
    tokens!(A "a" is_short, B "bb" is_short);
    assert_eq!(show(Token::lexer("abb")), "A@0..1 !()@1..3");
}

#[test]
fn generic_code_sees_the_auto_traits_of_a_lexer() {
    fn shared<'s, T>(
        lexer: Lexer<'s, T>,
    ) -> impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Iterator
    where
        T: Logos<'s, Source = str, Extras = ()>,
    {
        lexer
    }
    assert_eq!(shared(Word::lexer("a b")).count(), 2);
}

#[test]
fn sources_are_text_bytes_and_what_derefs_to_them() {
    let text = String::from("aé");
    assert_eq!(
        (Source::len(&text), text.read(1), text.read::<u8>(3)),
        (3, Some(b"\xC3\xA9"), None)
    );
    assert_eq!((text.slice(1..3), text.slice(1..2)), (Some("é"), None));
    assert_eq!([1, 2, 3, 4].map(|index| text.is_boundary(index)), [true, false, true, false]);
    let bytes = text.as_bytes();
    assert_eq!((text.find_boundary(2), bytes.find_boundary(2)), (3, 2));
    assert_eq!((bytes.is_boundary(2), bytes.is_boundary(4)), (true, false));
    assert_eq!((Source::slice(bytes, 0..1), bytes.read::<&[u8; 2]>(2)), (Some(&b"a"[..]), None));
}

#[test]
fn the_hidden_calls_that_callbacks_make_work() {
    use logos::internal::LexerInternal;

    let mut lexer = Word::lexer(" abé if");
    lexer.next();
    assert_eq!((lexer.offset(), lexer.read(2), lexer.is_prefix()), (1, Some(b'b'), false));
    lexer.end_to_boundary(4);
    assert_eq!(lexer.slice(), "abé");
    lexer.end(2);
    assert_eq!(lexer.slice(), "a");
    lexer.trivia();
    assert_eq!(lexer.span(), 2..2);
    assert_eq!(show(lexer), "Name@2..5 If@6..8");
}
