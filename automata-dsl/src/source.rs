//! Files, however they were saved, as text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The largest source, in bytes.
pub const MAX_SOURCE: usize = 16 << 20;

pub(crate) const TOO_LONG: &str =
    "the source is larger than the limit of 16 MiB; split it into several files";

/// Reads and decodes a file. An endless one, such as a device, is refused at the limit.
pub fn read_source(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_SOURCE as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_SOURCE {
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, TOO_LONG));
    }
    decode(&bytes).map_err(|cause| io::Error::new(io::ErrorKind::InvalidData, cause))
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
/// Every line end becomes LF. The error says why the encoding cannot be told.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err("it is UTF-32; save it as UTF-8".to_owned());
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8_or_windows_1252(bytes)?,
    };
    let text = text.trim_start_matches('\u{FEFF}');
    Ok(if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    let text = text.ok().filter(|_| odd.is_empty());
    text.ok_or_else(|| {
        "it starts as UTF-16 but is damaged or is not text; save it as UTF-8".to_owned()
    })
}

fn utf8_or_windows_1252(bytes: &[u8]) -> Result<String, String> {
    let fault = match str::from_utf8(bytes) {
        Ok(text) => return Ok(text.to_owned()),
        Err(error) => error.valid_up_to(),
    };
    // Decoding a mixture either way would silently change some of its characters.
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let line = bytes[..fault].iter().filter(|&&byte| byte == b'\n').count() + 1;
        return Err(format!(
            "it has UTF-8 text, but byte {:#04x} on line {line} is not UTF-8; retype that \
             character and save as UTF-8",
            bytes[fault]
        ));
    }
    // Windows-1252 is Latin-1 with these at 0x80 to 0x9F.
    let extras: Vec<char> =
        "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ".chars().collect();
    let character = |&byte: &u8| match byte {
        0x80..=0x9F => extras[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    Ok(bytes.iter().map(character).collect())
}
