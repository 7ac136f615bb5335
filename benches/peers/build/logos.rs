//! Writes a lexer for logos.

use crate::rules::Lexer;

pub fn token_enum(lexer: &Lexer) -> String {
    let attributes = |kind: Option<&String>| -> String {
        let rules = lexer.rules.iter().zip((1..=lexer.rules.len()).rev());
        let rules = rules.filter(|(rule, _)| rule.kind.as_ref() == kind);
        rules
            .map(|(rule, priority)| {
                let regex = &rule.regex;
                let mut arguments =
                    format!("{regex:?}, priority = {priority}, allow_greedy = true");
                if let Some(callback) = rule.callback {
                    arguments += &format!(", callback = crate::callbacks::{callback}");
                }
                match kind {
                    Some(_) => format!("#[regex({arguments})]\n"),
                    None => format!("#[logos(skip({arguments}))]\n"),
                }
            })
            .collect()
    };
    let variant = |kind: &String| format!("{}{kind},\n", attributes(Some(kind)));
    let variants: String = lexer.kinds.iter().map(variant).collect();
    let skips = attributes(None);
    // Clippy takes the same argument on two skips for a mistake.
    let derive = "#[allow(clippy::duplicated_attributes)]\n#[derive(logos::Logos, Clone, Copy)]";
    format!("{derive}\n{skips}pub enum Token {{\n{variants}}}\n")
}
