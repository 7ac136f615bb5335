//! A process that compiles one source. It reads a line of JSON, and writes one for each finding.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{self, Child, Command, Stdio};
use std::thread;

use automata_tools::editor::Analysis;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::document::Document;

/// In the order in which they come. Diagnostics do not wait for the strategies to be planned.
#[derive(Serialize, Deserialize)]
pub enum Finding {
    /// As the protocol has them.
    Diagnostics(Value),
    Facts(Vec<(usize, String)>),
}

/// Dropping it ends the process.
pub struct Worker(Child);

impl Worker {
    /// `report` gets each finding, and then `None` when the process has ended.
    pub fn start(
        program: &Path,
        document: &Document,
        report: impl Fn(Option<Finding>) + Send + 'static,
    ) -> io::Result<Self> {
        let task = serde_json::to_string(&(&document.uri, &document.lines.text))? + "\n";
        let mut command = Command::new(program);
        command.args(["lsp", "--worker"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut worker = Self(command.spawn()?);
        let pipes = worker.0.stdin.take().zip(worker.0.stdout.take());
        let (mut input, output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        thread::Builder::new().spawn(move || {
            if input.write_all(task.as_bytes()).is_ok() {
                let lines = BufReader::new(output).lines().map_while(Result::ok);
                let findings = lines.map_while(|line| serde_json::from_str(&line).ok());
                findings.for_each(|finding| report(Some(finding)));
            }
            report(None);
        })?;
        Ok(worker)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// The worker's side.
pub fn work() -> io::Result<()> {
    let mut task = String::new();
    io::stdin().read_line(&mut task)?;
    let (uri, text): (String, String) = serde_json::from_str(&task)?;
    // The input closes if the server dies, and then nobody waits for the result.
    thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(1);
    });
    let send = |finding: Finding| writeln!(io::stdout(), "{}", serde_json::to_string(&finding)?);
    let (analysis, document) = (Analysis::new(&text), Document::new(uri, &text));
    let diagnostics = analysis.diagnostics().iter().map(|it| document.diagnostic(it));
    send(Finding::Diagnostics(diagnostics.collect()))?;
    let facts = analysis.facts().into_iter().map(|fact| (fact.name_start, fact.text));
    send(Finding::Facts(facts.collect()))
}
