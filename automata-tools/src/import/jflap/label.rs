//! What a label means to JFLAP, and warnings where its author probably meant something else.

use std::ops::Range;

use crate::drawing::epsilon::could_be_epsilon;
use crate::drawing::hints::Symbols;
use crate::drawing::quoting::only_char;
use crate::drawing::{Kind, Label, SymbolSet, without_surrogates};
use crate::import::options::Options;
use crate::import::problem::shown;
use crate::import::sketch::Sketch;

pub(super) fn read(
    text: &str,
    span: &Range<usize>,
    options: Options<'_>,
    sketch: &mut Sketch,
) -> Vec<Label> {
    let parts: Vec<&str> = text.split(',').map(str::trim).collect();
    let is_list = parts.len() > 1 && parts.iter().all(|part| !part.is_empty());
    if is_list && options.commas {
        return parts.into_iter().map(|part| read_one(part, span, sketch)).collect();
    }
    if is_list && !text.contains(['[', '(']) {
        let meaning = match sketch.symbols() {
            Symbols::Events => "one event".to_owned(),
            Symbols::Chars | Symbols::Bytes => {
                format!("{} characters in a row", text.chars().count())
            }
        };
        let message = format!("{} is {meaning}, not a choice", shown(text));
        sketch.warn(
            span,
            message,
            "pass `--commas` to read commas as choices, or draw one move for each",
        );
        return vec![sketch.label(text)];
    }
    vec![read_one(text, span, sketch)]
}

fn read_one(text: &str, span: &Range<usize>, sketch: &mut Sketch) -> Label {
    let literal = sketch.symbols() == Symbols::Events;
    // JFLAP has ranges in finite automata only.
    let ranges = !literal && matches!(sketch.kind(), Kind::Recognizer | Kind::Plain);
    if ranges && let Some((_, after)) = text.split_once('[') {
        let mut chars = after.chars();
        if let (Some(low), Some(high)) = (chars.next(), chars.nth(1)) {
            return range(text, low, high, span, sketch);
        }
        let message = format!(
            "JFLAP fails on {}, an unfinished range; it is read as plain text",
            shown(text)
        );
        sketch.warn(span, message, "JFLAP reads `[[-[]` as the character `[`");
    } else if could_be_epsilon(text) {
        let message = format!("a typed {} is ordinary input, not a lambda move", shown(text));
        sketch.warn(span, message, "for a lambda move, leave the label empty");
    } else if !literal && let Some((doubt, help)) = doubt(text, sketch.kind()) {
        let count = text.chars().count();
        sketch.warn(
            span,
            format!("{} is {count} characters in a row, not {doubt}", shown(text)),
            help,
        );
    }
    sketch.label(text)
}

/// JFLAP takes the first and third character after a `[`, and ignores all the rest.
fn range(text: &str, low: char, high: char, span: &Range<usize>, sketch: &mut Sketch) -> Label {
    let meant = format!("[{low}-{high}]");
    if low > high {
        let message = format!(
            "JFLAP reads {} as the backwards range {}, which matches nothing",
            shown(text),
            shown(&meant)
        );
        sketch.warn(span, message, "write a range as `[a-z]`");
    } else if text != meant {
        let message = format!("JFLAP reads {} as the one range {}", shown(text), shown(&meant));
        sketch.warn(span, message, "draw one move for each range or character");
    }
    Label::Set(without_surrogates(&SymbolSet::range(low.into(), high.into())))
}

/// What a label of several characters looks like, and how to say that.
fn doubt(text: &str, kind: Kind) -> Option<(&'static str, &'static str)> {
    if text.is_empty() || only_char(text).is_some() {
        return None;
    }
    let chars: Vec<char> = text.chars().collect();
    let has_letters = chars.iter().any(|c| c.is_alphanumeric());
    Some(match chars[..] {
        [low, '-', high] if low.is_alphanumeric() && low < high => {
            ("a range", "write a range as `[a-z]`")
        }
        ['[', _, '-', _, ']'] => (
            "a range",
            "JFLAP's Mealy and Moore machines have no ranges; draw one move for each character",
        ),
        ['\\', _] => ("an escape", "JFLAP has no escapes; type the character itself"),
        _ if has_letters && text.contains(['|', '+', '*']) => {
            ("a regular expression", "draw the expression as states and moves")
        }
        _ if text.trim() != text => {
            ("one without the spaces", "remove the spaces around the label")
        }
        _ if has_letters && (chars.len() > 2 || kind != Kind::Recognizer) => {
            ("the name of an event", "pass `--events` to read each label as one event")
        }
        _ => return None,
    })
}
