//! Reads the benchmark's `.fsm` files, so that every contender is made from the same rules.

pub mod keywords;
pub mod logos;
mod translations;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// The rule sets that every contender has.
#[rustfmt::skip]
pub const SHARED: [&str; 14] = [
    "postgres", "rust", "c", "sql", "javascript", "python", "json", "toml", "markdown", "xml", "csv",
    "scheme", "runs", "tags",
];

/// The `.fsm` text of a rule set. Tells cargo that the calling build script depends on it.
pub fn source(name: &str) -> Result<String> {
    let folder = match name {
        "c" | "rust" | "json" => "../../examples/lexers",
        _ => ".",
    };
    let path: PathBuf = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(name);
    let path = path.with_extension("fsm");
    println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(&path).with_context(|| path.display().to_string())
}

pub enum Pattern {
    Literal(String),
    Caseless(String),
    Regex(String),
    /// One character.
    Any,
}

impl Pattern {
    /// `None` unless `text` is one string, or `any`.
    fn read(text: &str) -> Option<Self> {
        let between = |open: &str, close: &str| {
            let (inside, rest) = text.strip_prefix(open)?.split_once(close)?;
            rest.is_empty().then(|| inside.to_owned())
        };
        let literal = |open, close| between(open, close).filter(|text| !text.contains('\\'));
        (between("r\"", "\"").or(between("r#\"", "\"#")).map(Self::Regex))
            .or(literal("\"", "\"").map(Self::Literal))
            .or(literal("ascii_nocase(\"", "\")").map(Self::Caseless))
            .or((text == "any").then_some(Self::Any))
    }

    pub fn regex(&self) -> String {
        match self {
            Self::Literal(text) => regex_syntax::escape(text),
            Self::Caseless(text) => format!("(?i-u:{})", regex_syntax::escape(text)),
            Self::Regex(regex) => regex.clone(),
            Self::Any => "(?s:.)".to_owned(),
        }
    }
}

pub enum Action {
    Goto(String),
    /// A function of `consumers::payloads`.
    With(String),
    /// A function that the peers need in place of a feature of ours.
    Callback(&'static str),
}

pub struct Rule {
    /// An index into the lexer's kinds. `None` skips.
    pub kind: Option<usize>,
    pub pattern: Pattern,
    pub action: Option<Action>,
}

pub struct Kind {
    pub name: String,
    /// The type, as Rust.
    pub payload: Option<String>,
}

pub struct Mode {
    pub name: String,
    /// The earlier rule breaks a tie.
    pub rules: Vec<Rule>,
}

pub struct Lexer {
    pub name: &'static str,
    /// In the order of the enum that `fsm!` generates.
    pub kinds: Vec<Kind>,
    /// `Main` comes first.
    pub modes: Vec<Mode>,
}

impl Lexer {
    /// Takes the kinds, and each rule that is a single string, from a file with one rule a line.
    /// The other rules come from `translations`, whose callbacks also replace a mode that nests.
    pub fn read(name: &'static str) -> Result<Self> {
        let source = source(name)?;
        let main = Mode { name: "Main".to_owned(), rules: Vec::new() };
        let mut lexer = Self { name, kinds: Vec::new(), modes: vec![main] };
        let lines = source.lines().map(str::trim);
        for line in lines.skip_while(|line| !line.starts_with("pub lexer")) {
            if let Some(mode) = line.strip_prefix("mode ") {
                let name = mode.trim_end_matches([' ', '{']).to_owned();
                if source.contains(&format!("=> push {name};")) {
                    break;
                }
                lexer.modes.push(Mode { name, rules: Vec::new() });
            } else if let Some(rule) = line.strip_suffix(';').filter(|_| !line.starts_with("//")) {
                let rule = lexer.read_rule(rule);
                lexer.modes.last_mut().context("no mode")?.rules.extend(rule);
            }
        }
        for &(head, regex, callback) in translations::of(name) {
            let kind = (head != "skip").then(|| lexer.kind(head));
            let (pattern, action) = (Pattern::Regex(regex.into()), callback.map(Action::Callback));
            lexer.modes[0].rules.push(Rule { kind, pattern, action });
        }
        for (index, Kind { name: kind, .. }) in lexer.kinds.iter().enumerate() {
            ensure!(
                lexer.rules().any(|rule| rule.kind == Some(index)),
                "the peers have no rule for `{kind}` of {name}.fsm: add one to benches/rules/src/translations.rs"
            );
        }
        Ok(lexer)
    }

    fn read_rule(&mut self, text: &str) -> Option<Rule> {
        let (kind, body) = match text.strip_prefix("skip ") {
            Some(body) => (None, body),
            None => text.split_once(" = ").map(|(head, body)| (Some(self.kind(head)), body))?,
        };
        let (pattern, action) = if let Some((pattern, mode)) = body.rsplit_once(" => goto ") {
            (pattern, Some(Action::Goto(mode.to_owned())))
        } else if let Some((pattern, function)) = body.rsplit_once(" => with ") {
            (pattern, Some(Action::With(function.to_owned())))
        } else {
            (body, None)
        };
        Some(Rule { kind, pattern: Pattern::read(pattern)?, action })
    }

    /// The index of the kind `Name` or `Name(Type)`, which is added if it is new.
    fn kind(&mut self, head: &str) -> usize {
        let parts = head.strip_suffix(')').and_then(|head| head.split_once('('));
        let (name, payload) = (parts.map_or(head, |p| p.0), parts.map(|p| p.1.to_owned()));
        self.kinds.iter().position(|kind| kind.name == name).unwrap_or_else(|| {
            self.kinds.push(Kind { name: name.to_owned(), payload });
            self.kinds.len() - 1
        })
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.modes.iter().flat_map(|mode| &mode.rules)
    }

    pub fn has_payloads(&self) -> bool {
        self.kinds.iter().any(|kind| kind.payload.is_some())
    }

    /// The Rust function `code`, which turns a `Token` into what the consumers take.
    pub fn code_function(&self) -> String {
        if !self.has_payloads() {
            return PLAIN_CODE_FUNCTION.to_owned();
        }
        let arm = |(Kind { name, payload }, code): (&Kind, u32)| match payload {
            Some(_) => {
                format!("Token::{name}(value) => consumers::payloads::code({code}, value),\n")
            }
            None => format!("Token::{name} => {code},\n"),
        };
        let arms: String = self.kinds.iter().zip(1..).map(arm).collect();
        format!(
            "#[inline(always)]\nfn code(token: Token<'_>) -> u32 {{ match token {{\n{arms}}} }}\n"
        )
    }
}

/// The function `code` for tokens without payloads.
pub const PLAIN_CODE_FUNCTION: &str =
    "#[inline(always)]\nfn code(token: Token) -> u32 { token as u32 + 1 }\n";
