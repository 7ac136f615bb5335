//! Measures automata against its peers and prints Markdown tables. `--help` lists the groups.

mod builds;
mod cliffs;
mod controlling;
mod determinize;
mod editing;
mod group;
mod inputs;
mod lexers;
mod lexing;
mod parsers;
mod process;
mod projects;
mod race;
mod recognizing;
mod search_builds;
mod searching;
mod table;

use std::env;
use std::time::Duration;

use anyhow::{Result, bail, ensure};

use group::Group;
use race::Rounds;

const USAGE: &str = "\
Usage: cargo run --release --manifest-path benches/Cargo.toml -- [OPTION] [GROUP]... [FILTER]...

  GROUP    Run only this group
  FILTER   Run only the cases whose GROUP/CASE contains this, such as `json` or `short/sql`
  --quick  Take fewer rounds, for rougher figures
  --check  Run each case once, only to compare the contenders' answers. The groups that start
           other programs are left out, unless they are named

With `--features safe` before the `--`, lexers are `#[fsm(safe)]` and logos is `forbid_unsafe`.
FSM_DATA names a folder with more inputs, in json/ and att/.
";

const LEGEND: &str = "Figures are medians over the rounds. `vs` is the median of the rounds' \
    ratios of the peer's cost to ours: above 1, automata is ahead.";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// In this process, and what the `safe` build is for.
    Lexers,
    InProcess,
    Programs,
}

#[derive(Clone, Copy, PartialEq)]
enum Effort {
    Check,
    Quick,
    Full,
}

impl Effort {
    fn rounds(self, kind: Kind) -> Rounds {
        let budget = Duration::from_millis(if kind == Kind::Programs { 15_000 } else { 2_400 });
        match self {
            Self::Check => Rounds::Once,
            Self::Quick => Rounds::Within(budget / 5),
            Self::Full => Rounds::Within(budget),
        }
    }
}

type Cases = fn(&mut Group<'_>) -> Result<()>;

#[rustfmt::skip]
const GROUPS: [(&str, &str, Kind, Cases); 23] = [
    ("lexers", "Lexers on long input", Kind::Lexers, lexing::long),
    ("short", "Lexers on 20 to 200 bytes, construction included", Kind::Lexers, lexing::short),
    ("linear", "Lexers on input that makes them back up", Kind::Lexers, lexing::linear),
    ("cliffs", "Lexers on hard jobs, against like jobs", Kind::Lexers, cliffs::cases),
    ("parsers", "Parsers that clone or morph a lexer of automata-logos", Kind::Lexers, parsers::cases),
    ("recognizers", "Recognizers on real text", Kind::InProcess, recognizing::real),
    ("coin-flips", "Recognizers on coin flips", Kind::InProcess, recognizing::generated),
    ("prefixes", "The longest prefix, on real text", Kind::InProcess, recognizing::prefixes),
    ("strings", "Recognizers on many short strings", Kind::InProcess, recognizing::short),
    ("controllers", "Controllers, in events a second", Kind::InProcess, controlling::events),
    ("search", "Searching real text", Kind::InProcess, searching::spans),
    ("captures", "Captures in real text", Kind::InProcess, searching::captures),
    ("parse", "Short strings to typed fields", Kind::InProcess, searching::parsing),
    ("simulated", "Patterns whose DFA is too large", Kind::InProcess, searching::simulated),
    ("search-growth", "Searching at ten times the input", Kind::InProcess, searching::growth),
    ("search-build", "Building twenty patterns", Kind::Programs, search_builds::cases),
    ("input-growth", "Run time at ten times the input", Kind::InProcess, input_growth),
    ("determinize", "Determinize and minimize", Kind::Programs, determinize::cases),
    ("build", "Building a 100-rule lexer, and a Unicode recognizer", Kind::Programs, builds::cases),
    ("derive-build", "Building the 100-rule lexer with automata-logos", Kind::Programs, builds::derive),
    ("compile-growth", "Rebuilds at ten times the rules or states", Kind::Programs, builds::growth),
    ("editor", "From an edit to its diagnostics", Kind::Programs, editing::cases),
    ("controller-builds", "Rebuilds of a controller with 20 assertions", Kind::Programs, controlling::growth),
];

fn input_growth(group: &mut Group<'_>) -> Result<()> {
    lexing::growth(group)?;
    recognizing::growth(group)
}

fn main() -> Result<()> {
    let mut effort = Effort::Full;
    let (mut groups, mut filters) = (Vec::new(), Vec::new());
    for argument in env::args().skip(1) {
        match argument.as_str() {
            "--check" => effort = Effort::Check,
            "--quick" => effort = Effort::Quick,
            "--help" | "-h" => {
                println!("{USAGE}\nGroups:");
                for (name, title, ..) in GROUPS {
                    println!("  {name:19}{title}");
                }
                return Ok(());
            }
            option if option.starts_with("--") => bail!("unknown option `{option}`\n\n{USAGE}"),
            name if GROUPS.iter().any(|group| group.0 == name) => groups.push(argument),
            _ => filters.push(argument),
        }
    }
    ensure!(
        effort == Effort::Check || !cfg!(debug_assertions),
        "a debug build's times mean nothing: add `--release`"
    );
    run(&groups, &filters, effort)
}

fn run(groups: &[String], filters: &[String], effort: Effort) -> Result<()> {
    let check = effort == Effort::Check;
    let safe = cfg!(feature = "safe");
    if !safe && peers::re2c::VARIANTS.is_empty() {
        println!("Without re2c: install it, then in benches/ `cargo clean --release -p peers`.\n");
    }
    let (mut passed, mut skipped) = (0, 0);
    for (name, title, kind, cases) in GROUPS {
        let chosen = match groups {
            [] => !(check && kind == Kind::Programs),
            named => named.iter().any(|group| group == name),
        };
        if !chosen || (safe && kind != Kind::Lexers) {
            continue;
        }
        let rounds = effort.rounds(kind);
        let mut group = Group { name, filters, rounds, rows: Vec::new(), skipped: Vec::new() };
        cases(&mut group)?;
        if !check && !group.rows.is_empty() {
            let variant = if safe { ", in safe code" } else { "" };
            println!("### {title}{variant}\n\n{}", table::markdown(&group.rows));
        }
        for reason in &group.skipped {
            println!("Skipped {reason}\n");
        }
        passed += group.rows.len();
        skipped += group.skipped.len();
    }
    ensure!(passed > 0, "no case ran; `--help` lists the groups");
    if check {
        println!("{passed} passed, 0 failed, {skipped} skipped");
    } else {
        println!("{LEGEND}");
    }
    Ok(())
}
