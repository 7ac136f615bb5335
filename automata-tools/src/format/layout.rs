//! Picks line breaks, after Oppen's pretty printer.

use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 100;
const INDENT: usize = 4;

/// What stands between two tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    Nothing,
    Space,
    /// A space, or a new line if the text up to the group's next break would not fit.
    Fill,
    /// This text if the whole group fits on the line, and else a new line.
    Together(&'static str),
    Line,
    BlankLine,
}

pub(super) enum Piece<'a> {
    /// It may have several lines, which stay as they are.
    Text(&'a str),
    /// A comment at the end of a line, which is no reason to break that line.
    Remark(&'a str),
    /// A new line has the indentation of the line on which the group began, or one step more.
    Gap {
        gap: Gap,
        is_indented: bool,
    },
    /// A comma, unless the group fits on the line.
    LastComma,
    Begin,
    End,
}

#[derive(Clone, Copy, Default)]
struct Group {
    indentation: usize,
    fits: bool,
}

/// What has to fit on the line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    /// The rest of the group, and the text that clings to its end.
    Group,
    /// The text up to the next break of this group or of one around it.
    Chunk,
}

pub(super) fn print(pieces: &[Piece<'_>]) -> String {
    let mut out = String::new();
    let mut groups: Vec<Group> = Vec::new();
    let (mut column, mut indentation) = (0, 0);
    for (index, piece) in pieces.iter().enumerate() {
        let group = groups.last().copied().unwrap_or_default();
        let rest = &pieces[index + 1..];
        let text = match *piece {
            Piece::Text(text) => text,
            Piece::Remark(text) => {
                out.extend([" ", text]);
                continue;
            }
            Piece::LastComma if group.fits => continue,
            Piece::LastComma => ",",
            Piece::Begin => {
                let fits = group.fits || fits(rest, column, Extent::Group);
                groups.push(Group { indentation, fits });
                continue;
            }
            Piece::End => {
                groups.pop();
                continue;
            }
            Piece::Gap { .. } if out.is_empty() => continue,
            Piece::Gap { gap, is_indented } => match gap {
                Gap::Nothing => continue,
                Gap::Space => " ",
                Gap::Fill if group.fits || fits(rest, column + 1, Extent::Chunk) => " ",
                Gap::Together(flat) if group.fits => flat,
                _ => {
                    indentation = group.indentation + if is_indented { INDENT } else { 0 };
                    out += if gap == Gap::BlankLine { "\n\n" } else { "\n" };
                    out.extend(std::iter::repeat_n(' ', indentation));
                    column = indentation;
                    continue;
                }
            },
        };
        out += text;
        column = text.rsplit_once('\n').map_or(column + text.width(), |(_, last)| last.width());
    }
    out
}

fn fits(pieces: &[Piece<'_>], mut column: usize, extent: Extent) -> bool {
    // The depth of groups below the one that is measured, and the least that it has been.
    let (mut depth, mut least) = (0_isize, 0_isize);
    for piece in pieces {
        let must_be_one_line = extent == Extent::Group && least == 0;
        match *piece {
            Piece::Begin => depth += 1,
            Piece::End => (depth, least) = (depth - 1, least.min(depth - 1)),
            Piece::Remark(_) => {}
            Piece::LastComma => column += usize::from(!must_be_one_line && depth == least),
            Piece::Text(text) => match text.split_once('\n') {
                Some((first, _)) => return !must_be_one_line && column + first.width() <= WIDTH,
                None => column += text.width(),
            },
            Piece::Gap { gap, .. } => match gap {
                Gap::Nothing => {}
                Gap::Space => column += 1,
                Gap::Line | Gap::BlankLine => return !must_be_one_line,
                _ if least < 0 || (extent == Extent::Chunk && depth == 0) => return true,
                Gap::Fill => column += 1,
                Gap::Together(flat) => column += flat.len(),
            },
        }
        if column > WIDTH {
            return false;
        }
    }
    true
}
