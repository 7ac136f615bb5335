//! Runs other programs, and measures them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::inputs::{BENCHES, Missing};
use crate::race::Sample;

pub fn cargo(folder: impl AsRef<Path>) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder);
    command
}

/// A folder for generated files.
pub fn scratch(name: &str) -> Result<PathBuf> {
    let folder = Path::new(BENCHES).join("target/scratch").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

pub fn require(program: &str, package: &str) -> Result<()> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let found = env::split_paths(&folders).any(|folder| folder.join(program).is_file());
    ensure!(found, Missing::debian(package));
    Ok(())
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let result = command.output();
    let output = result.with_context(|| format!("cannot start {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(String::from_utf8(output.stdout)?)
}

/// Wall time, and the peak memory of the largest process. `answer` gets the standard output, and
/// is not timed.
pub fn measure(command: &Command, answer: impl Fn(&str) -> Result<u64>) -> Result<Sample> {
    // Linux charges a child with its parent's peak, so a small program must be the parent.
    require("time", "time")?;
    let report = scratch("peaks")?.join(std::process::id().to_string());
    let mut timed = Command::new("time");
    timed.args(["--format=%M", "--output"]).arg(&report);
    timed.arg(command.get_program()).args(command.get_args());
    timed.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));

    let start = Instant::now();
    let printed = output(&mut timed)?;
    let seconds = start.elapsed().as_secs_f64();
    let kibibytes: f64 = fs::read_to_string(&report)?.trim().parse()?;
    fs::remove_file(report)?;
    Ok(Sample { seconds, peak_memory: Some(kibibytes * 1024.0), answer: answer(&printed)? })
}
