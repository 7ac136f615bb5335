//! Each mistake gets one error, with its place and a remedy.

use automata_dsl::internal::{Options, compile};

/// A source, the text that is marked, and parts of the message and of the help.
const MISTAKES: [[&str; 4]; 22] = [
    [r#"regex R { cost: u8 } = r"(?<size>a)";"#, "cost", "no group is named `cost`", "`size`"],
    [r#"regex R { a: u8, a: u8 } = (a: 'a');"#, "a", "already a field", "another name"],
    [r#"regex R = (a: 'a') (a: 'b');"#, "a", "already a group named `a`", "its own name"],
    [r#"regex R = r"(?<a>.)(?<a>.)";"#, r#"r"(?<a>.)(?<a>.)""#, "duplicate", "its own name"],
    [r#"let p = (a: 'a'); regex R = p p;"#, "a", "already a group", "used twice"],
    [r#"regex R = (a: 'a'+) - "aa";"#, "(a: 'a'+)", "cannot capture", "around"],
    [r#"regex R = until(r"(a)");"#, r#"r"(a)""#, "cannot capture", "(?:"],
    [r#"regex R = !r"a\b";"#, r#"r"a\b""#, "anchor", "out"],
    [r#"regex R = reverse(r"a*?");"#, r#"r"a*?""#, "lazy", "out"],
    [r#"regex R = r"(a)\1";"#, r#"r"(a)\1""#, "backreferences", "compare"],
    [r#"regex R = r"a(?=b)";"#, r#"r"a(?=b)""#, "look-around", "capture"],
    [r#"regex R over bytes = r"(?u:\b)";"#, r#"r"(?u:\b)""#, "word boundary", "over bytes"],
    [r#"regex R over "ab" = 'a';"#, "R", "text or bytes", "remove"],
    [r#"regex R { a: &str } = (a: 'a');"#, "&str", "borrow", "&'s str"],
    [r#"regex R { a: &'s [u8] } = (a: 'a');"#, "&'s [u8]", "&'s str", "with"],
    [r#"regex R { a: Option<u8> } = (a: 'a')?;"#, "Option<u8>", "Option", "inside"],
    [r#"regex R { a u8 } = (a: 'a');"#, "u8", "expected `:`", "regex Name"],
    [r#"regex R = 'a'; machine M = R;"#, "R", "is a `regex`", "`let`"],
    [r#"regex R = 'a'; machine RMatch = 'a';"#, "RMatch", "also the name", "rename"],
    [r#"regex R = r"a\b" 'b'?; assert R accepts "ab";"#, r#""ab""#, "rejects", "correct"],
    [r#"regex R = r"(?:a{5000}){5000}";"#, "R", "too large", "smaller counts"],
    [r#"regex R = r"[ab]*a[ab]{30000}";"#, "R", "stack", "max_states"],
];

#[test]
fn mistakes_are_explained() {
    for [source, place, cause, remedy] in MISTAKES {
        let diagnostics = compile(source, &Options::default()).diagnostics;
        let [error] = &diagnostics[..] else { panic!("{source}: {diagnostics:?}") };
        assert_eq!(&source[error.span.range()], place, "{source}");
        assert!(error.message.contains(cause), "{source}: {error:?}");
        assert!(error.help.as_ref().unwrap().contains(remedy), "{source}: {error:?}");
    }
}

#[test]
fn doubling_lets_end_in_an_error() {
    for first in ["'a' | 'b'", r#"r"(a)""#] {
        let lets: String = (0..60).map(|n| format!("let p{} = p{n} p{n};", n + 1)).collect();
        let source = format!("let p0 = {first}; {lets} regex R = p60;");
        assert!(compile(&source, &Options::default()).has_errors());
    }
}
