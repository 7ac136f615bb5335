//! `fsm run`.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, IsTerminal, Write};

use automata_tools::page::{Block, Markup};
use automata_tools::run::{Runner, Verdict};
use automata_tools::source::Wanted;
use automata_tools::text::Conventions;
use automata_tools::words::one_line;

use crate::answer::Answer;
use crate::arguments::Item;
use crate::console::{GREEN, Output, RED, note};
use crate::failure::{Failure, Result};
use crate::files::read_whole;
use crate::load::load;

/// A line is in memory as a whole, so an endless one has to be refused.
const MAX_LINE: usize = 64 << 20;
const INPUT: &str = "standard input";

#[derive(clap::Args)]
#[command(after_help = "\
Each input gives one line: `accept` or `reject`, a plain machine's last state, or the outputs.

Examples:
  fsm run binary.fsm 0110 012 ''
  fsm run turnstile.fsm 'Coin Push Push' --trace
  fsm run email.fsm < addresses.txt
  fsm run option.fsm -- --help")]
pub struct Run {
    /// Show the NFA's states and the minimal DFA's state after each symbol
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    item: Item,
    /// Text, or enum symbols with spaces between them [default: each line of standard input]
    #[arg(value_name = "INPUT", allow_negative_numbers = true, help_heading = None)]
    inputs: Vec<OsString>,
}

struct Printer<'a> {
    runner: Runner<'a>,
    traces: bool,
    answer: Answer,
}

impl Run {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let compiled = load(&self.item.file.path, &self.item.file.reading)?;
        let subject = compiled.pick(self.item.machine.as_deref(), Wanted::Machine)?;
        let mut printer =
            Printer { runner: Runner::new(&subject), traces: self.trace, answer: Answer::Yes };
        for (index, input) in self.inputs.iter().enumerate() {
            printer.run(input.as_encoded_bytes(), ("input", index + 1), out)?;
        }
        if self.inputs.is_empty() {
            if io::stdin().is_terminal() {
                note("type one input a line, and end with Ctrl-D (Ctrl-Z on Windows)");
            }
            let conventions = Conventions::of(&subject);
            let mut reader = BufReader::with_capacity(1 << 16, io::stdin());
            if conventions.is_utf16(fill(&mut reader)?) {
                let whole = read_whole(INPUT, reader)?;
                printer.run_lines(&conventions.decode(INPUT, &whole)?[..], conventions, out)?;
            } else {
                printer.run_lines(reader, conventions, out)?;
            }
        }
        Ok(printer.answer)
    }
}

fn fill(reader: &mut impl BufRead) -> Result<&[u8]> {
    reader.fill_buf().map_err(|error| Failure::unreadable(INPUT, &error))
}

impl Printer<'_> {
    fn run_lines(
        &mut self,
        mut reader: impl BufRead,
        conventions: Conventions,
        out: &mut Output,
    ) -> Result<()> {
        let is_end = |byte: &u8| *byte == b'\n' || (*byte == b'\r' && conventions.ends_lines_at_cr);
        let (mut line, mut number, mut after_cr) = (Vec::new(), 1, false);
        loop {
            let chunk = fill(&mut reader)?;
            let length = chunk.len();
            // The end of the input ends its last line.
            let chunk = if length == 0 && !line.is_empty() { b"\n" } else { chunk };
            for part in chunk.split_inclusive(is_end) {
                if std::mem::replace(
                    &mut after_cr,
                    part.ends_with(b"\r") && conventions.ends_lines_at_cr,
                ) && part == b"\n"
                {
                    continue;
                }
                line.extend_from_slice(part);
                if line.len() > MAX_LINE + usize::from(length == 0) {
                    let cause = format!("line {number} is longer than the limit of 64 MiB");
                    return Err(Failure::new(cause, "give one input a line"));
                }
                if line.pop_if(|last| is_end(last)).is_some() {
                    let typed = line.strip_suffix(b"\r").unwrap_or(&line);
                    let typed = if number == 1 { conventions.unmarked(typed) } else { typed };
                    self.run(typed, ("line", number), out)?;
                    line.clear();
                    number += 1;
                }
            }
            if length == 0 {
                return Ok(());
            }
            reader.consume(length);
            // Whoever writes the next line may be waiting for these answers.
            out.flush()?;
        }
    }

    /// `(noun, number)` is the input's place, for messages.
    fn run(&mut self, typed: &[u8], (noun, number): (&str, usize), out: &mut Output) -> Result<()> {
        let run = self.runner.run(typed, format_args!("{noun} {number}"))?;
        if self.traces {
            let (trace, gap) = (run.trace(), if number == 1 { "" } else { "\n" });
            write!(out, "{gap}{}", Block::Table(trace.table).render(Markup::Plain))?;
            trace.conclusion.iter().try_for_each(|conclusion| writeln!(out, "{conclusion}"))?;
        }
        if !run.is_good() {
            self.answer = Answer::No;
        }
        let (green, red) = (out.style(GREEN), out.style(RED));
        match run.verdict() {
            Verdict::Accept => writeln!(out, "{green}accept{green:#}")?,
            Verdict::Reject => writeln!(out, "{red}reject{red:#}")?,
            Verdict::State(name) => writeln!(out, "{}", one_line(&name))?,
            Verdict::Outputs(outputs) => {
                writeln!(out, "{}", one_line(&outputs.join(" ")))?;
                if let Some(obstacle) = run.obstacle().filter(|_| !self.traces) {
                    out.flush()?;
                    note(&format!("{noun} {number} is stuck {obstacle}"));
                }
            }
        }
        Ok(())
    }
}
