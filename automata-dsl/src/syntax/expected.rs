//! Syntax errors in the user's words.

use pest::Parser as _;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::grammar::{Grammar, Rule};
use super::node::Node;
use super::{RESERVED, Reader};
use crate::diagnostic::{Diagnostic, Span, excerpt, join};

impl Reader<'_> {
    /// Parses a skipped part again as what it should have been, to learn where that fails.
    pub(super) fn explain(&mut self, broken: &Node<'_>, intended: Rule) {
        let (text, span) = (self.text, broken.span());
        // A mode is an entry of a lexer, but not of a mode.
        self.report.add_with(|| match Grammar::parse(intended, &text[span.start..]) {
            Err(error) => describe(text, span.start, &error),
            Ok(_) => Diagnostic::error(token_at(text, span.start), "modes do not nest")
                .help("declare each mode directly in the lexer, and enter it with `=> push Name`"),
        });
    }
}

/// Words an error of a parse that began at `start`.
pub(super) fn describe(text: &str, start: usize, error: &Error<Rule>) -> Diagnostic {
    let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
    let at = start + offset;
    let expected: &[Rule] = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives,
        ErrorVariant::CustomError { .. } => &[],
    };
    let span = token_at(text, at);
    let before = text[..at].trim_end();
    let found = match &text[span.range()] {
        "" => "the end of the source".to_owned(),
        found => format!("`{}`", excerpt(found)),
    };
    let (wanted, usage) = summarize(expected, offset == 0, &text[start..]);
    if before.ends_with('-') && text[at..].starts_with('>') {
        let arrow = Span { start: before.len() - 1, end: span.end };
        return Diagnostic::error(arrow, "expected `=>`, found `->`").help(ARM);
    }
    let help = known_mistake(&text[start..at], &text[at..], &text[span.range()], expected)
        .unwrap_or_else(|| usage.to_owned());
    // Something missing at the end of a line belongs there, not on the next line.
    let is_missing =
        span.start == span.end || (text[before.len()..at].contains('\n') && offset > 0);
    let last = before.char_indices().next_back().map_or(0, |(index, _)| index);
    let span = if is_missing { Span { start: last, end: before.len() } } else { span };
    Diagnostic::error(span, format!("expected {wanted}, found {found}")).help(help)
}

fn token_at(text: &str, start: usize) -> Span {
    let rest = &text[start..];
    let token = [Rule::string, Rule::character, Rule::regex, Rule::name, Rule::number]
        .into_iter()
        .find_map(|rule| Some(Grammar::parse(rule, rest).ok()?.next()?.as_str().len()));
    let sign = ["///", "..=", "...", "..", "=>", "->", "==", ">=", ":=", "::"]
        .into_iter()
        .find(|sign| rest.starts_with(sign));
    let length = token.or(sign.map(str::len)).or(rest.chars().next().map(char::len_utf8));
    Span { start, end: start + length.unwrap_or(0) }
}

const ITEM: &str = "an item is a `let`, `enum`, `machine`, `moore`, `mealy`, `lexer`, `controller`, `regex` or `assert`";
const STATE: &str =
    "a state is written `start accept Name { 'a' => Target, ... }`, with no comma after it";
const ARM: &str = "an arm is written `'a' => Target`, with commas between arms";
const RULE: &str = "a rule is written `Name = pattern;` or `skip pattern;`";
const TYPE: &str = "write `type Extras = Type;` or `type Error = Type;`";
const PATTERN: &str = "patterns look like `'a'`, `\"text\"`, `'a'..='z'`, `r\"[a-z]+\"` or a name";

/// What was expected, and an example of it. Where a pattern could also have gone on, only what
/// must follow it is named.
fn summarize(expected: &[Rule], is_at_start: bool, entry: &str) -> (String, &'static str) {
    let has = |rule: Rule| expected.contains(&rule);
    let entries = [
        (has(Rule::item) || has(Rule::kw_let), "an item", ITEM),
        (has(Rule::state) || (has(Rule::kw_start) && is_at_start), "a state", STATE),
        (has(Rule::arm) || has(Rule::otherwise), "an arm", ARM),
        (has(Rule::lexer_rule) || has(Rule::kw_skip), "a rule", RULE),
        (has(Rule::variant), "a name", "an enum is written `enum Name { A, B = \"spelling\" }`"),
    ];
    if let Some((_, wanted, usage)) = entries.into_iter().find(|entry| entry.0) {
        return (wanted.to_owned(), usage);
    }
    // Other items may leave out their `over`, and a move its data.
    let is_optional =
        |rule: Rule| matches!(rule, Rule::kw_over | Rule::arguments) && expected.len() > 1;
    let required = expected.iter().filter(|&&rule| !is_optional(rule));
    let mut phrases: Vec<_> = required.filter_map(|&rule| phrase(rule)).collect();
    phrases.dedup();
    // What ends an entry is likelier to be missing than an optional part before it.
    if let Some(end) = [Rule::semicolon, Rule::comma].into_iter().find(|&end| has(end))
        && !has(Rule::close_brace)
    {
        phrases = phrase(end).into_iter().collect();
    }
    if phrases.is_empty() {
        return ("a pattern".to_owned(), PATTERN);
    }
    let usage = match phrases[0].1 {
        "" if has(Rule::arrow) => ARM,
        "" if has(Rule::payload) => RULE,
        "" if has(Rule::output) => STATE,
        "" => usage_of(entry),
        usage => usage,
    };
    (join(&phrases.iter().map(|phrase| phrase.0.to_owned()).collect::<Vec<_>>(), "or"), usage)
}

/// The name of a rule for users, and its remedy if that does not depend on the item.
fn phrase(rule: Rule) -> Option<(&'static str, &'static str)> {
    Some(match rule {
        Rule::name => ("a name", ""),
        Rule::equals | Rule::conversion => ("`=`", ""),
        Rule::open_brace | Rule::graph => ("`{`", ""),
        Rule::thin_arrow => ("`->` and an output type", ""),
        Rule::semicolon => {
            ("`;`", "end each rule, `let`, `assert` and `machine Name = ...` with a `;`")
        }
        Rule::comma => ("`,`", "separate the entries with commas"),
        Rule::close_brace => ("`}`", "a count is written `{3}`, `{3,}` or `{3,5}`"),
        Rule::close_paren => ("`)`", "parentheses hold one pattern; separate choices with `|`"),
        Rule::open_paren => ("`(`", "put the argument in parentheses, as in `until(\"*/\")`"),
        Rule::close_angle => ("`>`", "an optional output type is written `Option<Name>`"),
        Rule::arrow => ("`=>`", ""),
        Rule::colon => ("`:`", ""),
        Rule::field_type => ("a type", ""),
        Rule::field_function => ("a function", ""),
        Rule::datum => ("a field", ""),
        Rule::event | Rule::reaction => ("an event", ""),
        Rule::guard => ("a guard", ""),
        Rule::arguments => ("`(`", ""),
        Rule::kw_over => ("`over` and the type of the events", ""),
        Rule::event_type => ("the name of an `enum`", ""),
        Rule::kw_follows => ("`follows`", "write `assert Name in State follows pattern;`"),
        Rule::number => ("a number", "a count is written `{3}`, `{3,}` or `{3,5}`"),
        Rule::character => ("a character", "a range is written `'a'..='z'`"),
        Rule::string => ("a string", "a spelling is written `Name = \"text\"`"),
        Rule::symbols => (
            "an alphabet",
            "write `over \"abc\"`, `over bytes`, or `over` and the name of an `enum` item",
        ),
        Rule::output_type => (
            "an output type",
            "write `char`, `u32`, `str`, the name of an `enum` item, or an `Option<>` of one",
        ),
        Rule::value => {
            ("an output", "write a character, a string, a number or a variant after the `/`")
        }
        Rule::action => (
            "an action",
            "the actions are `push Mode`, `pop`, `goto Mode`, `with function` and `call function`",
        ),
        Rule::rust_function => {
            ("a function", "name a function or write a closure, as in `with parse_hex`")
        }
        Rule::whole_type => ("a type", TYPE),
        Rule::rust_type => ("a type", "write the payload's type, as in `Int(u64)`"),
        Rule::kw_before => {
            ("`before`", "write `not before pattern`; the complement of a pattern is `!pattern`")
        }
        Rule::relation => (
            "`==`, `!=`, `<=`, `accepts` or `rejects`",
            "write `assert Name accepts \"text\";` or `assert p == q;`",
        ),
        _ => return None,
    })
}

/// An example of the kind of entry that `text` starts.
fn usage_of(text: &str) -> &'static str {
    if Grammar::parse(Rule::broken_type, text).is_ok() {
        return TYPE;
    }
    let head = Grammar::parse(Rule::broken_item, text)
        .into_iter()
        .flatten()
        .flat_map(|item| Node::new(item).children());
    let usage = head.take(8).find_map(|node| match node.rule {
        Rule::kw_let => Some("write `let name = pattern;`"),
        Rule::kw_enum => Some("write `enum Name { A, B }`"),
        Rule::kw_machine => Some(
            "write `machine Name = pattern;` or `machine Name { states }`, with any `over` after \
             the name",
        ),
        Rule::kw_moore | Rule::kw_mealy => {
            Some("write the name, any `over`, `-> Type` and `{ states }`; or `= Other;` to convert")
        }
        Rule::kw_regex => {
            Some("write `regex Name = pattern;`, or `regex Name { group: Type, ... } = pattern;`")
        }
        Rule::kw_controller => Some("write `controller Name over Event { states }`"),
        Rule::kw_lexer => Some("write `lexer Name { rules }`"),
        _ => None,
    });
    usage.unwrap_or(
        "a state is `start accept Name { 'a' => Target, ... }`, and a lexer rule is `Name = \
         pattern;`",
    )
}

/// The remedy for what people bring from regular expressions and from other tools. `before` is
/// the part of the entry that parsed.
fn known_mistake(before: &str, rest: &str, found: &str, expected: &[Rule]) -> Option<String> {
    let before = before.trim_end();
    let last_word =
        before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    let in_pattern =
        expected.iter().any(|rule| matches!(rule, Rule::term | Rule::pattern | Rule::arm));
    let has = |rule: Rule| expected.contains(&rule);
    let help = match found {
        _ if before == "let" && has(Rule::payload) => {
            "a `let` is an item: move it out of the lexer"
        }
        _ if last_word == "final" && has(Rule::output) => "mark a final state with `accept`",
        _ if last_word == "accepting" && has(Rule::output) => "write `accept`",
        _ if last_word == "initial" && has(Rule::output) => "mark an initial state with `start`",
        _ if before
            .strip_prefix("assert")
            .is_some_and(|claim| claim.trim_start().starts_with('!'))
            && has(Rule::close_paren) =>
        {
            "write `assert p == q;`, with no `!` or parentheses"
        }
        "skip" if has(Rule::action) => "a rule that skips has no name: write `skip pattern;`",
        "|" if has(Rule::action) => {
            "write `=> with |text| ...` for the matched text, or `=> call |lexer| ...` for the lexer"
        }
        "=" if before == "skip" => "write `skip pattern;`, with no `=`",
        "," | "}" if has(Rule::payload) => "a token with no pattern ends with `;`, as in `Indent;`",
        ";" if before.is_empty() => "remove it; no `;` follows a `}` or another `;`",
        "use" | "fn" | "impl" | "struct" if before.is_empty() && has(Rule::item) => {
            "put Rust code outside the macro or the file; payloads and actions can name it from \
             there"
        }
        "(" if last_word == "Some" => "write the output without `Some(...)`",
        "(" if has(Rule::equals) && has(Rule::comma) => {
            "a symbol holds no data: declare a variant for each case"
        }
        "," if has(Rule::arrow) && !has(Rule::semicolon) => {
            "join the labels of an arm with `|`, as in `'a' | 'b' => Target`"
        }
        "{" if before.ends_with("=>") && has(Rule::name) => {
            "an arm leads to a state, or to several as in `'a' => P | Q`"
        }
        "/" if in_pattern && (before.ends_with('=') || before == "skip") => {
            "put a regular expression in a raw string, as in `r\"[a-z]+\"`"
        }
        _ if has(Rule::name)
            && RESERVED.contains(&last_word)
            && matches!(found, "{" | "=")
            && last_word.starts_with(['s', 'a']) =>
        {
            return Some(format!(
                "`{last_word}` is a reserved word; put a name after it, or write `r#{last_word}` \
                 to use it as one"
            ));
        }
        "->" | ":" if has(Rule::arrow) => "write `=>`",
        ".." | "..." => "a range includes both ends and is written `'a'..='z'`",
        "..=" => "the ends of a range are characters in single quotes, as in `'a'..='z'`",
        "[" | "\\" | "$" if in_pattern => {
            "put a regular expression in a raw string, as in `r\"[a-z]+\"`"
        }
        "." if in_pattern => "write `any` for any one symbol, or `'.'` for a dot",
        "~" if in_pattern => "write patterns one after the other to join them, with no operator",
        "::" => "write the bare name, with no path before it",
        ">=" => "swap the two sides and write `<=`",
        "=" if has(Rule::relation) => "write `==` to compare",
        "," if has(Rule::semicolon) => "end a rule with `;`, and separate choices with `|`",
        "///" => "a doc comment must come before an item, a state or a rule; write `//` elsewhere",
        "#" if !rest[1..].trim_start().starts_with('[') => "a comment starts with `//`",
        _ if in_pattern && found.starts_with(|c: char| c.is_ascii_digit()) => {
            return Some(format!("put the symbols in quotes: `\"{}\"`", excerpt(found)));
        }
        _ => return None,
    };
    Some(help.to_owned())
}
