//! What a callback can return, and what becomes of it.

use crate::lexer::{Lexer, Logos};

/// From a callback: drop the match and go on.
pub struct Skip;

/// From a callback: a payload, or no token at all.
pub enum Filter<T> {
    /// The payload, which is `()` for a variant without one. It can also be the whole token.
    Emit(T),
    /// Drop the match and go on.
    Skip,
}

/// From a callback: a payload, no token at all, or an error.
pub enum FilterResult<T, E> {
    /// The payload, which is `()` for a variant without one. It can also be the whole token.
    Emit(T),
    /// Drop the match and go on.
    Skip,
    /// Yield this, converted to the lexer's error.
    Error(E),
}

/// A callback that drops every match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// Gives a closure the type of its parameter, which a direct call would not.
#[inline(always)]
pub fn call<'a, 's, Token: Logos<'s>, R>(
    lexer: &'a mut Lexer<'s, Token>,
    callback: impl FnOnce(&'a mut Lexer<'s, Token>) -> R,
) -> R {
    callback(lexer)
}

/// The variant comes first, so that rustc knows the payload when it checks the result against it.
#[inline(always)]
pub fn from_callback<'s, Payload, Token: Logos<'s>>(
    variant: fn(Payload) -> Token,
    result: impl CallbackResult<'s, Payload, Token>,
) -> Outcome<Token, Token::Error> {
    result.outcome(variant)
}

/// The outcome of a rule with a payload and no callback.
#[inline(always)]
pub fn from_slice<Payload, Token, Error>(
    variant: fn(Payload) -> Token,
    slice: impl Is<Payload>,
) -> Outcome<Token, Error> {
    Outcome::Emit(variant(slice.itself()))
}

/// The equality of two types, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "without a callback the payload is the matched `{Self}`, but the variant holds `{T}`",
    label = "has no callback",
    note = "add one, such as `|lexer| lexer.slice().parse().ok()`"
)]
pub trait Is<T> {
    fn itself(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<T> Is<T> for T {
    #[inline(always)]
    fn itself(self) -> T {
        self
    }
}

/// What a lexer does about a match.
#[doc(hidden)]
pub enum Outcome<Token, Error> {
    Emit(Token),
    Skip,
    Error(Error),
    /// The error of input that no rule matches.
    Reject,
}

/// What the callback of a variant with a `Payload` can return. Without one, that is `()`.
///
/// One more implementation could make a callback such as `|_| None` ambiguous.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which makes no `{Payload}` for its variant",
    label = "returns `{Self}`",
    note = "return `{Payload}`, alone or in an `Option`, `Result`, `Filter` or `FilterResult`",
    note = "an error must convert with `Into` to the type in `#[logos(error = ...)]`, or to `()`",
    note = "for a variant without a field, `bool`, `Skip` and the token itself will do too"
)]
pub trait CallbackResult<'s, Payload, Token: Logos<'s>> {
    fn outcome(self, variant: impl FnOnce(Payload) -> Token) -> Outcome<Token, Token::Error>;
}

/// Each row is the generics, the type returned, the payload, and what becomes of the value.
macro_rules! callback_results {
    ($(<$($generic:ident $(: $bound:path)?),*> $returned:ty, $payload:ty:
        |$value:pat_param, $variant:pat_param| $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Logos<'s>, $($generic $(: $bound)?),*> CallbackResult<'s, $payload, Token> for $returned {
            #[inline(always)]
            fn outcome(self, $variant: impl FnOnce($payload) -> Token) -> Outcome<Token, Token::Error> {
                let $value = self;
                $outcome
            }
        }
    )*};
}

callback_results! {
    <P> P, P: |payload, variant| Outcome::Emit(variant(payload));
    <P> Option<P>, P: |option, variant| match option {
        Some(payload) => Outcome::Emit(variant(payload)),
        None => Outcome::Reject,
    };
    <P, E: Into<Token::Error>> Result<P, E>, P: |result, variant| emit(result.map(variant));
    <P> Filter<P>, P: |filter, variant| filter.into_outcome(variant);
    <P, E: Into<Token::Error>> FilterResult<P, E>, P: |filter, variant| filter.into_outcome(variant);

    <> bool, (): |is_token, variant| if is_token { Outcome::Emit(variant(())) } else { Outcome::Reject };
    <> Skip, (): |Skip, _| Outcome::Skip;
    <E: Into<Token::Error>> Result<Skip, E>, (): |result, _| skip_unless_error(result);

    <> Token, (): |token, _| Outcome::Emit(token);
    <E: Into<Token::Error>> Result<Token, E>, (): |result, _| emit(result);
    <> Filter<Token>, (): |filter, _| filter.into_outcome(|token| token);
    <E: Into<Token::Error>> FilterResult<Token, E>, (): |filter, _| filter.into_outcome(|token| token);
}

/// What the callback in `#[logos(skip(...))]` can return.
#[diagnostic::on_unimplemented(
    message = "the callback of a `skip` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, alone or in a `Result` whose error converts to the lexer's"
)]
#[doc(hidden)]
pub trait SkipResult<Error>: Sized {
    #[inline(always)]
    fn outcome<Token>(self) -> Outcome<Token, Error> {
        Outcome::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<Error> SkipResult<Error> for () {}

#[diagnostic::do_not_recommend]
impl<Error> SkipResult<Error> for Skip {}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> SkipResult<Error> for Result<(), E> {
    #[inline(always)]
    fn outcome<Token>(self) -> Outcome<Token, Error> {
        skip_unless_error(self)
    }
}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> SkipResult<Error> for Result<Skip, E> {
    #[inline(always)]
    fn outcome<Token>(self) -> Outcome<Token, Error> {
        skip_unless_error(self)
    }
}

/// What the callback in `#[logos(error(...))]` can return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the lexer's error is `{Error}`",
    label = "returns `{Self}`",
    note = "return `{Error}`, or a type that converts to it with `Into`"
)]
#[doc(hidden)]
pub trait ErrorResult<Error> {
    fn convert(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> ErrorResult<Error> for E {
    #[inline(always)]
    fn convert(self) -> Error {
        self.into()
    }
}

#[inline(always)]
fn emit<Token, Error>(result: Result<Token, impl Into<Error>>) -> Outcome<Token, Error> {
    result.map_or_else(|error| Outcome::Error(error.into()), Outcome::Emit)
}

#[inline(always)]
fn skip_unless_error<T, Token, Error>(
    result: Result<T, impl Into<Error>>,
) -> Outcome<Token, Error> {
    result.map_or_else(|error| Outcome::Error(error.into()), |_| Outcome::Skip)
}

impl<T> Filter<T> {
    #[inline(always)]
    fn into_outcome<Token, Error>(self, token: impl FnOnce(T) -> Token) -> Outcome<Token, Error> {
        match self {
            Self::Emit(value) => Outcome::Emit(token(value)),
            Self::Skip => Outcome::Skip,
        }
    }
}

impl<T, E> FilterResult<T, E> {
    #[inline(always)]
    fn into_outcome<Token, Error>(self, token: impl FnOnce(T) -> Token) -> Outcome<Token, Error>
    where
        E: Into<Error>,
    {
        match self {
            Self::Emit(value) => Outcome::Emit(token(value)),
            Self::Skip => Outcome::Skip,
            Self::Error(error) => Outcome::Error(error.into()),
        }
    }
}
