//! The cases that run recognizers.

use anyhow::{Context, Result};
use fastrand::Rng;
use ours::recognizers::{self as machines, Machine};
use peers::recognizers::Peer;
use regex::Regex;

use crate::group::Group;
use crate::inputs::{self, Input};
use crate::race::{Contender, OURS, Rounds};
use crate::table::{Row, size, throughput, time};

const MEGABYTE: usize = 1_000_000;
const STRINGS: usize = 50_000;

type Load = fn() -> Result<Input>;
type Generate = fn(&mut Rng) -> String;

type Case = (&'static str, &'static Machine, Load);

static REAL: [Case; 3] = [
    ("json-tokens", &machines::JSON_TOKENS, inputs::workspace_metadata),
    ("csv", &machines::CSV, inputs::vendors),
    ("non-ascii", &machines::PROSE, inputs::russian),
];

static COIN_FLIPS: [Case; 4] = [
    ("suffix", &machines::SUFFIX, coin_flips),
    ("parity", &machines::PARITY, coin_flips),
    ("counter", &machines::COUNTER, coin_flips),
    ("tenth-from-end", &machines::TENTH_FROM_END, coin_flips),
];

static TOKENS: [Case; 3] = [
    ("identifier", &machines::IDENTIFIER, inputs::syn),
    ("string", &machines::STRING, inputs::workspace_metadata),
    ("number", &machines::NUMBER, inputs::sqlite),
];

static SHORT: [(&str, &Machine, Generate); 4] = [
    ("ipv4", &machines::IPV4, ipv4),
    ("uuid", &machines::UUID, uuid),
    ("email", &machines::EMAIL, email),
    ("date", &machines::DATE, date),
];

/// One call of a machine, and its peers.
struct Recognizers {
    ours: fn(&[&str]) -> u64,
    peers: [Peer; 3],
}

impl Recognizers {
    fn accepts(machine: &Machine) -> Result<Self> {
        Ok(Self { ours: machine.accepts, peers: peers::recognizers::accepts(machine.pattern)? })
    }

    fn longest_prefix(machine: &Machine) -> Result<Self> {
        let peers = peers::recognizers::longest_prefix(machine.pattern)?;
        Ok(Self { ours: machine.longest_prefix, peers })
    }

    fn contenders<'a>(&'a self, texts: &'a [&str]) -> Vec<Contender<'a>> {
        let peer = |(name, answers): &'a Peer| Contender::function(name, || answers(texts));
        let ours = Contender::function(OURS, || (self.ours)(texts));
        [ours].into_iter().chain(self.peers.iter().map(peer)).collect()
    }
}

pub fn real(group: &mut Group<'_>) -> Result<()> {
    long(group, &REAL, Recognizers::accepts)
}

pub fn generated(group: &mut Group<'_>) -> Result<()> {
    long(group, &COIN_FLIPS, Recognizers::accepts)
}

/// Prefixes of a megabyte, then prefixes of one token, sought wherever such a token starts.
pub fn prefixes(group: &mut Group<'_>) -> Result<()> {
    long(group, &REAL, Recognizers::longest_prefix)?;
    for (name, machine, load) in TOKENS {
        group.case(name, |rounds| {
            let Input { text, origin } = load()?;
            let regex = Regex::new(machine.pattern)?;
            let tokens: Vec<_> = regex.find_iter(&text).take(STRINGS).collect();
            let rests: Vec<&str> = tokens.iter().map(|token| &text[token.start()..]).collect();
            let matched: String = tokens.iter().map(|token| token.as_str()).collect();
            let [heat] = rounds.race([Recognizers::longest_prefix(machine)?.contenders(&rests)])?;
            let origin = format!("{} tokens in {origin}", tokens.len());
            Ok(long_row(machine, &origin, &matched).speeds(&heat, throughput(&matched)))
        })?;
    }
    Ok(())
}

fn long(
    group: &mut Group<'_>,
    cases: &[Case],
    call: fn(&Machine) -> Result<Recognizers>,
) -> Result<()> {
    for (name, machine, load) in cases {
        group.case(name, |rounds| {
            let recognizers = call(machine)?;
            let Input { text, origin } = accepted(machine, load()?)?;
            // One answer would hardly show a wrong machine.
            let prefixes: Vec<&str> = (0..300).filter_map(|n| text.get(..n * n)).collect();
            Rounds::Once.race([recognizers.contenders(&prefixes)])?;

            let [heat] = rounds.race([recognizers.contenders(&[&text])])?;
            Ok(long_row(machine, &origin, &text).speeds(&heat, throughput(&text)))
        })?;
    }
    Ok(())
}

fn long_row(machine: &Machine, origin: &str, text: &str) -> Row {
    let row = Row::default().text("States", machine.states).text("Input", origin);
    row.text("Size", size(text.len() as f64))
}

pub fn short(group: &mut Group<'_>) -> Result<()> {
    for (name, machine, generate) in SHORT {
        group.case(name, |rounds| {
            let mut random = Rng::with_seed(1);
            let strings = (0..STRINGS).map(|_| mistype(generate(&mut random), &mut random));
            let strings: Vec<String> = strings.collect();
            let texts: Vec<&str> = strings.iter().map(String::as_str).collect();
            let [heat] = rounds.race([Recognizers::accepts(machine)?.contenders(&texts)])?;
            let row = Row::default().text("States", machine.states);
            let row = row.text("Input", "generated, 1 in 8 mistyped");
            Ok(row.speeds(&heat, |seconds| time(seconds / STRINGS as f64)))
        })?;
    }
    Ok(())
}

pub fn growth(group: &mut Group<'_>) -> Result<()> {
    for (name, machine, load) in COIN_FLIPS.into_iter().chain(REAL) {
        group.case(name, |rounds| {
            let recognizers = Recognizers::accepts(machine)?;
            // Each of these languages is closed under repetition.
            let input = accepted(machine, load()?)?;
            let larger = input.text.repeat(10);
            let texts = [[input.text.as_str()], [larger.as_str()]];
            let heats = texts.each_ref().map(|texts| {
                let all = recognizers.contenders(texts);
                all.into_iter().take(2).collect()
            });
            Ok(Row::tenfold(&input).growth(&rounds.race(heats)?))
        })?;
    }
    Ok(())
}

/// Cuts the input to about a megabyte that is accepted, so that no contender can stop early.
fn accepted(machine: &Machine, mut input: Input) -> Result<Input> {
    let longest = input.text.len().min(MEGABYTE);
    let is_accepted =
        |&end: &usize| input.text.get(..end).is_some_and(|t| (machine.accepts)(&[t]) == 1);
    let end = (1..=longest).rev().take(1000).find(is_accepted);
    let end = end.with_context(|| format!("the machine rejects {}", input.origin))?;
    input.text.truncate(end);
    Ok(input)
}

fn coin_flips() -> Result<Input> {
    Ok(Input {
        text: word(&mut Rng::with_seed(1), "ab", MEGABYTE),
        origin: "generated `a`s and `b`s".to_owned(),
    })
}

fn word(random: &mut Rng, ascii: &str, length: usize) -> String {
    let letter = |_| char::from(ascii.as_bytes()[random.usize(..ascii.len())]);
    (0..length).map(letter).collect()
}

fn ipv4(random: &mut Rng) -> String {
    std::net::Ipv4Addr::from(random.u32(..)).to_string()
}

fn uuid(random: &mut Rng) -> String {
    let group = |length: usize| word(random, "0123456789abcdef", length);
    [8, 4, 4, 4, 12].map(group).join("-")
}

fn email(random: &mut Rng) -> String {
    let [first, last, host, domain] = [3..9, 3..11, 4..12, 2..4].map(|lengths| {
        let length = random.usize(lengths);
        word(random, "abcdefghijklmnopqrstuvwxyz", length)
    });
    let separator = [".", "_", ""][random.usize(..3)];
    format!("{first}{separator}{last}@{host}.{domain}")
}

fn date(random: &mut Rng) -> String {
    let [year, month, day] = [1900..2100, 1..13, 1..29].map(|range| random.u32(range));
    format!("{year}-{month:02}-{day:02}")
}

/// One time in eight, overwrites a character of ASCII `text`.
fn mistype(mut text: String, random: &mut Rng) -> String {
    if random.usize(..8) == 0 {
        let index = random.usize(..text.len());
        text.replace_range(index..=index, &word(random, " ,/:@x", 1));
    }
    text
}
