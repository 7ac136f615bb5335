//! Controllers in a user's build.

mod random;
mod soundness;

use std::fs;

use automata_dsl::internal::{Options, compile, generate};

use crate::rustc::{Crate, ROOT, fail, succeed};

/// These are in rustc's words, which change, so only their place is compared.
#[test]
fn type_errors_point_at_the_users_tokens() {
    let arms = [
        "A(n) if n > ^\"text\" => S,",
        "A(n) => S / act(^\"text\"),",
        "A(n) => S / ^missing(n),",
        "A(n) => S / ^act(n)?,",
        "A(n) => T(^\"text\"),",
        "A(^\"text\") => S,",
        "^Missing => S,",
    ];
    let mut source =
        "enum E { A(u8) } struct C; impl C { fn act(&mut self, _: u8) {} }\n".to_owned();
    let mut expected = Vec::new();
    for (index, arm) in arms.iter().enumerate() {
        source += &format!(
            "automata_macros::fsm! {{ #[fsm(allow(unreachable_state))] controller M{index} over E \
             {{ type Context = C; type Error = (); T(n: u8) {{}} start S {{\n{} }} }} }}\n",
            arm.replace('^', "")
        );
        expected.push(format!("main.rs:{}:{}", 2 * index + 3, arm.find('^').unwrap() + 1));
    }
    let errors = fail(Crate::new().check("rustc", "2024", &source));
    let mut places: Vec<&str> =
        errors.lines().filter_map(|line| Some(line.split_once(": error")?.0)).collect();
    places.sort_by_key(|place| place.split(':').nth(1).map(|line| line.parse::<u32>().unwrap()));
    assert_eq!(places, expected, "{errors}");
}

#[test]
fn a_generated_file_needs_only_core_and_sets_off_no_lint() {
    let source = "
        /// Docs.
        pub controller M over E<'_> {
            type Context = impl Cx;
            type Error = u8;
            start S { exit / act(0)?, A(text) if text.len() > event() => T(1, 2) }
            T(n: u8, unused: u8) { enter / wait(*n).await?, exit / act(*n)?, B => T(*n, 0) }
            S | T { A(_) => S }
            _ { B | C => S }
        }";
    let compilation = compile(source, &Options::default());
    assert_eq!(compilation.diagnostics, []);
    let library = Crate::new();
    let code = generate(&compilation.program).unwrap();
    assert!(!code.contains("unsafe"));
    library.write("m.rs", code);
    let user = r#"//! Docs.
        #![no_std] #![no_implicit_prelude] #![deny(warnings, missing_docs, clippy::pedantic)]
        #[allow(missing_docs, non_camel_case_types, async_fn_in_trait, clippy::pedantic)]
        mod user {
            use ::core::result::Result;
            pub enum E<'a> { A(&'a str), B, C }
            pub trait Cx {
                fn act(&mut self, n: u8) -> Result<(), u8>;
                async fn wait(&mut self, n: u8) -> Result<(), u8>;
            }
            pub struct context; pub struct output; pub struct Ok;
            pub fn event() -> usize { 1 }
        }
        pub use user::*;
        ::core::include!("m.rs");"#;
    succeed(library.check("clippy-driver", "2024", user));
}

/// The manual quotes an error in full.
#[test]
fn the_manuals_error_is_the_real_one() {
    let page = fs::read_to_string(format!("{ROOT}/docs/controllers.md")).unwrap().replace('\r', "");
    let block =
        page.split("```fsm\n").find(|block| block.starts_with("controller Mailbox")).unwrap();
    let source =
        block.split("```").next().unwrap().replace("Abort => Idle / unlock()", "Abort => Idle");
    let [error] = &compile(&source, &Options::default()).diagnostics[..] else {
        panic!("{source}")
    };
    assert!(page.contains(&error.message), "{}", error.message);
}

#[test]
fn a_controller_whose_steps_explode_is_refused() {
    let actions = " / a()?".repeat(2000);
    let source = format!(
        "controller M over E {{ type Context = C; type Error = (); start S {{ A => S{actions} }} }}"
    );
    let diagnostics = compile(&source, &Options::default()).diagnostics;
    assert!(diagnostics[0].message.starts_with("`M` is too large"), "{diagnostics:?}");
}
