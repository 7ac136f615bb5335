//! Each example runs and prints what it should.

use std::process::Command;

use crate::rustc::{ROOT, artifact, files, succeed};

const LAST_LINES: [(&str, &str); 16] = [
    ("access_log", "2326 bytes sent"),
    ("calculator", "2 * (3 + 4.5) - 1 = 14"),
    ("callbacks", "45..58 Err(UnclosedComment)"),
    ("hello", "true"),
    ("indentation", "[Dedent, Dedent, Name(\"f\"), Open, Int(0), Close, Newline]"),
    ("lex_c", "3:1 CloseBrace }"),
    ("lex_json", "52..53 CloseBrace }"),
    ("lex_rust", "CloseBrace }"),
    ("mailbox", "Reset: Ok(()), Idle, owner None"),
    ("parity", "1101 odd"),
    ("protocol", "Read: refused when Closed"),
    ("recognizer", "in pieces: accepted true"),
    ("reconnect", "stopped after 3 answers"),
    ("stream", "100.25"),
    ("tcp", "client: sent SYN ACK FIN ACK"),
    ("turnstile", "Open + Push -> Locked, Some(Lock)"),
];

#[test]
fn every_example_runs() {
    assert_eq!(files("examples", "rs").len(), LAST_LINES.len());
    for (name, expected) in LAST_LINES {
        let output = Command::new(artifact(name)).current_dir(ROOT).output().unwrap();
        assert_eq!(succeed(output).lines().last(), Some(expected), "{name}");
    }
}
