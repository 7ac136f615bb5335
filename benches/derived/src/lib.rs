//! The very source that logos compiles in `peers`. Here `logos` is automata-logos.

#[path = "../../peers/src/logos_lexers/mod.rs"]
pub mod logos_lexers;
