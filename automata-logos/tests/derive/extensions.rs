//! What logos 0.16.2 refuses and this crate accepts, and the time that lexing takes.
#![allow(dead_code, reason = "payloads are read through `Debug`")]

use std::collections::HashMap;

use logos::{Lexer, Logos};

use crate::interface::show;

#[test]
fn the_attributes_of_earlier_versions_work() {
    #[derive(Logos, Debug)]
    #[logos(skip " *")]
    enum Token {
        #[token("ask", ignore(ascii_case))]
        #[regex("é[a-c]", ignore(ascii_case), priority = 3)]
        Caseless,
        #[regex("#.*")]
        Comment,
    }
    assert_eq!(show(Token::lexer("ASK éB #a")), "Caseless@0..3 Caseless@4..7 Comment@8..10");
    assert_eq!(show(Token::lexer("as\u{212a}É")), "!()@0..2 !()@2..5 !()@5..7");

    #[derive(Logos, Debug)]
    #[logos(source = [u8])]
    enum Declared {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug)]
    enum Implied {
        #[token(b"\xFF")]
        High,
    }
    assert_eq!(show(Declared::lexer(b"a\xFF")), "A@0..1 !()@1..2");
    assert_eq!(show(Implied::lexer(b"a\xFF")), "!()@0..1 High@1..2");
}

#[test]
fn a_rule_can_look_behind_and_for_unicode_words() {
    #[derive(Logos, Debug)]
    #[logos(skip "[ \né]")]
    enum Token {
        #[regex("(?m)^#")]
        Heading,
        #[regex(r"a\b")]
        A,
    }
    assert_eq!(
        show(Token::lexer("# #\n#aé a")),
        "Heading@0..1 !()@2..3 Heading@4..5 !()@5..6 A@9..10"
    );
}

#[test]
fn types_and_closures_are_any_that_rust_allows() {
    macro_rules! token {
        ($callback:expr) => {
            #[derive(Logos, Debug)]
            #[logos(extras = HashMap<&'a str, u8>)]
            enum Token<'a> {
                #[regex("[a-z]", |lexer: &mut Lexer<'a, Self>| -> Option<u8> { Some(lexer.extras.get(lexer.slice())? + 1) })]
                #[token("0", |_| Ok::<u8, ()>(0), priority = 3)]
                #[token("1", $callback)]
                Value(u8),
                #[token("_")]
                Blank(&'a str),
                Node { children: u8 },
            }
        };
    }
    token!(|lexer| lexer.extras.len() as u8);
    let lexer = Token::lexer_with_extras("ab01", HashMap::from([("a", 6)]));
    assert_eq!(show(lexer), "Value(7)@0..1 !()@1..2 Value(0)@2..3 Value(1)@3..4");
}

#[test]
fn the_output_needs_no_prelude_and_no_unsafe_of_the_users() {
    #[no_implicit_prelude]
    #[forbid(unsafe_code)]
    mod bare {
        #[derive(::logos::Logos, ::core::fmt::Debug)]
        #[logos(skip " +")]
        pub enum Token<'s> {
            #[regex("[a-zé]+")]
            Name(&'s str),
            #[token("1", |_| true)]
            One,
        }
    }
    assert_eq!(show(bare::Token::lexer("é 1")), r#"Name("é")@0..2 One@3..4"#);
}

/// In quadratic time, these would not end for hours.
#[test]
fn time_is_linear_also_with_clones_and_bumps() {
    #[derive(Logos, Clone, Debug, PartialEq)]
    enum Token {
        #[token("/")]
        Slash,
        #[token("*", |lexer| lexer.bump(1))]
        Star,
        #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
        Comment,
    }
    const COUNT: usize = 100_000;
    let text = "/* ".repeat(COUNT);
    let (mut lexer, mut count) = (Token::lexer(&text), 0);
    while let Some(peeked) = lexer.clone().next() {
        assert_eq!(lexer.next(), Some(peeked));
        count += 1;
    }
    assert_eq!(count, 2 * COUNT);
}

/// Blocks take these tokens from a table, which must neither copy nor drop the others.
#[test]
fn each_token_is_dropped_once() {
    use std::sync::atomic::{AtomicUsize, Ordering};

    static DROPS: AtomicUsize = AtomicUsize::new(0);

    #[derive(Logos, Debug)]
    #[logos(skip " +")]
    enum Token {
        NoRule,
        #[regex("[a-z]+")]
        Name,
        #[token("!", |_| ())]
        Called,
        #[token("=")]
        Equals,
    }

    impl Drop for Token {
        fn drop(&mut self) {
            DROPS.fetch_add(1, Ordering::Relaxed);
        }
    }

    let text = "one = ! ".repeat(100);
    let names: Vec<_> = Token::lexer(&text).map(|token| format!("{:?}", token.unwrap())).collect();
    assert_eq!(names, ["Name", "Equals", "Called"].repeat(100));
    assert_eq!(DROPS.load(Ordering::Relaxed), 300);
    assert!(size_of::<Lexer<'_, Token>>() <= 2048);
}
