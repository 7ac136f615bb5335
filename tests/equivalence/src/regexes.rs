//! Regular expressions against regex-automata.

use std::sync::Arc;

use automata_dsl::internal::{Machine, Options, compile};
use fastrand::Rng;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

use crate::inputs;
use crate::recognizers::{accepts, minimal};

const ATOMS: [&str; 20] = [
    "a",
    "b",
    "k",
    "é",
    ".",
    "(?s:.)",
    "[a-c]",
    "[^a]",
    "[^\\n ]",
    r"\d",
    r"\s",
    r"\W",
    "[[:upper:]]",
    "(?i:k)",
    "(?i:[^b])",
    r"(?u:\p{Greek})",
    r"\x41",
    "[a-z&&[^b]]",
    "(?-u:[0-9])",
    "",
];

const LOOKS: [&str; 20] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    "(?s:.)",
    "(?s:.)",
    r"[\r\n]",
    "[aé ]",
];

const CASES: [&str; 20] = [
    "a",
    "[^a]",
    "[[:^lower:]]",
    "[^[:^upper:]]",
    "[[:^alpha:]b]",
    r"(?u:\p{Lu})",
    r"(?u:\P{Lu})",
    r"(?u:[^\P{Ll}])",
    r"(?u:\p{gc!=Ll})",
    r"(?u:\P{gc!=Lu})",
    "[^[^B]]",
    "[a-c--B]",
    "[a~~Ab]",
    "[[:lower:]&&[:upper:]]",
    "(?-i:a)",
    "(?-i:[^a])",
    "(?-i)",
    "(?i)",
    "(?-i:a(?i)b)",
    r"\x41",
];

fn regex(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    let part = |rng: &mut Rng| regex(rng, atoms, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..7) } {
        0 => atoms[rng.usize(..atoms.len())].to_owned(),
        1 | 2 => part(rng) + &part(rng),
        3 => format!("({}|{})", part(rng), part(rng)),
        _ => format!(
            "(?:{}){}",
            part(rng),
            rng.choice(["*", "+", "?", "*?", "{2}", "{1,3}", "{2,}"]).unwrap()
        ),
    }
}

fn machine(definition: &str) -> Arc<Machine> {
    let compilation = compile(&format!("machine M {definition};"), &Options::default());
    assert!(!compilation.has_errors(), "{definition}: {:?}", compilation.diagnostics);
    compilation.program.machines[0].clone()
}

fn oracle(regex: &str, is_text: bool, is_caseless: bool) -> PikeVM {
    let dialect = syntax::Config::new().unicode(is_text).utf8(false).case_insensitive(is_caseless);
    PikeVM::builder()
        .syntax(dialect)
        .thompson(thompson::Config::new().utf8(false))
        .build(&format!(r"\A(?:{regex})\z"))
        .unwrap()
}

/// Compares on every string of up to three of `symbols`, and counts those that match.
fn compare(definition: &str, oracle: &PikeVM, symbols: &str) -> usize {
    let (machine, mut cache) = (machine(definition), oracle.create_cache());
    let (mut inputs, mut next, mut matches) = (vec![String::new()], 0, 0);
    while let Some(input) = inputs.get(next).cloned() {
        let expected = oracle.is_match(&mut cache, &input);
        assert_eq!(accepts(&machine, input.as_bytes()), expected, "{definition} on {input:?}");
        if input.chars().count() < 3 {
            inputs.extend(symbols.chars().map(|symbol| format!("{input}{symbol}")));
        }
        (next, matches) = (next + 1, matches + usize::from(expected));
    }
    matches
}

#[test]
fn anchors_and_boundaries_agree_with_regex_automata() {
    let (mut rng, mut matches) = (Rng::with_seed(7), 0);
    let between_any = LOOKS.map(|look| format!("(?s:.?){look}(?s:.?)"));
    let random = (0..60).map(|_| [(); 3].map(|()| regex(&mut rng, &LOOKS, 2)).concat());
    for (round, regex) in between_any.into_iter().chain(random).enumerate() {
        let (over, flags, is_text) =
            [("", "", true), ("over bytes", "(?u)", true), ("over bytes", "", false)][round % 3];
        let regex = if is_text { regex } else { regex.replace('é', "") };
        let definition = format!("{over} = r\"{flags}{regex}\"");
        matches += compare(&definition, &oracle(&regex, is_text, false), "aé \r\n");
    }
    assert!(matches > 1000, "{matches}");
}

#[test]
fn both_kinds_of_folding_agree_with_regex_automata_on_ascii() {
    let mut rng = Rng::with_seed(8);
    let random = (0..30).map(|_| regex(&mut rng, &CASES, 2));
    for (round, regex) in CASES.map(str::to_owned).into_iter().chain(random).enumerate() {
        let (over, is_text) = if round % 4 == 3 { ("over bytes", false) } else { ("", true) };
        let oracle = oracle(&regex, is_text, true);
        for function in ["nocase", "ascii_nocase"] {
            compare(&format!("{over} = {function}(r\"{regex}\")"), &oracle, "aAbB1");
        }
    }
}

#[test]
fn regular_expressions_agree_with_regex_automata() {
    let mut rng = Rng::with_seed(6);
    for round in 0..240 {
        let (regex, is_text, is_caseless) =
            (regex(&mut rng, &ATOMS, 3), round % 3 > 0, round % 4 == 0);
        let (over, function) =
            (if is_text { "" } else { "over bytes" }, if is_caseless { "nocase" } else { "" });
        let machine = &machine(&format!("{over} = {function}(r\"{regex}\")"));
        let oracle = oracle(&regex, is_text, is_caseless);
        let mut cache = oracle.create_cache();
        for length in (0..8).cycle().take(40) {
            let mut input = Vec::new();
            inputs::walk(machine, minimal(machine), &mut rng, &mut input, |_, input| {
                input.len() < length
            });
            input.extend(
                rng.choice(["", "", "", "a", "B", "K", "\u{212A}", "é", "É", "\n", "7", "λ"])
                    .unwrap()
                    .bytes(),
            );
            assert_eq!(
                accepts(machine, &input),
                oracle.is_match(&mut cache, &input),
                "{over} {function} {regex} on {}",
                input.escape_ascii()
            );
        }
    }
}
