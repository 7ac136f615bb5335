//! Writes a lexer for re2c, with the consumer of `prelude.c` in its loop.

use anyhow::{Result, bail};
use regex_syntax::hir::{Class, Hir, HirKind};
use rules::{Action, Lexer, Mode, Pattern, Rule};

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// Ends in a NUL, which spares re2c every bounds check.
    Whole,
    /// A buffer that re2c refills, and pads at the end. Its `eof` rule would bar `-b` and `-g`.
    Chunks,
}

pub fn program(lexer: &Lexer, input: Input) -> Result<String> {
    let unicode = lexer.rules().any(|rule| rule.pattern.regex().contains(r"\p"));
    let modes = lexer.modes.iter().map(|mode| mode_loop(lexer, mode, input, unicode));
    let kinds: Vec<&str> = lexer.kinds.iter().map(|kind| kind.name.as_str()).collect();
    Ok(format!(
        "#define CHUNKS {chunks}\n{prelude}\nenum {{ ERROR, {kinds} }};\n\nBEGIN\n{modes}END\n",
        chunks = u8::from(input == Input::Chunks),
        prelude = include_str!("prelude.c"),
        kinds = kinds.join(", "),
        modes = modes.collect::<Result<String>>()?,
    ))
}

/// A mode is a place in the program, so each has its own copy of the consumer.
fn mode_loop(lexer: &Lexer, mode: &Mode, input: Input, unicode: bool) -> Result<String> {
    // A lexer that treats all non-ASCII characters alike is faster over bytes.
    let last = if unicode { 0x10_ffff } else { 0xff };
    let mut rules = String::new();
    let mut unmatched = format!("code = ERROR; goto consume_{};", mode.name);
    for rule in &mode.rules {
        let action = action(lexer, mode, rule);
        if let Pattern::Any = rule.pattern {
            unmatched = action;
        } else {
            let pattern = pattern(&regex_syntax::parse(&rule.pattern.regex())?, last)?;
            rules += &format!("{pattern} {{ {action} }}\n");
        }
    }
    let bounds = match input {
        Input::Whole => "re2c:yyfill:enable = 0;",
        Input::Chunks => r#"re2c:api:style = free-form; re2c:define:YYFILL = "{ REFILL(@@) }";"#,
    };
    Ok(format!(
        r#"goto scan_{name};
consume_{name}: CONSUME();
scan_{name}: start = cursor;
/*!re2c
{bounds}
re2c:encoding:utf8 = {utf8};
re2c:define:YYCTYPE = "unsigned char";
re2c:define:YYCURSOR = cursor;
re2c:define:YYMARKER = marker;
re2c:define:YYLIMIT = limit;
{rules}
[\x00] {{ goto done; }}
* {{ while ((*cursor & 0xc0) == 0x80) cursor++; {unmatched} }}
*/
"#,
        name = mode.name,
        utf8 = u8::from(unicode),
    ))
}

fn action(lexer: &Lexer, mode: &Mode, rule: &Rule) -> String {
    let mut next = &mode.name;
    let Some(kind) = rule.kind.map(|kind| &lexer.kinds[kind]) else {
        return match rule.action {
            Some(Action::Callback(skip)) => format!("cursor = {skip}(cursor); goto scan_{next};"),
            _ => format!("goto scan_{next};"),
        };
    };
    if let Some(Action::Goto(mode)) = &rule.action {
        next = mode;
    }
    let name = &kind.name;
    let code = match (&rule.action, kind.payload.as_deref()) {
        (Some(Action::Callback(function)), _) => format!("{}()", function.to_uppercase()),
        (Some(Action::With(function)), _) => format!("{function}_code({name}, start, cursor)"),
        (_, Some("&'s str")) => format!("slice_code({name}, start, cursor)"),
        (_, Some(payload)) => format!("{payload}_code({name}, start, cursor)"),
        (_, None) => name.clone(),
    };
    format!("code = {code}; goto consume_{next};")
}

/// `hir` in re2c's syntax, with its classes cut down to `1..=last`.
fn pattern(hir: &Hir, last: u32) -> Result<String> {
    let join = |parts: &[Hir], separator: &str| -> Result<String> {
        let parts: Result<Vec<String>> = parts.iter().map(|part| pattern(part, last)).collect();
        Ok(format!("({})", parts?.join(separator)))
    };
    let symbol = |code: u32| match code.clamp(1, last) {
        code @ ..=0xff => format!(r"\x{code:02x}"),
        code => format!(r"\U{code:08x}"),
    };
    let range = |start: u32, end: u32| format!("{}-{}", symbol(start), symbol(end));
    Ok(match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(literal) => {
            let symbols = str::from_utf8(&literal.0)?.chars().map(u32::from);
            format!("\"{}\"", symbols.map(symbol).collect::<String>())
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|r| range(r.start().into(), r.end().into()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|r| range(r.start().into(), r.end().into()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) => {
            let max = repetition.max.map_or(String::new(), |max| max.to_string());
            let repeated = pattern(&repetition.sub, last)?;
            format!("({repeated}{{{},{max}}})", repetition.min)
        }
        HirKind::Capture(capture) => pattern(&capture.sub, last)?,
        HirKind::Concat(parts) => join(parts, " ")?,
        HirKind::Alternation(parts) => join(parts, " | ")?,
        HirKind::Look(_) => bail!("re2c has no form for the anchor `{hir}`"),
    })
}
