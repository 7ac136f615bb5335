//! The `fsm` command.
#![forbid(unsafe_code)]

// From the command line to a compiled machine.
mod arguments;
mod command;
mod load;
mod lsp;

// What reaches the user.
mod answer;
mod console;
mod failure;
mod files;
mod graphviz;
mod progress;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::answer::Answer;
use crate::command::Arguments;
use crate::console::Output;
use crate::failure::Failure;

fn main() -> ExitCode {
    let mut out = Output::new();
    let answer = Arguments::parse().command.execute(&mut out);
    let answer = match out.flush() {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => answer.and(Err(error.into())),
        _ => answer,
    };
    match answer {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(failure) => {
            failure.report();
            ExitCode::from(2)
        }
    }
}
