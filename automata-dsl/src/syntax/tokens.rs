//! The pass before the grammar: comments, stray characters and the balance of brackets.
//!
//! The grammar recurses on brackets, so their depth must be bounded first. And a stray character
//! can be replaced by what was meant, so that it costs the user one message.

use crate::diagnostic::{Diagnostic, Report, Span, excerpt};
use crate::options::max_nesting;

/// The source at the same offsets, with spaces for comments and with balanced brackets.
pub(super) struct Cleaned {
    pub(super) text: String,
    /// The text stops at a fault that hides what follows, such as an unclosed string.
    pub(super) is_cut_short: bool,
}

struct Cleaner<'a> {
    source: &'a str,
    bytes: &'a [u8],
    text: Vec<u8>,
    /// Offsets of the brackets that are open.
    open: Vec<usize>,
    report: &'a mut Report,
}

/// The end of a token, or a fault that cuts the text short.
type Scanned = Result<usize, Diagnostic>;

pub(super) fn clean(source: &str, report: &mut Report) -> Cleaned {
    let bytes = source.as_bytes();
    let mut cleaner = Cleaner { source, bytes, text: bytes.to_vec(), open: Vec::new(), report };
    let mut at = 0;
    let fault = loop {
        if at >= bytes.len() {
            break cleaner.open.last().map(|&open| cleaner.unclosed(open));
        }
        match cleaner.token(at) {
            Ok(end) => at = end,
            Err(fault) => break Some(fault),
        }
    };
    let is_cut_short = fault.map(|fault| cleaner.report.add(fault)).is_some();
    cleaner.text.truncate(at);
    // A doc comment must not swallow the closers.
    cleaner.text.extend(is_cut_short.then_some(b'\n'));
    cleaner.text.extend(cleaner.open.iter().rev().map(|&open| closer(bytes[open])));
    Cleaned { text: String::from_utf8_lossy(&cleaner.text).into_owned(), is_cut_short }
}

fn closer(opener: u8) -> u8 {
    match opener {
        b'(' => b')',
        b'[' => b']',
        _ => b'}',
    }
}

fn span(start: usize, length: usize) -> Span {
    Span { start, end: start + length }
}

impl Cleaner<'_> {
    fn token(&mut self, at: usize) -> Scanned {
        match self.bytes[at] {
            b' ' | b'\n' => Ok(at + 1),
            b'\t' | b'\r' | 0x0B | 0x0C => Ok(self.replace(span(at, 1), "")),
            b'(' | b'[' | b'{' => self.open_bracket(at),
            b')' | b']' | b'}' => self.close_bracket(at),
            b'/' => self.comment(at),
            b'"' => self.string(at),
            b'\'' => self.quote(at),
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => self.word(at),
            b'!'..=b'~' => Ok(at + 1),
            _ if self.source[at..].starts_with(unicode_ident::is_xid_start) => self.word(at),
            _ => Ok(self.stray(at)),
        }
    }

    /// Overwrites `span` with `text` and spaces, and returns its end.
    fn replace(&mut self, span: Span, text: &str) -> usize {
        self.text[span.range()].fill(b' ');
        let text = if text.len() <= span.range().len() { text } else { "" };
        self.text[span.start..][..text.len()].copy_from_slice(text.as_bytes());
        span.end
    }

    fn open_bracket(&mut self, at: usize) -> Scanned {
        // A pattern may be inside the braces of an item and of a state.
        if self.open.len() > max_nesting() + 2 {
            return Err(super::patterns::too_deep(span(at, 1)));
        }
        self.open.push(at);
        Ok(at + 1)
    }

    fn close_bracket(&mut self, at: usize) -> Scanned {
        let found = char::from(self.bytes[at]);
        match self.open.last() {
            Some(&open) if closer(self.bytes[open]) == self.bytes[at] => {
                self.open.pop();
                Ok(at + 1)
            }
            Some(&open) => {
                Err(self.unclosed(open).related(span(at, 1), format!("`{found}` comes first")))
            }
            None => Err(Diagnostic::error(span(at, 1), format!("this `{found}` closes nothing"))
                .help("remove it, or add the bracket that it should close")),
        }
    }

    fn unclosed(&self, open: usize) -> Diagnostic {
        let (opener, closer) = (char::from(self.bytes[open]), char::from(closer(self.bytes[open])));
        Diagnostic::error(span(open, 1), format!("this `{opener}` is never closed"))
            .help(format!("add its `{closer}`"))
    }

    fn comment(&mut self, at: usize) -> Scanned {
        let rest = &self.source[at..];
        let (length, is_doc) = if rest.starts_with("//") {
            (
                rest.find('\n').unwrap_or(rest.len()),
                rest.starts_with("///") && !rest.starts_with("////"),
            )
        } else if rest.starts_with("/*") {
            let length = block_comment_length(rest.as_bytes()).ok_or_else(|| {
                Diagnostic::error(span(at, 2), "this comment is never closed")
                    .help("add a `*/` for each `/*`")
            })?;
            let is_doc = rest.starts_with("/**") && !rest[3..].starts_with(['*', '/']);
            // The grammar ends a doc comment at the first `*/`.
            for (offset, _) in rest[..length - 1].match_indices("*/").filter(|_| is_doc) {
                self.text[at + offset + 1] = b' ';
            }
            (length, is_doc)
        } else {
            return Ok(at + 1);
        };
        Ok(if is_doc { at + length } else { self.replace(span(at, length), "") })
    }

    fn string(&self, start: usize) -> Scanned {
        let mut at = start + 1;
        while at < self.bytes.len() {
            match self.bytes[at] {
                b'"' => return Ok(at + 1),
                b'\\' => at += 2,
                _ => at += 1,
            }
        }
        Err(Diagnostic::error(span(start, 1), "this string is never closed").help(
            "add its `\"`, or look for one that is missing above; a quote inside a string is \
             `\\\"`",
        ))
    }

    /// A character literal, a lifetime or a label, or text in the wrong kind of quotes.
    fn quote(&mut self, at: usize) -> Scanned {
        let rest = &self.source[at + 1..];
        let mut chars = rest.char_indices().take(80).take_while(|&(_, c)| c != '\n');
        let first = chars.next().map(|(_, c)| c);
        if first == Some('\\') {
            chars.next();
        }
        let close = chars.find(|&(_, c)| c == '\'').map(|(offset, _)| offset);
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let before = self.source[..at].trim_end();
        let follows_type =
            before.ends_with('<') || (before.ends_with(['&', ',', '+']) && !self.open.is_empty());
        let is_label = before.ends_with("break")
            || before.ends_with("continue")
            || (rest[word..].trim_start().starts_with(':') && !self.open.is_empty());
        match (first, close) {
            (Some(c), Some(close)) if close == c.len_utf8() || is_escape(&rest[..close]) => {
                Ok(at + close + 2)
            }
            _ if word > 0 && close != Some(word) && (follows_type || is_label) => Ok(at + 1),
            (Some(c), Some(close)) if c != '\'' && !rest[..close].contains(['"', '\\']) => {
                let (text, whole) = (&rest[..close], span(at, close + 2));
                self.report.add(
                    Diagnostic::error(whole, "single quotes hold exactly one character")
                        .help(format!("write \"{}\" in double quotes", excerpt(text))),
                );
                Ok(self.replace(whole, &format!("\"{text}\"")))
            }
            _ => Err(Diagnostic::error(span(at, 1), "this `'` does not start a character").help(
                "write one as `'a'`, a quote as `'\\''`, a backslash as `'\\\\'`, and the empty \
                 string as `eps`",
            )),
        }
    }

    /// A name, a number, or a raw string.
    fn word(&self, start: usize) -> Scanned {
        let mut end = start;
        while end < self.bytes.len()
            && matches!(self.bytes[end], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_')
        {
            end += 1;
        }
        if end < self.bytes.len() && self.bytes[end] >= 0x80 {
            let rest = &self.source[end..];
            end += rest.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(rest.len());
        }
        if self.bytes[end - 1] != b'r' || !matches!(&self.source[start..end], "r" | "br") {
            return Ok(end);
        }
        let rest = &self.source[end..];
        let hashes = &rest[..rest.len() - rest.trim_start_matches('#').len()];
        let Some(body) = rest[hashes.len()..].strip_prefix('"') else {
            // The name in `r#r` must not be read as the start of a raw string.
            let is_raw_name = end - start == 1 && hashes.len() == 1;
            let name = if is_raw_name {
                rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count()
            } else {
                0
            };
            return Ok(if name > 0 { end + 1 + name } else { end });
        };
        let length = body.find(&format!("\"{hashes}")).ok_or_else(|| {
            Diagnostic::error(
                Span { start, end: end + hashes.len() + 1 },
                "this regular expression is never closed",
            )
            .help(format!(
                "end it with `\"{hashes}`; one that contains a quote is written `r#\"...\"#`"
            ))
        })?;
        Ok(end + 2 * (hashes.len() + 1) + length)
    }

    /// A character that belongs to no token, most often pasted from a document.
    fn stray(&mut self, at: usize) -> usize {
        let rest = &self.source[at..];
        let found = rest.chars().next().unwrap_or_default();
        let whole = span(at, found.len_utf8());
        let ascii = match found {
            '“' | '”' | '„' | '«' | '»' => {
                return self.curly_quotes(at, found, ['”', '“', '»', '«', '"'], '"');
            }
            '‘' | '’' | '‚' => {
                return self.curly_quotes(at, found, ['’', '‘', '\'', '’', '‘'], '\'');
            }
            '→' | '⟶' if self.open.is_empty() => "->",
            '→' | '⟶' | '⇒' | '⟹' => "=>",
            '–' | '—' | '−' | '∖' => "-",
            '∗' => "*",
            '∪' | '∣' => "|",
            '∩' => "&",
            '¬' => "!",
            '≠' => "!=",
            '≤' | '⊆' => "<=",
            '…' => "..=",
            '∅' => "none",
            '；' => ";",
            '，' => ",",
            _ if found.is_whitespace() || found == '\u{200B}' || found == '\u{FEFF}' => " ",
            _ => "",
        };
        let help = match ascii {
            "" => "remove it, or put it in quotes to match it".to_owned(),
            " " => "type a plain space in its place".to_owned(),
            _ => format!("type `{ascii}` in its place"),
        };
        let message = format!(
            "`{}` (U+{:04X}) is not part of the language",
            found.escape_debug(),
            u32::from(found)
        );
        self.report.add(Diagnostic::error(whole, message).help(help));
        // Outside an item, the sign that it stands for would be a second error.
        let is_between_items = self.open.is_empty()
            && self.source[..at]
                .trim_end()
                .chars()
                .next_back()
                .is_none_or(|last| matches!(last, ';' | '}'));
        self.replace(
            whole,
            if is_between_items {
                ""
            } else if ascii == "none" {
                "eps"
            } else {
                ascii
            },
        )
    }

    fn curly_quotes(&mut self, at: usize, found: char, closers: [char; 5], ascii: char) -> usize {
        let start = at + found.len_utf8();
        let chars = self.source[start..].char_indices().take(200).take_while(|&(_, c)| c != '\n');
        let close = chars.into_iter().find(|(_, c)| closers.contains(c));
        let whole = Span {
            start: at,
            end: close.map_or(start, |(offset, c)| start + offset + c.len_utf8()),
        };
        self.report.add(
            Diagnostic::error(whole, format!("`{found}` is a curly quote"))
                .help(format!("type the straight `{ascii}` at both ends")),
        );
        let text = close
            .map(|(offset, _)| &self.source[start..start + offset])
            .filter(|text| !text.contains(['"', '\\']));
        let quote = if ascii == '\'' && text.is_some_and(|text| text.chars().count() == 1) {
            '\''
        } else {
            '"'
        };
        self.replace(whole, &format!("{quote}{}{quote}", text.unwrap_or_default()))
    }
}

/// In `'\' | 'a'`, the text up to the next quote is no escape: the backslash was not doubled.
fn is_escape(text: &str) -> bool {
    text == "\\\"" || (text.starts_with('\\') && !text.contains([' ', '"']))
}

pub(super) fn block_comment_length(text: &[u8]) -> Option<usize> {
    let (mut at, mut depth) = (2, 1usize);
    while depth > 0 {
        (at, depth) = match text.get(at..at + 2)? {
            b"/*" => (at + 2, depth + 1),
            b"*/" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
