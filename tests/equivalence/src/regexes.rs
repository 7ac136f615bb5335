//! Regular expressions against regex-automata.

use automata_dsl::internal::{Options, compile};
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

fn regex(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| regex(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..7) } {
        0 => rng.choice(ATOMS).unwrap().to_owned(),
        1 | 2 => part(rng) + &part(rng),
        3 => format!("({}|{})", part(rng), part(rng)),
        _ => format!(
            "(?:{}){}",
            part(rng),
            rng.choice(["*", "+", "?", "*?", "{2}", "{1,3}", "{2,}"]).unwrap()
        ),
    }
}

#[test]
fn regular_expressions_agree_with_regex_automata() {
    let mut rng = Rng::with_seed(6);
    for round in 0..240 {
        let (regex, is_text, is_caseless) = (regex(&mut rng, 3), round % 3 > 0, round % 4 == 0);
        let (over, function) =
            (if is_text { "" } else { "over bytes" }, if is_caseless { "nocase" } else { "" });
        let compilation =
            compile(&format!("machine M {over} = {function}(r\"{regex}\");"), &Options::default());
        assert!(!compilation.has_errors(), "{regex}: {:?}", compilation.diagnostics);
        let machine = &compilation.program.machines[0];
        let dialect =
            syntax::Config::new().unicode(is_text).utf8(is_text).case_insensitive(is_caseless);
        let oracle = PikeVM::builder()
            .syntax(dialect)
            .thompson(thompson::Config::new().utf8(is_text))
            .build(&format!("^(?:{regex})$"))
            .unwrap();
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
