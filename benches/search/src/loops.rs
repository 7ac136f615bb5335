//! The timed loops. `regex` reuses its buffer of captures.

use regex::{CaptureLocations, Regex};

#[inline(always)]
pub fn fold(sum: u64, (start, end): (usize, usize)) -> u64 {
    sum.rotate_left(7) ^ start as u64 ^ (end as u64) << 20
}

/// Our loop with the name of one of the functions below.
macro_rules! ours {
    (spans, $item:ident) => {
        |text| $item::find_iter(text).fold(0, |sum, it| loops::fold(sum, (it.start(), it.end())))
    };
    (matching_lines, $item:ident) => {
        |text| text.lines().filter(|line| $item::is_match(line)).count() as u64
    };
    (groups, $item:ident) => {
        |text| loops::ours!(@fold $item::captures_iter(text))
    };
    (line_groups, $item:ident) => {
        |text| loops::ours!(@fold text.lines().filter_map($item::captures))
    };
    (@fold $matches:expr) => {
        $matches.fold(0, |sum, captures| {
            let groups = (0..captures.len()).filter_map(|index| captures.get(index));
            groups.fold(sum, |sum, it| loops::fold(sum, (it.start(), it.end())))
        })
    };
}
pub(crate) use ours;

pub fn spans(regex: &Regex, text: &str) -> u64 {
    regex.find_iter(text).fold(0, |sum, it| fold(sum, (it.start(), it.end())))
}

pub fn matching_lines(regex: &Regex, text: &str) -> u64 {
    text.lines().filter(|line| regex.is_match(line)).count() as u64
}

/// No pattern here matches the empty string.
pub fn groups(regex: &Regex, text: &str) -> u64 {
    let (mut groups, mut sum, mut at) = (regex.capture_locations(), 0, 0);
    while let Some(found) = regex.captures_read_at(&mut groups, text, at) {
        (sum, at) = (fold_groups(sum, &groups), found.end());
    }
    sum
}

pub fn line_groups(regex: &Regex, text: &str) -> u64 {
    let mut groups = regex.capture_locations();
    text.lines().fold(0, |sum, line| match regex.captures_read(&mut groups, line) {
        Some(_) => fold_groups(sum, &groups),
        None => sum,
    })
}

fn fold_groups(sum: u64, groups: &CaptureLocations) -> u64 {
    (0..groups.len()).filter_map(|index| groups.get(index)).fold(sum, fold)
}
