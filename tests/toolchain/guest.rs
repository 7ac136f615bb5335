//! Generated code must compile without a word in any crate, from the macro and from a file.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use automata_dsl::Builder;

use crate::rustc::{Crate, ROOT, files, succeed};

pub const STRICT: &str =
    "//! A crate.\n#![no_std]\n#![deny(warnings, missing_docs, clippy::pedantic)]\n";

/// What the sources of `compatibility` name.
const CALLBACK: &str = "#[allow(dead_code)] fn second_character(text: &::core::primitive::str)
    -> ::core::option::Option<::core::primitive::char> {
    ::core::iter::Iterator::nth(&mut text.chars(), 1) }
    #[doc(hidden)] #[derive(::core::fmt::Debug)] #[allow(dead_code)] pub enum Own { Yes }
    #[doc(hidden)] #[allow(dead_code)]
    #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq)]
    pub enum Side { Left, Right }";

const SHADOWS: &str = "#[allow(dead_code, non_camel_case_types)] mod shadows {
    pub struct Option; pub struct Result; pub struct Some; pub struct None; pub struct Ok;
    pub struct Err; pub struct usize; pub struct bool; pub struct u16; pub struct u64;
    pub struct Iterator; pub struct Default; pub struct Clone; pub struct Copy; pub mod core {}
} #[allow(unused_imports, clippy::wildcard_imports)] use shadows::*;";

/// The two ways in which each source gets into a crate, as Rust items.
pub fn inclusions(guest: &Crate, builder: Builder, sources: &[PathBuf]) -> Vec<String> {
    let builder = sources.iter().fold(builder, Builder::file);
    builder.out_dir(guest.path("")).build().unwrap();
    let both = |path: &PathBuf| {
        let name = path.file_stem().unwrap().display();
        // rustc itself warns of a lone Greek letter, before any macro sees it.
        let source = fs::read_to_string(path).unwrap().replace('ε', "eps");
        [format!("include!(\"{name}.rs\");"), format!("::automata_macros::fsm! {{ {source} }}")]
    };
    sources.iter().flat_map(both).collect()
}

/// Puts each item in a module of its own, in place of the `@` of `body`.
pub fn modules<'a>(items: impl IntoIterator<Item = &'a String>, body: &str) -> String {
    let mut code = String::new();
    for (index, item) in items.into_iter().enumerate() {
        writeln!(code, "/// A module.\npub mod m{index} {{ {} }}", body.replace('@', item))
            .unwrap();
    }
    code
}

fn check_language_in(edition: &str, body: &str) {
    let guest = Crate::new();
    let items = inclusions(&guest, Builder::new(), &files("tests/compatibility", "fsm"));
    let code = modules(&items, body).replace("CALLBACK", CALLBACK);
    succeed(guest.check("rustc", edition, &format!("{STRICT}{code}")));
}

#[test]
fn edition_2021() {
    check_language_in("2021", "CALLBACK @");
}

#[test]
fn functions_work_from_a_file_as_from_the_macro() {
    let (guest, folder) = (Crate::new(), Path::new(ROOT).join("tests/compatibility/functions"));
    Builder::new().file(folder.join("lexers.fsm")).out_dir(guest.path("")).build().unwrap();
    let calls = fs::read_to_string(folder.join("calls.rs")).unwrap();
    let invocation = "automata_macros::fsm!(\"tests/compatibility/functions/lexers.fsm\")";
    assert!(calls.contains(invocation));
    let calls = calls.replace(invocation, "include!(\"lexers.rs\")");
    succeed(
        guest.command("rustc", "2024", &calls).args(["--test", "-o", "calls"]).output().unwrap(),
    );
    succeed(Command::new(guest.path("calls")).output().unwrap());
}

#[test]
fn unused_in_a_function() {
    let guest = Crate::new();
    let mut items = inclusions(&guest, Builder::new(), &files("tests/compatibility", "fsm"));
    // In a function, `include!` takes only an expression.
    items.retain(|item| !item.starts_with("include!"));
    let code = modules(&items, &format!("/// A function.\npub fn host() {{ {CALLBACK} @ }}"));
    succeed(guest.check("rustc", "2024", &format!("{STRICT}{code}")));
}

#[test]
fn from_macro_rules() {
    check_language_in("2024", "CALLBACK macro_rules! host { () => { @ } } host!();");
}

#[test]
fn with_fragments_of_macro_rules() {
    let program = r#"
        macro_rules! keywords {
            ($(#[$meta:meta])* $vis:vis $name:ident, $number:ty, $with:path, $($token:ident $text:literal)*) => {
                automata_macros::fsm! { $(#[$meta])* $vis lexer $name {
                    $($token = $text;)* Int($number) = '0'..='9'; Length($number) = 'x'+ => with $with;
                } }
            };
        }
        fn length(text: &str) -> Option<u8> { text.len().try_into().ok() }
        keywords!(/** Words. */ #[derive(PartialOrd)] Word, u8, self::length, If "if" Do r"do+");
        fn main() { print!("{:?}", Word::lexer("ifdoo7xx").flatten().collect::<Vec<_>>()); }"#;
    assert_eq!(Crate::new().run(program), "[If, Do, Int(7), Length(2)]");
}

#[test]
fn under_lints_that_crates_often_turn_on() {
    let lints = "#![deny(rust_2018_idioms, missing_debug_implementations, unused_qualifications,
        trivial_casts, trivial_numeric_casts, unreachable_pub, unused_results)]";
    check_language_in(
        "2024",
        &format!("{lints} CALLBACK @")
            .replace("CALLBACK", "#[allow(unused_qualifications)] CALLBACK"),
    );
}

#[test]
fn without_the_prelude() {
    let guest = Crate::new();
    let items = inclusions(&guest, Builder::new(), &files("tests/compatibility", "fsm"));
    let code = modules(&items, &format!("#![no_implicit_prelude] {CALLBACK} @"));
    let code = code.replace("include!", "::core::include!");
    succeed(guest.check("rustc", "2024", &format!("{STRICT}{code}")));
}

#[test]
fn beside_the_users_own_option_and_integers() {
    check_language_in("2024", &format!("{SHADOWS} CALLBACK @"));
    let guest = Crate::new();
    let sources = [Path::new(ROOT).join("tests/guest/degenerate.fsm")];
    let shadows = "#[allow(dead_code, non_camel_case_types)] struct u8; @";
    let code = modules(&inclusions(&guest, Builder::new(), &sources), shadows);
    succeed(guest.check("rustc", "2024", &format!("{STRICT}{code}")));
}

#[test]
fn several_in_one_module() {
    let invocation = "::automata_macros::fsm! { lexer A { A = 'a'+; } machine B = 'b'+; }";
    let other = invocation.replace('A', "C").replace('B', "D");
    check_language_in("2024", &format!("CALLBACK @ {invocation} {other}"));
}

/// Every case, example and odd machine. Only files take the builder's options.
fn check_all(builder: Builder, header: &str, with_macro: bool) {
    let folders = ["tests/cases/textbook", "tests/cases/lexers", "tests/guest", "examples/lexers"];
    let folders = folders.into_iter().chain(["tests/compatibility"]);
    let sources: Vec<PathBuf> = folders.flat_map(|folder| files(folder, "fsm")).collect();
    let guest = Crate::new();
    let mut items = inclusions(&guest, builder, &sources);
    items.retain(|item| item.starts_with("include!") || with_macro);
    // Some textbook examples have unreachable states on purpose.
    let quiet = "#[fsm(allow(unreachable_state))] pub machine";
    items.iter_mut().for_each(|item| *item = item.replace("pub machine", quiet));
    let code = modules(&items, &format!("{CALLBACK} @"));
    succeed(guest.check("clippy-driver", "2024", &format!("{STRICT}{header}{code}")));
}

#[test]
fn odd_machines_and_names() {
    let guest = Crate::new();
    let code = modules(&inclusions(&guest, Builder::new(), &files("tests/guest", "fsm")), "@");
    succeed(guest.check("rustc", "2021", &format!("{STRICT}{code}")));
}

#[test]
fn derives_under_any_condition() {
    let program = r#"
        automata_macros::fsm! {
            #[cfg_attr(all(), derive(Eq), cfg_attr(any(), derive(Hash)))] lexer Token { A = 'a'; }
            #[cfg_attr(any(), derive(Debug))] #[cfg_attr(all(), derive(core::hash::Hash, Default))]
            machine Door { #[cfg_attr(all(), default)] start Shut { 'o' => Open } Open {} }
            #[cfg_attr(all(), cfg(any()))] machine Gone = r"\w+";
        }
        struct Gone;
        fn is_key<T: Eq + std::hash::Hash + std::fmt::Debug>(key: T) { print!("{key:?} ") }
        fn main() { is_key(Token::A); is_key(Door::default()); let _ = Gone; }"#;
    assert_eq!(Crate::new().run(program), "A Shut ");
}

#[test]
fn attributes_that_rustc_would_refuse() {
    let symbols: String = (0..129).map(|index| format!("S{index},")).collect();
    for (source, cause) in [
        (
            "#[repr(u8)] machine M = 'a'+;",
            "`M` cannot have `repr(u8)`, since its type is an opaque",
        ),
        ("#[cfg_attr(unix, repr(C, usize))] machine M = 'a';", "cannot have `repr(usize)`"),
        (&format!("#[repr(i8)] enum E {{ {symbols} }}"), "since it has 129 variants"),
        ("#[repr(u8)] lexer L {}", "since it has no variants"),
        ("#[repr(transparent)] enum E { A, B }", "since its type is an `enum`"),
        ("enum E { #[cfg_attr(unix, cfg(windows))] A }", "`cfg` cannot remove a part"),
    ] {
        let guest = Crate::new();
        let builder = Builder::new().file(guest.write("m.fsm", source)).out_dir(guest.path(""));
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

/// No other target may be installed, so the generated `cfg`s are made false instead.
#[test]
fn on_a_target_without_sse2() {
    let guest = Crate::new();
    let mut items = inclusions(&guest, Builder::new(), &files("tests/guest", "fsm"));
    items.retain(|item| item.starts_with("include!"));
    let code = fs::read_to_string(guest.path("strategies.rs")).unwrap();
    assert!(code.contains("pub mod sse2") && code.contains("pub mod avx2"));
    guest.write("strategies.rs", code.replace(r#""x86_64""#, r#""sparc64""#));
    succeed(guest.check("rustc", "2024", &format!("{STRICT}{}", modules(&items, "@"))));
}

#[test]
fn safe_under_forbid_unsafe_code() {
    let guest = Crate::new();
    let sources = files("tests/compatibility", "fsm");
    let mut items = inclusions(&guest, Builder::new().safe(true), &sources);
    for item in &mut items {
        *item = item.replace("pub lexer", "#[fsm(safe)] pub lexer");
        *item = item.replace("pub regex", "#[fsm(safe)] pub regex");
        *item = item.replace("pub machine", "#[fsm(safe)] pub machine");
    }
    let code = modules(&items, &format!("{CALLBACK} @"));
    succeed(guest.check("rustc", "2024", &format!("{STRICT}#![forbid(unsafe_code)]\n{code}")));
}

#[test]
#[ignore = "needs clippy"]
fn pedantic_by_default() {
    check_all(Builder::new(), "", true);
}

#[test]
#[ignore = "needs clippy"]
fn pedantic_when_safe() {
    check_all(Builder::new().safe(true), "#![forbid(unsafe_code)]\n", false);
}

#[test]
#[ignore = "needs clippy"]
fn pedantic_when_plain() {
    check_all(Builder::new().plain(true), "#![forbid(unsafe_code)]\n", false);
}
