//! Finds real text in registry packages, in Debian packages and under `FSM_DATA`.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::process::{cargo, output};

pub const BENCHES: &str = env!("CARGO_MANIFEST_DIR");
pub const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// How to get an input or a program that this machine lacks.
#[derive(Debug)]
pub struct Missing(pub String);

impl Missing {
    pub fn debian(package: &str) -> Self {
        Self(format!("install the Debian package {package}"))
    }
}

impl Display for Missing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Text, and where it comes from.
pub struct Input {
    pub text: String,
    pub origin: String,
}

pub fn sqlite() -> Result<Input> {
    registry("libsqlite3-sys", "sqlite3/sqlite3.c")
}

pub fn syn() -> Result<Input> {
    registry("syn", "src/**/*.rs")
}

pub fn workspace_metadata() -> Result<Input> {
    Ok(Input { text: metadata(WORKSPACE)?, origin: "`cargo metadata`".to_owned() })
}

pub fn sql() -> Result<Input> {
    debian("postgresql", "share/postgresql/**/*.sql")
}

pub fn languages() -> Result<Input> {
    debian("iso-codes", "share/iso-codes/json/iso_639-3.json")
}

pub fn vendors() -> Result<Input> {
    debian("ieee-data", "share/ieee-data/oui.csv")
}

pub fn russian() -> Result<Input> {
    debian("fortunes-ru", "share/games/fortunes/ru/*.u8")
}

/// The files under `/usr` that match `pattern`, joined.
pub fn debian(package: &str, pattern: &str) -> Result<Input> {
    let paths = find(Path::new("/usr"), pattern)?;
    ensure!(!paths.is_empty(), Missing::debian(package));
    join(&paths, format!("`{}` of {package}", pattern.trim_start_matches("share/")))
}

/// The files under `FSM_DATA` that match `pattern`; none when the variable is not set.
pub fn data(pattern: &str) -> Result<Vec<PathBuf>> {
    let Some(folder) = env::var_os("FSM_DATA") else {
        return Ok(Vec::new());
    };
    let paths = find(&std::path::absolute(&folder)?, pattern)?;
    ensure!(!paths.is_empty(), "FSM_DATA={folder:?} has no {pattern}");
    Ok(paths)
}

pub fn file(path: &Path) -> Result<Input> {
    let name = path.file_name().unwrap_or_default().display();
    join(&[path.to_owned()], format!("`{name}`"))
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().display().to_string()
}

pub fn metadata(folder: &str) -> Result<String> {
    output(cargo(folder).args(["metadata", "--format-version=1"]))
}

/// The packages that this crate depends on, as cargo describes them.
fn own_metadata() -> Result<&'static Value> {
    static METADATA: OnceLock<Value> = OnceLock::new();
    if let Some(known) = METADATA.get() {
        return Ok(known);
    }
    let value = serde_json::from_str(&metadata(BENCHES)?)?;
    Ok(METADATA.get_or_init(|| value))
}

fn files_of(package: &Value, pattern: &str) -> Result<Vec<PathBuf>> {
    let manifest = package["manifest_path"].as_str().context("a package has no manifest")?;
    find(&Path::new(manifest).with_file_name(""), pattern)
}

/// The files that match `pattern` in every published crate of our `Cargo.lock`, joined.
pub fn dependencies(pattern: &str) -> Result<Input> {
    let packages = own_metadata()?["packages"].as_array().into_iter().flatten();
    let published = packages.filter(|package| !package["source"].is_null());
    let paths: Vec<_> =
        published.map(|package| files_of(package, pattern)).collect::<Result<_>>()?;
    join(
        &paths.concat(),
        format!("`{pattern}` of the {} crates that the benchmark uses", paths.len()),
    )
}

/// The files that match `pattern` in a direct dependency of this crate, joined.
fn registry(name: &str, pattern: &str) -> Result<Input> {
    let metadata = own_metadata()?;
    let entry = |list: &Value, key: &str, value: &Value| -> Result<Value> {
        let found = list.as_array().into_iter().flatten().find(|entry| entry[key] == *value);
        let found = found.with_context(|| format!("`cargo metadata` does not list {value}"));
        found.cloned()
    };
    let graph = &metadata["resolve"];
    let root = entry(&graph["nodes"], "id", &graph["root"])?;
    let dependency = entry(&root["deps"], "name", &name.replace('-', "_").into())?;
    let package = entry(&metadata["packages"], "id", &dependency["pkg"])?;
    let version = package["version"].as_str().unwrap_or_default();
    let paths = files_of(&package, pattern)?;
    ensure!(!paths.is_empty(), "{name} has no {pattern}");
    join(&paths, format!("`{pattern}` of {name} {version}"))
}

fn find(folder: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    let folder = glob::Pattern::escape(&folder.to_string_lossy());
    let paths = glob::glob(&format!("{}/{pattern}", folder.trim_end_matches('/')))?;
    Ok(paths.collect::<Result<_, _>>()?)
}

fn join(paths: &[PathBuf], origin: String) -> Result<Input> {
    let read = |path: &PathBuf| fs::read_to_string(path).context(path.display().to_string());
    let text = paths.iter().map(read).collect::<Result<_>>()?;
    Ok(Input { text, origin })
}
