//! Import, compilation and export together, through the command.

use std::process::Command;

use automata_tools::export::{Format, export};
use automata_tools::import::{self, Options, import};

use super::behaviour::difference;
use super::command::{Scratch, assert_error, fsm, succeeds};
use super::random::Random;

#[test]
fn nasty_names_pass_through_the_compiler_and_rustc() {
    let scratch = Scratch::new();
    let mut modules = Vec::new();
    for seed in 0..100 {
        let drawing = Random::new(seed).drawing();
        let file = scratch.write("drawn.dot", export(&drawing, Format::Dot).unwrap());
        let minimal = succeeds(&["export", &file, "--to", "csv"]);
        let back =
            import(import::Format::Table, &minimal, Options::default(), "test").unwrap().drawing;
        assert_eq!(
            (back.kind, difference(&drawing, &back)),
            (drawing.kind, None),
            "seed {seed}\n{minimal}"
        );
        let source = scratch.write("drawn.fsm", export(&drawing, Format::Fsm).unwrap());
        succeeds(&["equiv", &file, &source]);
        modules.push(succeeds(&["build", &source]));
    }
    scratch.assert_rustc_accepts(&modules, &[]);
}

#[test]
fn every_stage_round_trips() {
    let scratch = Scratch::new();
    let machines = [
        ("machine M over \"ab[\" = any* \"a[\" 'b'?;", "fsm dot csv tsv md jff att"),
        (r#"machine M = '"' (any - '"' | "\\\"")* '"';"#, "fsm dot csv tsv md att"),
        (r#"machine M = r"\p{XID_Start}\p{XID_Continue}*";"#, "fsm dot csv md"),
        (r#"machine M over bytes = b"\xff\n" any*;"#, "fsm dot csv att"),
        ("enum E { A, Open = \"open it\" } machine M over E = Open A*;", "fsm dot csv jff att"),
        ("machine M over \"a\" = none;", "fsm dot csv jff att"),
    ];
    for (source, formats) in machines {
        let file = scratch.write("machine.fsm", source);
        for format in formats.split(' ') {
            for stage in ["nfa", "eps-free", "dfa", "min"] {
                let text = succeeds(&["export", &file, "--to", format, "--stage", stage]);
                succeeds(&["equiv", &file, &scratch.write(&format!("back.{format}"), text)]);
            }
        }
    }
}

#[test]
fn a_format_refuses_what_it_cannot_hold() {
    let scratch = Scratch::new();
    for (source, format, message) in [
        ("machine M = any;", "jff", "a transition for each symbol"),
        ("machine M = '\\0';", "jff", "cannot hold the character"),
        ("machine M = '\\n';", "att", "cannot hold the symbol"),
        ("moore M -> u32 { start A / 0 {} }", "att", "cannot hold a Moore machine"),
        ("lexer L { A = 'a'; }", "jff", "cannot hold a lexer"),
        ("machine M = 'a'{700};", "svg", "700 arrows"),
    ] {
        assert_error(&fsm(&["export", &scratch.write("m.fsm", source), "--to", format]), message);
    }
}

#[test]
fn a_lexer_is_drawn_but_not_read_back() {
    let scratch = Scratch::new();
    let file = scratch.write("lexer.fsm", include_str!("sources/lexer.fsm"));
    for format in ["dot", "csv"] {
        let picture = scratch.export(&file, format);
        let text = std::fs::read_to_string(&picture).unwrap();
        assert!(["Main", "Text", "Float"].iter().all(|name| text.contains(name)), "{text}");
        assert_error(&fsm(&["check", &picture]), "automaton of a lexer");
    }
}

#[test]
fn svg_says_when_graphviz_is_missing() {
    let scratch = Scratch::new();
    let file = scratch.write("m.fsm", "machine M = 'a';");
    let mut command = Command::new(env!("CARGO_BIN_EXE_fsm"));
    command.args(["export", &file, "--to", "svg"]).env("PATH", scratch.path());
    assert_error(&command.output().unwrap(), "install Graphviz");
}

#[test]
fn encodings_and_line_endings() {
    let scratch = Scratch::new();
    let clean = scratch.write("clean.csv", "state,é\n->p,q\n*q,p\n");
    let utf16 =
        "\u{feff}state\té\r\n→p\tq\r\n*q\tp".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved: [Vec<u8>; 3] =
        [utf16, b"state;\xe9\r\n>p;q\r\n*q;p\r\n".into(), "\u{feff},é\n→p,q\n*q,p".into()];
    for bytes in saved {
        succeeds(&["equiv", &clean, &scratch.write("SAVED.CSV", bytes)]);
    }
}

#[test]
#[ignore = "needs foma and OpenFst"]
fn foma_and_openfst_read_our_exports_and_we_read_theirs() {
    let scratch = Scratch::new();
    let foma = "foma -q -e 'read att exported.att' -e minimize -e 'write att back.att' -s";
    let openfst = "fstcompile --acceptor exported.att | fstprint --acceptor > back.att";
    for (source, script) in [
        ("machine M = \"0 \" (any - 'a')* 'b' 'a';", foma),
        ("enum E { A = \"1\", B = \"20\" } machine M over E = (A | B)* B A;", openfst),
    ] {
        let file = scratch.write("m.fsm", source);
        scratch.export(&file, "att");
        let back = scratch.write("back.att", "");
        assert!(
            Command::new("sh")
                .args(["-c", script])
                .current_dir(scratch.path())
                .output()
                .unwrap()
                .status
                .success()
        );
        succeeds(&["equiv", &file, &back]);
    }
}
