//! Corners of the language, each as a source that must compile or must fail in a given way.

use automata_dsl::internal::{Options, compile};

fn messages(source: &str) -> Vec<String> {
    compile(source, &Options::default())
        .diagnostics
        .into_iter()
        .map(|diagnostic| diagnostic.message)
        .collect()
}

#[test]
fn true_claims_are_proved() {
    for source in [
        r#"machine M over "ab" = any*; assert M == r".*"; assert M rejects r"c|d", "c";"#,
        r#"assert ascii_nocase(r"[^[:lower:]]") rejects "a", "A";"#,
        r#"assert nocase(r"[^a]") | ascii_nocase(r"[^a]") == any - 'a' - 'A';"#,
        r#"enum E { Open, Close } machine Open over E = Open Close*; assert Open accepts Open, Open Close;"#,
        r#"machine M over bytes = '\"' b'\"'; assert M == "\"\"";"#,
        r#"assert ascii_nocase(r"[[:^lower:]]|\P{Lu}|\p{gc!=Ll}&") rejects "a", "A", "A&";"#,
        r#"assert ascii_nocase(r"(?-i:a)b|c(?-i)d|e") == 'a' r"[bB]" | r"[cC]d|e";"#,
        r#"assert ascii_nocase(r"k(?i:k)") == r"[kK][kK\u212A]";"#,
        r#"assert r"^(a$|b)$" == 'a' | 'b'; assert r"(^-)?[0-9]+" == '-'? r"\b[0-9]+\b";"#,
        r#"machine D = r"a\b."; assert D accepts "a-"; assert D rejects "ab", "aé";"#,
        r#"assert 'a' r"\bb\b" 'c' == "abc"; assert reverse(r"a\b.") == r"[\W--\n]a";"#,
        r#"machine B over bytes = r"(?u)a\b."; assert B accepts "a→"; assert B rejects "aé";"#,
        "enum E { Open, Close } let p = Open Close; let q = p+; machine Open over E = q;
         assert Open accepts Open Close;",
        "enum E { A } let p = A; machine M = p p; machine A = 'a'; assert M == \"aa\";",
        "let cafe\u{301} = 'a'; machine M = caf\u{e9};",
    ] {
        assert_eq!(messages(source), [""; 0], "{source}");
    }
}

#[test]
fn each_fault_is_one_message() {
    let unclosed = format!("x {} /// a", "[".repeat(60));
    for (source, expected) in [
        (r#"machine M over "ab" = any*; assert M accepts r"a|c";"#, r#"`M` rejects "c""#),
        (r#"machine M over "ab" = any*; assert M accepts r"(?i)c";"#, r#"`M` rejects "c""#),
        (
            r#"machine M over "ab" = any*; machine N over "abc" = any*; assert M == N;"#,
            r#"`N` accepts "c""#,
        ),
        (
            "enum E { Open, Close } machine Open over E = Close+; assert Open rejects Close;",
            "`Open` accepts [Close]",
        ),
        (
            r#"moore A -> u32 { start S / 1 {} } moore B -> str { start S / "1" {} } assert A == B;"#,
            "different types",
        ),
        ("machine M = 'a'; →", "not part of the language"),
        ("enum Json { A } lexer JsonParse { A = 'a'; }", "`JsonParseError` is also the name"),
        ("machine kernel = 'a';", "cannot be named"),
        ("machine M { start A { 'a' => B } #[default] accept B {} }", "the default state"),
        (r#"lexer T { Name = "[a-z]+"; }"#, "looks like a regular expression"),
        ("enum E { A } let p = A; machine A = p;", "`A` refers to itself"),
        ("enum E { Cafe\u{301}, Caf\u{e9} }", "already a variant"),
        (r#"machine M over bytes = r"(?u:\b).";"#, "needs whole characters"),
        (&unclosed, "never closed"),
    ] {
        let found = messages(source);
        assert!(matches!(&found[..], [only] if only.contains(expected)), "{source}: {found:?}");
    }
}

#[test]
fn a_syntax_error_hides_no_unknown_name_in_another_rule() {
    let found = messages("lexer T { A = 'a' -> ; B = digt+; }");
    assert!(matches!(&found[..], [_, second] if second.contains("`digt`")), "{found:?}");
}
