//! `fsm equiv`.

use std::io::Write;
use std::path::{Path, PathBuf};

use automata_dsl::internal::{ComparisonError, Difference, difference};
use automata_tools::source::{Compiled, Wanted};
use automata_tools::subject::Subject;
use automata_tools::words::one_line;

use crate::answer::Answer;
use crate::arguments::Reading;
use crate::console::{GREEN, Output, RED};
use crate::failure::{Failure, Result};
use crate::load::load;
use crate::progress;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsm equiv mine.csv theirs.jff
  fsm equiv both.fsm:Drawn both.fsm:Pattern")]
pub struct Equiv {
    /// A file, with the name of a machine if it has several
    #[arg(value_name = "FILE[:NAME]")]
    left: PathBuf,
    /// The machine to compare it with
    #[arg(value_name = "FILE[:NAME]")]
    right: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

/// `FILE[:NAME]`.
struct Side<'a> {
    path: &'a Path,
    name: Option<&'a str>,
}

impl<'a> Side<'a> {
    /// A path can have colons of its own, as after a drive letter.
    fn new(argument: &'a Path) -> Self {
        match argument.to_str().and_then(|text| text.rsplit_once(':')) {
            Some((path, name)) if !name.contains(['/', '\\', '.']) && !argument.exists() => {
                Self { path: Path::new(path), name: Some(name) }
            }
            _ => Self { path: argument, name: None },
        }
    }

    fn pick<'c>(&self, file: &'c Compiled) -> Result<Subject<'c>> {
        Ok(file.pick_by(self.name, Wanted::Comparable, &format!("{}:", self.path.display()))?)
    }
}

impl Equiv {
    pub fn execute(mut self, out: &mut Output) -> Result<Answer> {
        self.reading.is_shared = true;
        let sides = [Side::new(&self.left), Side::new(&self.right)];
        let first = load(sides[0].path, &self.reading)?;
        let second = (sides[0].path != sides[1].path).then(|| load(sides[1].path, &self.reading));
        let second = second.transpose()?;
        let left = sides[0].pick(&first)?;
        let right = sides[1].pick(second.as_ref().unwrap_or(&first))?;

        let limits = std::cmp::max_by_key(left.limits(), right.limits(), |limits| limits.states);
        let found =
            progress::during("Comparing", || difference([left.machine, right.machine], limits));
        let found = found.map_err(|error| match error {
            ComparisonError::Incomparable(cause, remedy) => Failure::new(cause, remedy),
            ComparisonError::TooLarge(error) => left.too_large("the comparison", error).into(),
        })?;
        let (green, red) = (out.style(GREEN), out.style(RED));
        let Some(Difference { input, behaviours }) = found else {
            writeln!(out, "{green}equivalent{green:#}")?;
            return Ok(Answer::Yes);
        };
        let input = one_line(&input);
        writeln!(out, "{red}not equivalent{red:#}: a shortest input that differs is {input}")?;
        for (argument, behaviour) in [&self.left, &self.right].into_iter().zip(behaviours) {
            writeln!(out, "  {} {behaviour}", argument.display())?;
        }
        Ok(Answer::No)
    }
}
