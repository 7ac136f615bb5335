//! Writes the small crates whose builds are measured.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use fastrand::Rng;
use regex::Regex;

use crate::inputs::{self, BENCHES, WORKSPACE};
use crate::process::{cargo, scratch};
use crate::race::{DERIVE, OURS};

const OPERATORS: &str = "( ) [ ] { } , ; : . + - * / % = == != < <= > >= && || ! ->";

const PATTERNS: [&str; 3] =
    [r"[\p{XID_Start}_]\p{XID_Continue}*", r"[0-9]+(\.[0-9]+)?", r#""([^"\\]|\\.)*""#];

/// Errors are left out, as logos draws their spans differently.
const LEXER_LOOP: &str = "
pub fn checksum(text: &str) -> u64 {
    let mut lexer = Token::lexer(text);
    let mut sum = 0_u64;
    while let Some(token) = lexer.next() {
        if let Ok(kind) = token {
            sum = sum.rotate_left(7) ^ kind as u64 ^ (lexer.span().end as u64) << 16;
        }
    }
    sum
}
";

const MACHINE_CALL: &str = "
pub fn checksum(text: &str) -> u64 {
    Machine::accepts(text).into()
}
";

const MAIN: &str = r#"fn main() {
    print!("{}", subject::checksum(include_str!("input.txt")));
}
"#;

pub fn recognizer_source(pattern: &str) -> String {
    format!("pub machine Machine = r\"{pattern}\";")
}

/// A library with default profiles, and a program that prints its `checksum` of a sample.
pub struct Project {
    pub tool: &'static str,
    folder: PathBuf,
    /// Each edit puts another number in the place of `EDIT`, which changes the automaton.
    source: String,
}

impl Project {
    /// The same lexer for `tool`, which is one of ours, and for logos. Its keywords are words of
    /// `sqlite3.c`.
    pub fn lexers(tool: &'static str, rules: usize) -> Result<[Self; 2]> {
        let text = inputs::sqlite()?.text;
        let mut seen = HashSet::new();
        let word = Regex::new(r"(?-u)\b[a-z]{2,10}\b")?;
        let words = word.find_iter(&text).map(|word| word.as_str());
        let keywords = words.filter(|word| seen.insert(*word));
        let literals = OPERATORS.split(' ').chain(["editEDIT"]).chain(keywords);
        let literals: Vec<&str> = literals.take(rules - PATTERNS.len() - 1).collect();

        let (mut ours, mut logos) = (String::new(), String::new());
        let quoted = literals.iter().map(|text| ("token", format!("{text:?}")));
        let raw = PATTERNS.map(|pattern| ("regex", format!("r#\"{pattern}\"#")));
        for (index, (attribute, pattern)) in quoted.chain(raw).enumerate() {
            ours += &format!("T{index} = {pattern};\n");
            logos += &format!("#[{attribute}({pattern})] T{index},\n");
        }
        let skip = r#"skip r"[ \t\r\n]+""#;
        let ours = format!("automata_macros::fsm! {{ pub lexer Token {{\n{skip};\n{ours}}} }}");
        let logos = format!(
            "use logos::Logos;\n#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq, Hash)]\n\
             #[logos({skip})]\npub enum Token {{\n{logos}}}"
        );
        let name = format!("lexer-{rules}");
        let sample = literals.join(" ") + r#" größe+=3.14 "a\"b""#;
        let ours = if tool == DERIVE { logos.clone() } else { ours };
        Ok([
            Self::new(tool, &name, ours + LEXER_LOOP, &sample)?,
            Self::new("logos", &name, logos + LEXER_LOOP, &sample)?,
        ])
    }

    /// A graph with random moves on `b`. Its moves on `a` form one cycle, so no states merge.
    pub fn machine(states: usize) -> Result<Self> {
        let mut random = Rng::with_seed(1);
        let mut graph = "start accept S0 { 'a' => S1, 'b' => SEDIT }\n".to_owned();
        for state in 1..states {
            let (next, any) = ((state + 1) % states, random.usize(..states));
            graph += &format!("S{state} {{ 'a' => S{next}, 'b' => S{any} }}\n");
        }
        let source = format!("automata_macros::fsm! {{ pub machine Machine {{\n{graph}}} }}");
        let name = format!("machine-{states}");
        Self::new(OURS, &name, source + MACHINE_CALL, &"a".repeat(states))
    }

    /// A recognizer of a regular expression, which must accept `sample`.
    pub fn recognizer(pattern: &str, sample: &str) -> Result<Self> {
        let source = format!("automata_macros::fsm! {{ {} }}", recognizer_source(pattern));
        Self::new(OURS, "recognizer", source + MACHINE_CALL, sample)
    }

    pub fn new(tool: &'static str, name: &str, source: String, sample: &str) -> Result<Self> {
        let folder = scratch(&format!("{tool}-{name}"))?;
        let dependency = match tool {
            OURS => format!("automata-macros.path = '{WORKSPACE}/automata-macros'"),
            "regex" => "regex = '1.13'".to_owned(),
            DERIVE => format!(
                "logos = {{ package = 'automata-logos', path = '{WORKSPACE}/automata-logos' }}"
            ),
            _ => "logos = '0.16'".to_owned(),
        };
        let manifest = format!(
            "package = {{ name = 'subject', edition = '2024' }}\n\
             [workspace]\n[dependencies]\n{dependency}\n"
        );
        fs::create_dir_all(folder.join("src"))?;
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(Path::new(BENCHES).join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::write(folder.join("src/main.rs"), MAIN)?;
        fs::write(folder.join("src/input.txt"), sample)?;
        let project = Self { tool, folder, source };
        project.edit(0)?;
        Ok(project)
    }

    pub fn edit(&self, number: usize) -> Result<()> {
        let source = self.source.replace("EDIT", &number.to_string());
        Ok(fs::write(self.folder.join("src/lib.rs"), source)?)
    }

    pub fn cargo(&self, arguments: &str) -> Command {
        let mut command = cargo(&self.folder);
        command.args(arguments.split(' '));
        command.args(["--offline", "--target-dir=target"]);
        command
    }

    pub fn release_program(&self) -> PathBuf {
        self.folder.join("target/release/subject")
    }

    pub fn release_library(&self) -> PathBuf {
        self.folder.join("target/release/libsubject.rlib")
    }
}
