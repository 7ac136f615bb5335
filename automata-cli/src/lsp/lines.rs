//! Byte offsets and the protocol's positions, whose columns count UTF-16 code units.

use automata_dsl::internal::Span;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

#[derive(Serialize)]
pub struct Range {
    start: Position,
    end: Position,
}

/// A text whose lines end in LF.
pub struct Lines {
    pub text: String,
    starts: Vec<usize>,
}

impl Lines {
    pub fn new(text: String) -> Self {
        let ends = text.match_indices('\n').map(|(at, _)| at + 1);
        Self { starts: [0].into_iter().chain(ends).collect(), text }
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.starts.get(line) else { return self.text.len() };
        let mut units = 0;
        let found = self.text[start..].char_indices().find(|&(_, c)| {
            units += c.len_utf16();
            c == '\n' || units > character
        });
        found.map_or(self.text.len(), |(at, _)| start + at)
    }

    fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let start = self.starts[line];
        let before = self.text[start..].char_indices().take_while(|&(at, _)| start + at < offset);
        Position { line, character: before.map(|(_, c)| c.len_utf16()).sum() }
    }

    pub fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_utf16_units() {
        let lines = Lines::new("a😀é\nb".to_owned());
        let at = |line, character| Position { line, character };
        for (offset, position) in [(1, at(0, 1)), (5, at(0, 3)), (7, at(0, 4)), (9, at(1, 1))] {
            assert_eq!((lines.position(offset), lines.offset(position)), (position, offset));
        }
        assert_eq!([at(0, 2), at(0, 99), at(7, 0)].map(|it| lines.offset(it)), [1, 7, 9]);
    }
}
