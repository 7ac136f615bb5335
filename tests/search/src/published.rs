//! The `testdata` of the published `regex` package, read from cargo's copy.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use automata_dsl::internal::{Groups, Searcher};
use toml::{Table, Value};

use crate::interpreted::machines;
use crate::random;

fn folder() -> PathBuf {
    let output =
        Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]).output().unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let package = metadata["packages"].as_array().unwrap().iter().find(|it| it["name"] == "regex");
    Path::new(package.unwrap()["manifest_path"].as_str().unwrap()).with_file_name("testdata")
}

fn tests(path: &Path) -> Vec<Value> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| tests(&entry.unwrap().path()))
            .collect();
    } else if path.extension().is_none_or(|it| it != "toml") || path.ends_with("regex-lite.toml") {
        return Vec::new();
    }
    let file: Table = fs::read_to_string(path).unwrap().parse().unwrap();
    file.get("test").and_then(Value::as_array).cloned().unwrap_or_default()
}

fn unescape(mut text: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let [first, rest @ ..] = text {
        let (byte, rest) = match (first, rest) {
            (b'\\', [b'x', high, low, rest @ ..]) => {
                (u8::from_str_radix(str::from_utf8(&[*high, *low]).unwrap(), 16).unwrap(), rest)
            }
            (b'\\', [b'n', rest @ ..]) => (b'\n', rest),
            (b'\\', [b'r', rest @ ..]) => (b'\r', rest),
            (b'\\', [b't', rest @ ..]) => (b'\t', rest),
            (b'\\', [b'\\', rest @ ..]) => (b'\\', rest),
            _ => (*first, rest),
        };
        bytes.push(byte);
        text = rest;
    }
    bytes
}

/// A match is written as a span or as a list of spans, either of which can be inside a table.
fn groups(written: &Value) -> Groups {
    let list = written.get("spans").or(written.get("span")).unwrap_or(written).as_array().unwrap();
    let span =
        |pair: &[Value]| Some(pair.first()?.as_integer()? as usize..pair[1].as_integer()? as usize);
    match list[0].as_array() {
        Some(_) => list.iter().map(|pair| span(pair.as_array().unwrap())).collect(),
        None => vec![span(list)],
    }
}

#[test]
#[ignore = "runs cargo to find the package"]
fn the_published_cases_pass() {
    let (mut passed, mut refused) = (0, 0);
    for test in tests(&folder()) {
        let flag =
            |name: &str, usual: bool| test.get(name).and_then(Value::as_bool).unwrap_or(usual);
        let is =
            |name: &str, usual: &str| test.get(name).is_none_or(|it| it.as_str() == Some(usual));
        let is_for_regex = is("search-kind", "leftmost") && is("match-kind", "leftmost-first");
        // The rest are for sets of patterns, or for options that a pattern cannot set.
        let Some(regex) =
            test["regex"].as_str().filter(|_| is_for_regex && is("line-terminator", "\n"))
        else {
            continue;
        };
        let mut input = test["haystack"].as_str().unwrap().as_bytes().to_vec();
        if flag("unescape", false) {
            input = unescape(&input);
        }
        let is_text = flag("utf8", true);
        if test.get("bounds").is_some() || (is_text && str::from_utf8(&input).is_err()) {
            continue;
        }
        let case = if flag("case-insensitive", false) { "i" } else { "" };
        let pattern = format!("(?{case}{}u){regex}", if flag("unicode", true) { "" } else { "-" });
        let machines = match machines(&random::item("R", &pattern, is_text)) {
            Err(_) if !flag("compiles", true) => continue,
            Err(error) if error.contains("Unicode word boundary needs whole characters") => {
                refused += 1;
                continue;
            }
            result => result.unwrap_or_else(|error| panic!("{test}: {error}")),
        };
        assert!(flag("compiles", true), "{test}");
        let is_anchored = flag("anchored", false);
        let limit = test.get("match-limit").and_then(Value::as_integer).unwrap_or(1 << 20);
        // An anchored search is compared by its first match.
        let limit = if is_anchored { 1 } else { limit as usize };
        let expected =
            Vec::from_iter(test["matches"].as_array().unwrap().iter().map(groups).take(limit));
        for machine in machines {
            let mut found =
                Vec::from_iter(Searcher::new(&machine).unwrap().matches(&input, 0).take(limit));
            found.retain(|groups| !is_anchored || groups[0].as_ref().unwrap().start == 0);
            found
                .iter_mut()
                .zip(&expected)
                .for_each(|(found, listed)| found.truncate(listed.len()));
            assert_eq!(found, expected, "{test}");
        }
        passed += 1;
    }
    println!("{passed} passed; {refused} have a Unicode word boundary over bytes");
    assert!(passed > 800);
}
