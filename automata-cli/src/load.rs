//! Reads and compiles a file, and reports its diagnostics.

use std::io::{self, Read};
use std::path::Path;

use automata_dsl::internal::{MAX_SOURCE, decode, read_source, render};
use automata_tools::source::{Compiled, File, Source};
use automata_tools::{Diagnostic, Purpose};

use crate::arguments::{Format, Reading};
use crate::console::tell;
use crate::failure::{Failure, Result};
use crate::progress;

/// Reads and compiles a file for anything but generating Rust.
pub fn load(path: &Path, reading: &Reading) -> Result<Compiled> {
    compile(read(path, reading)?, reading, Purpose::Analysis)
}

pub fn read(path: &Path, reading: &Reading) -> Result<Source> {
    let (name, stem, text) = match path == Path::new("-") {
        true => ("standard input".to_owned(), "Machine".into(), read_standard_input()),
        false => {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            (path.display().to_string(), stem, read_source(path))
        }
    };
    let text = text.map_err(|error| Failure::unreadable(&name, &error))?;
    let file = File { name, stem: stem.into_owned(), text };
    match reading.from.or_else(|| file.format().map(Format::Imported)) {
        Some(Format::Imported(format)) => {
            let task = format!("Reading {}", file.name);
            let imported = progress::during(&task, || file.import(format, reading.labels()));
            show(&imported.diagnostics, &file.name, &file.text);
            imported.value.ok_or(Failure::Reported)
        }
        _ if reading.start.is_some() && !reading.is_shared => Err(Failure::new(
            format!("`--start` is for imported files, and {} is source", file.name),
            "write `start` before the state",
        )),
        Some(Format::Fsm) | None => Ok(file.into()),
    }
}

pub fn compile(source: Source, reading: &Reading, purpose: Purpose) -> Result<Compiled> {
    let task = format!("Compiling {}", source.name);
    let compiled = progress::during(&task, || source.compile(&reading.options(purpose)));
    report(&source, &compiled.diagnostics);
    compiled.value.map(|program| Compiled { source, program }).ok_or(Failure::Reported)
}

pub fn report(source: &Source, diagnostics: &[Diagnostic]) {
    if source.drawing.is_none() {
        return show(diagnostics, &source.name, &source.text);
    }
    for Diagnostic { message, help, .. } in diagnostics {
        Failure::new(format!("{}: {message}", source.name), help.as_deref().unwrap_or_default())
            .report();
    }
}

pub fn show(diagnostics: &[Diagnostic], name: &str, text: &str) {
    for diagnostic in diagnostics {
        tell(&format!("{}\n", render(diagnostic, name, text, true)));
    }
}

fn read_standard_input() -> io::Result<String> {
    let mut bytes = Vec::new();
    io::stdin().take(MAX_SOURCE as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_SOURCE {
        return Err(io::Error::other("it is larger than the limit of 16 MiB; split it"));
    }
    decode(&bytes).map_err(io::Error::other)
}
