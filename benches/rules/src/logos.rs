//! Writes a lexer for logos.

use crate::{Action, Kind, Lexer, Mode, Pattern, Rule};

/// An enum for each mode, and the function `code`. The enum of `Main` is `Token`.
pub fn source(lexer: &Lexer) -> String {
    let enums: String = lexer.modes.iter().map(|mode| token_enum(lexer, mode)).collect();
    enums + &lexer.code_function()
}

fn token_enum(lexer: &Lexer, mode: &Mode) -> String {
    let attributes = |kind: Option<usize>| -> String {
        let rules = mode.rules.iter().zip((1..=mode.rules.len()).rev());
        let rules = rules.filter(|(rule, _)| rule.kind == kind);
        rules.map(|(rule, priority)| attribute(lexer, rule, priority)).collect()
    };
    let mut variants = String::new();
    for (index, Kind { name, payload }) in lexer.kinds.iter().enumerate() {
        let attributes = attributes(Some(index));
        variants += &match payload {
            _ if attributes.is_empty() => continue,
            Some(payload) => format!("{attributes}{name}({payload}),\n"),
            // The enums of all modes share one numbering.
            None if lexer.modes.len() > 1 => format!("{attributes}{name} = {index},\n"),
            None => format!("{attributes}{name},\n"),
        };
    }
    let skips = attributes(None);
    let name = if mode.name == "Main" { "Token" } else { &mode.name };
    let lifetime = if lexer.has_payloads() { "<'s>" } else { "" };
    // Clippy takes the same argument on two skips for a mistake.
    let derive = "#[allow(clippy::duplicated_attributes)]\n#[derive(logos::Logos, Clone, Copy)]";
    format!("{derive}\n{skips}pub enum {name}{lifetime} {{\n{variants}}}\n")
}

fn attribute(lexer: &Lexer, rule: &Rule, priority: usize) -> String {
    let payload = rule.kind.and_then(|kind| lexer.kinds[kind].payload.as_deref());
    let callback = match (&rule.action, payload) {
        (Some(Action::Callback(function)), _) => format!(", callback = callbacks::{function}"),
        (Some(Action::With(function)), _) => format!(", callback = |l| {function}(l.slice())"),
        // logos fills in a slice by itself.
        (_, None | Some("&'s str")) => String::new(),
        (_, Some(_)) => ", callback = |l| l.slice().parse().ok()".to_owned(),
    };
    let options = format!("priority = {priority}{callback}");
    let regex = format!("{:?}, allow_greedy = true, {options}", rule.pattern.regex());
    match (&rule.pattern, rule.kind) {
        (_, None) => format!("#[logos(skip({regex}))]\n"),
        (Pattern::Literal(text), _) => format!("#[token({text:?}, {options})]\n"),
        (Pattern::Caseless(text), _) => format!("#[token({text:?}, {options}, ignore(case))]\n"),
        (Pattern::Regex(_) | Pattern::Any, _) => format!("#[regex({regex})]\n"),
    }
}
