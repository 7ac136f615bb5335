//! The files that a command writes, and the inputs that it reads whole.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use automata_dsl::internal::write_file;

use crate::console::Output;
use crate::failure::{Failure, Result};

/// The whole input is in memory, so an endless one has to be refused.
const MAX_INPUT: usize = 1 << 30;

/// What messages call an input. `-` is standard input.
pub fn input_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

pub fn read_input(path: &Path) -> Result<Vec<u8>> {
    let name = input_name(path);
    if path == Path::new("-") {
        return read_whole(&name, io::stdin());
    }
    read_whole(&name, fs::File::open(path).map_err(|error| Failure::unreadable(&name, &error))?)
}

pub fn read_whole(name: &str, mut reader: impl Read) -> Result<Vec<u8>> {
    let mut input = Vec::new();
    let mut read = || {
        reader.by_ref().take(MAX_INPUT as u64).read_to_end(&mut input)?;
        if input.len() == MAX_INPUT && reader.read(&mut [0])? > 0 {
            return Err(io::Error::other("it is larger than the limit of 1 GiB; split it"));
        }
        Ok(())
    };
    read().map_err(|error| Failure::unreadable(name, &error))?;
    Ok(input)
}

/// Writes `text`, which was made from the file `source`, to `path` or else to `out`.
pub fn deliver(out: &mut Output, text: &str, source: &Path, path: Option<&Path>) -> Result<()> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return Ok(out.write_all(text.as_bytes())?);
    };
    if let (Ok(source), Ok(target)) = (fs::canonicalize(source), fs::canonicalize(path))
        && source == target
    {
        let cause = format!("the output would replace the source, {}", path.display());
        return Err(Failure::new(cause, "give `-o` another name"));
    }
    write_file(path, text.as_bytes()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::new(
            format!("cannot write {}: {error}", path.display()),
            "give `-o` a file in a directory that exists and that you may write to",
        ),
    })
}
