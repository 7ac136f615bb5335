//! Tests that call code which the macro generated.

mod cases;
#[path = "../compatibility/controllers/calls.rs"]
mod controllers;
#[path = "../compatibility/functions/calls.rs"]
mod functions;
#[path = "../compatibility/lexers.rs"]
mod lexers;
#[path = "../compatibility/machines.rs"]
mod machines;
mod resources;
mod rust_lexer;
#[path = "../compatibility/search.rs"]
mod search;
