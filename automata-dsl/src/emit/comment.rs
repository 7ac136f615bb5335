//! Comments and verbatim text in a generated file.
//!
//! Tokens cannot hold either, so each line passes through the formatter as a doc comment that
//! begins with a noncharacter.

use proc_macro2::TokenStream;
use quote::quote;

use super::Host;

const VERBATIM: char = '\u{FDD0}';

/// `// text` before a statement, a match arm or an item of a file. The macro has no comments.
pub(crate) fn comment(host: &dyn Host, text: &str) -> TokenStream {
    if !host.is_file() {
        return TokenStream::new();
    }
    verbatim(text.split('\n').map(|line| format!("// {}", printable(line))))
}

/// Lines that a file has as they are, before the next item.
pub(super) fn verbatim(lines: impl Iterator<Item = impl AsRef<str>>) -> TokenStream {
    let lines = lines.map(|line| format!("{VERBATIM}{}", line.as_ref()));
    quote!(#(#[doc = #lines])*)
}

/// The text of a formatted line, less its indentation, if [`verbatim`] made it.
#[cfg(feature = "build")]
pub(crate) fn as_verbatim(line: &str) -> Option<&str> {
    line.strip_prefix("///")?.strip_prefix(VERBATIM)
}

/// Escapes what would end a comment's line, or what rustc refuses in one.
pub(super) fn printable(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    for c in line.chars() {
        let changes_direction = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        let is_odd = c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | VERBATIM);
        if changes_direction || (is_odd && c != '\t') {
            text.extend(c.escape_default());
        } else {
            text.push(c);
        }
    }
    text
}
