use serde_json::{Value, json};

use crate::support::{SAMPLER, Sandbox, assert_has, cases};

fn report(sandbox: &Sandbox, words: &str) -> Value {
    serde_json::from_str(sandbox.fsm(&format!("check --json {words}")).exits(0)).unwrap()
}

#[test]
fn sizes_are_the_textbooks() {
    for (sandbox, expected) in cases("textbook", "/recognizers") {
        let found = &report(&sandbox, "m.fsm")[0];
        assert_eq!((&found["name"], &found["states"]), (&expected["name"], &expected["states"]));
    }
}

#[test]
fn every_kind_is_described() {
    let sandbox = Sandbox::new(SAMPLER);
    let report = report(&sandbox, "m.fsm");
    let kinds: Value = report.as_array().unwrap().iter().map(|item| item["kind"].clone()).collect();
    assert_eq!(kinds, json!(["machine", "mealy", "moore", "machine", "lexer"]));
    assert_eq!(report[4]["modes"][0]["no_token_starts_with"], "any but ' ', '(', ')', 0-9, a-z");
    assert_has(
        sandbox.fsm("check m.fsm").exits(0),
        &[
            "Door: plain state machine, 2 states\n  strategy: ",
            "no token starts with '!', '\"', '#', ",
            "'~', A-Z, '\\0'-'\\u{1f}', '\\u{7f}', any non-ASCII character\n",
            "mode Inner: 4 states; every character can start a token",
        ],
    );
}

#[test]
fn errors_and_warnings_go_to_standard_error() {
    let sandbox = Sandbox::new("machine A = b;\nmachine B = c;\n");
    sandbox.fsm("check m.fsm --json").fails_with(&["m.fsm:1:13", "m.fsm:2:13"]);
    sandbox.write("m.fsm", "let unused = 'a'; machine A = 'a';");
    let warned = sandbox.fsm("check m.fsm");
    assert_has(warned.exits(0), &["A: recognizer, 2 states"]);
    assert_has(&warned.err, &["warning"]);
    assert_eq!(sandbox.fsm("check m.fsm --allow unused_pattern").err, "");
    sandbox.fsm("check m.fsm --allow unused").fails_with(&["unused_pattern"]);
    sandbox.fsm("check absent.fsm").fails_with(&["cannot read absent.fsm"]);
}

#[test]
fn only_rust_has_the_lower_state_limit() {
    let sandbox = Sandbox::new("machine Big over \"ab\" = any* 'a' any{16};");
    let said = ["131,072 states", "over the limit of 100,000 states for Rust"];
    assert_has(sandbox.fsm("check m.fsm").exits(0), &said);
    sandbox.fsm("build m.fsm").fails_with(&["`Big` is too large"]);
    sandbox.fsm("check m.fsm --max-states 50").fails_with(&["`Big` is too large"]);
}

#[test]
fn other_formats_are_read_by_extension_or_by_flag() {
    let (sandbox, table) = (Sandbox::new(""), "state,a\r\n->p,q\r\n*q,r\r\nr,p");
    sandbox.write("t.CSV", table);
    sandbox.write("t.txt", table);
    assert_eq!(report(&sandbox, "t.CSV")[0]["states"], 3);
    assert_eq!(report(&sandbox, "t.txt --from table")[0]["states"], 3);
    assert_has(sandbox.pipe(table, "check - --from csv").exits(0), &["3 states"]);
    sandbox.fsm("check t.CSV --max-states 2").fails_with(&["t.CSV", "`--max-states`"]);
    sandbox.write("bad.csv", "state,a\np,p\n");
    sandbox.fsm("check bad.csv").fails_with(&["start", "bad.csv:"]);
}

#[test]
fn label_flags_reach_the_importer() {
    let sandbox = Sandbox::new("");
    sandbox.write(
        "m.jff",
        "<structure><type>fa</type><state id=\"0\"><initial/></state>\
         <state id=\"1\"><final/></state>\
         <transition><from>0</from><to>1</to><read>0,1</read></transition></structure>",
    );
    assert_has(&sandbox.fsm("check m.jff").err, &["warning", "--commas"]);
    assert_eq!(sandbox.fsm("run m.jff 0,1 0").exits(1), "accept\nreject\n");
    assert_eq!(sandbox.fsm("run m.jff --commas 0,1 0").exits(1), "reject\naccept\n");
    assert_eq!(report(&sandbox, "m.jff --events")[0]["states"], 2);
}
