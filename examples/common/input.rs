//! The text that an example lexes.

use std::{env, fs, process};

/// The file that the first argument names, or else `sample`.
pub fn read_or(sample: &str) -> String {
    let Some(path) = env::args_os().nth(1) else { return sample.to_owned() };
    fs::read_to_string(&path).unwrap_or_else(|error| {
        eprintln!("cannot read {}: {error}", path.display());
        process::exit(2)
    })
}
