//! The example lexer for Rust finds the same words and literals in syn as proc-macro2 does.

#[path = "../../examples/common/raw_string.rs"]
mod raw_string;

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use proc_macro2::{TokenStream, TokenTree};
use serde_json::Value;

automata_macros::fsm!("examples/lexers/rust.fsm");

#[derive(Debug, PartialEq)]
enum Leaf {
    Word(Range<usize>),
    Literal(Range<usize>),
}

fn ours(source: &str) -> Vec<Leaf> {
    use Token::*;
    let (mut lexer, mut leaves) = (Token::lexer(source), Vec::new());
    while let Some(token) = lexer.next() {
        if token == Ok(RawStringStart) {
            lexer.bump(raw_string::length(lexer.slice(), lexer.remainder()).unwrap());
        }
        let span = lexer.span();
        match token.unwrap() {
            Char | Byte | String | ByteString | CString | RawStringStart | Float | Integer => {
                leaves.push(Leaf::Literal(span));
            }
            Lifetime => leaves.push(Leaf::Word(span.start + 1..span.end)),
            _ if lexer.slice().starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                leaves.push(Leaf::Word(span));
            }
            _ => {}
        }
    }
    leaves
}

fn theirs(source: &str, stream: TokenStream) -> Vec<Leaf> {
    let leaves = |tree: TokenTree| match (tree.span().byte_range(), tree) {
        // A doc comment becomes an attribute, whose tokens have the comment's span.
        (span, _) if source[span.start..].starts_with('/') => Vec::new(),
        (_, TokenTree::Group(group)) => theirs(source, group.stream()),
        (span, TokenTree::Ident(_)) => vec![Leaf::Word(span)],
        (span, TokenTree::Literal(_)) => vec![Leaf::Literal(span)],
        (_, TokenTree::Punct(_)) => Vec::new(),
    };
    stream.into_iter().flat_map(leaves).collect()
}

fn source_of_syn() -> PathBuf {
    // Offline, only the packages of this platform are at hand.
    let cargo = |arguments: &[&str]| {
        let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let version = cargo(&["-vV"]);
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata =
        cargo(&["metadata", "--offline", "--format-version=1", "--filter-platform", host]);
    let metadata: Value = serde_json::from_str(&metadata).unwrap();
    let syn = metadata["packages"].as_array().unwrap().iter().rfind(|it| it["name"] == "syn");
    Path::new(syn.unwrap()["manifest_path"].as_str().unwrap()).with_file_name("")
}

#[test]
fn agrees_with_proc_macro2_on_syn() {
    let (mut paths, mut compared) = (vec![source_of_syn()], 0);
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(&path).unwrap();
            let (ours, theirs) = (ours(&source), theirs(&source, source.parse().unwrap()));
            let difference = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs);
            assert_eq!((difference, ours.len()), (None, theirs.len()), "{}", path.display());
            compared += ours.len();
        }
    }
    assert!(compared > 100_000, "only {compared} tokens");
}

#[test]
fn the_lexer_fits_in_two_kibibytes() {
    let size = size_of_val(&Token::lexer(""));
    assert!(size <= 2048, "{size} bytes");
}
