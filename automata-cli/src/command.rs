//! The command line and its subcommands.

mod build;
mod check;
mod equiv;
mod explain;
mod export;
mod find;
mod fmt;
mod lex;
mod lsp;
mod run;

use std::io::Write;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::answer::Answer;
use crate::console::Output;
use crate::failure::Result;

/// Check, run, explain, draw, convert and compile finite automata and lexers
#[derive(Parser)]
#[command(
    name = "fsm",
    version,
    after_help = "\
Examples:
  fsm check token.fsm                   Errors, warnings and sizes
  fsm build token.fsm -o token.rs       Rust source
  fsm run parity.fsm 0110 --trace       The states after each symbol
  fsm lex token.fsm main.c              The tokens of a file
  fsm find log.fsm access.log           The matches of a regex
  fsm explain homework.jff              Each construction step as a table
  fsm export nfa.fsm --to svg -o a.svg  A picture
  fsm equiv mine.csv theirs.jff         Equivalent, or an input that tells them apart

Exit status: 0 yes, 1 no (rejected, not equivalent, out of date, not formatted, unmatched text, no match), 2 error.
Set NO_COLOR to turn colours off."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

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
    /// Search files with a `regex` item
    Find(find::Find),
    /// Show each construction step as a table
    Explain(explain::Explain),
    /// Write a machine as a picture, a table, a circuit or another tool's file
    Export(export::Export),
    /// Prove two machines equivalent, or find a shortest input that tells them apart
    Equiv(equiv::Equiv),
    /// Lay out source files in the one style
    Fmt(fmt::Fmt),
    /// Serve an editor as a language server
    Lsp(lsp::Lsp),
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

impl Command {
    pub fn execute(self, out: &mut Output) -> Result<Answer> {
        match self {
            Self::Check(check) => check.execute(out),
            Self::Build(build) => build.execute(out),
            Self::Run(run) => run.execute(out),
            Self::Lex(lex) => lex.execute(out),
            Self::Find(find) => find.execute(out),
            Self::Explain(explain) => explain.execute(out),
            Self::Export(export) => export.execute(out),
            Self::Equiv(equiv) => equiv.execute(out),
            Self::Fmt(fmt) => fmt.execute(out),
            Self::Lsp(lsp) => lsp.execute(),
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
