//! `fsm check`.

use std::io::{self, Write};

use automata_cli::drawing::Kind;
use automata_dsl::internal::{Body, Machine, Mode, Purpose, Strategy, strategies, thousands};
use serde_json::{Value, json};

use super::Answer;
use crate::arguments::File;
use crate::console::{BOLD, Output, note};
use crate::failure::Result;
use crate::source::Source;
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
        let mut source = Source::read(&self.file.path, &self.file.reading)?;
        // Only sizes are needed, so this memory is free for the construction.
        source.drawing = None;
        let program = source.compile(&self.file.reading, Purpose::Analysis)?.program;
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
fn unmatched(subject: &Subject<'_>, mode: &Mode, limit: usize) -> Option<String> {
    let classes = subject.machine.classes.ids();
    let unread = classes.filter(|&class| mode.minimal.step(mode.minimal.start(), class).is_none());
    unread.clone().next().map(|_| subject.show_classes(unread, limit))
}

fn describe(subject: &Subject<'_>, out: &mut Output) -> io::Result<()> {
    const RANGES: usize = 40;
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
        match unmatched(subject, mode, RANGES) {
            Some(symbols) => writeln!(out, "no token starts with: {symbols}")?,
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
            let mode = |mode: &Mode| {
                json!({
                    "name": mode.declaration.name.text,
                    "states": mode.minimal.state_count(),
                    "no_token_starts_with": unmatched(subject, mode, usize::MAX),
                })
            };
            let tokens = lexer.tokens.iter().map(|token| &token.declaration.name.text[..]);
            object["tokens"] = tokens.collect();
            object["modes"] = lexer.modes.iter().map(mode).collect();
        }
    }
    object
}
