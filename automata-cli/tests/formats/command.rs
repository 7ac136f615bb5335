//! Runs the `fsm` command and rustc.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

pub fn fsm(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_fsm")).args(arguments).output().unwrap()
}

/// The standard output of a command that must succeed.
#[track_caller]
pub fn succeeds(arguments: &[&str]) -> String {
    let output = fsm(arguments);
    let [stdout, stderr] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
    assert!(output.status.success(), "{arguments:?}\n{stdout}{stderr}");
    stdout
}

#[track_caller]
pub fn assert_error(output: &Output, message: &str) {
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{stderr}");
    assert!(stderr.contains(message), "{stderr}");
}

pub fn utf8(path: PathBuf) -> String {
    path.into_os_string().into_string().unwrap()
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Returns the path.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path().join(name), contents).unwrap();
        utf8(self.path().join(name))
    }

    /// Exports `file`, and returns the path of the export.
    #[track_caller]
    pub fn export(&self, file: &str, format: &str) -> String {
        self.write(&format!("exported.{format}"), succeeds(&["export", file, "--to", format]))
    }

    /// Checks generated files as the modules of one crate.
    #[track_caller]
    pub fn assert_rustc_accepts(&self, modules: &[String], lints: &[&str]) {
        assert!(modules.iter().all(|code| code.contains("fn step")));
        let modules = modules
            .iter()
            .enumerate()
            .map(|(index, code)| format!("pub mod m{index} {{\n{code}}}\n"));
        let root = self.write("lib.rs", modules.collect::<String>());
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition=2024", "--crate-type=lib", "--emit=metadata", &root]).args(lints);
        let output = rustc.arg("--out-dir").arg(self.path()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}
