//! Random lexers as the source of an `enum`, with strings that their rules match.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

/// Characters of each length, some of which share their first byte or have a third case.
const LETTERS: [&str; 16] =
    ["a", "a", "b", "b", "c", "k", "s", "0", "1", "-", " ", "\n", "é", "è", "€", "𝄞"];

const CLASSES: [&str; 12] = [
    "[ab]",
    "[a-k]",
    "[0-9]",
    "[^a]",
    "[^ \n]",
    ".",
    r"\s",
    "[é-ü]",
    r"[a€-₿]",
    r"\p{Greek}",
    "(?i:k)",
    "(?&part)",
];

const LOOKS: [&str; 4] = [r"\z", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];

const BYTES: [&str; 3] = [r"(?-u:\xFF)", r"(?-u:[\x80-\xC3])", "(?-u:[^a])"];

/// Rules of real languages, for which the compiler takes its fast paths.
const USUAL: [&str; 12] = [
    "[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zα-ω_][a-zα-ω0-9_]*",
    r"[0-9]+",
    r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?",
    "0x[0-9a-f]+",
    r#""([^"\\\n]|\\.)*""#,
    "'[^']*'",
    r#""""([^"]|"[^"]|""[^"])*""""#,
    r"/\*([^*]|\*+[^*/])*\*+/",
    "//[^\n]*",
    "#.*",
    "<[a-z]+>",
];

const WORDS: &str = "if in int else for fn let while return select a as ask ( ) { } , ; . .. ... = == => < <= << <<= / * + - ->";

/// For a variant without a payload. Each runs as it stands under both implementations.
const CALLBACKS: [&str; 7] = [
    "logos::skip",
    "|lexer| lexer.extras += 1",
    "|lexer| lexer.span().len().is_multiple_of(2)",
    "|lexer| bump(lexer, 1)",
    "|lexer| { bump(lexer, 40); logos::Skip }",
    "|lexer| if lexer.span().start % 3 == 0 { logos::Filter::Skip } else { logos::Filter::Emit(()) }",
    "|lexer| if lexer.extras.is_multiple_of(2) { Ok(()) } else { Err(lexer.extras) }",
];

pub struct Lexer {
    pub source: String,
    pub samples: Vec<Vec<u8>>,
}

struct Rule {
    is_regex: bool,
    pattern: String,
}

impl Lexer {
    pub fn new(random: &mut Rng, name: &str, is_over_bytes: bool) -> Self {
        let is_usual = random.bool();
        let rules = if is_usual { usual_rules(random) } else { odd_rules(random, is_over_bytes) };
        let part = pick(random, &["a|bc", "[0-1]+", "é?b"]);
        let mut settings = format!(
            "#[logos(utf8 = {}, extras = usize, subpattern part = {part:?})]\n",
            !is_over_bytes
        );
        settings += pick(
            random,
            &["#[logos(error = usize)]\n", "#[logos(error(usize, |lexer| lexer.span().len()))]\n"],
        );
        if is_usual && random.u8(..4) > 0 {
            settings += "#[logos(skip r\"[ \\t\\n]+\")]\n";
        }
        let (mut variants, mut samples) = (String::new(), Vec::new());
        for (index, Rule { is_regex, pattern }) in rules.iter().enumerate() {
            let regex = if *is_regex {
                pattern.replace("(?&part)", &format!("(?:{part})"))
            } else {
                regex_syntax::escape(pattern)
            };
            let role = random.u8(..if is_usual && !is_regex { 60 } else { 12 });
            // logos drops `ignore(case)` on a skip: see `src/faults.rs`.
            let (mut options, is_caseless) =
                (String::from(", allow_greedy = true"), role > 1 && random.u8(..8) == 0);
            let hir = ParserBuilder::new()
                .utf8(false)
                .case_insensitive(is_caseless)
                .build()
                .parse(&regex)
                .unwrap();
            samples.extend((0..if *is_regex { 6 } else { 2 }).map(|_| sample(random, &hir)));
            if !is_usual && random.u8(..3) == 0 {
                options += &format!(", priority = {}", random.u8(..9));
            }
            let (kind, last) = (
                if *is_regex { "regex" } else { "token" },
                if is_caseless { ", ignore(case)" } else { "" },
            );
            let rule = |callback: &str| format!("({pattern:?}{options}{callback}{last})");
            match role {
                0 if *is_regex => settings += &format!("#[logos(skip{})]\n", rule("")),
                1 if *is_regex => {
                    settings += &format!(
                        "#[logos(skip{})]\n",
                        rule(", callback = |lexer| lexer.extras += 1")
                    )
                }
                2 => {
                    variants += &format!(
                        "#[{kind}{}] V{index}(usize),\n",
                        rule(", callback = |lexer| lexer.slice().len()")
                    )
                }
                3..6 => {
                    variants += &format!(
                        "#[{kind}{}] V{index},\n",
                        rule(&format!(", callback = {}", pick(random, &CALLBACKS)))
                    )
                }
                _ => variants += &format!("#[{kind}{}] V{index},\n", rule("")),
            }
        }
        Self { source: format!("{settings}pub enum {name} {{\n{variants}}}"), samples }
    }
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn usual_rules(random: &mut Rng) -> Vec<Rule> {
    let patterns = USUAL.into_iter().map(|pattern| (true, pattern));
    let all = patterns.chain(WORDS.split(' ').map(|word| (false, word)));
    let chosen = all.filter(|_| random.u8(..3) > 0);
    chosen.map(|(is_regex, pattern)| Rule { is_regex, pattern: pattern.to_owned() }).collect()
}

fn odd_rules(random: &mut Rng, is_over_bytes: bool) -> Vec<Rule> {
    let rule = |random: &mut Rng| match random.u8(..12) {
        0..4 => Rule {
            is_regex: false,
            pattern: (0..random.u8(1..5)).map(|_| pick(random, &LETTERS)).collect(),
        },
        4 => {
            Rule { is_regex: true, pattern: regex(random, 2, is_over_bytes) + pick(random, &LOOKS) }
        }
        _ => Rule { is_regex: true, pattern: regex(random, 3, is_over_bytes) },
    };
    (0..random.u8(1..8)).map(|_| rule(random)).collect()
}

fn regex(random: &mut Rng, depth: u8, is_over_bytes: bool) -> String {
    let part = |random: &mut Rng| regex(random, depth - 1, is_over_bytes);
    match random.u8(if depth == 0 { 0..4 } else { 2..11 }) {
        0 if is_over_bytes => pick(random, &BYTES).to_owned(),
        0..3 => pick(random, &LETTERS).to_owned(),
        3 => pick(random, &CLASSES).to_owned(),
        4..8 => part(random) + &part(random),
        8 => format!("({}|{})", part(random), part(random)),
        _ => format!(
            "(?:{}){}",
            part(random),
            pick(random, &["+", "+", "*", "?", "{2}", "{1,3}", "+?", "*?"])
        ),
    }
}

/// A string that `hir` matches, its looks aside.
fn sample(random: &mut Rng, hir: &Hir) -> Vec<u8> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Vec::new(),
        HirKind::Literal(literal) => literal.0.to_vec(),
        HirKind::Class(Class::Bytes(class)) => random
            .choice(class.ranges())
            .map(|range| random.u8(range.start()..=range.end()))
            .into_iter()
            .collect(),
        HirKind::Class(Class::Unicode(class)) => {
            let range = class.ranges()[random.usize(..class.ranges().len())];
            let nearby =
                (range.start()..=range.end()).take(if random.u8(..8) == 0 { 3000 } else { 30 });
            random
                .choice(nearby.collect::<Vec<char>>())
                .map(String::from)
                .unwrap_or_default()
                .into_bytes()
        }
        HirKind::Capture(capture) => sample(random, &capture.sub),
        HirKind::Concat(parts) => parts.iter().flat_map(|part| sample(random, part)).collect(),
        HirKind::Alternation(choices) => {
            let choice = &choices[random.usize(..choices.len())];
            sample(random, choice)
        }
        HirKind::Repetition(repetition) => {
            let most = repetition.max.unwrap_or(if random.u8(..8) == 0 { 70 } else { 4 });
            (0..random.u32(repetition.min..=most))
                .flat_map(|_| sample(random, &repetition.sub))
                .collect()
        }
    }
}
