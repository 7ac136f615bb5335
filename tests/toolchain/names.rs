//! No name of the user's meets a generated one. The names are drawn from the generated code.

use std::collections::BTreeSet;

use automata_dsl::Builder;
use automata_dsl::internal::{Options, compile, generate};
use proc_macro2::{TokenStream, TokenTree};

use crate::guest::{STRICT, inclusions, modules};
use crate::rustc::{Crate, succeed};

/// Between them, these have every form of the code that stands in the user's scope.
const MACHINES: &str = r#"
    pub enum SeedEvent { A, B }
    pub machine SeedTuned = r"\w+@";
    pub machine SeedBytes over bytes = 'a'+;
    #[fsm(plain)] pub machine SeedPlain = 'a'+;
    pub machine SeedEvents over SeedEvent = A B;
    pub machine SeedDrawn { start A { 'a' => B } accept B {} }
    pub machine SeedLarge over SeedEvent = A{3001};
    pub moore SeedMoore -> Option<str> { start A / "a" { 'a' => B } B {} }
    pub mealy SeedMealy -> u32 { start A { r"\w" => A / 1 } }
"#;

const LEXERS: &str = r#"
    pub lexer SeedText {
        skip ' '+; Keyword = r"as|break|const|else|fn|for|if|let|loop"; Word(&'s str) = r"\w+";
        Open = '(' => push Inner;
        mode Inner { Number(u8) = r"[0-9]+"; Close = ')' => pop; }
    }
    pub lexer SeedBinary over bytes { Number(u8) = r"[0-9]+"; Far = "/*" until("*/"); Slash = '/'; }
    pub lexer SeedTyped {
        type Extras = (); type Error = SeedTypedError;
        Start(()) = r"\ba" not before "bc" => with |_| ::core::option::Option::None;
    }
    pub lexer SeedCalls {
        type Extras = &'s ();
        skip 'a' => call |_| ::core::option::Option::None, goto Main;
        _ = 'b' => call |_| ::core::option::Option::None;
    }
"#;

const REGEXES: &str = r#"
    pub regex SeedText { a: ::core::primitive::u8 } = r"(?<a>[0-9]+)(?<b>\w*@)?";
    pub regex SeedOwned { a: ::core::primitive::u8 } = (a: 'a');
    pub regex SeedBinary over bytes = r"(?<a>.*)b|a";
"#;

/// `seed` has no errors. Those of its private module count only with `is_deep`.
fn identifiers(seed: &str, is_deep: bool) -> Vec<String> {
    fn collect(code: TokenStream, is_deep: bool, names: &mut BTreeSet<String>) {
        let trees = Vec::from_iter(code);
        for (index, tree) in trees.iter().enumerate() {
            match (&trees[..index], tree) {
                ([.., TokenTree::Ident(keyword), _], TokenTree::Group(_))
                    if keyword == "mod" && !is_deep => {}
                (_, TokenTree::Group(group)) => collect(group.stream(), is_deep, names),
                (_, TokenTree::Ident(name)) => drop(names.insert(format!("r#{name}"))),
                _ => {}
            }
        }
    }
    let compilation = compile(seed, &Options::default());
    assert!(compilation.diagnostics.is_empty(), "{:?}", compilation.diagnostics);
    let mut names = BTreeSet::new();
    collect(generate(&compilation.program).unwrap().parse().unwrap(), is_deep, &mut names);
    names.retain(|name| !["r#self", "r#Self", "r#super", "r#crate", "r#_"].contains(&&name[..]));
    assert!(names.len() > 80, "{names:?}");
    Vec::from_iter(names)
}

/// The names that get no error of our own in place of the `$` of `probe`, as most must not.
fn allowed(names: &[String], probe: &str) -> Vec<String> {
    let is_allowed =
        |name: &&String| !compile(&probe.replace('$', name), &Options::default()).has_errors();
    let allowed = Vec::from_iter(names.iter().filter(is_allowed).cloned());
    assert!(allowed.len() + 25 > names.len(), "{probe} allows only {allowed:?}");
    allowed
}

/// `template` for each name, with the name for `$`, the next name for `%` and a number for `#N`.
fn each(names: &[String], template: &str) -> String {
    let fill = |(index, name): (usize, &String)| {
        let next = &names[(index + 1) % names.len()];
        template.replace("#N", &index.to_string()).replace('$', name).replace('%', next)
    };
    names.iter().enumerate().map(fill).collect()
}

/// Compiles `source` beside `rust`, from a file and from the macro.
fn check(source: &str, rust: &str) {
    let guest = Crate::new();
    let items = inclusions(&guest, Builder::new(), &[guest.write("names.fsm", source)]);
    let code = modules(&items, &format!("{rust} @"));
    succeed(guest.check("rustc", "2024", &format!("{STRICT}{code}")));
}

fn not_seeds(mut names: Vec<String>) -> Vec<String> {
    names.retain(|name| !name.starts_with("r#Seed"));
    names
}

fn check_beside_unit_structs(seed: &str) {
    let mut names = not_seeds(identifiers(seed, true));
    // The private module, which no one would name a type after.
    names.retain(|name| !name.contains("seed_"));
    check(seed, &each(&names, "#[allow(warnings)] struct $;"));
}

fn check_beside_items(seed: &str, kinds: &[&str]) {
    let names = allowed(&not_seeds(identifiers(seed, false)), "enum $ { A }");
    let items = names.iter().zip(kinds.iter().cycle()).map(|(name, kind)| kind.replace('$', name));
    check(&format!("{seed}{}", String::from_iter(items)), "");
}

#[test]
fn states_and_variants() {
    let names = identifiers(MACHINES, true);
    let states = allowed(&names, "machine M { start Seed { 'a' => $ } accept $ {} }");
    let merged = "machine M { start Seed { 'a' => Same, 'b' => $ } accept Same {} accept $ {} }";
    let (merged, variants) = (allowed(&names, merged), allowed(&names, "enum E { $ }"));
    let (first, letter) = (&states[0], r#"r"[^\d]""#);
    let source = [
        format!("pub enum Events {{ {} }}", each(&variants, "$,")),
        format!("pub machine Plain over Events {{ start {} }}", each(&states, "$ { _ => % }")),
        format!("pub machine Tuned {{ start accept {} }}", each(&states, "$ { 'a' => % }")),
        format!("pub moore Moore -> u32 {{ start {} }}", each(&states, "$ / #N { 'a' => % }")),
        format!(
            "pub mealy Mealy -> Events {{ start Seed {{ {letter} => {first} / {first} }} {} }}",
            each(&states, "$ { 'a' => % / $ }")
        ),
        format!(
            "pub machine Merged {{ start Seed {{ 'a' => Same }} accept Same {{ 'a' => {} }} {} }}",
            merged[0],
            each(&merged, "accept $ { 'a' => % }")
        ),
    ];
    check(&source.concat(), "");
}

#[test]
fn items_beside_machines() {
    let kinds = [
        "pub enum $ { A }",
        "pub machine $ = 'a';",
        "pub mealy $ -> char { start A { 'a' => A / 'b' } }",
    ];
    check_beside_items(MACHINES, &kinds);
}

#[test]
fn unit_structs_beside_machines() {
    check_beside_unit_structs(MACHINES);
}

#[test]
fn private_modules_of_names_that_look_alike() {
    let names = ["AB", "Ab", "A_b", "aB", "_AB", "Ab2", "Ab_2", "Runtime", "Super", "Fn", "Ж", "Я"];
    let source = each(&names.map(String::from), "pub machine $ = 'a';")
        .replace("pub machine Ж", "#[cfg(unix)] pub machine Ж");
    check(&source, "::automata_macros::fsm! { pub machine ab = 'a'; }");
}

#[test]
fn lexer_tokens_and_modes() {
    let names = identifiers(LEXERS, true);
    let tokens = each(&allowed(&names, "lexer L { $ = 'a'; }"), "$ = \"#N\";");
    let modes = allowed(&identifiers(LEXERS, false), "lexer L { A = 'a' => goto $; mode $ {} }");
    let (first, modes) = (&modes[0], each(&modes, "mode $ { A = 'a' => goto %; }"));
    let source = format!(
        "pub lexer Tokens {{ {tokens} }} pub lexer Modes {{ A = 'a' => goto {first}; {modes} }}"
    );
    check(&source, "");
}

#[test]
fn lexer_functions() {
    let seed = format!("{LEXERS} pub lexer SeedWith {{ A(u8) = 'a' => with seed; }}");
    let mut names = not_seeds(identifiers(&seed, true));
    names.retain(|name| !name.contains("seed_"));
    let rules = each(&names, "T#N(u8) = \"#N\" => with $;");
    let function = "#[allow(warnings)] fn $(_: &str) -> Option<u8> { Option::None }";
    check(&format!("pub lexer Seed {{ {rules} }}"), &each(&names, function));
}

#[test]
fn lexer_callbacks_and_types() {
    let mut names = not_seeds(identifiers(LEXERS, false));
    names.retain(|name| !name.contains("seed_"));
    let types = format!("({})", each(&names, "$,"));
    let rules = each(&names, "T#N = \"#N\" => call $;");
    let source = format!("pub lexer Seed {{ type Extras = {types}; {rules} }}");
    let rust = "#[allow(warnings, missing_docs)] pub struct $ {}
        #[allow(warnings)] fn $(_: &mut SeedLexer<'_>) -> ::core::option::Option<()> { loop {} }";
    // The types must be the user's, wherever the generated code names them.
    let value = format!("({})", each(&names, "$ {},"));
    let call =
        format!("#[allow(warnings)] fn seed() {{ Seed::lexer_with_extras(\"\", {value}); }}");
    check(&source, &(each(&names, rust) + &call));
}

#[test]
fn lexer_beside_items() {
    check_beside_items(LEXERS, &["pub enum $ { A }"]);
}

#[test]
fn lexer_beside_unit_structs() {
    // A payload's type is the user's, whatever they have named so.
    let seed = LEXERS.replace("(u8)", "(::core::primitive::u8)").replace("(&'s str)", "");
    check_beside_unit_structs(&seed);
}

#[test]
fn regexes_beside_unit_structs_and_items() {
    check_beside_unit_structs(REGEXES);
    check_beside_items(REGEXES, &["pub enum $ { A }"]);
}

#[test]
fn regexes_and_their_fields() {
    let fields = each(&identifiers(REGEXES, false), "($: 'a')");
    let items = each(&["R", "K", "Regex", "text"].map(String::from), "pub regex $ = (a: 'a');");
    check(&format!("pub regex Fields = {fields}; {items}"), "");
}
