//! The [`fsm!`] macro: state machines and lexers, determinized and minimized at compile time.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod file;
mod inline;
mod report;

use proc_macro::TokenStream;

/// Compiles `.fsm` source to Rust items that depend on nothing but `core`.
///
/// ```
/// use automata_macros::fsm;
///
/// fsm! {
///     let digit = '0'..='9';
///     machine Pin = digit{4} - "0000" - "1234";
///     assert Pin rejects digit{3};
///
///     lexer Token {
///         skip r"\s+";
///         Let = "let";
///         Name(&'s str) = r"[a-z]+";
///         Int(u64) = digit+;
///     }
/// }
///
/// assert!(Pin::accepts("2580") && !Pin::accepts("1234"));
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("let x 42").collect();
/// assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Int(42)]));
/// ```
///
/// `fsm!("src/token.fsm")` reads the source from a file, relative to the crate's `Cargo.toml`.
/// Editing the file rebuilds the crate.
///
/// The language and the generated API are described in the project's `docs` folder.
#[proc_macro]
pub fn fsm(input: TokenStream) -> TokenStream {
    let source = inline::Source::new(input);
    match source.as_path() {
        Some((path, span)) => file::expand(&path, span),
        None => source.expand(),
    }
    .into()
}
