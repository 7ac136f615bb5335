//! `fsm check`.

use std::io::{self, Write};

use automata_cli::drawing::{Kind, SymbolSet, class_label};
use automata_dsl::internal::{Body, Machine, Mode, Purpose, Strategy, strategies, thousands};
use serde_json::{Value, json};

use super::Answer;
use crate::arguments::File;
use crate::console::{BOLD, Output, note};
use crate::failure::Result;
use crate::source::load;
use crate::subject::Subject;
use crate::words::count;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fsm check token.fsm
  fsm check homework.jff --commas
  fsm check model.txt --from att --json")]
pub struct Check {
    /// Print an array with one object for each machine or lexer
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    file: File,
}

impl Check {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let program = load(&self.file.path, &self.file.reading)?.program;
        let subjects = program.machines.iter().map(|machine| Subject::new(machine, None));
        if self.json {
            writeln!(out, "{:#}", subjects.map(|subject| to_json(&subject)).collect::<Value>())?;
        } else if program.machines.is_empty() {
            note("the file has no errors, and no machine or lexer");
        } else {
            subjects.into_iter().try_for_each(|subject| describe(&subject, out))?;
        }
        Ok(Answer::Yes)
    }
}

/// The names of the machine's strategies, or else the limit that keeps it from becoming Rust.
fn strategy_names(machine: &Machine) -> std::result::Result<Vec<&'static str>, usize> {
    let mut options = machine.header.options.clone();
    options.purpose = Purpose::Rust;
    if machine.state_count() > options.state_limit() {
        return Err(options.state_limit());
    }
    Ok(strategies(machine).into_iter().map(Strategy::name).collect())
}

/// The symbols with which no match in `mode` starts, if there are any.
fn unmatched(subject: &Subject<'_>, mode: &Mode) -> Option<SymbolSet> {
    let classes = subject.machine.classes.ids();
    let unread = classes.filter(|&class| mode.minimal.step(mode.minimal.start(), class).is_none());
    Some(subject.symbols(unread)).filter(|symbols| !symbols.is_empty())
}

/// Spells out ASCII punctuation, which is what a lexer's author forgets and a range would hide.
fn itemize(subject: &Subject<'_>, symbols: &SymbolSet, noun: &str) -> String {
    const LISTED: u64 = 8;
    let label = |set: SymbolSet| {
        (!set.is_empty()).then(|| class_label(&subject.alphabet, &set, usize::MAX))
    };
    let ascii = |test: fn(&u8) -> bool| {
        let found = (0..0x80).filter(test).map(u32::from).filter(|&byte| symbols.contains(byte));
        SymbolSet::from_ranges(found.map(|byte| (byte, byte)))
    };
    let beyond = |set: &SymbolSet| {
        SymbolSet::from_ranges(set.ranges().iter().map(|&(first, last)| (first.max(0x80), last)))
    };
    let punctuation = ascii(|byte| byte.is_ascii_punctuation() || *byte == b' ');
    let mut parts: Vec<String> = punctuation.iter().map(|mark| subject.show_symbol(mark)).collect();
    parts.extend(label(ascii(u8::is_ascii_alphanumeric)));
    parts.extend(label(ascii(u8::is_ascii_control)));
    parts.extend(match beyond(symbols) {
        rest if rest.len() <= LISTED => label(rest),
        rest if rest == beyond(&subject.alphabet.symbols()) => {
            Some(format!("any non-ASCII {noun}"))
        }
        rest => Some(count(rest.len() as usize, &format!("non-ASCII {noun}"))),
    });
    parts.join(", ")
}

fn describe(subject: &Subject<'_>, out: &mut Output) -> io::Result<()> {
    let (machine, bold) = (subject.machine, out.style(BOLD));
    let states = count(machine.state_count(), "state");
    write!(out, "{bold}{}{bold:#}: {}, {states}", machine.name(), subject.kind().noun())?;
    if let Body::Lexer(lexer) = &machine.body {
        write!(out, ", {}", count(lexer.tokens.len(), "token"))?;
    }
    match strategy_names(machine) {
        Ok(names) => writeln!(out, "\n  strategy: {}", names.join(", "))?,
        Err(limit) => writeln!(
            out,
            "\n  over the limit of {} states for Rust; `max_states` raises it",
            thousands(limit)
        )?,
    }
    let Body::Lexer(lexer) = &machine.body else { return Ok(()) };
    let symbol = if machine.alphabet.is_text() { "character" } else { "byte" };
    for mode in &lexer.modes {
        let (name, states) = (&mode.declaration.name.text, mode.minimal.state_count());
        write!(out, "  mode {name}: {}; ", count(states, "state"))?;
        match unmatched(subject, mode) {
            Some(symbols) => {
                writeln!(out, "no token starts with {}", itemize(subject, &symbols, symbol))?
            }
            None => writeln!(out, "every {symbol} can start a token")?,
        }
    }
    Ok(())
}

fn to_json(subject: &Subject<'_>) -> Value {
    let machine = subject.machine;
    let strategies = strategy_names(machine);
    let mut object = json!({
        "name": machine.name(),
        "kind": machine.keyword(),
        "states": machine.state_count(),
        "classes": machine.classes.len(),
        "fits_rust": strategies.is_ok(),
        "strategies": strategies.unwrap_or_default(),
    });
    match &machine.body {
        Body::Recognizer(_) => object["plain"] = json!(subject.kind() == Kind::Plain),
        Body::Transducer(_) => {}
        Body::Lexer(lexer) => {
            let label = |set: SymbolSet| class_label(&subject.alphabet, &set, usize::MAX);
            let mode = |mode: &Mode| {
                json!({
                    "name": mode.declaration.name.text,
                    "states": mode.minimal.state_count(),
                    "no_token_starts_with": unmatched(subject, mode).map(label),
                })
            };
            let tokens = lexer.tokens.iter().map(|token| &token.declaration.name.text[..]);
            object["tokens"] = tokens.collect();
            object["modes"] = lexer.modes.iter().map(mode).collect();
        }
    }
    object
}
