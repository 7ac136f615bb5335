//! Offsets as people count them.

/// The line and column of a byte offset, from 1, with columns in characters.
pub fn position(source: &str, offset: usize) -> (usize, usize) {
    let before = &source.as_bytes()[..offset.min(source.len())];
    let line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    (
        before.iter().filter(|&&byte| byte == b'\n').count() + 1,
        String::from_utf8_lossy(line).chars().count() + 1,
    )
}
