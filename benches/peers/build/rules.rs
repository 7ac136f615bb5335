//! The peers' rules, as regular expressions.

use anyhow::{Result, ensure};

/// A kind or `skip`, a regular expression, and the function that finishes the token, if any.
/// Each function is in `src/callbacks.rs` for logos and in `build/prelude.c` for re2c.
type Translation = (&'static str, &'static str, Option<&'static str>);

#[rustfmt::skip]
const C: &[Translation] = &[
    ("skip", r"/\*[^*]*\*+([^/*][^*]*\*+)*/", None),
    ("IntegerLiteral", r"([0-9]+|0[xX][0-9a-fA-F]+)([uU](l|L|ll|LL)?|(l|L|ll|LL)[uU]?)?", None),
    ("FloatLiteral", r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]?", None),
    ("FloatLiteral", r"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)[pP][+-]?[0-9]+[fFlL]?", None),
    ("CharLiteral", r"[LuU]?'([^'\\\n]|\\(?s:.))+'", None),
    ("StringLiteral", r#"([LuU]|u8)?"([^"\\\n]|\\(?s:.))*""#, None),
];

#[rustfmt::skip]
const RUST: &[Translation] = &[
    ("skip", r"/\*", Some("nested_comment")),
    ("Identifier", r"(r#)?[\p{XID_Start}_]\p{XID_Continue}*", None),
    ("Lifetime", r"'(r#)?[\p{XID_Start}_]\p{XID_Continue}*", None),
    ("Char", r#"'([^'\\\n\r\t]|\\([nrt0\\'"]|x[[:xdigit:]]{2}|u\{[[:xdigit:]_]+\}))'([A-Za-z_][[:word:]]*)?"#, None),
    ("Byte", r#"b'([^'\\\n\r\t]|\\([nrt0\\'"]|x[[:xdigit:]]{2}|u\{[[:xdigit:]_]+\}))'([A-Za-z_][[:word:]]*)?"#, None),
    ("String", r#""([^"\\]|\\(?s:.))*"([A-Za-z_][[:word:]]*)?"#, None),
    ("ByteString", r#"b"([^"\\]|\\(?s:.))*"([A-Za-z_][[:word:]]*)?"#, None),
    ("CString", r#"c"([^"\\]|\\(?s:.))*"([A-Za-z_][[:word:]]*)?"#, None),
    ("RawStringStart", r#"[bc]?r#*""#, Some("raw_string")),
    ("Float", r"[0-9][0-9_]*(\.[0-9][0-9_]*)?[eE][+-]?_*[0-9][[:word:]]*", None),
    ("Float", r"[0-9][0-9_]*\.[0-9][[:word:]]*", None),
    ("Integer", r"[0-9][0-9_]*", Some("trailing_dot")),
    ("Integer", r"[0-9][[:word:]]*", None),
];

#[rustfmt::skip]
const JSON: &[Translation] = &[
    ("Number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", None),
    ("String", r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, None),
];

pub struct Rule {
    /// `None` skips.
    pub kind: Option<String>,
    pub regex: String,
    pub callback: Option<&'static str>,
}

pub struct Lexer {
    pub name: &'static str,
    /// In the order of the enum that `fsm!` generates.
    pub kinds: Vec<String>,
    /// The earlier rule breaks a tie.
    pub rules: Vec<Rule>,
}

impl Lexer {
    /// Takes the kinds, and each rule that is a single string, from `.fsm` source with one rule a
    /// line. The other rules come from the tables above.
    pub fn read(name: &'static str, source: &str) -> Result<Self> {
        let mut kinds: Vec<String> = Vec::new();
        let mut rules = Vec::new();
        let lines = source.lines().map(str::trim);
        for line in lines.take_while(|line| !line.starts_with("mode ")) {
            let (head, body) = line.split_once(' ').unwrap_or_default();
            let pattern = match body.strip_prefix("= ") {
                Some(pattern) => pattern,
                None if head == "skip" => body,
                None => continue,
            };
            if head != "skip" && !kinds.iter().any(|kind| kind == head) {
                kinds.push(head.to_owned());
            }
            rules.extend(single_string(pattern).map(|regex| Rule::new(head, &regex, None)));
        }
        let translations = match name {
            "c" => C,
            "rust" => RUST,
            "json" => JSON,
            _ => &[],
        };
        for &(head, regex, callback) in translations {
            rules.push(Rule::new(head, regex, callback));
        }
        for kind in &kinds {
            ensure!(
                rules.iter().any(|rule| rule.kind.as_ref() == Some(kind)),
                "the peers have no rule for `{kind}` of {name}.fsm: add one to benches/peers/build/rules.rs"
            );
        }
        Ok(Self { name, kinds, rules })
    }
}

impl Rule {
    fn new(head: &str, regex: &str, callback: Option<&'static str>) -> Self {
        Self { kind: (head != "skip").then(|| head.to_owned()), regex: regex.to_owned(), callback }
    }
}

/// The regular expression for a rule's pattern, if that is one string and has no action.
fn single_string(pattern: &str) -> Option<String> {
    let between = |open: &str, close: &str| {
        let (text, rest) = pattern.strip_prefix(open)?.split_once(close)?;
        (rest == ";").then_some(text)
    };
    let literal = |open: &str, close: &str| {
        let text = between(open, close).filter(|text| !text.contains('\\'))?;
        Some(regex_syntax::escape(text))
    };
    let raw = between("r\"", "\"").or(between("r#\"", "\"#"));
    raw.map(str::to_owned)
        .or(literal("\"", "\""))
        .or(literal("ascii_nocase(\"", "\")").map(|text| format!("(?i-u:{text})")))
}
