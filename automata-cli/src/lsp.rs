//! The language server. `automata_tools::editor` has the answers, and this is the protocol.
//!
//! The server only parses. Each version of a document is compiled by a process of its own, which
//! the next edit kills, so a machine that blows up holds neither the server nor its memory.

mod document;
mod lines;
mod requests;
pub mod server;
pub mod worker;
