//! The parser is generated from the grammar ahead of time. `pest_derive` would do it in every
//! user's clean build, and would double the time that takes.

use std::{env, fs, path::Path};

use quote::quote;

#[test]
fn the_parser_matches_the_grammar() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/syntax");
    let read = |name: &str| {
        fs::read_to_string(folder.join(name)).unwrap_or_default().replace("\r\n", "\n")
    };
    let grammar = read("grammar.pest");
    let tokens =
        pest_generator::derive_parser(quote!(#[grammar_inline = #grammar] struct Grammar;), false);
    let parser = format!(
        "// @generated from grammar.pest by `UPDATE_PARSER=1 cargo test -p automata-dsl --test grammar`.\n{}",
        prettyplease::unparse(&syn::parse2(tokens).unwrap())
    );
    // The generator's paths depend on which of its features the rest of the build turns on.
    let parser = parser.replace("::alloc::", "::std::").replace("::core::", "::std::");
    if env::var_os("UPDATE_PARSER").is_some() {
        fs::write(folder.join("grammar.generated"), &parser).unwrap();
    }
    let words = |text: &str| text.replace([' ', '\n', ','], "");
    assert!(
        words(&read("grammar.generated")) == words(&parser),
        "run this test with UPDATE_PARSER=1"
    );
}
