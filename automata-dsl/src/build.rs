//! Compiling files from `build.rs`.

mod error;
mod file;
mod format;
mod render;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

pub use error::BuildError;
pub use file::write_file;
pub use format::generate;
pub use render::render;

use crate::compile::compile;
use crate::diagnostic::Diagnostic;
use crate::options::{MAX_MODE_DEPTH, Options};
use crate::source::read_source;

/// Compiles one `.fsm` file: `src/token.fsm` becomes `$OUT_DIR/token.rs`.
///
/// Cargo is told to run the script again when the file changes, and is given any warnings.
///
/// ```no_run
/// fn main() -> Result<(), automata_dsl::BuildError> {
///     automata_dsl::build("src/token.fsm")
/// }
/// ```
///
/// # Errors
/// If the file has errors or cannot be read, or the output cannot be written.
pub fn build(path: impl AsRef<Path>) -> Result<(), BuildError> {
    Builder::new().file(path).build()
}

/// Compiles several files, with options. An item's own `#[fsm(...)]` adds to them.
///
/// ```no_run
/// automata_dsl::Builder::new().dir("machines").file("src/token.fsm").safe(true).build()?;
/// # Ok::<(), automata_dsl::BuildError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct Builder {
    files: Vec<PathBuf>,
    dirs: Vec<PathBuf>,
    out_dir: Option<PathBuf>,
    allowed: Vec<String>,
    options: Options,
}

impl Builder {
    /// A builder with no files and the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file. `any/where/name.fsm` becomes `name.rs`.
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.files.push(path.as_ref().to_owned());
        self
    }

    /// Adds each `.fsm` file under a directory. `path/sub/name.fsm` becomes `sub/name.rs`.
    pub fn dir(mut self, path: impl AsRef<Path>) -> Self {
        self.dirs.push(path.as_ref().to_owned());
        self
    }

    /// Writes to this directory rather than to `$OUT_DIR`.
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Generates only the `match` program: no tables and no vector code.
    pub fn plain(mut self, plain: bool) -> Self {
        self.options.plain = plain;
        self
    }

    /// Generates no `unsafe`, as a crate with `forbid(unsafe_code)` needs.
    pub fn safe(mut self, safe: bool) -> Self {
        self.options.safe = safe;
        self
    }

    /// Sets the most states that a machine may have, by default 100,000.
    pub fn max_states(mut self, states: usize) -> Self {
        self.options.max_states = Some(states);
        self
    }

    /// Sets the size of each lexer's mode stack, by default 64 and at most 65,535.
    pub fn mode_depth(mut self, depth: usize) -> Self {
        self.options.mode_depth = Some(depth);
        self
    }

    /// Silences a warning, such as `"unreachable_state"`.
    pub fn allow(mut self, warning: impl Into<String>) -> Self {
        self.allowed.push(warning.into());
        self
    }

    /// Compiles the files and prints the directives for cargo.
    ///
    /// # Errors
    /// With the errors of all the files, and then none is written; or if one cannot be written.
    pub fn build(mut self) -> Result<(), BuildError> {
        self.options.allow = self
            .allowed
            .iter()
            .map(|name| name.parse())
            .collect::<Result<_, _>>()
            .map_err(BuildError::new)?;
        if self.options.mode_depth > Some(MAX_MODE_DEPTH) {
            return Err(BuildError::new(format!(
                "`mode_depth` is at most {MAX_MODE_DEPTH}; lower it"
            )));
        }
        let out_dir = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let out_dir = out_dir.ok_or_else(|| {
            BuildError::new(
                "OUT_DIR is not set; call this from build.rs, or set `Builder::out_dir`",
            )
        })?;
        let (mut outputs, mut errors) = (Vec::new(), Vec::new());
        for (source, output) in self.jobs()? {
            match self.compile(&source) {
                Ok(code) => outputs.push((out_dir.join(output), code)),
                Err(error) => errors.push(error.rendered),
            }
        }
        if !errors.is_empty() {
            return Err(BuildError { rendered: errors.join("\n\n") });
        }
        outputs.iter().try_for_each(|(path, code)| {
            let written = fs::create_dir_all(path.parent().unwrap_or(&out_dir))
                .and_then(|()| write_file(path, code.as_bytes()));
            written.map_err(|error| {
                BuildError::new(format!("cannot write {}: {error}", path.display()))
            })
        })
    }

    /// Each source, with its output's path within the output directory.
    fn jobs(&self) -> Result<Vec<(PathBuf, PathBuf)>, BuildError> {
        for path in self.files.iter().chain(&self.dirs) {
            // With two colons, cargo rejects it from a crate whose `rust-version` is below 1.77.
            println!("cargo:rerun-if-changed={}", path.display());
        }
        let mut jobs: Vec<_> = self
            .files
            .iter()
            .map(|file| (file.clone(), PathBuf::from(file.file_name().unwrap_or_default())))
            .collect();
        for dir in &self.dirs {
            let known = jobs.len();
            find_sources(dir, Path::new(""), &mut jobs).map_err(|error| unreadable(dir, &error))?;
            if jobs.len() == known {
                return Err(BuildError::new(format!(
                    "{} has no .fsm files; check the path",
                    dir.display()
                )));
            }
        }
        let mut sources = HashMap::new();
        for (source, output) in &mut jobs {
            output.set_extension("rs");
            if let Some(other) =
                sources.insert(output.clone(), source.clone()).filter(|other| other != source)
            {
                let [source, other, output] = [&*source, &other, output].map(|path| path.display());
                return Err(BuildError::new(format!(
                    "{other} and {source} would both become {output}; rename one"
                )));
            }
        }
        Ok(jobs)
    }

    fn compile(&self, path: &Path) -> Result<String, BuildError> {
        let source = read_source(path).map_err(|error| unreadable(path, &error))?;
        let rendered = |diagnostics: &[Diagnostic]| {
            let each = diagnostics
                .iter()
                .map(|diagnostic| render(diagnostic, &path.to_string_lossy(), &source, false));
            each.collect::<Vec<_>>().join("\n\n")
        };
        let compilation = compile(&source, &self.options);
        if compilation.has_errors() {
            return Err(BuildError { rendered: rendered(&compilation.diagnostics) });
        }
        for line in rendered(&compilation.diagnostics).lines() {
            println!("cargo:warning={}", line.trim_start_matches("warning: "));
        }
        generate(&compilation.program).map_err(|errors| BuildError { rendered: rendered(&errors) })
    }
}

fn unreadable(path: &Path, error: &io::Error) -> BuildError {
    let remedy = if error.kind() == io::ErrorKind::NotFound {
        "; paths are relative to Cargo.toml"
    } else {
        ""
    };
    BuildError::new(format!("cannot read {}: {error}{remedy}", path.display()))
}

/// Links to directories are not followed, as they can form a loop.
fn find_sources(dir: &Path, relative: &Path, jobs: &mut Vec<(PathBuf, PathBuf)>) -> io::Result<()> {
    let mut entries = fs::read_dir(dir)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, relative) = (entry.path(), relative.join(entry.file_name()));
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        if entry.file_type()?.is_dir() {
            find_sources(&path, &relative, jobs)?;
        } else if !is_hidden
            && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("fsm"))
        {
            jobs.push((path, relative));
        }
    }
    Ok(())
}
