//! Graphviz's DOT language.

use unicode_width::UnicodeWidthStr;

use super::picture::{arrows, caption};
use crate::drawing::Drawing;
use crate::drawing::hints::{Hints, Symbols};
use crate::drawing::quoting::spell;

/// Graphviz refuses a string of 16 KiB, but joins shorter ones with `+`.
const MAX_STRING: usize = 4096;
/// With a wider caption the states are ellipses, since circles would dwarf the arrows.
const MAX_CIRCLE_WIDTH: usize = 10;

pub(super) fn write(drawing: &Drawing) -> String {
    let hints = Hints { kind: Some(drawing.kind), symbols: Some(Symbols::of(&drawing.alphabet)) };
    let (name, hints) = (string(&spell(&drawing.name, &[])), hints.words());
    let mut dot = format!("digraph {name} {{\n    fsm=\"{hints}\";\n    rankdir=LR;\n");
    let captions: Vec<String> =
        drawing.states.iter().map(|state| caption(state, drawing.kind)).collect();
    let wide = captions
        .iter()
        .flat_map(|caption| caption.lines())
        .any(|line| line.width() > MAX_CIRCLE_WIDTH);
    let (shape, double) =
        if wide { ("ellipse", ", peripheries=2") } else { ("circle", ", shape=doublecircle") };
    let arrows = arrows(drawing);
    // Quoted punctuation runs together in a proportional font.
    let font =
        if arrows.iter().any(|arrow| arrow.label.contains('\'')) { "Courier" } else { "Helvetica" };
    dot +=
        &format!("    node [shape={shape}, fontname=Helvetica];\n    edge [fontname={font}];\n\n");
    for ((id, state), caption) in drawing.numbered().zip(&captions) {
        let outline = if state.accepting { double } else { "" };
        dot += &format!("    s{} [label={}{outline}];\n", id.0, string(caption));
    }
    dot += "\n";
    for (index, id) in drawing.starts().enumerate() {
        let mode = string(
            &drawing.states[id.0].mode.as_deref().map(|mode| spell(mode, &[])).unwrap_or_default(),
        );
        dot += &format!("    __start{index} [label={mode}, shape=none, width=0, height=0];\n");
        dot += &format!("    __start{index} -> s{};\n", id.0);
    }
    for arrow in arrows {
        let whole =
            arrow.whole.map(|whole| format!(", fsm_label={}", string(&whole))).unwrap_or_default();
        dot += &format!(
            "    s{} -> s{} [label={}{whole}];\n",
            arrow.from.0,
            arrow.to.0,
            string(&arrow.label)
        );
    }
    dot + "}\n"
}

pub(crate) fn string(text: &str) -> String {
    lines(text, "\\n")
}

/// A string in which `line_end` ends each line.
pub(crate) fn lines(text: &str, line_end: &str) -> String {
    let mut string = String::from('"');
    let mut part_start = 0;
    for c in text.chars() {
        if string.len() - part_start > MAX_STRING {
            string += "\"\n        + \"";
            part_start = string.len();
        }
        match c {
            '"' | '\\' => string.extend(['\\', c]),
            '\n' => string += line_end,
            // Graphviz reads entities in every label.
            '&' => string += "&amp;",
            _ => string.push(c),
        }
    }
    string + "\""
}
