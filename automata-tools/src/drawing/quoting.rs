//! Names inside labels and cells: bare where that is unambiguous, else in Rust's quotes.

use std::borrow::Cow;

/// The spellings of the empty string in our own notation.
pub(crate) fn is_epsilon(text: &str) -> bool {
    ["ε", "ϵ", "λ", "eps", "epsilon"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// The character of a text that has exactly one.
pub(crate) fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

pub(crate) fn is_printable(c: char) -> bool {
    matches!(c, '\\' | '\'' | '"') || c.escape_debug().len() == 1
}

/// An apostrophe after one of these is a prime, as in `q'`, and opens no literal.
fn takes_prime(c: char) -> bool {
    c.is_alphanumeric() || c == '\''
}

/// `text` itself, or its string literal if it holds one of `special` or could be misread.
pub(crate) fn spell<'a>(text: &'a str, special: &[char]) -> Cow<'a, str> {
    let mut previous = ' ';
    let bare = !text.is_empty()
        && text.trim() == text
        && !is_epsilon(text)
        && text.chars().all(|c| {
            let opens = c == '"' || (c == '\'' && !takes_prime(previous));
            previous = c;
            is_printable(c) && !opens && !special.contains(&c)
        });
    if bare { text.into() } else { format!("{text:?}").into() }
}

/// The inverse of [`spell`], which also takes a character literal.
pub(crate) fn unspell(text: &str) -> Cow<'_, str> {
    match literal(text) {
        Some((value, "")) => value.into(),
        _ => text.into(),
    }
}

/// The value of the string or character literal that `text` starts with, and what follows it.
pub(crate) fn literal(text: &str) -> Option<(String, &str)> {
    let mut chars = text.chars();
    let quote = chars.next().filter(|c| matches!(c, '"' | '\''))?;
    let mut value = String::new();
    loop {
        match chars.next()? {
            c if c == quote && (quote == '"' || !value.is_empty()) => {
                return Some((value, chars.as_str()));
            }
            _ if quote == '\'' && !value.is_empty() => return None,
            '\\' => {
                let (c, rest) = escape(chars.as_str())?;
                value.push(c);
                chars = rest.chars();
            }
            c => value.push(c),
        }
    }
}

/// Reads what follows a backslash.
fn escape(text: &str) -> Option<(char, &str)> {
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    let (letter, rest) = text.split_at_checked(1)?;
    match letter {
        "n" => Some(('\n', rest)),
        "r" => Some(('\r', rest)),
        "t" => Some(('\t', rest)),
        "0" => Some(('\0', rest)),
        "\\" | "'" | "\"" => Some((only_char(letter)?, rest)),
        "x" => Some((hex(rest.get(..2)?)?, &rest[2..])),
        "u" => {
            let rest = rest.strip_prefix('{')?;
            let end = rest.bytes().take(7).position(|byte| byte == b'}')?;
            Some((hex(&rest[..end])?, &rest[end + 1..]))
        }
        _ => None,
    }
}

/// The trimmed parts of `text` between the separators that lie outside literals.
pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    let mut parts = Vec::new();
    let (mut start, mut at, mut previous) = (0, 0, ' ');
    // Giving up after one unclosed string keeps the scan linear.
    let mut strings = true;
    while let Some(c) = text[at..].chars().next() {
        let opens = (c == '"' && strings) || (c == '\'' && !takes_prime(previous));
        previous = c;
        if opens && let Some((_, rest)) = literal(&text[at..]) {
            at = text.len() - rest.len();
            continue;
        }
        strings &= c != '"';
        if c == separator {
            parts.push(text[start..at].trim());
            start = at + c.len_utf8();
        }
        at += c.len_utf8();
    }
    parts.push(text[start..].trim());
    parts
}
