//! What a user reads after a mistake. `TRYBUILD=overwrite` records new messages.

use crate::rustc::{Crate, fail};

#[test]
fn errors_and_warnings() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

/// These are in rustc's words, which change, so only their place is compared.
#[test]
fn type_errors_point_at_the_users_tokens() {
    let rules = ["A(Missing) = 'a';", "A(Opaque) = 'a';", "A(u8) = 'a' => with wrong;"];
    for rule in rules.into_iter().chain(["A(u8) = 'a' => with missing;"]) {
        let source = format!(
            "#[derive(Clone, Debug, PartialEq)] struct Opaque; fn wrong(_: &str) -> u8 {{ 0 }}
             automata_macros::fsm! {{ lexer Token {{\n{rule}\n}} }}"
        );
        let errors = fail(Crate::new().check("rustc", "2024", &source));
        let places: Vec<&str> = errors.lines().filter(|line| line.contains(": error")).collect();
        let is_on_the_rule = |place: &&str| place.starts_with("main.rs:3:");
        assert!(places.len() == 1 && places.iter().all(is_on_the_rule), "{errors}");
    }
}
