//! Seeded random machines. `build.rs` and the tests both include this, and get the same ones.

use std::fmt::{self, Write as _};

use automata_dsl::internal::{Options, compile};
use fastrand::Rng;

/// Characters of each UTF-8 length, and of each kind that a strategy treats specially.
pub const SYMBOLS: [char; 14] =
    ['a', 'b', 'c', 'A', '0', '1', ' ', '\n', '.', '"', '\0', 'é', '€', '😀'];

#[derive(Clone, Debug)]
pub enum Pattern {
    /// Inclusive ranges, or all but them.
    Class(Vec<(char, char)>, bool),
    Concat(Vec<Pattern>),
    Repeat(Box<Pattern>, usize, Option<usize>),
    /// By the operator's sign.
    Binary(char, Box<Pattern>, Box<Pattern>),
    Not(Box<Pattern>),
    Reverse(Box<Pattern>),
    Until(Box<Pattern>),
}

#[derive(Clone, Copy, Debug)]
pub enum Switch {
    Push(usize),
    Pop,
    Goto(usize),
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// `None` is `skip`.
    pub token: Option<usize>,
    pub pattern: Pattern,
    /// A class, and whether it must follow or must not.
    pub lookahead: Option<(Pattern, bool)>,
    pub switch: Option<Switch>,
}

pub const MODE_DEPTH: usize = 3;

fn setting(value: Option<&str>, default: u64) -> u64 {
    value.map_or(default, |text| text.parse().expect("FSM_SEED and FSM_CASES are numbers"))
}

fn seeds() -> impl Iterator<Item = Rng> {
    let seed = setting(option_env!("FSM_SEED"), 1);
    (0..setting(option_env!("FSM_CASES"), 10)).map(move |case| Rng::with_seed(seed << 32 | case))
}

pub fn patterns() -> Vec<Pattern> {
    let pattern = |mut rng: Rng| {
        // A loop keeps long inputs alive.
        let parts = vec![repeat(Pattern::random(&mut rng, 3), 0), Pattern::random(&mut rng, 2)];
        Pattern::Concat(parts)
    };
    seeds().map(pattern).collect()
}

/// Each lexer as the rules of its modes.
pub fn lexers() -> Vec<Vec<Vec<Rule>>> {
    seeds().map(|mut rng| lexer(&mut rng)).collect()
}

fn repeat(pattern: Pattern, min: usize) -> Pattern {
    Pattern::Repeat(Box::new(pattern), min, None)
}

fn class(ranges: &[(char, char)]) -> Pattern {
    Pattern::Class(ranges.to_vec(), false)
}

impl Pattern {
    fn random_class(rng: &mut Rng) -> Self {
        let range = |rng: &mut Rng| match (rng.choice(SYMBOLS).unwrap(), rng.u8(..8)) {
            (_, 0) => {
                rng.choice([('a', 'z'), ('0', '9'), ('\u{80}', char::MAX), ('à', '€')]).unwrap()
            }
            (symbol, _) => (symbol, symbol),
        };
        Self::Class((0..rng.usize(1..=2)).map(|_| range(rng)).collect(), rng.u8(..5) == 0)
    }

    pub fn random(rng: &mut Rng, depth: usize) -> Self {
        let part = |rng: &mut Rng| Box::new(Self::random(rng, depth - 1));
        match if depth == 0 { 0 } else { rng.u8(..20) } {
            0..3 => Self::random_class(rng),
            3..9 => Self::Concat((0..rng.usize(2..=3)).map(|_| *part(rng)).collect()),
            9..13 => {
                let min = rng.usize(..3);
                Self::Repeat(part(rng), min, rng.bool().then(|| min + rng.usize(..3)))
            }
            13..17 => Self::Binary(
                rng.choice(['|', '|', '|', '|', '-', '&', '^']).unwrap(),
                part(rng),
                part(rng),
            ),
            17 => Self::Not(part(rng)),
            18 => Self::Reverse(part(rng)),
            _ => Self::Until(part(rng)),
        }
    }
}

/// Keywords, an identifier and spaces, as start masks and the keyword hash need.
fn source_code_rules(rng: &mut Rng) -> Vec<(bool, Pattern)> {
    let keyword = |rng: &mut Rng| {
        let is_caseless = rng.u8(..3) == 0;
        let letter = |c: char| {
            if is_caseless && c == 'a' {
                class(&[('a', 'a'), ('A', 'A')])
            } else {
                class(&[(c, c)])
            }
        };
        Pattern::Concat(
            (0..rng.usize(1..5))
                .map(|_| letter(rng.choice("aabbc0é".chars().collect::<Vec<_>>()).unwrap()))
                .collect(),
        )
    };
    let mut rules: Vec<_> = (0..rng.usize(..5)).map(|_| (true, keyword(rng))).collect();
    let mut letters = vec![('a', 'z'), ('A', 'Z')];
    letters.extend(rng.choice([None, Some(('é', 'é')), Some(('\u{80}', char::MAX))]).unwrap());
    let mark = rng.choice([('0', '0'), ('€', '€'), ('😀', '😀')]).unwrap();
    let rest = class(&[&letters[..], &[('0', '9'), mark]].concat());
    rules.push((true, Pattern::Concat(vec![class(&letters), repeat(rest, 0)])));
    rules.push((true, repeat(class(&[('0', '9')]), 1)));
    rules.push((false, repeat(class(&[(' ', ' '), ('\n', '\n')]), 1)));
    rules
}

fn lexer(rng: &mut Rng) -> Vec<Vec<Rule>> {
    let mut modes = vec![Vec::new(); rng.usize(1..=3)];
    for mode in 0..modes.len() {
        let mut patterns = if rng.u8(..4) > 0 { source_code_rules(rng) } else { Vec::new() };
        for _ in 0..rng.usize(2..7) {
            patterns
                .insert(rng.usize(..=patterns.len()), (rng.u8(..6) > 0, Pattern::random(rng, 2)));
        }
        for (is_token, pattern) in patterns {
            let target = rng.usize(..modes.len());
            let switches =
                [Switch::Push(target), Switch::Push(target), Switch::Pop, Switch::Goto(target)];
            modes[mode].push(Rule {
                token: is_token.then(|| rng.usize(..8)),
                pattern,
                lookahead: (rng.u8(..6) == 0).then(|| (Pattern::random_class(rng), rng.bool())),
                switch: rng.choice(switches).filter(|_| rng.u8(..6) == 0),
            });
            // A rule that can never win, or that makes another lose, is an error.
            if compile(&lexer_source(&modes), &Options::default()).has_errors() {
                modes[mode].pop();
            }
        }
    }
    modes
}

pub fn lexer_source(modes: &[Vec<Rule>]) -> String {
    let mode_name = |mode: usize| if mode == 0 { "Main".to_owned() } else { format!("M{mode}") };
    let mut source = format!("#[fsm(mode_depth = {MODE_DEPTH})] pub lexer M {{\n");
    for (index, rules) in modes.iter().enumerate() {
        source +=
            &if index > 0 { format!("mode {} {{\n", mode_name(index)) } else { String::new() };
        for Rule { token, pattern, lookahead, switch } in rules {
            let head = token.map_or("skip".to_owned(), |token| format!("T{token} ="));
            let lookahead = lookahead
                .as_ref()
                .map(|(class, must)| format!("{} before {class}", if *must { "" } else { "not" }));
            let action = switch.map(|switch| match switch {
                Switch::Push(mode) => format!("=> push {}", mode_name(mode)),
                Switch::Goto(mode) => format!("=> goto {}", mode_name(mode)),
                Switch::Pop => "=> pop".to_owned(),
            });
            writeln!(
                source,
                "{head} {pattern} {} {};",
                lookahead.unwrap_or_default(),
                action.unwrap_or_default()
            )
            .unwrap();
        }
        source += if index > 0 { "}\n" } else { "" };
    }
    source + "}"
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class(ranges, is_negated) => {
                let ranges: Vec<_> =
                    ranges.iter().map(|(first, last)| format!("{first:?}..={last:?}")).collect();
                write!(f, "({}({}))", if *is_negated { "any - " } else { "" }, ranges.join(" | "))
            }
            Self::Concat(parts) => {
                write!(f, "({})", parts.iter().map(Self::to_string).collect::<Vec<_>>().join(" "))
            }
            Self::Repeat(inner, min, max) => {
                write!(f, "{inner}{{{min},{}}}", max.map_or(String::new(), |max| max.to_string()))
            }
            Self::Binary(sign, left, right) => write!(f, "({left} {sign} {right})"),
            Self::Not(inner) => write!(f, "(!{inner})"),
            Self::Reverse(inner) => write!(f, "reverse({inner})"),
            Self::Until(inner) => write!(f, "until({inner})"),
        }
    }
}
