//! The subcommands.

mod build;
mod check;
mod equiv;
mod explain;
mod export;
mod lex;
mod run;

use std::io::Write;

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use crate::arguments::Arguments;
use crate::console::Output;
use crate::failure::Result;

#[derive(Subcommand)]
pub enum Command {
    /// Report a file's errors and warnings, and the size of each machine
    Check(check::Check),
    /// Compile a file to Rust
    Build(build::Build),
    /// Run a machine on inputs
    Run(run::Run),
    /// Split a file into tokens
    Lex(lex::Lex),
    /// Show each construction step as a table
    Explain(explain::Explain),
    /// Write a machine as a picture, a table, a circuit or another tool's file
    Export(export::Export),
    /// Prove two machines equivalent, or find a shortest input that tells them apart
    Equiv(equiv::Equiv),
    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  source <(fsm completions bash)
  fsm completions fish > ~/.config/fish/completions/fsm.fish")]
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },
}

/// What a command found, as its exit status tells it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
}

impl Command {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        match self {
            Self::Check(check) => check.execute(out),
            Self::Build(build) => build.execute(out),
            Self::Run(run) => run.execute(out),
            Self::Lex(lex) => lex.execute(out),
            Self::Explain(explain) => explain.execute(out),
            Self::Export(export) => export.execute(out),
            Self::Equiv(equiv) => equiv.execute(out),
            Self::Completions { shell } => {
                // The generator panics if its writer fails, as a closed pipe does.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "fsm", &mut script);
                out.write_all(&script)?;
                Ok(Answer::Yes)
            }
        }
    }
}
