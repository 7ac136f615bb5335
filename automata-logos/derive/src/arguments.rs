//! The kinds of value inside an attribute. Types and callbacks stay the user's own tokens.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Lit, Meta, Result, Token, Type, parenthesized, token};

use crate::errors::error;

/// A string or a byte string.
#[derive(Clone)]
pub(crate) struct Literal {
    pub(crate) bytes: Vec<u8>,
    pub(crate) is_byte_string: bool,
    /// As the user wrote it, with its quotes.
    pub(crate) written: String,
    pub(crate) span: Span,
}

/// A closure, or an expression for a function.
pub(crate) struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) is_closure: bool,
    /// Those of its first and its last token.
    pub(crate) span: Span,
    pub(crate) end: Span,
}

/// Parses what is between an attribute's parentheses. `form` is an example of the attribute.
pub(crate) fn attribute<T>(
    attribute: &Attribute,
    form: &str,
    parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
) -> Result<T> {
    match &attribute.meta {
        Meta::List(_) => attribute.parse_args_with(parse),
        other => Err(error(
            other.path().require_ident()?.span(),
            "this attribute needs arguments in parentheses",
            format!("write it as `{form}`"),
        )),
    }
}

/// Parses a `T`, or says what was `expected` and shows the right `form`.
pub(crate) fn expect<T: Parse>(input: ParseStream<'_>, expected: &str, form: &str) -> Result<T> {
    let span = input.span();
    input
        .parse()
        .map_err(|_| error(span, format!("expected {expected}"), format!("write `{form}`")))
}

/// Parses `= value`.
pub(crate) fn value<T: Parse>(input: ParseStream<'_>, expected: &str, form: &str) -> Result<T> {
    expect::<Token![=]>(input, "`=`", form)?;
    expect(input, expected, form)
}

/// Parses what is between the parentheses that come next.
pub(crate) fn in_parentheses<T>(
    input: ParseStream<'_>,
    form: &str,
    parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
) -> Result<T> {
    if !input.peek(token::Paren) {
        return Err(error(input.span(), "expected `(`", format!("write `{form}`")));
    }
    let inside;
    parenthesized!(inside in input);
    parse(&inside)
}

/// Takes the comma after an argument, and tells whether another argument follows.
pub(crate) fn has_next(input: ParseStream<'_>) -> Result<bool> {
    if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        return Err(error(
            input.span(),
            "expected `,` or `)`",
            "put a comma between two arguments",
        ));
    }
    Ok(!input.is_empty())
}

/// Takes the name of an argument if it is followed by `=` or `(`.
pub(crate) fn name(input: ParseStream<'_>) -> Result<Option<Ident>> {
    let is_named =
        input.peek(Ident::peek_any) && (input.peek2(Token![=]) || input.peek2(token::Paren));
    is_named.then(|| Ident::parse_any(input)).transpose()
}

/// Fills the slot of the argument `name`, which may be given once.
pub(crate) fn set_once<T>(slot: &mut Option<T>, name: &Ident, value: T) -> Result<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => {
            Err(error(name.span(), format!("`{name}` is given twice"), "remove one of the two"))
        }
    }
}

/// The tokens of a type or a path.
pub(crate) struct TypeTokens(pub(crate) TokenStream);

impl Parse for TypeTokens {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let end = input.fork();
        end.parse::<Type>()?;
        let mut tokens = TokenStream::new();
        while input.cursor() < end.cursor() {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        Ok(Self(tokens))
    }
}

impl Parse for Literal {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (bytes, is_byte_string, token) = match input.parse()? {
            Lit::Str(text) => (text.value().into_bytes(), false, text.token()),
            Lit::ByteStr(bytes) => (bytes.value(), true, bytes.token()),
            other => return Err(syn::Error::new(other.span(), "expected a string")),
        };
        Ok(Self { bytes, is_byte_string, written: token.to_string(), span: token.span() })
    }
}

impl Callback {
    /// Takes the tokens up to a comma that is not among a closure's parameters or in a `::<...>`.
    pub(crate) fn parse(input: ParseStream<'_>) -> Result<Self> {
        let span = input.span();
        let malformed = |cause: &str| {
            error(
                span,
                cause,
                "give the path of a function, or a closure such as `|lexer| lexer.slice().len()`",
            )
        };
        let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
        let mut tokens: Vec<TokenTree> = Vec::new();
        // A `macro_rules!` wraps its `$callback:expr` in a group without delimiters.
        if let Some((inside, ..)) = input.cursor().group(Delimiter::None).filter(|_| is_closure) {
            let callback = Self::parse.parse2(inside.token_stream());
            return input.parse::<TokenTree>().and(callback);
        }
        let (mut bars, mut depth, mut head) = (if is_closure { 0 } else { 2 }, 0_usize, 0);
        while !input.is_empty() && (bars < 2 || depth > 0 || !input.peek(Token![,])) {
            let token: TokenTree = input.parse()?;
            let follows = |mark: char| matches!(tokens.last(), Some(TokenTree::Punct(last)) if last.as_char() == mark);
            let is_arrow = matches!(tokens.last(), Some(TokenTree::Punct(last)) if last.as_char() == '-' && last.spacing() == Spacing::Joint);
            match &token {
                TokenTree::Punct(mark) if mark.as_char() == '|' && bars < 2 => {
                    (bars, head) = (bars + 1, tokens.len() + 1)
                }
                TokenTree::Punct(mark) if mark.as_char() == '<' && (depth > 0 || follows(':')) => {
                    depth += 1
                }
                TokenTree::Punct(mark) if mark.as_char() == '>' && !is_arrow => {
                    depth = depth.saturating_sub(1)
                }
                _ => {}
            }
            tokens.push(token);
        }
        match &tokens[head..] {
            _ if bars < 2 => Err(malformed("this closure's parameter has no closing `|`")),
            [] if is_closure => Err(malformed("this closure has no body")),
            [] | [TokenTree::Literal(_), ..] if !is_closure => {
                Err(malformed("expected a callback"))
            }
            rest => {
                let end = rest.last().map_or(span, TokenTree::span);
                Ok(Self { tokens: tokens.into_iter().collect(), is_closure, span, end })
            }
        }
    }

    /// Whether it is one of the usual spellings of a callback that only skips.
    pub(crate) fn only_skips(&self) -> bool {
        let text: String = self.tokens.to_string().split_whitespace().collect();
        ["logos::skip", "::logos::skip", "|_|logos::Skip", "|_|::logos::Skip"].contains(&&text[..])
    }
}
