//! Writes and compiles the lexers for re2c: one call a token, over text that ends in a NUL, which
//! spares re2c every bounds check.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, bail, ensure};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::rules::Lexer;

pub fn is_installed() -> bool {
    let folders = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&folders).any(|folder| folder.join("re2c").is_file())
}

pub fn compile(lexers: &[Lexer], out: &Path) -> Result<()> {
    let mut build = cc::Build::new();
    for lexer in lexers {
        let source = out.join(lexer.name).with_extension("re");
        let output = source.with_extension("c");
        fs::write(&source, program(lexer)?)?;
        let mut re2c = Command::new("re2c");
        let status = re2c.arg(&source).arg("-o").arg(&output).status()?;
        ensure!(status.success(), "re2c refused {}", source.display());
        build.file(output);
    }
    Ok(build.opt_level(2).try_compile("re2c_lexers")?)
}

fn program(lexer: &Lexer) -> Result<String> {
    // A lexer that treats all non-ASCII characters alike is faster over bytes.
    let unicode = lexer.rules.iter().any(|rule| rule.regex.contains(r"\p"));
    let last = if unicode { 0x10_ffff } else { 0xff };
    let mut rules = String::new();
    for rule in &lexer.rules {
        let pattern = pattern(&regex_syntax::parse(&rule.regex)?, last)?;
        let action = match (&rule.kind, rule.callback) {
            (None, None) => "continue;".to_owned(),
            (None, Some(callback)) => format!("cursor = {callback}(cursor); continue;"),
            (Some(kind), None) => format!("TOKEN({kind});"),
            (Some(_), Some(callback)) => format!("{}();", callback.to_uppercase()),
        };
        rules += &format!("{pattern} {{ {action} }}\n");
    }
    Ok(format!(
        r#"{prelude}
enum {{ END = -1, ERROR, {kinds} }};

int re2c_{name}(struct lexer *lexer) {{
    const unsigned char *cursor = lexer->end, *start, *marker;
    (void)marker;
    for (;;) {{
        start = cursor;
/*!re2c
re2c:yyfill:enable = 0;
re2c:encoding:utf8 = {utf8};
re2c:define:YYCTYPE = "unsigned char";
re2c:define:YYCURSOR = cursor;
re2c:define:YYMARKER = marker;
{rules}
[\x00] {{ return END; }}
* {{ while ((*cursor & 0xc0) == 0x80) cursor++; TOKEN(ERROR); }}
*/
    }}
}}
"#,
        prelude = include_str!("prelude.c"),
        kinds = lexer.kinds.join(", "),
        name = lexer.name,
        utf8 = u8::from(unicode),
    ))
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
