use crate::support::{SAMPLER, Sandbox, assert_has, cases};

#[test]
fn recognizers_accept_what_the_textbook_does() {
    for (sandbox, expected) in cases("textbook", "/recognizers") {
        let alphabet = expected["alphabet"].as_str().unwrap();
        let (mut inputs, mut next) = (vec![String::new()], 0);
        while let Some(prefix) = inputs.get(next).filter(|input| input.len() < 5).cloned() {
            inputs.extend(alphabet.chars().map(|symbol| format!("{prefix}{symbol}")));
            next += 1;
        }
        let outcome = sandbox.fsm_with("run m.fsm", &inputs);
        let answers = inputs.iter().zip(outcome.out.lines());
        let accepted = answers.filter(|(_, answer)| *answer == "accept").map(|pair| &pair.0[..]);
        assert_eq!(accepted.collect::<serde_json::Value>(), expected["accepted_up_to_5"]);
    }
}

#[test]
fn transducers_output_what_the_textbook_does() {
    for (sandbox, machines) in cases("textbook", "/transducers") {
        for (name, expected) in machines.as_object().unwrap() {
            let expected = expected["outputs"].as_object().unwrap();
            let inputs: Vec<&String> = expected.keys().collect();
            let outcome = sandbox.fsm_with(&format!("run m.fsm -m {name}"), &inputs);
            let outputs: Vec<String> =
                outcome.exits(0).lines().map(|l| l.replace(' ', "")).collect();
            assert_eq!(outputs, expected.values().cloned().collect::<Vec<_>>());
        }
    }
}

#[test]
fn lines_may_come_from_windows() {
    let sandbox = Sandbox::new(SAMPLER);
    let outcome = sandbox.pipe("\u{FEFF}ab\r\n\r\nbb\r\nba", "run m.fsm -m AtMostOneB");
    assert_eq!(outcome.exits(1), "accept\naccept\nreject\naccept\n");
    sandbox.pipe(b"a\xff", "run m.fsm -m AtMostOneB").fails_with(&["line 1 is not UTF-8", "0xff"]);
    sandbox.write("m.fsm", r"machine M over bytes = b'\xff' | '-' '1';");
    assert_eq!(sandbox.pipe(b"\xff\n", "run m.fsm").exits(0), "accept\n");
    assert_eq!(sandbox.fsm("run m.fsm -1").exits(0), "accept\n");
}

#[test]
fn named_symbols_are_typed_with_spaces() {
    let sandbox = Sandbox::new(SAMPLER);
    let run = |input: &str| sandbox.fsm_with("run m.fsm -m Turnstile", &[input]);
    assert_eq!(run(" push hard  Coin Push").exits(0), "Unlock lock\n");
    let stuck = run("Coin Coin Push");
    assert_eq!(stuck.exits(1), "Unlock\n");
    assert_has(&stuck.err, &["stuck at symbol 2: Open has no move on Coin"]);
    run("Coin Kick").fails_with(&["`Kick`", "Coin, push hard"]);
}

#[test]
fn a_plain_machine_gives_its_last_state() {
    let sandbox = Sandbox::new(SAMPLER);
    assert_eq!(sandbox.fsm("run m.fsm -m Door o oc oo x").exits(1), "Ajar\nShut\nreject\nreject\n");
}

#[test]
fn the_machine_must_be_clear() {
    let sandbox = Sandbox::new(SAMPLER);
    sandbox.fsm("run m.fsm a").fails_with(&["AtMostOneB, Turnstile, Parity, Door", "-m "]);
    sandbox.fsm("run m.fsm -m Token a").fails_with(&["`fsm lex`"]);
    sandbox.fsm("lex m.fsm -m Door").fails_with(&["`fsm run`"]);
    Sandbox::new("").fsm("run m.fsm a").fails_with(&["no machine"]);
}

#[test]
fn a_trace_shows_the_live_states_and_where_the_input_died() {
    let sandbox = Sandbox::new(
        "machine M { start P { 'a' => P | Q } Q { 'b' => R } accept R { eps => S } S {} }",
    );
    let expected = "\
step  symbol  NFA states  DFA state
----  ------  ----------  ---------
0             {P}         q0
1     a       {P,Q}       q1
2     b       {R,S}       q2
3     b       ∅           dead
died at symbol 3: after b from q2, nothing can be accepted
reject
";
    assert_eq!(sandbox.fsm("run m.fsm --trace abba").exits(1), expected);
}

#[test]
fn a_trace_shows_outputs_beside_their_symbols() {
    let sandbox = Sandbox::new(SAMPLER);
    let moore = sandbox.fsm("run m.fsm -m Parity --trace 1");
    assert_has(moore.exits(0), &["0             Even   0\n1     1       Odd    1\n0 1\n"]);
    let mealy = sandbox.fsm("run m.fsm -m Turnstile --trace Coin");
    assert_has(mealy.exits(0), &["Locked\n1     Coin    Open    Unlock\nUnlock\n"]);
}

#[test]
fn lines_may_be_utf16_or_end_in_cr() {
    let sandbox = Sandbox::new(SAMPLER);
    let units = || "\u{FEFF}ab\r\n\r\nbb\r\nba".encode_utf16();
    let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
    for input in [&little, &little[2..], &big, b"ab\r\rbb\rba\r", b"ab\r\r\nbb\nba"] {
        assert_eq!(
            sandbox.pipe(input, "run m.fsm -m AtMostOneB").exits(1),
            "accept\naccept\nreject\naccept\n"
        );
    }
    sandbox.pipe(&little[..5], "run m.fsm -m AtMostOneB").fails_with(&["UTF-16"]);
    for source in [r#"machine M = "a\rb";"#, r#"machine M over bytes = any{3};"#] {
        assert_eq!(Sandbox::new(source).pipe("a\rb\n", "run m.fsm").exits(0), "accept\n");
    }
}

#[test]
fn an_imported_file_starts_where_the_user_says() {
    let sandbox = Sandbox::new("machine M = 'a';");
    sandbox.write("m.dot", r#"digraph { a -> b [label="0/x"] b -> a [label="0/y"] }"#);
    assert_eq!(sandbox.fsm("run m.dot 00").exits(0), "x y\n");
    assert_eq!(sandbox.fsm("run m.dot 00 --start b").exits(0), "y x\n");
    sandbox.fsm("run m.fsm a --start b").fails_with(&["imported files"]);
    sandbox.write("m.csv", ",0\n→p,q/y\nq,p/x");
    sandbox.fsm("equiv m.dot m.csv --start b").exits(0);
}
