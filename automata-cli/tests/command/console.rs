use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{SAMPLER, Sandbox, assert_has, finish};

#[test]
fn every_command_has_examples_and_completions() {
    let sandbox = Sandbox::new("");
    let scripts = ["bash", "zsh", "fish"].map(|shell| sandbox.fsm(&format!("completions {shell}")));
    for name in
        ["check", "build", "run", "lex", "explain", "export", "equiv", "fmt", "lsp", "completions"]
    {
        let example = format!("fsm {name} ");
        let help = sandbox.fsm(&format!("{name} --help"));
        assert_has(help.exits(0).split_once("Examples:").unwrap().1, &[&example]);
        scripts.iter().for_each(|script| assert_has(script.exits(0), &[name]));
    }
    assert_eq!(sandbox.fsm("--version").exits(0), format!("fsm {}\n", env!("CARGO_PKG_VERSION")));
    sandbox.fsm("").fails_with(&["Usage"]);
}

#[test]
fn colours_need_a_terminal_and_obey_no_color() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.write("bad.fsm", "machine");
    for words in ["lex m.fsm", "check bad.fsm", "check absent.fsm"] {
        let is_coloured = |variables: &[&str]| {
            let mut command = sandbox.fsm_command(words);
            command.envs(variables.iter().map(|name| (name, "1")));
            let outcome = finish(command, "a 1");
            (outcome.out + &outcome.err).contains('\x1b')
        };
        assert!(!is_coloured(&[]));
        assert!(is_coloured(&["CLICOLOR_FORCE"]));
        assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.write("long.txt", "a ".repeat(100_000));
    for (words, status) in [
        ("lex m.fsm long.txt", 0),
        ("completions bash", 0),
        ("explain m.fsm -m Token", 0),
        ("build m.fsm", 0),
        ("run m.fsm -m AtMostOneB bb", 1),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox.fsm_command(words).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &b""[..]), "{words}");
    }
}

#[test]
fn run_answers_each_line_before_it_waits_for_the_next() {
    let sandbox = Sandbox::new(SAMPLER);
    let mut command = sandbox.fsm_command("run m.fsm -m AtMostOneB");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (input, answer) in [("ab", "accept"), ("bb", "reject")] {
        writeln!(child.stdin.as_mut().unwrap(), "{input}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
