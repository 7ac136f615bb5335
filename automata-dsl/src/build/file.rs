//! Output files that are never half written.

use std::fs;
use std::io;
use std::path::Path;

/// Replaces `path` atomically, unless it already has these contents: a new time stamp would
/// make build tools start over.
pub fn write_file(path: &Path, contents: &[u8]) -> io::Result<()> {
    // Renaming over a link, or over a device such as /dev/null, would destroy it.
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(existing) if !existing.is_file() => return fs::write(path, contents),
        Some(existing)
            if existing.len() == contents.len() as u64
                && fs::read(path).is_ok_and(|old| old == contents) =>
        {
            return Ok(());
        }
        _ => {}
    }
    let mut temporary = path.as_os_str().to_owned();
    temporary.push(format!(".{}.tmp", std::process::id()));
    let replace = || {
        fs::write(&temporary, contents)?;
        existing
            .map_or(Ok(()), |existing| fs::set_permissions(&temporary, existing.permissions()))?;
        fs::rename(&temporary, path)
    };
    replace().inspect_err(|_| drop(fs::remove_file(&temporary)))
}
