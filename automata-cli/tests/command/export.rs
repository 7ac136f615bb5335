use crate::support::{SAMPLER, Sandbox, assert_has, cases};

const STAGES: [&str; 4] = ["nfa", "eps-free", "dfa", "min"];

#[test]
fn every_stage_reads_back_as_an_equivalent_machine() {
    let formats =
        [("fsm", "fsm"), ("dot", "dot"), ("table", "csv"), ("jff", "jff"), ("att", "att")];
    let mut formats = formats.iter().cycle();
    for (sandbox, expected) in cases("textbook", "/recognizers") {
        for (stage, (to, extension)) in STAGES.iter().zip(&mut formats) {
            let export = format!("export m.fsm --stage {stage} --to {to} -o out.{extension}");
            sandbox.fsm(&export).exits(0);
            let outcome = sandbox.fsm(&format!("equiv m.fsm out.{extension}"));
            assert_eq!(outcome.out, "equivalent\n", "{}: {export}", expected["name"]);
        }
    }
}

#[test]
fn machines_of_other_kinds_read_back_too() {
    let sandbox = Sandbox::new(SAMPLER);
    for name in ["Turnstile", "Parity", "Door"] {
        for (stage, to) in STAGES.iter().zip(["fsm", "dot", "csv", "jff"]) {
            sandbox
                .fsm(&format!("export m.fsm -m {name} --stage {stage} --to {to} -o o.{to}"))
                .exits(0);
            sandbox.fsm(&format!("equiv m.fsm:{name} o.{to}")).exits(0);
        }
    }
}

#[test]
fn each_stage_is_its_own_automaton() {
    let sandbox =
        Sandbox::new("machine M over \"a\" { start P { eps => Q } accept Q { 'a' => Q } }");
    let tables =
        STAGES.map(|stage| sandbox.fsm(&format!("export m.fsm --to tsv --stage {stage}")).out);
    let expected = [
        "state\ta\tε\n→P\t\tQ\n*Q\tQ\t\n",
        "state\ta\n→*P\tQ\n*Q\tQ\n",
        "state\ta\n→*{P,Q}\t{Q}\n*{Q}\t{Q}\n",
        "state\ta\n→*q0\tq0\n",
    ];
    assert_eq!(tables, expected);
}

#[test]
fn a_lexers_picture_names_its_modes_and_tokens() {
    let sandbox = Sandbox::new(SAMPLER);
    for stage in STAGES {
        let picture = sandbox.fsm(&format!("export m.fsm -m Token --to dot --stage {stage}"));
        assert_has(picture.exits(0), &["Main", "Inner", "Open => push Inner", "skip"]);
        let knows_lookahead = matches!(stage, "dfa" | "min");
        assert_eq!(picture.out.contains("Call before '(', else Name"), knows_lookahead);
    }
    sandbox.fsm("export m.fsm -m Token --to verilog").fails_with(&["`Token` is a lexer"]);
    sandbox.fsm("export m.fsm -m Token --to fsm").fails_with(&["lexer"]);
}

#[test]
fn an_imported_file_keeps_its_own_state_names() {
    let sandbox = Sandbox::new("");
    sandbox.write("nfa.csv", "state,a\n->first,\"first,last\"\n*last,\n");
    let source = sandbox.fsm("export nfa.csv --to fsm");
    assert_has(source.exits(0), &["start first { 'a' => first | last }"]);
    sandbox.write("dfa.csv", "state,a\n->1,q'\n*q',1\n");
    assert_eq!(sandbox.fsm("export dfa.csv --to table").exits(0), "state,a\n→1,q'\n*q',1\n");
}

#[test]
fn a_missing_graphviz_is_named() {
    let sandbox = Sandbox::new(SAMPLER);
    let mut command = sandbox.fsm_command("export m.fsm -m Door --to svg -o door.svg");
    command.env("PATH", sandbox.path(""));
    crate::support::finish(command, "").fails_with(&["Graphviz"]);
    assert!(!sandbox.path("door.svg").exists());
}

#[test]
#[ignore = "needs Graphviz"]
fn every_kind_and_stage_renders() {
    let sandbox = Sandbox::new(SAMPLER);
    for name in ["AtMostOneB", "Turnstile", "Parity", "Door", "Token"] {
        for stage in STAGES {
            let svg = sandbox.fsm(&format!("export m.fsm -m {name} --stage {stage} --to svg"));
            assert_has(svg.exits(0), &["<svg", "<ellipse"]);
        }
    }
}

#[test]
fn a_diagram_over_the_limits_of_mermaid_gets_a_warning() {
    let warning = |source: &str| {
        let outcome = Sandbox::new(source).fsm("export m.fsm --to mermaid");
        assert_has(outcome.exits(0), &["flowchart"]);
        outcome.err
    };
    // The start arrow is an edge too.
    assert_eq!(warning("machine M = 'a'{499};"), "");
    assert_has(&warning("machine M = 'a'{500};"), &["warning", "501 edges", "maxEdges"]);
    let long = format!("enum E {{ A = {:?} }} machine M over E = A{{60}};", "a".repeat(1000));
    assert_has(&warning(&long), &["50,000 characters", "maxTextSize"]);
}
