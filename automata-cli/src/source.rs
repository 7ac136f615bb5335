//! From a file in any format to compiled machines.

use std::io::{self, Read};
use std::path::Path;

use automata_cli::drawing::Drawing;
use automata_cli::{export, import};
use automata_dsl::internal::{
    Diagnostic, MAX_SOURCE, Machine, Program, Purpose, Severity, compile, decode, read_source,
    render,
};

use crate::arguments::{Format, Reading};
use crate::console::tell;
use crate::failure::{Failure, Result};
use crate::subject::Subject;
use crate::{nfa, progress, words};

/// A file as `.fsm` text.
pub struct Source {
    /// As messages name the file.
    name: String,
    pub text: String,
    /// The text declares the machine, and its moves are only in `drawing`.
    is_declaration: bool,
    /// What an imported file holds.
    pub drawing: Option<Drawing>,
}

/// A file with no errors.
pub struct Compiled {
    pub source: Source,
    pub program: Program,
}

/// The machines that a command can work on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Machine,
    /// As `Machine`, for a comparison.
    Comparable,
    Lexer,
    Either,
}

/// Reads and compiles a file for anything but generating Rust.
pub fn load(path: &Path, reading: &Reading) -> Result<Compiled> {
    Source::read(path, reading)?.compile(reading, Purpose::Analysis)
}

impl Source {
    pub fn read(path: &Path, reading: &Reading) -> Result<Self> {
        let (name, stem, text) = match path == Path::new("-") {
            true => ("standard input".to_owned(), "Machine".into(), read_standard_input()),
            false => {
                let stem = path.file_stem().unwrap_or_default().to_string_lossy();
                (path.display().to_string(), stem, read_source(path))
            }
        };
        let text = text.map_err(|error| Failure::unreadable(&name, &error))?;
        let source = Self { name, text, is_declaration: false, drawing: None };
        let by_extension = || import::Format::from_extension(path.extension()?.to_str()?);
        match reading.from.or_else(|| by_extension().map(Format::Imported)) {
            Some(Format::Imported(format)) => source.import(format, reading.labels, &stem),
            Some(Format::Fsm) | None => Ok(source),
        }
    }

    fn import(self, format: import::Format, labels: import::Options, stem: &str) -> Result<Self> {
        let report = |problems: Vec<import::Problem>, severity: Severity| {
            let diagnostic = |problem: import::Problem| Diagnostic {
                severity,
                ..Diagnostic::error(problem.span.into(), problem.message).help(problem.help)
            };
            self.report(&problems.into_iter().map(diagnostic).collect::<Vec<_>>());
        };
        let task = format!("Reading {}", self.name);
        let imported = progress::during(&task, || import::import(format, &self.text, labels, stem));
        let imported = imported.map_err(|errors| {
            report(errors, Severity::Error);
            Failure::Reported
        })?;
        report(imported.warnings, Severity::Warning);
        drop(self.text);
        let declaration = nfa::declaration(&imported.drawing);
        let text =
            export::export(declaration.as_ref().unwrap_or(&imported.drawing), export::Format::Fsm)
                .map_err(|error| Failure::new(error.message, error.help))?;
        Ok(Self {
            name: self.name,
            text,
            is_declaration: declaration.is_some(),
            drawing: Some(imported.drawing),
        })
    }

    pub fn compile(self, reading: &Reading, purpose: Purpose) -> Result<Compiled> {
        let task = format!("Compiling {}", self.name);
        let compilation = progress::during(&task, || {
            let mut compilation = compile(&self.text, &reading.options(purpose));
            if let (Some(drawing), true, [declared]) =
                (&self.drawing, self.is_declaration, &mut compilation.program.machines[..])
            {
                match nfa::compile(declared, drawing) {
                    Ok(machine) => *declared = machine.into(),
                    Err(error) => compilation.diagnostics.push(error),
                }
            }
            compilation
        });
        self.report(&compilation.diagnostics);
        if compilation.has_errors() {
            return Err(Failure::Reported);
        }
        Ok(Compiled { source: self, program: compilation.program })
    }

    pub fn report(&self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            if self.drawing.is_none() {
                tell(&format!("{}\n", render(diagnostic, &self.name, &self.text, true)));
            } else if diagnostic.severity == Severity::Error {
                // The user has never seen the text that the span and the help refer to.
                let help = diagnostic.help.as_deref().unwrap_or_default();
                let remedy = match help.contains("max_states") {
                    true => "raise the limits with `--max-states`",
                    false => help,
                };
                Failure::new(format!("{}: {}", self.name, diagnostic.message), remedy).report();
            }
        }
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

impl Compiled {
    /// The machine that `-m` names, or else the only one.
    pub fn pick(&self, name: Option<&str>, wanted: Wanted) -> Result<Subject<'_>> {
        self.pick_by(name, wanted, "-m ")
    }

    /// `selector` is what the user types before a name to pick it.
    pub fn pick_by(
        &self,
        name: Option<&str>,
        wanted: Wanted,
        selector: &str,
    ) -> Result<Subject<'_>> {
        let name = name.map(|name| name.trim_start_matches("r#"));
        let all: Vec<&Machine> = self.program.machines.iter().map(|machine| &**machine).collect();
        let mut found = all.clone();
        found.retain(|machine| name.is_none_or(|name| machine.name() == name));
        if found.iter().any(|machine| wanted.admits(machine)) {
            found.retain(|machine| wanted.admits(machine));
        }
        let names = |machines: &[&Machine]| words::list(machines.iter().map(|m| m.name()), 20);
        let file = &self.source.name;
        match found[..] {
            _ if all.is_empty() => Err(Failure::new(
                format!("{file} has no machine or lexer"),
                "declare one, as in `machine Binary = ('0' | '1')+;`",
            )),
            [] => Err(Failure::new(
                format!("{file} has no machine or lexer named `{}`", name.unwrap_or_default()),
                format!("it has {}", names(&all)),
            )),
            [first, ..] if !wanted.admits(first) => Err(wanted.refuse(first)),
            [only] => Ok(Subject::new(only, self.source.drawing.as_ref())),
            [first, ..] => Err(Failure::new(
                format!("{file} has several items: {}", names(&found)),
                format!("pick one, as in `{selector}{}`", first.name()),
            )),
        }
    }
}

impl Wanted {
    fn admits(self, machine: &Machine) -> bool {
        self == Self::Either || (self == Self::Lexer) == (machine.keyword() == "lexer")
    }

    fn refuse(self, machine: &Machine) -> Failure {
        let name = machine.name();
        match self {
            Self::Lexer => Failure::new(format!("`{name}` is not a lexer"), "use `fsm run` for it"),
            Self::Comparable => Failure::new(
                format!("`{name}` is a lexer, and lexers cannot be compared"),
                "declare a rule's pattern as a `machine`, and compare that",
            ),
            _ => Failure::new(format!("`{name}` is a lexer"), "use `fsm lex` for it"),
        }
    }
}
