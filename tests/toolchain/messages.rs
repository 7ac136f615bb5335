//! Mistakes that rustc reports. Our own messages are in `automata-macros/tests`.

use crate::rustc::{Crate, fail};

const FUNCTIONS: [&str; 9] = [
    "A(u8) = 'a' => with missing;",
    "A(u8) = 'a' => with |_| Some('a');",
    "A(u8) = 'a' => with |text| text.parse::<u8>();",
    "A(u8) = 'a' => call wrong;",
    "A = 'a' => call |lexer| lexer.bump(1);",
    "skip 'a' => call |_| Some(1);",
    "_ = 'a' => call |_| Some(Token::A); A;",
    "type Error = Opaque; A = 'a' => push Main;",
    "type Extras = Missing; A = 'a';",
];

/// These are in rustc's words, which change, so only their place is compared.
#[test]
fn type_errors_point_at_the_users_tokens() {
    let rules = ["A(Missing) = 'a';", "A(Opaque) = 'a';", "A(u8) = 'a' => with wrong;"];
    for rule in rules.into_iter().chain(FUNCTIONS) {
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

#[test]
fn calls_that_a_lexer_lacks_say_why() {
    let lexers = "pub struct Opaque; automata_macros::fsm! {
        lexer Calls { A = 'a' => call |_| Some(()); }
        lexer Keeps { type Extras = Opaque; A = 'a'; }
    }";
    for (call, cause) in [
        ("Calls::partial(\"\")", "a lexer with `call` cannot read its input in chunks"),
        ("Keeps::lexer(\"\")", "Opaque: Default"),
        ("Keeps::partial_with_extras(\"\", Opaque).checkpoint()", "Clone` is not satisfied"),
    ] {
        let source = format!("{lexers} pub fn f() {{ let _ = {call}; }}");
        let errors = fail(Crate::new().check("rustc", "2024", &source));
        assert!(errors.matches(": error").count() == 1 && errors.contains(cause), "{errors}");
    }
}
