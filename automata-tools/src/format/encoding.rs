//! Text back to bytes, saved as its file was.

use std::collections::HashMap;

use automata_dsl::internal::decode;

#[derive(Clone, Copy)]
enum Charset {
    Utf8,
    Utf16(fn(u16) -> [u8; 2]),
    Windows1252,
}

/// All that `decode` forgets about a file.
pub struct Encoding {
    charset: Charset,
    has_byte_order_mark: bool,
    line_end: &'static str,
}

/// How the first line of `text` ends.
pub fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

impl Encoding {
    /// That of `bytes`, which decode to `text`.
    pub fn of(bytes: &[u8], text: &str) -> Self {
        let first_line = text.split_inclusive('\n').next().unwrap_or_default();
        let charsets = [
            Charset::Utf16(u16::to_le_bytes),
            Charset::Utf16(u16::to_be_bytes),
            if str::from_utf8(bytes).is_ok() { Charset::Utf8 } else { Charset::Windows1252 },
        ];
        // Of the ways to save the first line, the longest with which the file starts.
        let mut found = Self { charset: Charset::Utf8, has_byte_order_mark: false, line_end: "\n" };
        let mut longest = 0;
        for charset in charsets {
            for has_byte_order_mark in [false, true] {
                for line_end in ["\n", "\r\n", "\r"] {
                    let candidate = Self { charset, has_byte_order_mark, line_end };
                    let saved = candidate.encode(first_line);
                    if saved.len() > longest && bytes.starts_with(&saved) {
                        (found, longest) = (candidate, saved.len());
                    }
                }
            }
        }
        found
    }

    /// `text` has no characters but ASCII and those of the file.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mark = if self.has_byte_order_mark { "\u{FEFF}" } else { "" };
        let text = format!("{mark}{}", text.replace('\n', self.line_end));
        match self.charset {
            Charset::Utf8 => text.into_bytes(),
            Charset::Utf16(bytes) => text.encode_utf16().flat_map(bytes).collect(),
            Charset::Windows1252 => {
                let entry = |byte: u8| Some((decode(&[byte]).ok()?.chars().next()?, byte));
                let bytes: HashMap<char, u8> = (0x80..=0xFF).filter_map(entry).collect();
                text.chars().map(|c| bytes.get(&c).copied().unwrap_or(c as u8)).collect()
            }
        }
    }
}
