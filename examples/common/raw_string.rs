//! The part of Rust's raw strings that no automaton can match.

/// How much of `rest` belongs to the string that began with `opening`, such as `r##"`.
pub fn length(opening: &str, rest: &str) -> Option<usize> {
    let hashes = opening.trim_matches(|c: char| c != '#');
    let mut ends = rest.match_indices('"').map(|(quote, _)| quote + 1);
    ends.find(|&end| rest[end..].starts_with(hashes)).map(|end| end + hashes.len())
}
