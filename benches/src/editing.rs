//! The time from an edit to its diagnostics, as an editor sees it from `fsm lsp`.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::determinize::build_fsm;
use crate::group::Group;
use crate::inputs::WORKSPACE;
use crate::race::{Contender, OURS, Rounds, Sample, median};
use crate::table::{Row, time};

/// More than 100 rules, with Unicode identifiers.
const RUST: &str = "examples/lexers/rust.fsm";
const BLOW_UP: &str = "#[fsm(max_states = 900000000)] machine M = any* 'a' any{60};";

pub fn cases(group: &mut Group<'_>) -> Result<()> {
    group.case("rust", |rounds| edits(rounds, RUST, None))?;
    group.case("rust-after-blow-up", |rounds| edits(rounds, RUST, Some(BLOW_UP)))?;
    group.case("postgres", |rounds| edits(rounds, "benches/rules/postgres.fsm", None))
}

/// Each edit adds another rule twice. Only the lexer's automaton tells that the second never wins.
/// The server is busy with `interrupted` when the edit comes.
fn edits(rounds: Rounds, file: &str, interrupted: Option<&str>) -> Result<Row> {
    let source = fs::read_to_string(Path::new(WORKSPACE).join(file))?;
    let (head, rules) = source.split_once("lexer Token {").context("there is no lexer `Token`")?;
    let mut editor = Editor::start()?;
    let edit = move || {
        if let Some(text) = interrupted {
            editor.edit(text)?;
        }
        // A keystroke later.
        thread::sleep(Duration::from_millis(50));
        let word = format!("edit{}", editor.version);
        let text = format!("{head}lexer Token {{ Won = {word:?}; Lost = {word:?};{rules}");
        let start = Instant::now();
        editor.edit(&text)?;
        let diagnostics = editor.diagnostics()?;
        let seconds = start.elapsed().as_secs_f64();
        ensure!(diagnostics.to_string().contains(&word), "no example in {diagnostics}");
        Ok(Sample { seconds, peak_memory: None, answer: 0 })
    };
    let [heat] = rounds.race([vec![Contender::new(OURS, edit)]])?;
    let seconds = &heat[0].seconds;
    let count = rules.lines().filter(|line| line.ends_with(';')).count();
    let row = Row::default().text("Rules", count).text("Median", time(median(seconds)));
    Ok(row.text("Slowest", time(seconds.iter().copied().fold(0.0, f64::max))))
}

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    version: u64,
}

impl Editor {
    fn start() -> Result<Self> {
        let mut command = Command::new(build_fsm()?);
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(server.stdout.take().context("no pipe")?);
        let mut editor = Self { server, output, version: 0 };
        editor
            .send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }))?;
        editor.receive()?;
        editor.send(json!({ "method": "initialized", "params": {} }))?;
        let empty = json!({ "textDocument": { "uri": "file:///m.fsm", "version": 0, "text": "" } });
        editor.send(json!({ "method": "textDocument/didOpen", "params": empty }))?;
        Ok(editor)
    }

    fn send(&mut self, mut message: Value) -> Result<()> {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        let input = self.server.stdin.as_mut().context("no pipe")?;
        Ok(write!(input, "Content-Length: {}\r\n\r\n{body}", body.len())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            ensure!(self.output.read_line(&mut header)? > 0, "the server has ended");
        }
        let mut body = vec![0; header.trim_start_matches("Content-Length:").trim().parse()?];
        self.output.read_exact(&mut body)?;
        Ok(serde_json::from_slice(&body)?)
    }

    fn edit(&mut self, text: &str) -> Result<()> {
        self.version += 1;
        let document = json!({ "uri": "file:///m.fsm", "version": self.version });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.send(json!({ "method": "textDocument/didChange", "params": change }))
    }

    /// Those of the latest edit.
    fn diagnostics(&mut self) -> Result<Value> {
        loop {
            let mut message = self.receive()?;
            if message["params"]["version"] == self.version {
                return Ok(message["params"]["diagnostics"].take());
            }
        }
    }
}

impl Drop for Editor {
    /// The server ends with its input.
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = self.server.wait();
    }
}
