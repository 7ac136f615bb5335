//! The anchors and word boundaries of a regular expression.

use automata_core::{Lines, Look, Neighbor, SymbolSet, Words};
use regex_syntax::hir::{self, Class, Hir, HirKind};

use crate::resolve::folding::from_class;

pub(super) fn convert(look: hir::Look) -> Look {
    use Words::{Ascii, Unicode};
    match look {
        hir::Look::Start => Look::Start,
        hir::Look::End => Look::End,
        hir::Look::StartLF => Look::LineStart(Lines::Lf),
        hir::Look::EndLF => Look::LineEnd(Lines::Lf),
        hir::Look::StartCRLF => Look::LineStart(Lines::Crlf),
        hir::Look::EndCRLF => Look::LineEnd(Lines::Crlf),
        hir::Look::WordAscii => Look::Boundary(Ascii),
        hir::Look::WordAsciiNegate => Look::NoBoundary(Ascii),
        hir::Look::WordUnicode => Look::Boundary(Unicode),
        hir::Look::WordUnicodeNegate => Look::NoBoundary(Unicode),
        hir::Look::WordStartAscii => Look::WordStart(Ascii),
        hir::Look::WordEndAscii => Look::WordEnd(Ascii),
        hir::Look::WordStartUnicode => Look::WordStart(Unicode),
        hir::Look::WordEndUnicode => Look::WordEnd(Unicode),
        hir::Look::WordStartHalfAscii => Look::NoWordBefore(Ascii),
        hir::Look::WordEndHalfAscii => Look::NoWordAfter(Ascii),
        hir::Look::WordStartHalfUnicode => Look::NoWordBefore(Unicode),
        hir::Look::WordEndHalfUnicode => Look::NoWordAfter(Unicode),
    }
}

/// The looks of `hir`, or none if each is a `^` at its very start or a `$` at its very end,
/// which hold of every whole string.
pub(super) fn needed(hir: &Hir) -> Vec<Look> {
    match are_redundant(hir, true, true) {
        true => Vec::new(),
        false => hir.properties().look_set().iter().map(convert).collect(),
    }
}

fn are_redundant(hir: &Hir, at_start: bool, at_end: bool) -> bool {
    match hir.kind() {
        _ if hir.properties().look_set().is_empty() => true,
        HirKind::Look(look) => match convert(*look) {
            Look::Start | Look::LineStart(_) => at_start,
            Look::End | Look::LineEnd(_) => at_end,
            _ => false,
        },
        HirKind::Capture(capture) => are_redundant(&capture.sub, at_start, at_end),
        HirKind::Alternation(choices) => {
            choices.iter().all(|choice| are_redundant(choice, at_start, at_end))
        }
        HirKind::Concat(parts) => parts.iter().enumerate().all(|(index, part)| {
            are_redundant(part, at_start && index == 0, at_end && index == parts.len() - 1)
        }),
        _ => false,
    }
}

/// The kinds of symbol that `looks` tell apart.
pub(crate) fn neighbors(looks: &[Look]) -> Vec<(Neighbor, SymbolSet)> {
    Neighbor::partition(looks, || match regex_syntax::parse(r"\w").as_ref().map(Hir::kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => from_class(class),
        _ => unreachable!("`\\w` is a class"),
    })
}
