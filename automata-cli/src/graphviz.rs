//! SVG, laid out by Graphviz's `dot` program.

use std::io::{self, ErrorKind, Write};
use std::process::{Command, Output, Stdio};

use crate::failure::{Failure, Result};

pub fn svg(graph: &str) -> Result<String> {
    let help = "export to `dot` and run Graphviz yourself, or export to `mermaid`";
    match run(graph) {
        Ok(output) if output.status.success() => {
            Ok(String::from_utf8_lossy(&output.stdout).into_owned())
        }
        Ok(output) => {
            let cause = String::from_utf8_lossy(&output.stderr);
            Err(Failure::new(
                format!("Graphviz's `dot` failed ({}): {}", output.status, cause.trim()),
                help,
            ))
        }
        Err(error) if error.kind() == ErrorKind::NotFound => Err(Failure::new(
            "SVG is drawn by Graphviz's `dot` program, which is not on the PATH",
            "install Graphviz (https://graphviz.org/download/), or export to `dot` or `mermaid`",
        )),
        Err(error) => Err(Failure::new(format!("cannot run Graphviz's `dot`: {error}"), help)),
    }
}

fn run(graph: &str) -> io::Result<Output> {
    let mut child = Command::new("dot")
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let input = child.stdin.take();
    // A thread writes, so that neither pipe can fill. If `dot` stops reading, its status says why.
    std::thread::scope(|scope| {
        scope.spawn(|| input.map(|mut input| input.write_all(graph.as_bytes())));
        child.wait_with_output()
    })
}
