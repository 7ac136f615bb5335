//! A small machine builds, however large the textbook's way to it is.

use automata_dsl::internal::{Options, compile};

#[test]
fn small_machines_with_exponential_subsets() {
    for (source, states) in [
        (r##"machine M = r#"[^"]*word[^"]{0,40}"#;"##, 162),
        (r##"machine M = r#"[^"]*word[^"]{0,300}"#;"##, 1202),
        (r##"#[fsm(max_states = 162)] machine M = r#"[^"]*word[^"]{0,40}"#;"##, 162),
        (r##"machine M { start S { r#"[^"]*word[^"]{0,40}"# => T } accept T {} }"##, 162),
        (r##"lexer M { A = r#"[^"]*word[^"]{0,300}"#; B = '"' r"[a-z]+"; }"##, 1205),
        (r#"machine M = r"(([a-z][.-]?){0,62}[a-z])+";"#, 126),
        (r#"machine M = "abc" - (any* 'a' any{40});"#, 4),
        (r#"machine M = "abc" & !(any* 'a' any{40});"#, 4),
        (r#"machine M = 'a'{41,50} & any* 'a' any{40};"#, 51),
        ("machine M = until('a' any{40});", 42),
        ("machine M = any* 'a' any{40} any*;", 42),
        // These need reversal.
        ("#[fsm(max_states = 1000)] machine M = any* 'a' any{40} & any{0,41};", 42),
        ("#[fsm(max_states = 1000)] machine M = (any* 'a' any{40} | 'b') - any* 'a' any*;", 2),
        ("#[fsm(max_states = 1000)] machine M = any* 'a' any{20} | any* (any - 'a') any{20};", 22),
    ] {
        let compilation = compile(source, &Options::default());
        assert_eq!(compilation.diagnostics, [], "{source}");
        assert_eq!(compilation.program.machines[0].state_count(), states, "{source}");
    }
}

#[test]
fn angle_brackets_of_any_depth_are_read_without_recursion() {
    let has_errors = |field: &str| {
        let source = format!("regex R {{ a: {field}, b: u8 }} = (a: 'a') (b: '1');");
        compile(&source, &Options::default()).has_errors()
    };
    assert!(!has_errors("Map<A, Vec<fn() -> B>> with <Map<A, B> as Make>::make::<A, B>"));
    assert!(has_errors(&"A<".repeat(40_000)));
    assert!(has_errors(&format!("A with f{}", "::<f".repeat(40_000))));
}
