//! `fsm lsp`.

use crate::answer::Answer;
use crate::failure::{Failure, Result};
use crate::lsp::{server, worker};

#[derive(clap::Args)]
#[command(after_help = "\
An editor starts this command, and talks to it over standard input and output.

Examples:
  fsm lsp    The command to name in an editor's settings")]
pub struct Lsp {
    /// Changes nothing; some editors pass it to every server
    #[arg(long, hide = true)]
    stdio: bool,
    /// Compile one source for a server
    #[arg(long, hide = true)]
    worker: bool,
}

impl Lsp {
    pub fn execute(self) -> Result<Answer> {
        let answer = if self.worker { worker::work().map(|()| Answer::Yes) } else { server::run() };
        answer.map_err(|error| {
            let remedy = "this command is for an editor, and speaks the Language Server Protocol";
            Failure::new(format!("the language server stopped: {error}"), remedy)
        })
    }
}
