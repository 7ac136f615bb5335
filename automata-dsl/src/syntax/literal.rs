//! The values of Rust literals.

use super::tree::{Character, Literal};
#[cfg(feature = "language")]
use super::{Reader, node::Node};
use crate::diagnostic::{Diagnostic, Reported, excerpt};

#[cfg(feature = "language")]
impl Reader<'_> {
    /// A string or character literal, with or without a `b`.
    pub(super) fn literal(&mut self, node: &Node<'_>) -> Result<Literal, Reported> {
        let text = node.text();
        let is_bytes = text.starts_with('b');
        let body = &text[usize::from(is_bytes) + 1..text.len() - 1];
        if !is_bytes && !body.contains('\\') {
            return Ok(Literal::Text(body.to_owned()));
        }
        match unescape(body, is_bytes) {
            Ok(value) if is_bytes => Ok(Literal::Bytes(value.chars().map(|c| c as u8).collect())),
            Ok(value) => Ok(Literal::Text(value)),
            Err((message, help)) => {
                Err(self.report.add(Diagnostic::error(node.span(), message).help(help)))
            }
        }
    }

    pub(super) fn character(&mut self, node: &Node<'_>) -> Result<Character, Reported> {
        let character = match self.literal(node)? {
            Literal::Text(text) => text.parse().ok().map(Character::Char),
            Literal::Bytes(bytes) => {
                <[u8; 1]>::try_from(bytes).ok().map(|[byte]| Character::Byte(byte))
            }
        };
        character.ok_or_else(|| {
            let error = Diagnostic::error(node.span(), "single quotes hold exactly one character");
            self.report.add(error.help("write longer text in double quotes"))
        })
    }

    /// A string literal where bytes make no sense.
    pub(super) fn string(&mut self, node: &Node<'_>) -> Result<String, Reported> {
        match self.literal(node)? {
            Literal::Text(text) => Ok(text),
            Literal::Bytes(_) => Err(self.not_text(node)),
        }
    }

    pub(super) fn not_text(&mut self, node: &Node<'_>) -> Reported {
        self.report.add(
            Diagnostic::error(node.span(), "expected text, found a byte literal")
                .help("remove the `b`"),
        )
    }

    pub(super) fn number(&mut self, node: &Node<'_>) -> Result<u32, Reported> {
        let digits = node.text().trim_end_matches("u32").trim_end_matches("usize").replace('_', "");
        let (radix, digits) = match digits.split_at_checked(2) {
            Some(("0x", digits)) => (16, digits),
            Some(("0o", digits)) => (8, digits),
            Some(("0b", digits)) => (2, digits),
            _ => (10, &digits[..]),
        };
        u32::from_str_radix(digits, radix).map_err(|error| {
            let fault = if *error.kind() == std::num::IntErrorKind::PosOverflow {
                "too large"
            } else {
                "not a number"
            };
            let error =
                Diagnostic::error(node.span(), format!("`{}` is {fault}", excerpt(node.text())));
            self.report.add(error.help("write a whole number from 0 to 4294967295"))
        })
    }
}

/// The text of a raw string.
pub(super) fn raw_string(text: &str) -> &str {
    let quoted = text.trim_start_matches(['b', 'r']).trim_matches('#');
    &quoted[1..quoted.len() - 1]
}

/// Bytes come back as the characters with their numbers. An error is a cause and a remedy.
fn unescape(mut rest: &str, is_bytes: bool) -> Result<String, (String, &'static str)> {
    if is_bytes && !rest.is_ascii() {
        return Err((
            "a byte literal holds only ASCII".to_owned(),
            "remove the `b` to match the UTF-8 of the text",
        ));
    }
    let mut value = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let mut chars = escape.chars();
        let kind = chars.next().unwrap_or_default();
        rest = chars.as_str();
        value.push(match kind {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            '\\' | '\'' | '"' => kind,
            '\n' => {
                rest = rest.trim_start_matches([' ', '\t', '\n', '\r']);
                continue;
            }
            'x' => {
                let found = rest
                    .split_at_checked(2)
                    .and_then(|(digits, after)| Some((code_point(digits)?, after)));
                let found = found.filter(|(code, _)| is_bytes || code.is_ascii());
                let help = "write two hex digits up to `\\x7f`; above that, `\\u{ff}` is a \
                            character and `b'\\xff'` a byte";
                let (code, after) =
                    found.ok_or(("this `\\x` escape is not valid".to_owned(), help))?;
                rest = after;
                code
            }
            'u' if !is_bytes => {
                let found = rest.strip_prefix('{').and_then(|inside| inside.split_once('}'));
                let found = found.and_then(|(digits, after)| {
                    Some((code_point(&digits.replace('_', ""))?, after))
                });
                let help = "write a Unicode scalar value in hex, as in `\\u{e9}`";
                let (code, after) =
                    found.ok_or(("this `\\u` escape is not valid".to_owned(), help))?;
                rest = after;
                code
            }
            _ => {
                let help = "a regular expression is a raw string, `r\"...\"`; a backslash in \
                            plain quotes is `\\\\`";
                return Err((format!("`\\{}` is not an escape here", kind.escape_debug()), help));
            }
        });
    }
    Ok(value + rest)
}

fn code_point(digits: &str) -> Option<char> {
    u32::from_str_radix(digits, 16)
        .ok()
        .filter(|_| !digits.starts_with('+'))
        .and_then(char::from_u32)
}

/// The value of a Rust string literal, plain or raw.
pub fn string_value(literal: &str) -> Option<String> {
    let (is_raw, quoted) =
        literal.strip_prefix('r').map_or((false, literal), |raw| (true, raw.trim_matches('#')));
    let body = quoted.strip_prefix('"')?.strip_suffix('"')?;
    if is_raw { Some(body.to_owned()) } else { unescape(body, false).ok() }
}
