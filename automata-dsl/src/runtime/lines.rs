//! Lines and columns, counted only when asked for. LF, CRLF and a lone CR each end a line.

/// Bytes that are counted together, in loops that the compiler turns into vector code.
const BLOCK: usize = 128;

/// The line and column at an offset. It only moves forward, so each byte is counted once.
#[derive(Clone, Copy)]
pub struct Cursor {
    at: usize,
    line: usize,
    column: usize,
    /// The line has ended, unless an LF is still to come.
    follows_cr: bool,
}

impl Cursor {
    pub const START: Self = Self { at: 0, line: 1, column: 1, follows_cr: false };

    /// The cursor at the offset `to`.
    pub fn advance(mut self, bytes: &[u8], to: usize) -> Self {
        let text = &bytes[self.at..to];
        let Some((&last, _)) = text.split_last() else { return self };
        (self.line, self.column) = self.position(text[0]);
        // A CR at the very end has yet to end its line.
        let (length, characters) = last_line(&text[..text.len() - usize::from(last == b'\r')]);
        let characters = characters + usize::from(last == b'\r');
        let earlier = text.len() - usize::from(last == b'\r') - length;
        if earlier > 0 {
            (self.line, self.column) = (self.line + line_ends(&text[..earlier]), 1);
        }
        Self { at: to, column: self.column + characters, follows_cr: last == b'\r', ..self }
    }

    /// The line and column of the `next` byte.
    #[inline]
    pub fn position(self, next: u8) -> (usize, usize) {
        if self.follows_cr && next != b'\n' { (self.line + 1, 1) } else { (self.line, self.column) }
    }

    /// The same cursor, for a chunk that starts where it is.
    pub fn rebased(self) -> Self {
        Self { at: 0, ..self }
    }
}

/// The bytes and the characters after the last CR or LF.
fn last_line(text: &[u8]) -> (usize, usize) {
    let (mut length, mut characters) = (0, 0);
    for block in text.as_rchunks::<BLOCK>().1.iter().rev() {
        // Most text has no control characters and no wide ones, and that is the cheapest test.
        if block.iter().fold(u8::MAX, |least, &byte| least.min(byte ^ 0x80)) > 0x80 + b'\r' {
            (length, characters) = (length + BLOCK, characters + BLOCK);
        } else if count(block, is_line_break) == 0 {
            (length, characters) = (length + BLOCK, characters + count(block, starts_character));
        } else {
            break;
        }
    }
    let rest = text[..text.len() - length].iter().rev().take_while(|&&byte| !is_line_break(byte));
    rest.fold((length, characters), |(length, characters), &byte| {
        (length + 1, characters + usize::from(starts_character(byte)))
    })
}

/// The lines that end in `text`, after which no LF comes.
fn line_ends(text: &[u8]) -> usize {
    let (blocks, rest) = text.as_chunks::<BLOCK>();
    let (mut feeds, mut has_return) = (0, false);
    for block in blocks {
        feeds += count(block, |byte| byte == b'\n');
        has_return |= block.iter().fold(0, |any, &byte| any | u8::from(byte == b'\r')) != 0;
    }
    if !has_return {
        return feeds + few_line_ends(rest);
    }
    let mut ends = 0;
    let mut rest = text;
    while let Some(block) = rest.first_chunk::<{ BLOCK + 1 }>() {
        let pairs = block[..BLOCK].iter().zip(&block[1..]);
        ends +=
            usize::from(pairs.fold(0, |sum, (&byte, &next)| sum + u8::from(ends_line(byte, next))));
        rest = &rest[BLOCK..];
    }
    ends + few_line_ends(rest)
}

fn few_line_ends(text: &[u8]) -> usize {
    (0..text.len())
        .filter(|&at| ends_line(text[at], text.get(at + 1).copied().unwrap_or(0)))
        .count()
}

#[inline(always)]
fn count(block: &[u8; BLOCK], test: impl Fn(u8) -> bool) -> usize {
    usize::from(block.iter().fold(0, |sum, &byte| sum + u8::from(test(byte))))
}

#[inline(always)]
fn ends_line(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

#[inline(always)]
fn is_line_break(byte: u8) -> bool {
    (byte == b'\n') | (byte == b'\r')
}

#[inline(always)]
fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}
