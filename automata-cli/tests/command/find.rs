use serde_json::{Value, json};

use crate::support::{Sandbox, assert_has, finish};

const PAIR: &str = r#"regex Pair = r"(?<key>\w+)=([0-9]+)?";"#;

#[test]
fn matches_have_lines_and_columns() {
    let sandbox = Sandbox::new(PAIR);
    let outcome = sandbox.pipe("é a=1\r\n\rb= ж=22", "find m.fsm");
    assert_eq!(outcome.exits(0), "1:3:a=1\n3:1:b=\n3:4:ж=22\n");
    assert_eq!(sandbox.pipe("nothing", "find m.fsm").exits(1), "");
    let lines = Sandbox::new(r#"regex R over bytes = r"(?s)<.*?>";"#);
    assert_eq!(lines.pipe(b"<\n\xff\x1b>", "find m.fsm").exits(0), "1:1:<\\n\\xff\\u{1b}>\n");
}

#[test]
fn json_has_the_groups() {
    let outcome = Sandbox::new(PAIR).pipe("\n k=", "find m.fsm --json");
    let key = json!({ "name": "key", "start": 2, "end": 3, "text": "k" });
    let expected = json!({
        "file": "standard input", "line": 2, "column": 2, "start": 2, "end": 4, "text": "k=",
        "groups": [key, null],
    });
    assert_eq!(serde_json::from_str::<Value>(outcome.exits(0)).unwrap(), expected);
}

#[test]
fn a_bad_input_does_not_stop_the_others() {
    let sandbox = Sandbox::new(PAIR);
    sandbox.write("latin", b"a=1 \xe9");
    sandbox.write("marked", "\u{FEFF}a=1");
    sandbox.write("wide", b"\xff\xfeb\0=\0");
    let outcome = sandbox.fsm("find m.fsm missing latin marked wide");
    assert_eq!(outcome.exits(2), "marked:1:1:a=1\nwide:1:1:b=\n");
    assert_has(&outcome.err, &["cannot read missing", "latin is not UTF-8", "regex `over bytes`"]);
}

#[test]
fn colours_are_those_of_grep() {
    let sandbox = Sandbox::new(PAIR);
    let mut command = sandbox.fsm_command("find m.fsm");
    command.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1");
    assert_has(finish(command, "a=1").exits(0), &["\x1b[32m1", "\x1b[36m:", "\x1b[31ma=1"]);
}

#[test]
fn each_command_takes_its_own_kind_of_item() {
    let sandbox = Sandbox::new(&format!("{PAIR} regex Other = 'x'; machine M = 'a';"));
    assert_eq!(sandbox.pipe("ax", "find m.fsm --machine Other").exits(0), "1:2:x\n");
    sandbox.fsm("find m.fsm").fails_with(&["several items", "-m Pair"]);
    sandbox.fsm("find m.fsm -m M").fails_with(&["`M` is not a `regex`"]);
    for command in ["run", "lex", "explain", "export --to dot"] {
        sandbox.fsm(&format!("{command} m.fsm -m Pair")).fails_with(&["`fsm find`"]);
    }
}

#[test]
fn check_tells_of_a_simulation() {
    let outcome = Sandbox::new(r#"regex R = r"[ab]*a[ab]{20}";"#).fsm("check m.fsm");
    assert_has(outcome.exits(0), &["regex", "strategy: simulation", "its DFA is too large"]);
}
