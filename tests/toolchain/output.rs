//! Generated files are fit to read.

use std::{env, fs};

use automata_dsl::internal::{Options, compile, generate};

use crate::rustc::{ROOT, files};

fn rust_of(source: &str) -> String {
    let compilation = compile(source, &Options::default());
    assert!(!compilation.has_errors(), "{:?}", compilation.diagnostics);
    generate(&compilation.program).unwrap()
}

/// Shows in a review what a change does to the output. `UPDATE_SNAPSHOTS=1` records it.
#[test]
fn snapshots() {
    for path in files("tests/snapshots", "fsm") {
        let code = rust_of(&fs::read_to_string(&path).unwrap());
        // The rest is a copy of `automata-dsl/src/runtime`.
        let code = code.split_inclusive("pub mod runtime {\n").next().unwrap();
        let path = path.with_extension("snap");
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&path, code).unwrap();
        }
        let recorded = fs::read_to_string(&path).unwrap().replace('\r', "");
        let hint = "has changed; run with UPDATE_SNAPSHOTS=1 and read the difference";
        assert!(code.replace('\r', "") == recorded, "{} {hint}", path.display());
    }
}

fn check_indentation(is_wanted: fn(&str) -> bool) {
    let folders =
        ["tests/guest", "tests/compatibility", "tests/equivalence/cases", "examples/lexers"];
    for path in folders.into_iter().flat_map(|folder| files(folder, "fsm")) {
        let text = fs::read_to_string(&path).unwrap().replace('\r', "");
        // These files have a source in each paragraph.
        let is_split = path.parent().unwrap().ends_with("equivalence/cases");
        let sources = if is_split { text.split("\n\n").collect() } else { vec![&text[..]] };
        for source in sources.into_iter().filter(|source| is_wanted(source)) {
            let code = rust_of(source);
            let deepest = code.lines().find(|line| line.starts_with(&" ".repeat(49)));
            assert_eq!(deepest, None, "in {}", path.display());
        }
    }
}

#[test]
fn machines_are_not_indented_past_column_48() {
    check_indentation(|source| !source.contains("lexer "));
}

#[test]
fn lexers_are_not_indented_past_column_48() {
    check_indentation(|source| source.contains("lexer "));
}

#[test]
fn unicode_tables_are_compact() {
    let size = rust_of(r#"pub machine Address = r"\w+@\w+\.\w+";"#).len();
    assert!(size <= 100_000, "{size} bytes");
}

#[test]
fn blocks_are_for_source_code_and_not_for_data() {
    for (name, is_expected) in [("c", true), ("rust", true), ("json", false)] {
        let source = fs::read_to_string(format!("{ROOT}/examples/lexers/{name}.fsm")).unwrap();
        assert_eq!(rust_of(&source).contains("pub mod blocks"), is_expected, "{name}");
    }
}
