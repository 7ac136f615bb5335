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
