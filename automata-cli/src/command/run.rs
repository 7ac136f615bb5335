//! `fsm run`.

mod input;
mod trace;

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};

use automata_cli::drawing::Kind;
use automata_core::{ClassId, StateId, Symbol};

use self::input::Decoder;
use super::Answer;
use crate::arguments::Item;
use crate::console::{GREEN, Output, RED, note};
use crate::failure::{Failure, Result};
use crate::source::{Wanted, load};
use crate::stages::{Named, Stages};
use crate::subject::Subject;
use crate::words::one_line;

/// A line is in memory as a whole, so an endless one has to be refused.
const MAX_LINE: usize = 64 << 20;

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

struct Interpreter<'a> {
    stages: Stages<'a>,
    minimal: Named<'a>,
    decoder: Decoder<'a>,
    tracer: Option<trace::Tracer<'a>>,
    answer: Answer,
}

/// How far a machine got on one input.
struct Walk<'a> {
    input: &'a [Symbol],
    /// The symbols that had a move.
    read: usize,
    last: StateId,
}

impl Run {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        let compiled = load(&self.item.file.path, &self.item.file.reading)?;
        let subject = compiled.pick(self.item.machine.as_deref(), Wanted::Machine)?;
        let mut interpreter = Interpreter::new(&subject, self.trace);
        for (index, input) in self.inputs.iter().enumerate() {
            interpreter.run(input.as_encoded_bytes(), ("input", index + 1), out)?;
        }
        if self.inputs.is_empty() {
            interpreter.run_lines(out)?;
        }
        Ok(interpreter.answer)
    }
}

impl<'a> Interpreter<'a> {
    fn new(subject: &'a Subject<'a>, trace: bool) -> Self {
        let stages = Stages::of(subject)[0];
        Self {
            stages,
            minimal: stages.minimal(),
            decoder: Decoder::new(&subject.machine.alphabet),
            tracer: trace.then(|| trace::Tracer::new(stages)),
            answer: Answer::Yes,
        }
    }

    fn run_lines(&mut self, out: &mut Output) -> Result<()> {
        if io::stdin().is_terminal() {
            note("type one input a line, and end with Ctrl-D (Ctrl-Z on Windows)");
        }
        let (mut reader, mut line) = (BufReader::with_capacity(1 << 16, io::stdin()), Vec::new());
        for number in 1.. {
            // Whoever writes the next line may be waiting for this answer.
            if !reader.buffer().contains(&b'\n') {
                out.flush()?;
            }
            line.clear();
            let length = reader.by_ref().take(MAX_LINE as u64 + 1).read_until(b'\n', &mut line);
            match length.map_err(|error| Failure::unreadable("standard input", &error))? {
                0 => break,
                1..=MAX_LINE => {}
                _ => {
                    let cause = format!("line {number} is longer than the limit of 64 MiB");
                    return Err(Failure::new(cause, "give one input a line"));
                }
            }
            self.run(self.decoder.trim_line(&line, number), ("line", number), out)?;
        }
        Ok(())
    }

    /// `(noun, number)` is the input's place, for messages.
    fn run(&mut self, typed: &[u8], (noun, number): (&str, usize), out: &mut Output) -> Result<()> {
        let input = self
            .decoder
            .decode(typed)
            .map_err(|(cause, remedy)| Failure::new(format!("{noun} {number} {cause}"), remedy))?;
        let (subject, dfa) = (self.stages.subject, &self.minimal.dfa);
        let mut walk = Walk { input: &input, read: 0, last: dfa.start() };
        for class in classes(subject, &input) {
            let Some(next) = dfa.step(walk.last, class) else { break };
            (walk.read, walk.last) = (walk.read + 1, next);
        }
        if let Some(tracer) = &mut self.tracer {
            tracer.show(&self.minimal, &walk, out)?;
        }
        let is_complete = walk.read == input.len();
        let is_good =
            is_complete && (subject.transducer().is_some() || dfa.is_accepting(walk.last));
        if !is_good {
            self.answer = Answer::No;
        }
        let (green, red) = (out.style(GREEN), out.style(RED));
        if let Some(transducer) = subject.transducer() {
            let (outputs, _) = transducer.minimal.run(classes(subject, &input));
            let outputs = outputs.into_iter().filter_map(|output| transducer.text(output));
            writeln!(out, "{}", one_line(&outputs.collect::<Vec<_>>().join(" ")))?;
            if !is_complete && self.tracer.is_none() {
                out.flush()?;
                note(&format!(
                    "{noun} {number} is stuck {}",
                    walk.obstacle(subject, &self.minimal)
                ));
            }
        } else if !is_good {
            writeln!(out, "{red}reject{red:#}")?;
        } else if subject.kind() == Kind::Plain {
            writeln!(out, "{}", one_line(&self.minimal.names[walk.last.index()]))?;
        } else {
            writeln!(out, "{green}accept{green:#}")?;
        }
        Ok(())
    }
}

impl Walk<'_> {
    /// Where and why an incomplete walk ended.
    fn obstacle(&self, subject: &Subject<'_>, minimal: &Named<'_>) -> String {
        let (symbol, state) = (self.input[self.read], one_line(&minimal.names[self.last.index()]));
        let shown = subject.show_symbol(symbol);
        let reason = match (subject.machine.classes.class_of(symbol), subject.kind()) {
            (None, _) => format!("{shown} is not in the alphabet"),
            (_, Kind::Recognizer) => format!("after {shown} from {state}, nothing can be accepted"),
            _ => format!("{state} has no move on {shown}"),
        };
        format!("at symbol {}: {reason}", self.read + 1)
    }
}

/// The classes of `input`, up to the first symbol outside the alphabet.
fn classes(subject: &Subject<'_>, input: &[Symbol]) -> impl Iterator<Item = ClassId> {
    input.iter().map_while(|&symbol| subject.machine.classes.class_of(symbol))
}
