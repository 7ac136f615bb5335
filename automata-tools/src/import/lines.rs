//! Lines, however they end.

use std::ops::Range;

/// Each line without its ending, and its place.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (&str, Range<usize>)> {
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    text.split_inclusive(ending).scan(0, |at, whole| {
        let (start, line) = (*at, whole.trim_end_matches(['\n', '\r']));
        *at += whole.len();
        Some((line, start..start + line.len()))
    })
}
