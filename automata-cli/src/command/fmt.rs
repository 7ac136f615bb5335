//! `fsm fmt`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use automata_dsl::internal::{MAX_SOURCE, write_file};
use automata_tools::format::{Encoding, format};
use automata_tools::source;

use crate::answer::Answer;
use crate::console::{Output, note};
use crate::failure::{Failure, Result};
use crate::load;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsm fmt src/*.fsm
  fsm fmt --check src/*.fsm
  fsm fmt - < token.fsm")]
pub struct Fmt {
    /// The files to rewrite; `-` formats standard input to standard output
    #[arg(value_name = "FILE", required = true)]
    paths: Vec<PathBuf>,
    /// Write nothing, and fail if a file would change
    #[arg(long)]
    check: bool,
}

impl Fmt {
    /// A file with an error does not keep the others from being formatted.
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let mut answer = Ok(Answer::Yes);
        for path in &self.paths {
            match self.format_file(path, out) {
                Ok(Answer::Yes) => {}
                Ok(Answer::No) => answer = answer.map(|_| Answer::No),
                Err(Failure::ClosedPipe) => return answer,
                Err(failure) => {
                    failure.report();
                    answer = Err(Failure::Reported);
                }
            }
        }
        answer
    }

    fn format_file(&self, path: &Path, out: &mut Output) -> Result<Answer> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "standard input".to_owned() } else { path.display().to_string() };
        let old = if is_piped { read(io::stdin()) } else { File::open(path).and_then(read) };
        let old = old.map_err(|error| Failure::unreadable(&name, &error))?;
        let file = source::File::decode(&name, &old)?;
        if file.format().is_some() {
            let remedy = "only source is formatted; `fsm export --to fsm` converts the file";
            return Err(Failure::new(format!("{name} is not `.fsm` source"), remedy));
        }
        let text = format(&file.text).map_err(|errors| {
            load::show(&errors, &name, &file.text);
            Failure::Reported
        })?;
        let new = Encoding::of(&old, &file.text).encode(&text);
        if self.check && new != old {
            note(&format!("{name} is not formatted{}", first_change(&file.text, &text)));
            return Ok(Answer::No);
        } else if is_piped && !self.check {
            out.write_all(&new)?;
        } else if new != old {
            replace(path, &new).map_err(|error| {
                let remedy = "check the permissions of the file and of its directory";
                Failure::new(format!("cannot write {name}: {error}"), remedy)
            })?;
        }
        Ok(Answer::Yes)
    }
}

/// One byte past the limit is enough for the source to be refused.
fn read(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_SOURCE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A rename would replace a read-only file too.
fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    if path.metadata()?.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    write_file(path, contents)
}

fn first_change(old: &str, new: &str) -> String {
    if old == new {
        return ": it mixes line ends".to_owned();
    }
    let pairs = old.split_inclusive('\n').zip(new.split_inclusive('\n'));
    format!(", from line {}", pairs.take_while(|(old, new)| old == new).count() + 1)
}
