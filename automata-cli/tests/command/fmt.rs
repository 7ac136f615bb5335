use std::fs;

use automata_dsl::internal::concrete::{self, Node};
use automata_dsl::internal::{Options, compile, generate};
use automata_tools::format::format;
use fastrand::Rng;

use crate::support::{Sandbox, assert_has, own_sources};

const MESSY: &str = include_str!("fmt/messy.txt");
const TIDY: &str = include_str!("fmt/tidy.txt");

#[test]
fn every_construct_has_one_layout() {
    let sandbox = Sandbox::new("");
    assert_eq!(sandbox.pipe(MESSY, "fmt -").exits(0), TIDY);
    assert_eq!(sandbox.pipe(TIDY, "fmt --check -").exits(0), "");
    assert_eq!(sandbox.pipe(" \n\n", "fmt -").exits(0), "");
}

#[test]
fn check_writes_nothing_and_an_error_spares_its_file() {
    let sandbox = Sandbox::new("let a = 'a';\nlet  b = a;\n");
    let outcome = sandbox.fsm("fmt --check m.fsm");
    assert_eq!(outcome.exits(1), "");
    assert_has(&outcome.err, &["m.fsm is not formatted, from line 2"]);
    assert_eq!(sandbox.read("m.fsm"), "let a = 'a';\nlet  b = a;\n");

    sandbox.write("bad.fsm", "let  a = ;");
    sandbox.write("table.csv", "state,a");
    let phrases = ["bad.fsm:1:10", "cannot read absent.fsm", "table.csv is not `.fsm` source"];
    sandbox.fsm("fmt bad.fsm absent.fsm table.csv m.fsm").fails_with(&phrases);
    assert_eq!(sandbox.read("bad.fsm"), "let  a = ;");
    assert_eq!(sandbox.read("m.fsm"), "let a = 'a';\nlet b = a;\n");

    sandbox.write("locked.fsm", "let  a = 'a';");
    let mut permissions = fs::metadata(sandbox.path("locked.fsm")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path("locked.fsm"), permissions).unwrap();
    sandbox.fsm("fmt locked.fsm").fails_with(&["read-only"]);
}

#[test]
fn encodings_and_line_ends_are_kept() {
    let encoders: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect(),
    ];
    let sandbox = Sandbox::new("");
    for encode in encoders {
        for end in ["\n", "\r\n", "\r"] {
            sandbox.write("m.fsm", encode(&"// é\nlet a=\"€\n\";let b=a;".replace('\n', end)));
            sandbox.fsm("fmt m.fsm").exits(0);
            let expected = "// é\nlet a = \"€\n\";\nlet b = a;\n".replace('\n', end);
            assert_eq!(fs::read(sandbox.path("m.fsm")).unwrap(), encode(&expected));
        }
    }
}

#[test]
fn the_deepest_and_the_longest_patterns_are_formatted() {
    let deep = format!("let a = {}'a'{};", "('a' | 'b' ^ 'c' ".repeat(49), ")".repeat(49));
    let deeper = format!("let a = {}'a'{};", "(".repeat(199), ")".repeat(199));
    let long = format!("let a = 'a'{};", "|'b' 'c'".repeat(3000));
    for source in [deep, deeper, long] {
        let formatted = Sandbox::new("").pipe(&source, "fmt -").exits(0).to_owned();
        assert_eq!(formatted.replace([' ', '\n'], ""), source.replace(' ', ""));
    }
}

/// The tokens of `source` with random gaps, and the number of comments in those gaps.
fn scramble(source: &str, random: &mut Rng, has_comments: bool) -> (String, usize) {
    let (mut text, mut comments) = (String::new(), 0);
    for leaf in concrete::parse(source).items.iter().flat_map(Node::leaves) {
        let token = &source[leaf.span.range()];
        text += token;
        text +=
            if token.starts_with("///") { "\n" } else { [" ", "\t  ", "\n"][random.usize(..3)] };
        while has_comments && random.u8(..8) == 0 {
            text += ["// ¤\n", "/* ¤ */", "/* /* ¤\n */ */ ", "\n\n\n/*¤*/\n\n"][random.usize(..4)];
            comments += 1;
        }
    }
    (text, comments)
}

/// What a source means: its messages, and its code.
fn meaning(source: &str) -> (Vec<String>, Option<String>) {
    let compilation = compile(source, &Options::default());
    let messages = compilation.diagnostics.into_iter().map(|diagnostic| diagnostic.message);
    (messages.collect(), generate(&compilation.program).ok())
}

fn check_scrambled(sources: Vec<(String, String)>, rounds: u64, compares_code: bool) {
    for (path, source) in sources {
        let expected = compares_code.then(|| meaning(&source));
        for seed in 0..rounds {
            let (scrambled, comments) = scramble(&source, &mut Rng::with_seed(seed), true);
            let formatted =
                format(&scrambled).unwrap_or_else(|it| panic!("{path}, {seed}: {it:?}"));
            assert_eq!(format(&formatted).unwrap(), formatted, "{path}, {seed}");
            assert_eq!(formatted.matches('¤').count(), comments, "{path}, {seed}");
            let ink = |text: &str| text.replace([' ', '\t', '\n', ','], "");
            assert_eq!(ink(&formatted), ink(&scrambled), "{path}, {seed}");
            assert!(
                expected.as_ref().is_none_or(|it| *it == meaning(&formatted)),
                "{path}, {seed}"
            );
        }
    }
}

#[test]
fn any_spacing_keeps_its_tokens_and_comments_and_settles_at_once() {
    check_scrambled(own_sources(""), 2, false);
    check_scrambled(vec![("messy.txt".to_owned(), MESSY.to_owned())], 100, false);
    check_scrambled(own_sources("tests/snapshots"), 2, true);
}

#[test]
#[ignore = "compiles every source of the repository twice"]
fn any_spacing_gives_the_same_code() {
    check_scrambled(own_sources(""), 1, true);
}

#[test]
fn the_layout_does_not_depend_on_the_spacing() {
    let layout = |seed| format(&scramble(MESSY, &mut Rng::with_seed(seed), false).0).unwrap();
    let first = layout(0);
    (1..20).for_each(|seed| assert_eq!(layout(seed), first));
}
