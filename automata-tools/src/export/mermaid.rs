//! A Mermaid flowchart, since its state diagrams have no double circles.

use super::picture::{arrows, caption};
use crate::drawing::Drawing;
use crate::drawing::quoting::spell;
use crate::error::Error;
use crate::words::count;

/// Mermaid's defaults for `maxEdges` and `maxTextSize`.
const MAX_EDGES: usize = 500;
const MAX_TEXT: usize = 50_000;

/// Why Mermaid would not draw `chart` with its default settings.
pub(crate) fn warning(chart: &str) -> Option<Error> {
    // No label holds a `>`, and JavaScript measures text in UTF-16.
    let sizes = [
        (chart.matches(" -->").count(), MAX_EDGES, "edge", "`maxEdges`"),
        (chart.encode_utf16().count(), MAX_TEXT, "character", "`maxTextSize`"),
    ];
    let over = sizes.into_iter().filter(|(size, limit, ..)| size > limit);
    let (causes, settings): (Vec<String>, Vec<&str>) = over
        .map(|(size, limit, noun, setting)| {
            (
                format!(
                    "{}, over Mermaid's default limit of {}",
                    count(size, noun),
                    count(limit, noun)
                ),
                setting,
            )
        })
        .unzip();
    (!causes.is_empty()).then(|| {
        Error::new(
            format!("the diagram has {}", causes.join(", and ")),
            format!(
                "raise {} where Mermaid is set up, or export to `dot` or `svg`",
                settings.join(" and ")
            ),
        )
    })
}

pub(super) fn write(drawing: &Drawing) -> String {
    let mut chart = String::from("flowchart LR\n");
    for (id, state) in drawing.numbered() {
        let (open, close) = if state.accepting { ("(((", ")))") } else { ("((", "))") };
        chart += &format!("    s{}{open}{}{close}\n", id.0, string(&caption(state, drawing.kind)));
    }
    for (index, id) in drawing.starts().enumerate() {
        let mode = drawing.states[id.0]
            .mode
            .as_deref()
            .map_or("\" \"".to_owned(), |mode| string(&spell(mode, &[])));
        chart += &format!("    start{index}[{mode}] --> s{}\n", id.0);
        chart += &format!("    style start{index} fill:none,stroke:none\n");
    }
    for arrow in arrows(drawing) {
        chart += &format!("    s{} -->|{}| s{}\n", arrow.from.0, string(&arrow.label), arrow.to.0);
    }
    chart
}

/// Mermaid reads Markdown, HTML, icons and directives inside quotes, so most punctuation is
/// written as an entity code.
pub(crate) fn string(text: &str) -> String {
    let mut string = String::from('"');
    let mut line_start = true;
    for c in text.chars() {
        match c {
            '\n' => string += "<br>",
            ',' | '/' | '\'' | '{' | '}' => string.push(c),
            '-' if !line_start => string.push(c),
            _ if c.is_ascii_punctuation() => string += &format!("#{};", u32::from(c)),
            _ => string.push(c),
        }
        line_start = c == '\n';
    }
    // A line with this phrase is a statement to Mermaid, even inside quotes.
    string.replace("direction ", "direction#32;") + "\""
}
