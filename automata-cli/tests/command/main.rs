//! The `fsm` command, run as its users run it.

mod build;
mod check;
mod console;
mod controllers;
mod equiv;
mod explain;
mod export;
mod find;
mod fmt;
mod lex;
mod lsp;
mod run;
mod support;
mod verilog;
