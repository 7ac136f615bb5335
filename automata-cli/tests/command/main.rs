//! The `fsm` command, run as its users run it.

mod build;
mod check;
mod console;
mod equiv;
mod explain;
mod export;
mod lex;
mod run;
mod support;
mod verilog;
