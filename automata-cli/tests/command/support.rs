//! A scratch directory to run the command in, and the shared cases.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Map, Value};
use tempfile::TempDir;

/// One item of each kind.
pub const SAMPLER: &str = r#"
machine AtMostOneB over "ab" {
    start accept S { 'a' => S, 'b' => T }
    accept T { 'a' => T }
}
enum Event { Coin, Push = "push hard" }
enum Action { Unlock, Lock = "lock" }
mealy Turnstile over Event -> Option<Action> {
    start Locked { Coin => Open / Unlock, Push => Locked }
    Open { Push => Locked / Lock }
}
moore Parity over "01" -> u32 {
    start Even / 0 { '0' => Even, '1' => Odd }
    Odd / 1 { '0' => Odd, '1' => Even }
}
machine Door over "oc" {
    start Shut { 'o' => Ajar }
    Ajar { 'c' => Shut }
}
lexer Token {
    skip ' '+;
    Call = r"[a-z]+" before '(';
    Name(&'s str) = r"[a-z]+";
    Byte(u8) = r"[0-9]+";
    Open = '(' => push Inner;
    Close = ')' => pop;
    mode Inner {
        Open = '(' => push Inner;
        Close = ')' => pop;
        Text = (any - '(' - ')')+;
    }
}
"#;

pub struct Sandbox(TempDir);

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Sandbox {
    /// A directory in which `m.fsm` holds `source`.
    pub fn new(source: &str) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("m.fsm", source);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
    }

    /// The command with these words as its first arguments.
    pub fn fsm_command(&self, words: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_fsm"));
        command.args(words.split_whitespace());
        command
    }

    pub fn fsm(&self, words: &str) -> Outcome {
        self.pipe("", words)
    }

    pub fn fsm_with(&self, words: &str, more: &[impl AsRef<OsStr>]) -> Outcome {
        let mut command = self.fsm_command(words);
        command.args(more);
        finish(command, "")
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, words: &str) -> Outcome {
        finish(self.fsm_command(words), input)
    }
}

pub fn finish(command: Command, input: impl AsRef<[u8]>) -> Outcome {
    let output = assert_cmd::Command::from_std(command).write_stdin(input.as_ref()).output();
    let output = output.expect("the program should be installed");
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), out, err }
}

impl Outcome {
    /// Standard output, which must come with this exit status.
    #[track_caller]
    pub fn exits(&self, status: i32) -> &str {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        &self.out
    }

    #[track_caller]
    pub fn fails_with(&self, phrases: &[&str]) {
        assert_eq!(self.exits(2), "");
        assert_has(&self.err, phrases);
    }
}

#[track_caller]
pub fn assert_has(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no `{phrase}` in:\n{text}");
    }
}

/// The path and the text of each `.fsm` file in or below this folder of the repository.
pub fn own_sources(folder: &str) -> Vec<(String, String)> {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder)];
    let mut sources = Vec::new();
    while let Some(path) = pending.pop() {
        let is_skipped = ["target", "node_modules", ".git"].iter().any(|it| path.ends_with(it));
        if path.extension() == Some("fsm".as_ref()) {
            sources.push((path.display().to_string(), fs::read_to_string(&path).unwrap()));
        } else if path.is_dir() && !is_skipped {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        }
    }
    assert!(!sources.is_empty());
    sources
}

/// Each case of a folder with what is expected of it. `group` is a JSON pointer.
pub fn cases(folder: &str, group: &str) -> Vec<(Sandbox, Value)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases").join(folder);
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let expected: Value = serde_json::from_str(&read("expected.json")).unwrap();
    let expected: &Map<String, Value> = expected.pointer(group).unwrap().as_object().unwrap();
    assert!(!expected.is_empty());
    let case = |(name, value): (&String, &Value)| {
        (Sandbox::new(&read(&format!("{name}.fsm"))), value.clone())
    };
    expected.iter().map(case).collect()
}
