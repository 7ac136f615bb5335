//! Sources that explode end in a result or a short message, even with no optimization.

use automata_dsl::Builder;

use crate::rustc::Crate;

fn build(source: &str) -> Result<(), String> {
    let folder = Crate::new();
    let builder = Builder::new().file(folder.write("large.fsm", source));
    builder.out_dir(folder.path("")).build().map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(source: &str, cause: &str) {
    let message = build(source).unwrap_err();
    assert!(message.len() < 1500, "a message of {} bytes", message.len());
    assert!(message.contains(cause), "{message}");
}

fn lets(count: usize, body: fn(usize) -> String) -> String {
    let chain: String = (0..count).map(|n| format!("let p{} = {};\n", n + 1, body(n))).collect();
    format!("let p0 = 'a';\n{chain}machine Large = p{count};")
}

#[test]
#[cfg_attr(target_os = "linux", ignore = "runs under the memory cap")]
fn exponential_subsets() {
    assert_refused("machine Large = any* 'a' any{40};", "max_states");
}

/// Runs the tests that explode again, in a process that cannot get more memory than the manual
/// promises, and some room for the stacks and the program.
#[test]
#[cfg(target_os = "linux")]
fn explosions_stay_under_a_memory_cap() {
    let tests = ["exponential_subsets", "wide_subsets", "nested_counts", "doubling_lets"];
    let mut capped = std::process::Command::new("sh");
    capped.args(["-c", r#"ulimit -v 1500000 && exec "$@""#, "sh"]);
    capped.arg(std::env::current_exe().unwrap());
    capped.args(["--exact", "--include-ignored", "--test-threads=1"]);
    let output = capped.args(tests.map(|test| format!("limits::{test}"))).output().unwrap();
    assert!(crate::rustc::succeed(output).contains(&format!("{} passed", tests.len())));
}

#[test]
#[cfg_attr(target_os = "linux", ignore = "runs under the memory cap")]
fn wide_subsets() {
    let letters: Vec<String> =
        ('一'..).take(2000).map(|letter| format!("'{letter}' 'x'")).collect();
    assert_refused(&format!("machine Large = {} | any{{100000}};", letters.join("|")), "memory");
}

#[test]
fn nested_counts() {
    assert_refused("machine Large = (('a'{1000}){1000}){1000};", "`Large`");
    assert_refused(r#"machine Large = r"((a{1000}){1000}){1000}";"#, "`Large`");
}

#[test]
fn count_too_large_for_an_integer() {
    assert_refused("machine Large = 'a'{99999999999999999999999};", "large");
    assert_refused(r#"machine Large = r"a{99999999999999999999999}";"#, "error");
}

#[test]
fn doubling_lets() {
    assert_refused(&lets(60, |n| format!("p{n} p{n}")), "`Large`");
}

#[test]
fn parentheses_in_a_row() {
    let [open, close] = ["(", ")"].map(|bracket| bracket.repeat(200_000));
    assert_refused(&format!("machine Large = {open}'a'{close};"), "200");
    assert_refused(&format!("machine Large = r\"{open}a{close}\";"), "200");
    assert_refused(&format!("machine Large = {open}"), "error");
}

#[test]
#[ignore = "slow: parses megabytes"]
fn operators_in_a_row() {
    for [before, after] in [["!", ""], ["", "*"], ["", " - 'b'"], ["", " | 'b'"]] {
        let [before, after] = [before, after].map(|operator| operator.repeat(200_000));
        if let Err(message) = build(&format!("machine Large = {before}'a'{after};")) {
            assert!(message.len() < 1500 && message.contains("200"), "{message:.1500}");
        }
    }
}

#[test]
#[ignore = "slow: parses a megabyte"]
fn chain_of_lets() {
    if let Err(message) = build(&lets(50_000, |n| format!("p{n} 'a'"))) {
        assert!(message.len() < 1500 && message.contains("200"), "{message:.1500}");
    }
}

#[test]
fn union_of_words() {
    let words = (0..50_000_u64).map(|n| format!("\"{:x}\"", n * 2_654_435_761 % (1 << 24)));
    build(&format!("machine Large = {};", words.collect::<Vec<_>>().join("|"))).unwrap();
}

#[test]
#[ignore = "slow: builds a large machine"]
fn large_graph() {
    let states: String = (0..49_999).map(|n| format!("S{n} {{ 'a' => S{} }}\n", n + 1)).collect();
    build(&format!("machine Large {{ start {states} accept S49999 {{}} }}")).unwrap();
}

#[test]
fn counted_unicode_class() {
    build(r#"machine Large = r"\w{200}";"#).unwrap();
}

#[test]
fn a_graph_too_large_for_a_match_keeps_its_names() {
    let states: String = (0..2500).map(|n| format!("S{n} {{ 'a' => S{} }}\n", n + 1)).collect();
    let program = format!(
        "automata_macros::fsm! {{ machine Large {{ start {states} accept S2500 {{}} }} }}
         fn main() {{ print!(\"{{:?}} {{:?}}\", Large::S7.step('a'), Large::S2490.feed(\"aa\")); }}"
    );
    assert_eq!(Crate::new().run(&program), "Some(S8) Some(S2492)");
}
