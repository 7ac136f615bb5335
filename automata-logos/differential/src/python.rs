//! Why `fsm!` and logos can give different tokens for one set of rules for Python.
//!
//! Rules whose strings lack `\` before a line break meet such a string in real programs. The
//! attempt at its quote fails. `fsm!` then drops that quote and lexes the text inside, as re2c's
//! default rule does, and logos drops all that the attempt read. The derive does as logos does.

use std::ops::Range;

use fastrand::Rng;

automata_macros::fsm! {
    lexer InLanguage {
        skip r"[ \n]+|#[^\n]*";
        Name = r"[a-z_]+";
        Number = r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?";
        Mark = r"[=(),.:]|!=|\.\.\.";
        Text = r#"[rb]?("([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*')"#;
        Text = r#"[rb]?"""("{0,2}([^"\\]|\\.))*""""#;
    }
}

/// A token's kind or `None` for an error, and its span.
type Tokens = Vec<(Option<u8>, Range<usize>)>;

macro_rules! derived {
    ($function:ident, $logos:ident) => {
        fn $function(text: &str) -> Tokens {
            #[derive(::$logos::Logos)]
            #[logos(crate = ::$logos)]
            #[logos(skip(r"[ \n]+|#[^\n]*", allow_greedy = true))]
            enum Token {
                #[regex(r"[a-z_]+")]
                Name,
                #[regex(r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?")]
                Number,
                #[regex(r"[=(),.:]|!=|\.\.\.")]
                Mark,
                #[regex(r#"[rb]?("([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*')"#)]
                #[regex(r#"[rb]?"""("{0,2}([^"\\]|\\.))*""""#)]
                Text,
            }
            let tokens = ::$logos::Lexer::<Token>::new(text).spanned();
            tokens.map(|(token, span)| (token.ok().map(|kind| kind as u8), span)).collect()
        }
    };
}

derived!(with_logos, logos);
derived!(with_derive, ours);

fn with_language(text: &str) -> Tokens {
    let tokens = InLanguage::lexer(text).spanned();
    tokens.map(|(token, span)| (token.ok().map(|kind| kind as u8), span)).collect()
}

#[test]
fn a_string_that_goes_on_in_the_next_line_is_one_error_or_several_tokens() {
    let text = "'to be\\\n";
    assert_eq!(with_logos(text), [(None, 0..7)]);
    assert_eq!(with_derive(text), [(None, 0..7)]);
    assert_eq!(with_language(text), [(None, 0..1), (Some(0), 1..3), (Some(0), 4..6), (None, 6..7)]);
}

#[test]
fn the_first_difference_is_always_an_error_of_several_characters() {
    let pieces = [
        "x",
        "r",
        " = ",
        "1.5e",
        "..",
        "!",
        "\n",
        "# it's",
        "'a'",
        "\"b\\\"\"",
        "\"\"\"",
        "\"",
        "'",
        "\\\n",
        "\\",
    ];
    let samples = pieces.map(str::as_bytes);
    let (mut random, mut differences) = (Rng::with_seed(0), 0);
    for _ in 0..2000 {
        let text = crate::inputs::text(&crate::inputs::input(&mut random, &samples));
        let (theirs, language) = (with_logos(&text), with_language(&text));
        assert_eq!(with_derive(&text), theirs, "{text:?}");
        match theirs.iter().zip(&language).find(|(a, b)| a != b) {
            Some(((None, long), (None, short)))
                if long.start == short.start && long.end > short.end =>
            {
                differences += 1
            }
            _ => assert_eq!(language, theirs, "{text:?}"),
        }
    }
    assert!(differences > 0);
}
