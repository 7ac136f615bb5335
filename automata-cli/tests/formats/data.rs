//! Files from JFLAP users, AALpy, AutomataLib and AutomatArk, in the folder that `FSM_DATA` names.

use std::path::PathBuf;

use super::command::{Scratch, assert_error, fsm, succeeds, utf8};

const REFUSED: [(&str, &str); 6] = [
    ("jflaptocode_Logger.jff", "no start state"),
    ("jflaptocode_Monster_MDP.jff", "Mealy machine is nondeterministic"),
    ("jflaptocode_UnityChanFighter.jff", "Mealy machine is nondeterministic"),
    ("opendsa_TManbncn.jff", "Turing machine"),
    ("opendsa_WwrPDA.jff", "pushdown automaton"),
    ("aalpy_onfsm_1.dot", "Mealy machine is nondeterministic"),
];

fn data(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("FSM_DATA").expect("FSM_DATA names the data folder")).join(path)
}

fn files(folder: &str, extension: &str) -> Vec<String> {
    let paths = std::fs::read_dir(data(folder)).unwrap().map(|entry| utf8(entry.unwrap().path()));
    let files: Vec<String> = paths.filter(|path| path.ends_with(extension)).collect();
    assert!(!files.is_empty(), "no {extension} file in {folder}");
    files
}

fn converts(files: &[String], formats: &[&str]) {
    let scratch = Scratch::new();
    let mut modules = Vec::new();
    for file in files {
        if let Some((_, cause)) = REFUSED.iter().find(|(name, _)| file.ends_with(name)) {
            assert_error(&fsm(&["check", file]), cause);
            continue;
        }
        modules.push(succeeds(&["build", &scratch.export(file, "fsm")]));
        for format in formats {
            succeeds(&["equiv", file, &scratch.export(file, format)]);
        }
    }
    scratch.assert_rustc_accepts(&modules, &["--deny=warnings"]);
}

#[test]
#[ignore = "needs FSM_DATA"]
fn jflap_files_compile_or_get_the_cause() {
    converts(&files("jflap", ".jff"), &["fsm", "dot", "csv", "md", "jff", "att"]);
    converts(&files("jflap8", ".jflap"), &["fsm", "jff"]);
}

#[test]
#[ignore = "needs FSM_DATA"]
fn dot_files_compile_or_get_the_cause() {
    converts(&files("dot", ".dot"), &["fsm", "dot", "csv", "md", "jff"]);
}

#[test]
#[ignore = "needs FSM_DATA"]
fn att_files_compile() {
    converts(&files("att", ".att"), &["att"]);
}

#[test]
#[ignore = "needs FSM_DATA"]
fn att_files_have_their_listed_sizes() {
    let listing = std::fs::read_to_string(data("att/SOURCE.md")).unwrap();
    for file in files("att", ".att") {
        let mut rows =
            listing.lines().map(|line| line.split('|').map(str::trim).collect::<Vec<_>>());
        let row = rows.find(|row| row.len() > 3 && file.ends_with(row[1])).unwrap();
        let report: serde_json::Value =
            serde_json::from_str(&succeeds(&["check", &file, "--json"])).unwrap();
        assert_eq!(report[0]["states"].to_string(), row[3], "{file}");
    }
}

#[test]
#[ignore = "needs FSM_DATA"]
fn a_construction_equals_its_source() {
    let path = |name: &str| utf8(data(&format!("jflap/opendsa_{name}.jff")));
    for (a, b, status) in [
        ("ABStarOrC", "ABStarOrCMinDFA", 0),
        ("NFA2DFA2a", "NFA2DFA2b", 0),
        ("ABStarOrC", "NFA2DFA2b", 1),
    ] {
        assert_eq!(fsm(&["equiv", &path(a), &path(b)]).status.code(), Some(status), "{a} and {b}");
    }
}
