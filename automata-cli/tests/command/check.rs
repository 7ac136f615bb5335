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
fn check_and_build_agree_on_what_fits() {
    for (pattern, states, fits) in [
        // Its operand has 524,288 states.
        ("(any* 'a' any{18}) | !(any* 'a' any{18})", 1, false),
        ("(any* 'a' any{8}) | !(any* 'a' any{8})", 1, true),
        ("!(any* 'a' any{40}) & any{0,3}", 4, true),
    ] {
        let sandbox = Sandbox::new(&format!("machine M over \"ab\" = {pattern};"));
        let machine = &report(&sandbox, "m.fsm")[0];
        assert_eq!((&machine["states"], &machine["fits_rust"]), (&json!(states), &json!(fits)));
        if fits {
            assert_has(sandbox.fsm("build m.fsm").exits(0), &["struct M"]);
        } else {
            sandbox.fsm("build m.fsm").fails_with(&["`M` is too large"]);
        }
    }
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

#[test]
fn overlaps_are_notes_with_the_string_that_is_lost() {
    let sandbox = Sandbox::new(
        "lexer T {
            If = \"if\";
            Name = r\"[a-z0-9]+\";
            Int = r\"-?[0-9]+\";
            Int = r\"-[0-9]|~\";
            Less = '<' | \"<=\" before \"::\";
            Angle = r\"[<>]\";
        }",
    );
    let outcome = sandbox.fsm("check m.fsm");
    outcome.exits(0);
    let notes = [
        "note: in `T`, `Int` (line 4) loses \"0\" to the earlier `Name` (line 3)",
        "note: in `T`, `Angle` (line 7) loses \"<\" before \"::\" to the earlier `Less` (line 6)",
    ];
    assert_eq!(outcome.err.lines().collect::<Vec<_>>(), notes);
    let expected = json!({
        "mode": "Main",
        "earlier": { "name": "Name", "line": 3 },
        "later": { "name": "Int", "line": 4 },
        "example": "\"0\"",
        "before": null,
    });
    assert_eq!(report(&sandbox, "m.fsm")[0]["overlaps"][0], expected);
    assert_eq!(sandbox.fsm("build m.fsm -o m.rs").err, "");
}
