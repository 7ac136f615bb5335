//! The trait of tokens, and the iterators over them.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut, Range};

use crate::scanner::Scanner;
use crate::source::{Chunk, Source};

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// A type of tokens. `#[derive(Logos)]` implements it for an `enum`.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share: `()`, or the type in `#[logos(extras = ...)]`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// `()`, or the type in `#[logos(error = ...)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    #[doc(hidden)]
    type Scanner: Scanner;

    /// The next token or error, as [`Iterator::next`] gives it.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The tokens of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// The tokens of `source`, with callbacks that start from `extras`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// An iterator over the tokens and errors of a source.
pub struct Lexer<'source, Token: Logos<'source>> {
    source: &'source Token::Source,
    scanner: Token::Scanner,
    /// The state that callbacks share.
    pub extras: Token::Extras,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// The same as [`Logos::lexer`].
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// The same as [`Logos::lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, scanner: Scanner::new(false), extras }
    }

    /// A lexer for the start of a longer input. It ends before the first token that more input
    /// could change, and [`remainder`](Self::remainder) is then the text to lex again.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), with callbacks that start from `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Self { source, scanner: Scanner::new(true), extras }
    }

    /// The whole input.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// Pairs each token and error with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter { lexer: self }
    }

    /// The bytes of the latest token or error.
    #[inline]
    pub fn span(&self) -> Span {
        self.scanner.span()
    }

    #[doc(hidden)]
    #[deprecated(note = "call `span`")]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the latest token or error.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.span())
    }

    /// The input after the latest token or error.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.text(self.span().end..self.source.len())
    }

    #[inline(always)]
    fn text(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("a token starts and ends on boundaries of its source")
    }

    /// Extends the latest token by `n` bytes.
    ///
    /// # Panics
    /// If the token would end inside a character, or after the input.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.span().end.saturating_add(n);
        assert!(self.source.is_boundary(end), "`bump` ends inside a character or after the input");
        self.scanner.extend_to(end);
    }

    /// Goes on with another type of tokens. The span stays, and the extras are converted.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with the default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Token2::Extras::default())
    }

    /// As [`morph`](Self::morph), with the extras that `f` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let scanner = Scanner::after(self.span(), self.scanner.is_partial());
        Lexer { source: self.source, scanner, extras: f(self.extras) }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token> Clone for Lexer<'source, Token>
where
    Token: Logos<'source> + Clone,
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self { source: self.source, scanner: self.scanner.clone(), extras: self.extras.clone() }
    }
}

impl<'source, Token> Debug for Lexer<'source, Token>
where
    Token: Logos<'source>,
    Token::Source: Debug,
    Token::Extras: Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// An iterator over tokens with their spans, from [`Lexer::spanned`]. It derefs to its lexer.
pub struct SpannedIter<'source, Token: Logos<'source>> {
    lexer: Lexer<'source, Token>,
}

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.span()))
    }
}

impl<'source, Token> Clone for SpannedIter<'source, Token>
where
    Token: Logos<'source> + Clone,
    Token::Extras: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.lexer
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.lexer
    }
}

/// For `lex` to move on.
#[inline(always)]
pub fn scanner<'a, 's, Token: Logos<'s>>(
    lexer: &'a mut Lexer<'s, Token>,
) -> &'a mut Token::Scanner {
    &mut lexer.scanner
}

/// logos hides these calls from its documentation, but published callbacks make them.
#[doc(hidden)]
pub trait LexerInternal<'source> {
    type Token: Logos<'source>;

    /// Where the latest token starts.
    fn offset(&self) -> usize;

    /// The bytes at `offset` of the source.
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;

    /// Makes the latest token empty, at its end.
    fn trivia(&mut self);

    /// Moves the end of the latest token, in either direction.
    fn end(&mut self, offset: usize);

    /// The same, to the first boundary from `offset` on.
    fn end_to_boundary(&mut self, offset: usize);

    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    fn offset(&self) -> usize {
        self.span().start
    }

    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(offset)
    }

    fn trivia(&mut self) {
        let end = self.span().end;
        self.scanner = Scanner::after(end..end, self.is_prefix());
    }

    #[track_caller]
    fn end(&mut self, offset: usize) {
        assert!(self.source.is_boundary(offset), "`end` is inside a character or after the input");
        self.scanner = Scanner::after(self.offset()..offset, self.is_prefix());
    }

    #[track_caller]
    fn end_to_boundary(&mut self, offset: usize) {
        self.end(self.source.find_boundary(offset));
    }

    fn is_prefix(&self) -> bool {
        self.scanner.is_partial()
    }
}
