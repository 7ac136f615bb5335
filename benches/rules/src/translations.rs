//! The rules that are more than one string in their `.fsm` file, as regular expressions.

/// A kind or `skip`, a regular expression, and the function that finishes the token, if any.
/// Each function is in `peers/src/logos_lexers/callbacks.rs` for logos, and in
/// `peers/build/prelude.c` for re2c.
pub type Translation = (&'static str, &'static str, Option<&'static str>);

const BLOCK_COMMENT: &str = r"/\*[^*]*\*+([^/*][^*]*\*+)*/";

#[rustfmt::skip]
const C: &[Translation] = &[
    ("skip", BLOCK_COMMENT, None),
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

pub fn of(name: &str) -> &'static [Translation] {
    match name {
        "c" => C,
        "rust" => RUST,
        "json" => JSON,
        "javascript" => &[("BlockComment", BLOCK_COMMENT, None)],
        _ => &[],
    }
}
