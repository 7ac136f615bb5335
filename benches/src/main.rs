//! Measures automata against its peers and prints Markdown tables. `--help` lists the groups.

mod builds;
mod determinize;
mod group;
mod inputs;
mod lexers;
mod lexing;
mod machines;
mod process;
mod projects;
mod race;
mod recognizing;
mod table;

use std::env;
use std::time::Duration;

use anyhow::{Result, bail, ensure};

use group::Group;
use race::Rounds;

const USAGE: &str = "\
Usage: cargo run --release --manifest-path benches/Cargo.toml -- [--check] [FILTER]...

  FILTER   Run the cases whose GROUP/CASE contains this, such as `lexers`, `json` or `short/sql`
  --check  Run each case once, only to compare the contenders' answers. The groups that start
           other programs are left out, unless a filter chooses them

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

type Cases = fn(&mut Group<'_>) -> Result<()>;

#[rustfmt::skip]
const GROUPS: [(&str, &str, Kind, Cases); 9] = [
    ("lexers", "Lexers on long input", Kind::Lexers, lexing::long),
    ("short", "Lexers on 20 to 200 bytes, construction included", Kind::Lexers, lexing::short),
    ("linear", "Lexers on input that makes them back up", Kind::Lexers, lexing::linear),
    ("recognizers", "Recognizers on a megabyte", Kind::InProcess, recognizing::long),
    ("strings", "Recognizers on many short strings", Kind::InProcess, recognizing::short),
    ("input-growth", "Run time at ten times the input", Kind::InProcess, input_growth),
    ("determinize", "Determinize and minimize", Kind::Programs, determinize::cases),
    ("build", "Building a library with a 100-rule lexer", Kind::Programs, builds::lexer),
    ("compile-growth", "Rebuilds at ten times the rules or states", Kind::Programs, builds::growth),
];

fn input_growth(group: &mut Group<'_>) -> Result<()> {
    lexing::growth(group)?;
    recognizing::growth(group)
}

fn main() -> Result<()> {
    let mut check = false;
    let mut filters = Vec::new();
    for argument in env::args().skip(1) {
        match argument.as_str() {
            "--check" => check = true,
            "--help" | "-h" => {
                println!("{USAGE}\nGroups:");
                for (name, title, ..) in GROUPS {
                    println!("  {name:16}{title}");
                }
                return Ok(());
            }
            option if option.starts_with("--") => bail!("unknown option `{option}`\n\n{USAGE}"),
            _ => filters.push(argument),
        }
    }
    ensure!(
        check || !cfg!(debug_assertions),
        "a debug build's times mean nothing: add `--release`"
    );
    run(&filters, check)
}

fn run(filters: &[String], check: bool) -> Result<()> {
    let safe = cfg!(feature = "safe");
    if !safe && peers::c::PEERS.re2c.is_none() {
        println!("Without re2c: install it, then in benches/ `cargo clean --release -p peers`.\n");
    }
    let (mut passed, mut skipped) = (0, 0);
    for (name, title, kind, cases) in GROUPS {
        let too_slow = check && filters.is_empty() && kind == Kind::Programs;
        if too_slow || (safe && kind != Kind::Lexers) {
            continue;
        }
        let rounds = match kind {
            _ if check => Rounds::Once,
            Kind::Programs => Rounds::Within(Duration::from_secs(15)),
            _ => Rounds::Within(Duration::from_secs(4)),
        };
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
