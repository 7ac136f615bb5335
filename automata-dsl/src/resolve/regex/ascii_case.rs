//! `ascii_nocase` in a regular expression: `(?i)`, for ASCII letters alone.
//!
//! Each letter and class gains its other case in the syntax tree, before any negation or
//! difference applies: `[^a]` must lose `A`, as it does under `(?i)`, and not gain `a`.

use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassSet, ClassSetItem, Flag};
use regex_syntax::hir::{Class, HirKind, translate::Translator};

/// Folds all of `ast` but the parts that set or clear the flag `i` themselves.
pub fn fold(ast: &mut Ast) {
    fold_part(ast, &mut true);
}

/// A flag holds to the end of its group, so `is_on` is shared by the parts of one.
fn fold_part(ast: &mut Ast, is_on: &mut bool) {
    let leaves_case = |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive).is_none();
    let mut item = match ast {
        _ if !*is_on => return,
        Ast::Flags(set) => return *is_on = leaves_case(&set.flags),
        Ast::Group(group) => {
            let mut is_on = group.flags().is_none_or(leaves_case);
            return fold_part(&mut group.ast, &mut is_on);
        }
        Ast::Repetition(repetition) => return fold_part(&mut repetition.ast, is_on),
        Ast::Alternation(choices) => return fold_parts(&mut choices.asts, is_on),
        Ast::Concat(parts) => return fold_parts(&mut parts.asts, is_on),
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        _ => return,
    };
    fold_item(&mut item);
    if let ClassSetItem::Bracketed(class) = item {
        *ast = Ast::ClassBracketed(class);
    }
}

fn fold_parts(parts: &mut [Ast], is_on: &mut bool) {
    parts.iter_mut().for_each(|part| fold_part(part, is_on));
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(op) => {
            fold_set(&mut op.lhs);
            fold_set(&mut op.rhs);
        }
    }
}

/// An item with letters becomes brackets around it and their other case, and passes any
/// negation on to the brackets.
fn fold_item(item: &mut ClassSetItem) {
    let (ranges, negated) = match item {
        ClassSetItem::Literal(literal) => (vec![literal.c..=literal.c], false),
        ClassSetItem::Range(range) => (vec![range.start.c..=range.end.c], false),
        ClassSetItem::Ascii(class)
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) =>
        {
            (vec!['A'..='z'], std::mem::take(&mut class.negated))
        }
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated ^= negated;
            (property(class), negated)
        }
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        // The other named classes have both cases of each of their ASCII letters.
        _ => return,
    };
    let span = *item.span();
    let letters = ('A'..='Z').chain('a'..='z');
    let others =
        letters.filter(|letter| ranges.iter().any(|range| range.contains(letter))).map(|c| {
            let (kind, c) = (ast::LiteralKind::Verbatim, char::from(c as u8 ^ 0x20));
            ClassSetItem::Literal(ast::Literal { span, kind, c })
        });
    let items = others.chain([item.clone()]).collect();
    let kind = ClassSet::union(ast::ClassSetUnion { span, items });
    *item = ClassSetItem::Bracketed(Box::new(ast::ClassBracketed { span, negated, kind }));
}

/// The ranges of a `\p{...}`. An unknown one is reported when the whole is translated.
fn property(class: &ast::ClassUnicode) -> Vec<std::ops::RangeInclusive<char>> {
    let hir = Translator::new().translate("", &Ast::class_unicode(class.clone()));
    match hir.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| range.start()..=range.end()).collect()
        }
        _ => Vec::new(),
    }
}
