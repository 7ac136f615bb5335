//! Files as people save them, through `Builder` and through the macro.

use std::fs;

use automata_dsl::Builder;

use crate::rustc::{Crate, fail, succeed};

const SOURCE: &str = "/// Café.\npub machine Price = \"café\n\" '€'; // no final newline";

fn encodings() -> [(&'static str, Vec<u8>); 6] {
    let marked = format!("\u{feff}{SOURCE}");
    let windows = SOURCE.chars().map(|c| if c == '€' { 0x80 } else { c as u8 });
    [
        ("clean", SOURCE.into()),
        ("crlf", SOURCE.replace('\n', "\r\n").into()),
        ("utf16le", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("utf16be", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("windows1252", windows.collect()),
        ("bom", marked.into()),
    ]
}

fn generate(builder: Builder, source: impl AsRef<[u8]>) -> Result<String, String> {
    let folder = Crate::new();
    let builder = builder.file(folder.write("machine.fsm", source)).out_dir(folder.path(""));
    builder.build().map_err(|error| format!("{error:?}"))?;
    Ok(fs::read_to_string(folder.path("machine.rs")).unwrap())
}

#[test]
fn every_encoding_gives_the_same_file() {
    let clean = generate(Builder::new(), SOURCE).unwrap();
    for (name, bytes) in encodings() {
        assert_eq!(generate(Builder::new(), bytes).unwrap(), clean, "{name}");
    }
}

#[test]
fn the_macro_reads_every_encoding() {
    let folder = Crate::new();
    let modules = encodings().map(|(name, bytes)| {
        folder.write(&format!("{name}.fsm"), bytes);
        format!(
            "mod {name} {{ automata_macros::fsm!(\"{name}.fsm\");
             const _: () = assert!(Price::const_accepts(\"café\\n€\")); }}"
        )
    });
    succeed(folder.check("rustc", "2024", &modules.concat()));
}

#[test]
fn the_macro_names_the_line_of_an_error_in_a_file() {
    let folder = Crate::new();
    folder.write("bad.fsm", "\n\nmachine M = digit;");
    let errors = fail(folder.check("rustc", "2024", "automata_macros::fsm!(\"bad.fsm\");"));
    assert!(errors.contains("`digit`") && errors.contains("bad.fsm:3:13"), "{errors}");
}

#[test]
fn options_apply_to_the_whole_file() {
    let lexer = "lexer Token { Word = r\"[a-z]+\"; Text = '\"' until('\"'); }";
    assert!(generate(Builder::new(), lexer).unwrap().contains("unsafe"));
    assert!(!generate(Builder::new().safe(true), lexer).unwrap().contains("unsafe"));
    assert!(!generate(Builder::new().plain(true), lexer).unwrap().contains("unsafe"));
    let error = generate(Builder::new().max_states(5), "machine M = 'a'{5};").unwrap_err();
    assert!(error.contains("max_states") && error.contains("machine.fsm:1:"), "{error}");
    let error = generate(Builder::new().allow("unused"), lexer).unwrap_err();
    assert!(error.contains("unused_pattern"), "{error}");
}

#[test]
fn a_folder_is_written_whole_or_not_at_all() {
    let folder = Crate::new();
    folder.write("in/a.fsm", "machine A = 'a';");
    folder.write("in/sub/b.FSM", "machine B = ;");
    let builder = Builder::new().dir(folder.path("in")).out_dir(folder.path("out"));
    assert!(builder.clone().build().unwrap_err().to_string().contains("b.FSM:1:13"));
    assert!(!folder.path("out").exists());

    folder.write("in/sub/b.FSM", "machine B = 'b';");
    builder.build().unwrap();
    let program = r#"include!("out/a.rs"); include!("out/sub/b.rs");
        fn main() { print!("{} {}", A::accepts("a"), B::accepts("a")); }"#;
    assert_eq!(folder.run(program), "true false");
}

/// Cargo rejects `cargo::` from a crate that declares a `rust-version` below 1.77.
#[test]
fn directives_have_the_form_that_every_crate_accepts() {
    let folder = Crate::new();
    folder.write("a.fsm", "let unused = 'u'; machine A = 'a';");
    let printed = folder.run(r#"fn main() { automata_dsl::build("a.fsm").unwrap() }"#);
    let mut lines = printed.lines();
    assert_eq!(lines.next(), Some("cargo:rerun-if-changed=a.fsm"));
    assert!(printed.contains("`unused`"), "{printed}");
    assert!(lines.all(|line| line.starts_with("cargo:warning=")), "{printed}");
}

#[test]
fn the_users_rust_is_checked_however_deep_it_is() {
    let with =
        |code: &str| generate(Builder::new(), format!("lexer T {{ A(u8) = 'a' => with {code}; }}"));
    assert!(with("|text| { let x = ; }").unwrap_err().contains("this is not a Rust expression"));
    for (prefix, suffix) in [("!", ""), ("|a, b| ", ""), ("", ".f()"), ("", "?")] {
        let code = |count: usize| format!("{}f{}", prefix.repeat(count), suffix.repeat(count));
        with(&code(150)).unwrap();
        assert!(with(&code(5000)).unwrap_err().contains("too long to be formatted"));
    }
    with(&format!("{}f", "!".repeat(990))).unwrap();
    with(&format!("|text| match text {{ {} _ => None }}", "\"a\" | \"b\" => Some(1),".repeat(500)))
        .unwrap();
}
