use crate::support::{SAMPLER, Sandbox, assert_has, cases};

#[test]
fn tokens_are_those_of_the_cases() {
    for (sandbox, examples) in cases("lexers", "") {
        for example in examples.as_array().unwrap() {
            let (input, tokens) = (example["input"].as_str().unwrap(), &example["tokens"]);
            let outcome = sandbox.pipe(input, "lex m.fsm");
            let tokens = tokens.as_array().unwrap();
            let lines = tokens.iter().map(|token| {
                let [start, end] = [1, 2].map(|index| token[index].as_u64().unwrap() as usize);
                format!("{start}..{end} {} {:?}\n", token[0].as_str().unwrap(), &input[start..end])
            });
            let has_error = tokens.iter().any(|token| token[0] == "!");
            assert_eq!(outcome.exits(has_error.into()), lines.collect::<String>());
        }
    }
}

#[test]
fn modes_and_lookahead_work() {
    let outcome = Sandbox::new(SAMPLER).pipe("f g(é\n(", "lex m.fsm");
    let expected =
        "0..1 Name \"f\"\n2..3 Call \"g\"\n3..4 Open \"(\"\n4..7 Text \"é\\n\"\n7..8 Open \"(\"\n";
    assert_eq!(outcome.exits(0), expected);
    assert_has(&outcome.err, &["ends inside the mode `Inner`"]);
}

#[test]
fn each_kind_of_error_has_its_place_and_cause() {
    let sandbox = Sandbox::new(SAMPLER);
    for (input, line, cause) in [
        ("255 256", "4..7 ! \"256\"", "line 1, column 5: the text does not parse as `u8`"),
        ("(\r\n\ré)?", "7..8 ! \"?\"", "line 3, column 3: no rule matches"),
        (")", "0..1 ! \")\"", "empty mode stack"),
        ("(()", "1..2 ! \"(\"", "full mode stack"),
    ] {
        let outcome = sandbox.pipe(input, "lex m.fsm --mode-depth 1");
        assert_has(outcome.exits(1), &[line]);
        assert_has(&outcome.err, &["has 1 error", cause]);
    }
}

#[test]
fn a_payload_function_is_not_called() {
    let sandbox = Sandbox::new("lexer T { Hex(u8) = r\"[a-f]+\" => with hex; }");
    assert_eq!(sandbox.pipe("ff", "lex m.fsm").exits(0), "0..2 Hex \"ff\"\n");
}

#[test]
fn only_a_lexer_of_bytes_takes_any_input() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.write("in.txt", b"a\n'\xff");
    let said = ["in.txt is not UTF-8: byte 0xff at offset 3 (line 2, column 2)"];
    sandbox.fsm("lex m.fsm in.txt").fails_with(&said);
    sandbox.write("m.fsm", "lexer T over bytes { All = any+; }");
    assert_eq!(sandbox.fsm("lex m.fsm in.txt").exits(0), "0..4 All \"a\\n'\\xff\"\n");
}

#[test]
fn text_may_be_saved_in_any_way() {
    let sandbox = Sandbox::new(r#"lexer T { skip '\n'; Name = r"\w+"; skip r";.*"; }"#);
    let text = "\u{FEFF}é;c\r\nb";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in ["\u{FEFF}é;c\nb".as_bytes(), "é;c\rb".as_bytes()] {
        assert_eq!(sandbox.pipe(input, "lex m.fsm").exits(0), "0..2 Name \"é\"\n5..6 Name \"b\"\n");
    }
    assert_eq!(sandbox.pipe(utf16, "lex m.fsm").exits(0), "0..2 Name \"é\"\n6..7 Name \"b\"\n");
    assert_has(&sandbox.pipe("a\r\nb", "lex m.fsm").err, &["read as LF"]);
    sandbox.write("m.fsm", r"lexer T { Mark = '\u{FEFF}'; Cr = '\r'; Lf = '\n'; }");
    assert_has(sandbox.pipe("\u{FEFF}\r", "lex m.fsm").exits(0), &["0..3 Mark", "3..4 Cr"]);
}

const FUNCTIONS: &str = r#"lexer T {
    skip ' ';
    skip "/*" => call comment;
    Heading = r"(?m)^#";
    Less = '<' not before "::";
    Byte(u8) = r"[0-9]+" => with |_| Some(0);
    _ = r"[a-z]+" => call words::classify;
    Other = any;
}"#;

#[test]
fn rules_with_functions_are_said_to_be_approximated() {
    let outcome = Sandbox::new(FUNCTIONS).pipe("##/*a 999<::", "lex m.fsm");
    let names = outcome.exits(0).lines().map(|line| line.split(' ').nth(1).unwrap());
    assert!(names.eq(["Heading", "Other", "_", "Byte", "Other", "Other", "Other"]));
    let rules = ["`Byte => with ...`", "`skip => call comment`", "`_ => call words::classify`"];
    assert_has(&outcome.err, &rules);
    assert_eq!(outcome.err.matches("approximated").count(), 3);
}

#[test]
fn pictures_and_explanations_show_look_around() {
    let sandbox = Sandbox::new(FUNCTIONS);
    let shown = ["Main after ", "Less or Other, by the next symbols"];
    assert_has(sandbox.fsm("export m.fsm --to csv").exits(0), &shown);
    assert_has(sandbox.fsm("explain m.fsm").exits(0), &["look at the symbol before the token"]);
}
