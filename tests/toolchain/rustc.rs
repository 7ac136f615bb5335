//! A crate in a temporary folder, compiled without cargo, which is many times quicker.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;
use std::{env, fs};

use serde_json::Value;
use tempfile::TempDir;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Cargo's reports of what it built. The features are those of `cargo test --workspace`, so under
/// that command nothing is built twice.
static ARTIFACTS: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(ROOT).args(["build", "--workspace", "--examples", "--test=toolchain"]);
    let messages = succeed(cargo.arg("--message-format=json").output().unwrap());
    let messages = messages.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    messages.filter(|it| it["reason"] == "compiler-artifact").collect()
});

/// The file of a library or an example of the workspace.
pub fn artifact(name: &str) -> &'static str {
    let artifact = ARTIFACTS.iter().find(|it| it["target"]["name"] == name);
    artifact.unwrap()["filenames"][0].as_str().unwrap()
}

/// The standard output of a program that must succeed.
#[track_caller]
pub fn succeed(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The standard error of a program that must fail.
#[track_caller]
pub fn fail(output: Output) -> String {
    let errors = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{errors}");
    errors
}

/// The files of a folder of this project that have the extension, in order.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    assert!(!paths.is_empty(), "{folder} has no .{extension} files");
    paths
}

pub struct Crate(TempDir);

impl Crate {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    /// `compiler` is `rustc` or `clippy-driver`.
    pub fn command(&self, compiler: &str, edition: &str, source: &str) -> Command {
        self.write("main.rs", source);
        let mut command = Command::new(compiler);
        command.current_dir(&self.0).env("CARGO_MANIFEST_DIR", self.0.path());
        command.env("OUT_DIR", self.0.path()).args(["main.rs", "--edition", edition]);
        command.arg(format!("--extern=automata_macros={}", artifact("automata_macros")));
        command
    }

    /// Checks `source` as a library, with one line for each message.
    pub fn check(&self, compiler: &str, edition: &str, source: &str) -> Output {
        let mut command = self.command(compiler, edition, source);
        command.args(["--crate-type=lib", "--emit=metadata", "--error-format=short"]);
        command.output().unwrap()
    }

    /// Builds `source` as a program, and gives its path.
    #[track_caller]
    pub fn build(&self, source: &str) -> PathBuf {
        let mut rustc = self.command("rustc", "2024", source);
        if source.contains("automata_dsl") {
            let library = Path::new(artifact("automata_dsl"));
            rustc.arg(format!("--extern=automata_dsl={}", library.display()));
            rustc.arg("-L").arg(library.parent().unwrap());
        }
        succeed(rustc.output().unwrap());
        self.path(&format!("main{}", env::consts::EXE_SUFFIX))
    }

    /// What `source` prints as a program.
    #[track_caller]
    pub fn run(&self, source: &str) -> String {
        let program = self.build(source);
        succeed(
            Command::new(program)
                .current_dir(&self.0)
                .env("OUT_DIR", self.0.path())
                .output()
                .unwrap(),
        )
    }
}
