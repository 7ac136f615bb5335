//! What is done with matches: converting, splitting, replacing, and showing them.

use core::fmt::{self, Debug, Display, Formatter};
use core::marker::PhantomData;
use core::ops::{Index, Range};

use super::search::{Cursor, NONE, Pattern};

/// `str` or `[u8]`.
pub trait Text: AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug {
    fn to_str(&self) -> Option<&str>;
}

impl Text for str {
    #[inline]
    fn to_str(&self) -> Option<&str> {
        Some(self)
    }
}

impl Text for [u8] {
    #[inline]
    fn to_str(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }
}

/// The start and the end of a group, if it took part.
#[inline]
pub fn group(slots: &[usize], index: usize) -> Option<(usize, usize)> {
    match slots.get(index.checked_mul(2)?..)? {
        &[start, end, ..] if start != NONE => Some((start, end)),
        _ => None,
    }
}

#[inline]
pub fn from_str<V: core::str::FromStr, T: Text + ?Sized>(text: &T) -> Option<V> {
    text.to_str()?.parse().ok()
}

/// The value of a group that took part.
#[inline]
pub fn field<'s, T: Text + ?Sized, V>(
    text: &'s T,
    slots: &[usize],
    index: usize,
    name: &'static str,
    convert: impl FnOnce(&'s T) -> Option<V>,
) -> Result<V, Failure> {
    let start = slots[2 * index];
    convert(&text[start..slots[2 * index + 1]]).ok_or(Failure::Field(start, name))
}

#[inline]
pub fn optional_field<'s, T: Text + ?Sized, V>(
    text: &'s T,
    slots: &[usize],
    index: usize,
    name: &'static str,
    convert: impl FnOnce(&'s T) -> Option<V>,
) -> Result<Option<V>, Failure> {
    group(slots, index).map(|_| field(text, slots, index, name, convert)).transpose()
}

/// Writes each group as in `3..5 "ab"`, or as `_` if it took no part.
pub fn show<T: Text + ?Sized>(text: &T, slots: &[usize], f: &mut Formatter<'_>) -> fmt::Result {
    (0..slots.len() / 2).try_for_each(|index| {
        f.write_str(if index == 0 { "" } else { ", " })?;
        match group(slots, index) {
            Some((start, end)) => core::write!(f, "{start}..{end} {:?}", &text[start..end]),
            None => f.write_str("_"),
        }
    })
}

/// The pieces of `text` around the matches.
pub fn split<T: Text + ?Sized, P: Pattern>(
    text: &T,
    mut cursor: Cursor<P>,
) -> impl Iterator<Item = &T> + Clone {
    let mut start = Some(0);
    core::iter::from_fn(move || {
        let (from, found) = (start?, cursor.next_span(text.as_ref()));
        start = found.map(|found| found.1);
        Some(&text[from..found.map_or(text.as_ref().len(), |found| found.0)])
    })
}

/// What replaces a match whose captures are a `C`. `Kind` only keeps the implementations apart.
pub trait Replacement<T: ?Sized, C, Kind> {
    /// Whether `write` looks at the groups.
    const NEEDS_GROUPS: bool;

    fn write(&self, captures: &C, out: &mut dyn FnMut(&T) -> fmt::Result) -> fmt::Result;
}

impl<T: ?Sized, C, R: AsRef<T>> Replacement<T, C, ()> for R {
    const NEEDS_GROUPS: bool = false;

    fn write(&self, _: &C, out: &mut dyn FnMut(&T) -> fmt::Result) -> fmt::Result {
        out(self.as_ref())
    }
}

impl<C, D: Display, F: Fn(&C) -> D> Replacement<str, C, (D,)> for F {
    const NEEDS_GROUPS: bool = true;

    fn write(&self, captures: &C, out: &mut dyn FnMut(&str) -> fmt::Result) -> fmt::Result {
        struct Adapter<'a>(&'a mut dyn FnMut(&str) -> fmt::Result);
        impl fmt::Write for Adapter<'_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0(text)
            }
        }
        fmt::write(&mut Adapter(out), core::format_args!("{}", self(captures)))
    }
}

impl<C, B: AsRef<[u8]>, F: Fn(&C) -> B> Replacement<[u8], C, (B,)> for F {
    const NEEDS_GROUPS: bool = true;

    fn write(&self, captures: &C, out: &mut dyn FnMut(&[u8]) -> fmt::Result) -> fmt::Result {
        out(self(captures).as_ref())
    }
}

/// A text with its matches replaced, which are found each time that it is written.
pub struct Replaced<'s, T: ?Sized, P: Pattern, C, R, Kind> {
    pub text: &'s T,
    pub replacement: R,
    pub cursor: Cursor<P>,
    pub captures: fn(&'s T, P::Slots) -> C,
    pub kind: PhantomData<Kind>,
}

impl<T: ?Sized, P: Pattern, C, R, K> fmt::Debug for Replaced<'_, T, P, C, R, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Replaced")
    }
}

impl<T: Text + ?Sized, P: Pattern, C, R: Replacement<T, C, K>, K> Replaced<'_, T, P, C, R, K> {
    fn write(&self, out: &mut dyn FnMut(&T) -> fmt::Result) -> fmt::Result {
        let (mut cursor, bytes, mut at) = (self.cursor.clone(), self.text.as_ref(), 0);
        loop {
            let mut slots = cursor.pattern.no_slots();
            let found = match R::NEEDS_GROUPS {
                true => cursor.next::<true>(bytes, &mut slots),
                false => cursor.next_span(bytes),
            };
            let Some((start, end)) = found else { return out(&self.text[at..bytes.len()]) };
            out(&self.text[core::mem::replace(&mut at, end)..start])?;
            self.replacement.write(&(self.captures)(self.text, slots), out)?;
        }
    }
}

impl<P: Pattern, C, R: Replacement<[u8], C, K>, K> Replaced<'_, [u8], P, C, R, K> {
    /// Gives `write` the exact bytes, piece by piece.
    pub fn for_each(&self, mut write: impl FnMut(&[u8])) {
        let _ = self.write(&mut |piece| {
            write(piece);
            Ok(())
        });
    }
}

impl<P: Pattern, C, R: Replacement<str, C, K>, K> Display for Replaced<'_, str, P, C, R, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(&mut |piece| f.write_str(piece))
    }
}

/// What is not UTF-8 in a piece shows as U+FFFD.
impl<P: Pattern, C, R: Replacement<[u8], C, K>, K> Display for Replaced<'_, [u8], P, C, R, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(&mut |piece| {
            piece.utf8_chunks().try_for_each(|chunk| {
                f.write_str(chunk.valid())?;
                f.write_str(if chunk.invalid().is_empty() { "" } else { "\u{FFFD}" })
            })
        })
    }
}

/// Where and why a text is no value of a pattern's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Failure {
    /// It does not match, and this could have come next.
    Expected(usize, &'static str),
    /// This field did not convert.
    Field(usize, &'static str),
}

impl Failure {
    pub fn position(self) -> usize {
        let (Self::Expected(position, _) | Self::Field(position, _)) = self;
        position
    }

    pub fn field(self) -> Option<&'static str> {
        if let Self::Field(_, name) = self { Some(name) } else { None }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expected(position, what) => core::write!(f, "expected {what} at byte {position}"),
            Self::Field(position, name) => core::write!(f, "invalid `{name}` at byte {position}"),
        }
    }
}
