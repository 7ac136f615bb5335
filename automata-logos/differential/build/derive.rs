#[path = "../../derive/src/arguments.rs"]
mod arguments;
#[path = "../../derive/src/automaton.rs"]
mod automaton;
#[path = "../../derive/src/definition.rs"]
mod definition;
#[path = "../../derive/src/errors.rs"]
mod errors;
#[path = "../../derive/src/expand.rs"]
mod expand;
#[path = "../../derive/src/generics.rs"]
mod generics;
#[path = "../../derive/src/output.rs"]
mod output;
#[path = "../../derive/src/pattern.rs"]
mod pattern;
#[path = "../../derive/src/rule.rs"]
mod rule;
#[path = "../../derive/src/settings.rs"]
mod settings;
