//! The user's text as Verilog identifiers and comments.

use std::collections::HashMap;

/// Far below the 1,024 characters that every tool must take.
const LONGEST: usize = 100;

/// Every keyword of Verilog and SystemVerilog is in lower case, so only such a name is changed.
pub fn module(name: &str) -> String {
    let name = identifier(name);
    if name.contains(|c: char| c.is_ascii_uppercase()) { name } else { format!("{name}_fsm") }
}

/// Gives out distinct names.
#[derive(Default)]
pub struct Namer {
    /// For each name that is taken, the last number tried after it.
    taken: HashMap<String, usize>,
}

impl Namer {
    /// `prefix` keeps the name from being a keyword, or starting with a digit.
    pub fn constant(&mut self, prefix: &str, text: &str) -> String {
        let wish = format!("{prefix}{}", identifier(text));
        let (mut name, mut number) = (wish.clone(), self.taken.get(&wish).copied().unwrap_or(1));
        while self.taken.contains_key(&name) {
            number += 1;
            name = format!("{wish}_{number}");
        }
        self.taken.insert(name.clone(), 1);
        self.taken.insert(wish, number);
        name
    }
}

/// Other characters than ASCII letters, digits and `_` become their code points, as in `u002b`.
fn identifier(text: &str) -> String {
    let spell = |c: char| match c.is_ascii_alphanumeric() || c == '_' {
        true => c.to_string(),
        false => format!("u{:04x}", u32::from(c)),
    };
    let mut name: String = text.chars().take(LONGEST).map(spell).collect();
    name.truncate(LONGEST);
    name
}

/// A quoted string in ASCII, which cannot end a comment or look like a directive to any tool.
pub fn comment(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST).flat_map(char::escape_default).collect();
    let shown = shown.replace("*/", "*\\x2f").replace("/*", "/\\x2a").replace('`', "\\x60");
    format!("\"{shown}\"{}", if text.chars().nth(LONGEST).is_some() { "..." } else { "" })
}
