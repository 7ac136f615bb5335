//! What a lexer can read: text or bytes.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// `str`, `[u8]`, and whatever derefs to one of them. Offsets count bytes.
#[allow(clippy::len_without_is_empty, reason = "the interface is that of logos")]
pub trait Source {
    /// A part of the source: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The number of bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if all of it is inside the source.
    ///
    /// ```
    /// use logos::Source;
    ///
    /// assert_eq!("abc".read(1), Some(b"bc"));
    /// assert_eq!("abc".read::<u8>(3), None);
    /// ```
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if that runs forward from one boundary to another.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    /// [`slice`](Self::slice) must give `Some` for this range.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// The first offset from `index` on that is not inside a character.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether `index` is neither inside a character nor after the end.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        // SAFETY: the caller promises that `get` would succeed.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(index)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        let bytes = self.get(offset..)?.get(..C::SIZE)?;
        // SAFETY: `bytes` has the size of a chunk, and lives for `'a`.
        #[cfg(not(feature = "forbid_unsafe"))]
        return Some(unsafe { C::from_ptr(bytes.as_ptr()) });
        #[cfg(feature = "forbid_unsafe")]
        return C::from_slice(bytes);
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &[u8] {
        // SAFETY: the caller promises that `get` would succeed.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: the caller's promise is about the target.
        unsafe { T::Target::slice_unchecked(self, range) }
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can give: `u8` or `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    /// `ptr` must point to [`SIZE`](Self::SIZE) bytes that stay unchanged for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The chunk at the start of `s`, if that is long enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(s: &'source [u8]) -> Option<Self>;
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises a byte.
        unsafe { ptr.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(s: &'source [u8]) -> Option<Self> {
        s.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes, and an array of bytes needs no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(s: &'source [u8]) -> Option<Self> {
        s.first_chunk()
    }
}
