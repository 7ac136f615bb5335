//! One version of an open file.

use std::cell::OnceCell;

use automata_dsl::internal::{Diagnostic, Severity, Span};
use automata_tools::editor::{Fact, Index};
use automata_tools::format::line_end;
use serde_json::{Value, json};

use super::lines::Lines;

pub struct Document {
    pub uri: String,
    pub lines: Lines,
    pub line_end: &'static str,
    /// `None` until the compiler has been through it.
    pub facts: Option<Vec<Fact>>,
    /// Most versions are replaced before anything is asked about them.
    index: OnceCell<Index>,
}

impl Document {
    pub fn new(uri: String, text: &str) -> Self {
        // Neither change moves a position, and the compiler takes neither CR nor the mark.
        let plain = text.replace("\r\n", "\n").replace('\r', "\n");
        let plain = plain.strip_prefix('\u{FEFF}').map(|rest| format!(" {rest}")).unwrap_or(plain);
        let (lines, line_end) = (Lines::new(plain), line_end(text));
        Self { uri, lines, line_end, facts: None, index: OnceCell::new() }
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self.lines.text.clone()))
    }

    pub fn location(&self, span: Span) -> Value {
        json!({ "uri": self.uri, "range": self.lines.range(span) })
    }

    pub fn edit(&self, span: Span, text: &str) -> Value {
        json!({ "range": self.lines.range(span), "newText": text.replace('\n', self.line_end) })
    }

    pub fn diagnostic(&self, diagnostic: &Diagnostic) -> Value {
        let Diagnostic { severity, span, message, related, help } = diagnostic;
        let related = related
            .iter()
            .map(|(span, role)| json!({ "location": self.location(*span), "message": role }));
        json!({
            "range": self.lines.range(*span),
            "severity": if *severity == Severity::Error { 1 } else { 2 },
            "source": "fsm",
            "message": help.as_ref().map_or(message.clone(), |help| format!("{message}\nhelp: {help}")),
            "relatedInformation": related.collect::<Value>(),
        })
    }
}
