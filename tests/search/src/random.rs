//! Seeded random patterns. `FSM_SEED` and `FSM_CASES` choose other and more of them.

use fastrand::Rng;

const ATOMS: [&str; 24] = [
    "a", "a", "a", "b", "b", "c", "ab", "abc", "é", "ж", " ", r"\n", "", ".", "(?s:.)", "[ab]",
    "[^a]", "[a-cé]", r"\s", "(?i:k)", "(?i:aж)", "[a&&b]", "𝔸", "X",
];
/// These take long to compile unoptimized, so they are rarer.
const CLASSES: [&str; 4] = [r"\w", r"\W", r"\d", r"\pL"];
const LOOKS: [&str; 16] = [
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
];
const BYTE_ATOMS: [&str; 6] = [r"\xFF", r"[^\x00a]", "(?u:é)", "(?u:[жé])", r"[\x80-\xC3]", r"\w"];
const COUNTS: [&str; 10] = ["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{2,}", "{1,3}"];

pub fn rng() -> Rng {
    Rng::with_seed(option_env!("FSM_SEED").map_or(1, |seed| seed.parse().unwrap()))
}

/// `usual`, scaled by `FSM_CASES` as a percentage.
pub fn count(usual: usize) -> usize {
    usual * option_env!("FSM_CASES").map_or(100, |cases| cases.parse().unwrap()) / 100
}

/// A pattern over bytes starts with `(?-u)`.
pub fn pattern(rng: &mut Rng) -> String {
    let (is_text, depth) = (rng.u8(..5) > 0, rng.usize(2..=5));
    format!("{}{}", if is_text { "" } else { "(?-u)" }, part(rng, is_text, depth))
}

pub fn is_text(pattern: &str) -> bool {
    !pattern.starts_with("(?-u)")
}

pub fn item(name: &str, pattern: &str, is_text: bool) -> String {
    let over = if is_text { "" } else { "over bytes" };
    format!("pub regex {name} {over} = r####\"{pattern}\"####;\n")
}

fn part(rng: &mut Rng, is_text: bool, depth: usize) -> String {
    let inner = |rng: &mut Rng| part(rng, is_text, depth - 1);
    let pick = |rng: &mut Rng, list: &[&str]| list[rng.usize(..list.len())].to_owned();
    match if depth == 0 { 0 } else { rng.u8(..12) } {
        0 => match rng.u8(..40) {
            0..6 => pick(rng, &LOOKS),
            6 if is_text => pick(rng, &CLASSES),
            6..14 if !is_text => pick(rng, &BYTE_ATOMS),
            _ => Some(pick(rng, &ATOMS)).filter(|it| is_text || it.is_ascii()).unwrap_or_default(),
        },
        1..=4 => inner(rng) + &inner(rng),
        5 => format!("({}|{})", inner(rng), inner(rng)),
        6 => format!("(?:{}|{}|{})", inner(rng), inner(rng), inner(rng)),
        7 => format!("({})", inner(rng)),
        _ => {
            let (open, lazy) = (pick(rng, &["(", "(?:"]), pick(rng, &["", "", "?"]));
            format!("{open}{}){}{lazy}", inner(rng), pick(rng, &COUNTS))
        }
    }
}
