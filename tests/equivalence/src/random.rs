//! Seeded random machines. `build.rs` and the tests both include this, and get the same ones.

#[path = "random/draw.rs"]
mod draw;
#[path = "random/looking.rs"]
pub mod looking;

use std::fmt::{self, Write as _};

use automata_dsl::internal::{Options, compile};
use fastrand::Rng;

use self::draw::Draw;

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
    /// An anchor or a word boundary, as a regular expression.
    Look(&'static str),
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
    /// With whether it must follow or must not.
    pub lookahead: Option<(Pattern, bool)>,
    pub switch: Option<Switch>,
    pub call: Option<Call>,
}

/// A function that notes its token's span in the extras, and then does this.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub bump: usize,
    pub mode: Option<usize>,
    /// It fails if its token ends at a multiple of this, after the bump.
    pub period: usize,
    /// The rule is `_`. It picks its token where that ends at an odd offset, and else skips.
    pub picks: bool,
}

pub const MODE_DEPTH: usize = 3;

fn setting(value: Option<&str>, default: u64) -> u64 {
    value.map_or(default, |text| text.parse().expect("FSM_SEED and FSM_CASES are numbers"))
}

fn seeds() -> impl Iterator<Item = Rng> {
    seeds_at_least(0)
}

fn seeds_at_least(count: u64) -> impl Iterator<Item = Rng> {
    let seed = setting(option_env!("FSM_SEED"), 1);
    let count = setting(option_env!("FSM_CASES"), 6).max(count);
    (0..count).map(move |case| Rng::with_seed(seed << 32 | case))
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
    let looking = seeds().step_by(5).map(|mut rng| lexer(&mut rng, true));
    seeds().map(|mut rng| lexer(&mut rng, false)).chain(looking).collect()
}

/// Lexers in which a third of the rules have a function.
pub fn calling_lexers() -> Vec<Vec<Vec<Rule>>> {
    let calling = |(index, mut rng): (usize, Rng)| {
        let mut modes = lexer(&mut rng, index % 3 == 2);
        let count = modes.len();
        for rule in modes.iter_mut().flatten().step_by(3) {
            rule.call = Some(Call {
                bump: rng.one_of(&[0, 0, 1, 3, 70]),
                mode: rng.bool().then(|| rng.number(..count)),
                period: rng.number(3..9),
                picks: rule.token.is_some() && rng.u8(..3) == 0,
            });
        }
        modes
    };
    // No written case has a function, so there must be two of these whatever `FSM_CASES` is.
    seeds_at_least(5).skip(1).step_by(3).enumerate().map(calling).collect()
}

fn repeat(pattern: Pattern, min: usize) -> Pattern {
    Pattern::Repeat(Box::new(pattern), min, None)
}

fn class(ranges: &[(char, char)]) -> Pattern {
    Pattern::Class(ranges.to_vec(), false)
}

impl Pattern {
    fn random_class(rng: &mut Rng) -> Self {
        let range = |rng: &mut Rng| match (rng.one_of(&SYMBOLS), rng.u8(..8)) {
            (_, 0) => rng.one_of(&[('a', 'z'), ('0', '9'), ('\u{80}', char::MAX), ('à', '€')]),
            (symbol, _) => (symbol, symbol),
        };
        Self::Class((0..rng.number(1..=2)).map(|_| range(rng)).collect(), rng.u8(..5) == 0)
    }

    pub fn random(rng: &mut Rng, depth: usize) -> Self {
        let part = |rng: &mut Rng| Box::new(Self::random(rng, depth - 1));
        match if depth == 0 { 0 } else { rng.u8(..20) } {
            0..3 => Self::random_class(rng),
            3..9 => Self::Concat((0..rng.number(2..=3)).map(|_| *part(rng)).collect()),
            9..13 => {
                let min = rng.number(..3);
                Self::Repeat(part(rng), min, rng.bool().then(|| min + rng.number(..3)))
            }
            13..17 => {
                Self::Binary(rng.one_of(&['|', '|', '|', '|', '-', '&', '^']), part(rng), part(rng))
            }
            17 => Self::Not(part(rng)),
            18 => Self::Reverse(part(rng)),
            _ => Self::Until(part(rng)),
        }
    }
}

/// Keywords, an identifier and spaces, as blocks and the keyword hash need.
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
            (0..rng.number(1..5))
                .map(|_| letter(rng.one_of(&['a', 'a', 'b', 'b', 'c', '0', 'é'])))
                .collect(),
        )
    };
    let mut rules: Vec<_> = (0..rng.number(..5)).map(|_| (true, keyword(rng))).collect();
    let mut letters = vec![('a', 'z'), ('A', 'Z')];
    letters.extend(rng.one_of(&[None, Some(('é', 'é')), Some(('\u{80}', char::MAX))]));
    let mark = rng.one_of(&[('0', '0'), ('€', '€'), ('😀', '😀')]);
    let rest = class(&[&letters[..], &[('0', '9'), mark]].concat());
    rules.push((true, Pattern::Concat(vec![class(&letters), repeat(rest, 0)])));
    rules.push((true, repeat(class(&[('0', '9')]), 1)));
    rules.push((false, repeat(class(&[(' ', ' '), ('\n', '\n')]), 1)));
    rules
}

fn lexer(rng: &mut Rng, looks_around: bool) -> Vec<Vec<Rule>> {
    let mut modes = vec![Vec::new(); rng.number(1..=3)];
    for mode in 0..modes.len() {
        let mut patterns = if rng.u8(..4) > 0 { source_code_rules(rng) } else { Vec::new() };
        for _ in 0..rng.number(2..7) {
            patterns
                .insert(rng.number(..=patterns.len()), (rng.u8(..6) > 0, Pattern::random(rng, 2)));
        }
        for (is_token, pattern) in patterns {
            if looks_around && rng.bool() {
                let rule = Rule { token: Some(rng.number(..8)), ..looking::rule(rng) };
                add_rule(&mut modes, mode, rule);
            }
            let target = rng.number(..modes.len());
            let switches =
                [Switch::Push(target), Switch::Push(target), Switch::Pop, Switch::Goto(target)];
            let rule = Rule {
                token: is_token.then(|| rng.number(..8)),
                pattern,
                lookahead: (rng.u8(..6) == 0).then(|| (Pattern::random_class(rng), rng.bool())),
                switch: Some(rng.one_of(&switches)).filter(|_| rng.u8(..6) == 0),
                call: None,
            };
            add_rule(&mut modes, mode, rule);
        }
    }
    modes
}

/// Leaves out a rule that can never win, or that makes another lose, since that is an error.
fn add_rule(modes: &mut [Vec<Rule>], mode: usize, rule: Rule) {
    modes[mode].push(rule);
    if compile(&lexer_source(modes), &Options::default()).has_errors() {
        modes[mode].pop();
    }
}

fn mode_name(mode: usize) -> String {
    if mode == 0 { "Main".to_owned() } else { format!("M{mode}") }
}

fn call_source(Call { bump, mode, period, picks }: Call, token: Option<usize>) -> String {
    let mode = mode.map(|mode| format!("lexer.set_mode(MMode::{});", mode_name(mode)));
    let picked =
        token.filter(|_| picks).map(|token| format!("(end & 1 == 1).then_some(M::T{token})"));
    format!(
        "call |lexer| {{ lexer.extras.push(lexer.span()); lexer.bump({bump}); {} \
         let end = lexer.span().end; (!end.is_multiple_of({period})).then_some({}) }}",
        mode.unwrap_or_default(),
        picked.as_deref().unwrap_or("()")
    )
}

/// With one mode and no function, the rule number `n` is on line `n + 2`.
pub fn lexer_source(modes: &[Vec<Rule>]) -> String {
    let mut source = format!("#[fsm(mode_depth = {MODE_DEPTH})] pub lexer M {{\n");
    if modes.iter().flatten().any(|rule| rule.call.is_some()) {
        source += "type Extras = Vec<std::ops::Range<usize>>;\n";
    }
    for (index, rules) in modes.iter().enumerate() {
        source +=
            &if index > 0 { format!("mode {} {{\n", mode_name(index)) } else { String::new() };
        for Rule { token, pattern, lookahead, switch, call } in rules {
            let head = token.map_or("skip".to_owned(), |token| match call {
                Some(Call { picks: true, .. }) => format!("T{token}; _ ="),
                _ => format!("T{token} ="),
            });
            let lookahead = lookahead
                .as_ref()
                .map(|(class, must)| format!("{} before {class}", if *must { "" } else { "not" }));
            let action = switch.map(|switch| match switch {
                Switch::Push(mode) => format!("push {}", mode_name(mode)),
                Switch::Goto(mode) => format!("goto {}", mode_name(mode)),
                Switch::Pop => "pop".to_owned(),
            });
            let actions = call.map(|call| call_source(call, *token)).into_iter().chain(action);
            let action = actions.reduce(|call, switch| format!("{call}, {switch}"));
            let action = action.map(|actions| format!("=> {actions}"));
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
            Self::Look(look) => write!(f, "r\"{look}\""),
        }
    }
}
