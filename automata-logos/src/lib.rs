//! An independent implementation of the interface of [logos](https://docs.rs/logos/0.16.2) 0.16, on
//! the compiler and the scanner of automata.
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Name("x"), Token::Int(42)]));
//! ```
//!
//! The project's `docs/logos.md` lists the attributes, and where this crate differs from logos.
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![warn(missing_docs)]

mod callback;
mod lexer;
mod scanner;
pub mod source;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use lexer::{Lexer, Logos, Span, SpannedIter};
#[cfg(feature = "export_derive")]
pub use logos_derive::Logos;
pub use source::Source;

/// What the derive's output calls. It can change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::callback::{ErrorResult, Outcome, SkipResult, call, from_callback, from_slice};
    pub use crate::lexer::{LexerInternal, scanner};
    pub use crate::scanner::{NoRules, Scanner};
}
