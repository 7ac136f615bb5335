//! Tests that call code which the macro generated.

mod cases;
#[path = "../compatibility/lexers.rs"]
mod lexers;
#[path = "../compatibility/machines.rs"]
mod machines;
mod resources;
mod rust_lexer;
