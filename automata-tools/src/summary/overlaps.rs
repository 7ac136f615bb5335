//! The strings that a lexer's rules lose to earlier ones.

use automata_dsl::internal::{Body, Machine, Rule, position};
use serde_json::{Value, json};

/// Two rules that match one string, where the earlier is no special case of the later.
pub(super) struct Overlap<'a> {
    mode: &'a str,
    earlier: Place<'a>,
    later: Place<'a>,
    example: String,
    /// What has to follow the example, if anything.
    before: Option<String>,
}

struct Place<'a> {
    name: &'a str,
    line: usize,
}

/// Rules that do the same are left out, since it makes no difference which of them wins.
pub(super) fn overlaps<'a>(machine: &'a Machine, source: &str) -> Vec<Overlap<'a>> {
    let Body::Lexer(lexer) = &machine.body else { return Vec::new() };
    let place = |rule: &Rule| Place {
        name: lexer.outcome_name(rule.outcome),
        line: position(source, rule.span.start).0,
    };
    let show = |string: &[_]| machine.alphabet.show_example(&machine.classes, string);
    let mut found = Vec::new();
    for mode in &lexer.modes {
        for later in &mode.rules {
            for overlap in later.overlaps.iter().filter(|overlap| !overlap.is_inside) {
                let earlier = &mode.rules[overlap.earlier];
                found.extend((earlier.outcome != later.outcome).then(|| Overlap {
                    mode: &mode.declaration.name.text,
                    earlier: place(earlier),
                    later: place(later),
                    example: show(&overlap.example),
                    before: (!overlap.rest.is_empty()).then(|| show(&overlap.rest)),
                }));
            }
        }
    }
    found
}

impl Overlap<'_> {
    pub(super) fn note(&self, lexer: &str) -> String {
        let Self { earlier, later, example, before, .. } = self;
        let before = before.as_ref().map_or(String::new(), |rest| format!(" before {rest}"));
        format!(
            "in `{lexer}`, `{}` (line {}) loses {example}{before} to the earlier `{}` (line {})",
            later.name, later.line, earlier.name, earlier.line
        )
    }

    pub(super) fn json(&self) -> Value {
        let place = |Place { name, line }: &Place<'_>| json!({ "name": name, "line": line });
        json!({
            "mode": self.mode,
            "earlier": place(&self.earlier),
            "later": place(&self.later),
            "example": self.example,
            "before": self.before,
        })
    }
}
