//! Tokens and gaps in order, with the comments and blank lines that the source has among them.

use automata_dsl::internal::Span;

use super::layout::{Gap, Piece};

/// Where a gap is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// Inside an entry, where a new line continues it.
    Continuation,
    /// Inside an entry, where a new line starts in the entry's own column.
    Heading,
    /// Before, between and after the entries in brackets. `Empty` brackets have none.
    First,
    Between,
    Last,
    Empty,
    /// Before an item, and after the last one.
    Item,
    End,
}

pub(super) struct Pieces<'a> {
    source: &'a str,
    /// Those that are still to come.
    comments: &'a [Span],
    /// The end of the latest token or comment.
    at: usize,
    pieces: Vec<Piece<'a>>,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(source: &'a str, comments: &'a [Span]) -> Self {
        Self { source, comments, at: 0, pieces: Vec::new() }
    }

    pub(super) fn finish(self) -> Vec<Piece<'a>> {
        self.pieces
    }

    pub(super) fn push(&mut self, piece: Piece<'a>) {
        self.pieces.push(piece);
    }

    pub(super) fn token(&mut self, span: Span) {
        let text = self.take(span);
        self.push(Piece::Text(text));
    }

    fn take(&mut self, span: Span) -> &'a str {
        self.at = span.end;
        self.source[span.range()].trim_ascii_end()
    }

    fn line_ends(&self, start: usize, end: usize) -> usize {
        self.source[start..end].matches('\n').count()
    }

    /// Adds `gap`, with the comments up to the token at `next`. A comment that ends its line still
    /// does, and any other clings to the token, so a second pass reads each as the first did.
    pub(super) fn gap(&mut self, mut gap: Gap, place: Place, next: usize) {
        let count = self.comments.partition_point(|comment| comment.start < next);
        let comments;
        (comments, self.comments) = self.comments.split_at(count);
        let is_closing = matches!(place, Place::Last | Place::Empty | Place::End);
        let start_of = |index: usize| comments.get(index).map_or(next, |comment| comment.start);
        let ends_line = |&index: &usize| {
            is_closing || self.line_ends(comments[index].end, start_of(index + 1)) > 0
        };
        let above = (0..count).rfind(ends_line).map_or(0, |index| index + 1);

        let is_in_list = !matches!(place, Place::Continuation | Place::Heading);
        let is_indented = !matches!(place, Place::Heading | Place::Item | Place::End);
        let mut may_be_blank = is_in_list && !matches!(place, Place::First | Place::Empty);
        for &comment in &comments[..above] {
            let line_ends = self.line_ends(self.at, comment.start);
            if line_ends == 0 && self.at > 0 {
                let text = self.take(comment);
                self.push(Piece::Remark(text));
            } else {
                let gap = if may_be_blank && line_ends > 1 { Gap::BlankLine } else { Gap::Line };
                self.push(Piece::Gap { gap, is_indented });
                self.token(comment);
                may_be_blank = is_in_list;
            }
            gap = Gap::Line;
        }
        if may_be_blank && !is_closing && self.line_ends(self.at, start_of(above)) > 1 {
            gap = Gap::BlankLine;
        } else if gap == Gap::Nothing && above < count {
            gap = Gap::Space;
        }
        self.push(Piece::Gap { gap, is_indented: is_indented && !is_closing });
        for (index, &comment) in comments.iter().enumerate().skip(above) {
            self.token(comment);
            if index + 1 < count || !self.source[next..].starts_with([',', ';', ')']) {
                self.push(Piece::Text(" "));
            }
        }
    }
}
