//! `fsm build`.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use automata_tools::Purpose;

use crate::answer::Answer;
use crate::arguments::File;
use crate::console::{Output, note};
use crate::failure::{Failure, Result};
use crate::files::deliver;
use crate::{load, progress};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsm build token.fsm -o src/token.rs
  fsm build token.fsm -o src/token.rs --check
  fsm build model.dot --safe")]
pub struct Build {
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write nothing, and fail if OUT is out of date
    #[arg(long, requires = "output")]
    check: bool,
    #[command(flatten)]
    file: File,
}

impl Build {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let File { path, reading } = &self.file;
        let compiled = load::compile(load::read(path, reading)?, reading, Purpose::Rust)?;
        let code = progress::during("Generating Rust", || compiled.rust());
        load::report(&compiled.source, &code.diagnostics);
        let code = code.value.ok_or(Failure::Reported)?;
        match self.output.as_deref() {
            Some(output) if self.check => compare(output, &code),
            output => deliver(out, &code, path, output).map(|()| Answer::Yes),
        }
    }
}

fn compare(path: &Path, code: &str) -> Result<Answer> {
    let name = path.display().to_string();
    let fault = match fs::read(path) {
        // Git may have checked the file out with CRLF.
        Ok(old) if String::from_utf8_lossy(&old).replace("\r\n", "\n") == code => {
            return Ok(Answer::Yes);
        }
        Ok(_) => "is out of date",
        Err(error) if error.kind() == ErrorKind::NotFound => "does not exist",
        Err(error) => return Err(Failure::unreadable(&name, &error)),
    };
    note(&format!("{name} {fault}; run the same command without `--check` to write it"));
    Ok(Answer::No)
}
