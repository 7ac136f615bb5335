//! Runs one contender of one case once, for a profiler. It builds without the other peers.

use std::{env, fs};

use regex::Regex;
use search::{CAPTURES, GROWTH, PARSING, SEARCHING, SIMULATED};

/// A name for the profiler to collect under.
#[inline(never)]
fn measured(work: &dyn Fn() -> u64) -> u64 {
    std::hint::black_box(work())
}

fn main() {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [name, contender, path] = &arguments[..] else {
        return eprintln!("Usage: once CASE automata|regex FILE");
    };
    let (text, is_ours) = (fs::read_to_string(path).expect("a UTF-8 file"), contender != "regex");
    let run = |pattern: &str, ours: &dyn Fn() -> u64, theirs: &dyn Fn(&Regex) -> u64| {
        let regex = Regex::new(pattern).expect("a valid pattern");
        let work = || if is_ours { ours() } else { theirs(&regex) };
        // The first run fills the cache of a lazy DFA.
        let sum = work();
        assert_eq!(sum, measured(&work));
        println!("{sum:016x}");
    };
    let cases = [SEARCHING, CAPTURES, SIMULATED, GROWTH].into_iter().flatten();
    for case in cases.filter(|case| case.name == name) {
        run(case.pattern, &|| (case.ours)(&text), &|regex| (case.regex)(regex, &text));
    }
    for case in PARSING.iter().filter(|case| case.name == name) {
        let strings = case.strings(&text);
        run(case.pattern, &|| (case.ours)(&strings), &|regex| (case.regex)(regex, &strings));
    }
}
