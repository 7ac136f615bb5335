//! Runs the functions of `with` and `call`, which may return an `Option` or a `Result`.

/// rustc's error about a wrong function shows this name. `#[diagnostic]` could word it better, but
/// is not there under `no_implicit_prelude`.
pub trait OptionOrResult<T, E> {
    /// `Err(None)` is a failure with no error of its own.
    fn into_result(self) -> Result<T, Option<E>>;
}

impl<T, E> OptionOrResult<T, E> for Option<T> {
    #[inline(always)]
    fn into_result(self) -> Result<T, Option<E>> {
        self.ok_or(None)
    }
}

impl<T, E> OptionOrResult<T, E> for Result<T, E> {
    #[inline(always)]
    fn into_result(self) -> Result<T, Option<E>> {
        self.map_err(Some)
    }
}

/// The argument comes first, so that a closure's parameter needs no type.
#[inline(always)]
pub fn apply<T, E, A, R: OptionOrResult<T, E>>(
    argument: A,
    function: impl FnOnce(A) -> R,
) -> Result<T, Option<E>> {
    function(argument).into_result()
}

/// As `apply`, for a function that may leave its result `R` to be inferred, as `Into::into` does.
#[inline(always)]
pub fn apply_path<T, E, A, R: OptionOrResult<T, E>>(
    argument: A,
    function: impl FnOnce(A) -> R,
) -> (Result<T, Option<E>>, Returned<R>) {
    (apply(argument, function), Returned(core::marker::PhantomData))
}

/// A call of `prefer_option` makes `R` an `Option` if it can be one, and else goes through `Deref`.
pub struct Returned<R>(core::marker::PhantomData<R>);
pub struct NoOption;

impl<T> Returned<Option<T>> {
    pub fn prefer_option(&self) {}
}

impl NoOption {
    pub fn prefer_option(&self) {}
}

impl<R> core::ops::Deref for Returned<R> {
    type Target = NoOption;

    fn deref(&self) -> &NoOption {
        &NoOption
    }
}

/// Nothing implements this.
pub trait ChunkForLexerWithCall {
    fn refuse(&self) -> !;
}
