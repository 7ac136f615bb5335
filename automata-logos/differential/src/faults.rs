//! Where logos does not do what it is asked to, and we do. The random lexers avoid these cases.

/// The tokens of logos and ours, as text.
macro_rules! both {
    ($constructor:ident($text:literal), $($definition:tt)*) => {
        [both!(@logos, $constructor($text), $($definition)*), both!(@ours, $constructor($text), $($definition)*)]
    };
    (@$logos:ident, $constructor:ident($text:literal), $($definition:tt)*) => {{
        #[derive(::$logos::Logos, Debug)]
        #[logos(crate = ::$logos)]
        $($definition)*
        format!("{:?}", ::$logos::Lexer::<Token>::$constructor($text).collect::<Vec<_>>())
    }};
}

#[test]
fn a_skip_can_ignore_case() {
    let tokens = both!(
        new("aA"),
        #[logos(skip("a", ignore(case)))]
        enum Token {}
    );
    assert_eq!(tokens, ["[Err(())]", "[]"]);
}

#[test]
fn the_end_of_a_partial_input_is_not_the_end_of_the_text() {
    let tokens = both!(
        new_partial("a"),
        enum Token {
            #[regex("a$")]
            Last,
        }
    );
    assert_eq!(tokens, ["[Ok(Last)]", "[]"]);
}

#[test]
fn a_partial_lexer_gives_each_token_that_is_decided() {
    let tokens = both!(
        new_partial("-"),
        enum Token {
            #[regex("[^ \n]")]
            Any,
            #[regex("è(?m:$)", priority = 3)]
            Last,
        }
    );
    assert_eq!(tokens, ["[]", "[Ok(Any)]"]);
}
