//! From a file in any format to compiled machines.

use std::path::Path;

use automata_dsl::internal::{
    Compilation, Controller, Diagnostic, MAX_SOURCE, Machine, Options, Program, Severity, Span,
    compile, decode, generate,
};

use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::subject::Subject;
use crate::{export, import, nfa, words};

/// A result, unless there are errors among the diagnostics.
pub struct Report<T> {
    pub value: Option<T>,
    pub diagnostics: Vec<Diagnostic>,
}

/// A decoded file in any format.
pub struct File {
    /// As messages name it.
    pub name: String,
    /// The name for an imported machine.
    pub stem: String,
    /// What the spans of diagnostics refer to.
    pub text: String,
}

/// A file as `.fsm` text.
pub struct Source {
    /// As messages name the file.
    pub name: String,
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
    /// A machine or a lexer.
    Either,
    Regex,
}

/// Decodes, imports and compiles the file `name`, whose extension tells its format.
pub fn load(
    name: &str,
    bytes: &[u8],
    labels: import::Options<'_>,
    options: &Options,
) -> Report<Compiled> {
    let Report { value: source, mut diagnostics } = match File::decode(name, bytes) {
        Ok(file) => match file.format() {
            Some(format) => file.import(format, labels),
            None => Report { value: Some(file.into()), diagnostics: Vec::new() },
        },
        Err(error) => Report { value: None, diagnostics: vec![unplaced(error)] },
    };
    let value = source.and_then(|source| {
        let compiled = source.compile(options);
        diagnostics.extend(compiled.diagnostics);
        Some(Compiled { source, program: compiled.value? })
    });
    Report { value, diagnostics }
}

fn unplaced(error: Error) -> Diagnostic {
    Diagnostic::error(Span::default(), error.message).help(error.help)
}

impl File {
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        if bytes.len() > MAX_SOURCE {
            return Err(Error::new(
                format!("{name} is larger than the limit of 16 MiB"),
                "split it",
            ));
        }
        let text =
            decode(bytes).map_err(|cause| Error::new(format!("cannot read {name}"), cause))?;
        let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
        Ok(Self { name: name.to_owned(), stem: stem.into_owned(), text })
    }

    /// By the extension. `None` is source.
    pub fn format(&self) -> Option<import::Format> {
        import::Format::from_extension(Path::new(&self.name).extension()?.to_str()?)
    }

    pub fn import(&self, format: import::Format, labels: import::Options<'_>) -> Report<Source> {
        let (drawing, problems, severity) =
            match import::import(format, &self.text, labels, &self.stem) {
                Ok(imported) => (Some(imported.drawing), imported.warnings, Severity::Warning),
                Err(errors) => (None, errors, Severity::Error),
            };
        let diagnostic = |problem: import::Problem| Diagnostic {
            severity,
            ..Diagnostic::error(problem.span.into(), problem.message).help(problem.help)
        };
        let mut diagnostics: Vec<Diagnostic> = problems.into_iter().map(diagnostic).collect();
        let value = drawing.and_then(|drawing| {
            let declaration = nfa::declaration(&drawing);
            let text =
                export::export(declaration.as_ref().unwrap_or(&drawing), export::Format::Fsm);
            let text = text.map_err(|error| diagnostics.push(unplaced(error))).ok()?;
            Some(Source {
                name: self.name.clone(),
                text,
                is_declaration: declaration.is_some(),
                drawing: Some(drawing),
            })
        });
        Report { value, diagnostics }
    }
}

/// A file that is `.fsm` text already.
impl From<File> for Source {
    fn from(File { name, text, .. }: File) -> Self {
        Self { name, text, is_declaration: false, drawing: None }
    }
}

impl Source {
    /// The diagnostics of an imported file are errors with no place.
    pub fn compile(&self, options: &Options) -> Report<Program> {
        let compilation = self.compilation(options);
        let value = (!compilation.has_errors()).then_some(compilation.program);
        Report { value, diagnostics: compilation.diagnostics }
    }

    pub(crate) fn compilation(&self, options: &Options) -> Compilation {
        let mut compilation = compile(&self.text, options);
        if let (Some(drawing), true, [declared]) =
            (&self.drawing, self.is_declaration, &mut compilation.program.machines[..])
        {
            match nfa::compile(declared, drawing) {
                Ok(machine) => *declared = machine.into(),
                Err(error) => {
                    compilation.failed.push(declared.header.declaration.name.span);
                    compilation.diagnostics.push(error);
                }
            }
        }
        self.reword(&mut compilation.diagnostics);
        compilation
    }

    /// Whoever imported a file has never seen the text that spans and remedies refer to.
    fn reword(&self, diagnostics: &mut Vec<Diagnostic>) {
        if self.drawing.is_none() {
            return;
        }
        diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
        for diagnostic in diagnostics {
            let help = diagnostic.help.as_deref().unwrap_or_default();
            let help = if help.contains("max_states") {
                "raise the limits with `--max-states`"
            } else {
                help
            };
            *diagnostic = unplaced(Error::new(&diagnostic.message, help));
        }
    }
}

impl Compiled {
    /// The generated code. The file was compiled with the purpose `Rust`.
    pub fn rust(&self) -> Report<String> {
        let mut diagnostics = Vec::new();
        let value = generate(&self.program).map_err(|errors| diagnostics = errors).ok();
        self.source.reword(&mut diagnostics);
        Report { value, diagnostics }
    }

    /// The controller that `-m` names, or else the only item if that is one.
    pub fn pick_controller(&self, name: Option<&str>) -> Result<Option<&Controller>> {
        let Program { controllers, machines, .. } = &self.program;
        match (name, &controllers[..]) {
            (Some(name), _) => {
                Ok(controllers.iter().find(|it| it.name() == name.trim_start_matches("r#")))
            }
            (None, []) => Ok(None),
            (None, [only]) if machines.is_empty() => Ok(Some(only)),
            (None, [first, ..]) => Err(Error::new(
                format!("{} has several items: {}", self.source.name, self.names()),
                format!("pick one, as in `-m {}`", first.name()),
            )),
        }
    }

    fn names(&self) -> String {
        let machines = self.program.machines.iter().map(|machine| machine.name());
        let names: Vec<&str> =
            machines.chain(self.program.controllers.iter().map(Controller::name)).collect();
        words::list(names, 20)
    }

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
        let mut controllers = self.program.controllers.iter().map(Controller::name);
        if let Some(controller) =
            controllers.find(|&it| name.map_or(all.is_empty(), |name| it == name))
        {
            return Err(Error::new(
                format!(
                    "`{controller}` is a controller, and this command cannot run its guards and actions, which are Rust"
                ),
                "`fsm check` proves its assertions, `fsm export` draws it, and `fsm build` writes its Rust",
            ));
        }
        let mut found = all.clone();
        found.retain(|machine| name.is_none_or(|name| machine.name() == name));
        if found.iter().any(|machine| wanted.admits(machine)) {
            found.retain(|machine| wanted.admits(machine));
        }
        let names = |machines: &[&Machine]| words::list(machines.iter().map(|m| m.name()), 20);
        let file = &self.source.name;
        match found[..] {
            _ if all.is_empty() => Err(Error::new(
                format!("{file} has no machine or lexer"),
                "declare one, as in `machine Binary = ('0' | '1')+;`",
            )),
            [] => Err(Error::new(
                format!("{file} has no machine or lexer named `{}`", name.unwrap_or_default()),
                format!("it has {}", self.names()),
            )),
            [first, ..] if !wanted.admits(first) => Err(wanted.refuse(first)),
            [only] => Ok(Subject::new(only, self.source.drawing.as_ref())),
            [first, ..] => Err(Error::new(
                format!("{file} has several items: {}", names(&found)),
                format!("pick one, as in `{selector}{}`", first.name()),
            )),
        }
    }
}

impl Wanted {
    fn admits(self, machine: &Machine) -> bool {
        match machine.keyword() {
            "regex" => self == Self::Regex,
            "lexer" => matches!(self, Self::Lexer | Self::Either),
            _ => !matches!(self, Self::Lexer | Self::Regex),
        }
    }

    fn refuse(self, machine: &Machine) -> Error {
        let name = machine.name();
        match self {
            _ if machine.keyword() == "regex" => Error::new(
                format!("`{name}` is a `regex`"),
                "search with `fsm find`, or declare its pattern as a `machine` for this command",
            ),
            Self::Regex => Error::new(
                format!("`{name}` is not a `regex`"),
                format!("declare one, as in `regex Search = {};`", r#"r"[0-9]+""#),
            ),
            Self::Lexer => Error::new(format!("`{name}` is not a lexer"), "use `fsm run` for it"),
            Self::Comparable => Error::new(
                format!("`{name}` is a lexer, and lexers cannot be compared"),
                "declare a rule's pattern as a `machine`, and compare that",
            ),
            _ => Error::new(format!("`{name}` is a lexer"), "use `fsm lex` for it"),
        }
    }
}
