//! The words that can stand at a place. The entry there is seldom whole, so its tokens decide.

use automata_dsl::internal::concrete::{Node, Rule};
use automata_dsl::internal::{RESERVED, Span};

use super::index::Index;
use super::resolver::{Scope, body};
use super::symbols::{SymbolId, SymbolKind as Kind};

pub struct Completion {
    pub text: String,
    /// `None` for a word of the language.
    pub kind: Option<Kind>,
}

const ITEMS: &str = "pub let enum machine moore mealy lexer regex controller assert";
const PATTERNS: &str = "any eps none reverse until nocase ascii_nocase";
const OPTIONS: &str = "plain safe existing max_states mode_depth allow";

/// The symbols of one kind in one item, or among the items.
type Namespace = (Kind, Option<SymbolId>);

/// The tokens of an item that precede the cursor.
struct Before<'a> {
    keyword: &'a str,
    /// The braces that are open.
    depth: usize,
    /// The tokens since the innermost entry began, without attributes.
    entry: Vec<&'a str>,
}

impl Index {
    pub fn complete(&self, offset: usize) -> Vec<Completion> {
        let start = self.source[..offset].trim_end_matches(unicode_ident::is_xid_continue).len();
        let (words, namespaces) = self.expected(start);
        let words =
            words.split_whitespace().map(|word| Completion { text: word.into(), kind: None });
        let symbols = self.symbols().map(|(_, symbol)| symbol).filter(|symbol| {
            symbol.name_span.start != start && namespaces.contains(&(symbol.kind, symbol.owner))
        });
        let symbols = symbols.map(|symbol| {
            let is_raw =
                RESERVED.contains(&&symbol.name[..]) && !self.source[..start].ends_with("r#");
            let text = format!("{}{}", if is_raw { "r#" } else { "" }, symbol.name);
            Completion { text, kind: Some(symbol.kind) }
        });
        symbols.chain(words).collect()
    }

    /// The keywords and the symbols that a word at `start` can be.
    fn expected(&self, start: usize) -> (String, Vec<Namespace>) {
        let words = |words: &str| (words.to_owned(), Vec::new());
        let is_in = |span: Span| {
            let Some(before) = self.source.get(span.start..start) else { return false };
            let is_in_line_comment = before.starts_with("//") && !before.contains('\n');
            is_in_line_comment || (!before.is_empty() && start < span.end)
        };
        if self.tree.comments.iter().any(|&comment| is_in(comment)) {
            return words("");
        }
        let Some(position) = self.tree.items.iter().rposition(|item| item.span.start < start)
        else {
            return words(ITEMS);
        };
        let (item, scope) = (&self.tree.items[position], self.scopes[position]);
        if item.all(Rule::options).any(|options| is_in(options.span)) {
            let lints = automata_dsl::internal::Lint::ALL.map(|lint| lint.name()).join(" ");
            let written = &self.source[item.span.start..start];
            let allows = written.rsplit_once("allow(").is_some_and(|(_, rest)| !rest.contains(')'));
            return words(if allows { &lints } else { OPTIONS });
        }
        // Literals, doc comments and Rust have no names of ours, but a skipped bracket may.
        let is_opaque = |leaf: &Node| {
            let text = &self.source[leaf.span.range()];
            let is_skipped = leaf.is(Rule::skipped) && text.starts_with(['(', '{']);
            let is_name = leaf.is(Rule::name) || leaf.is(Rule::reference);
            is_in(leaf.span) && !is_skipped && !is_name
        };
        if item.leaves().any(is_opaque) {
            return words("");
        }
        let before = self.before(item, start);
        let id = body(item).find(Rule::name).and_then(|name| self.item_named(name));
        match before.keyword {
            "" | "pub" => words(ITEMS),
            _ if before.depth == 0 && before.entry.is_empty() => words(ITEMS),
            _ => self.expected_in(body(item), &before, id, scope),
        }
    }

    fn item_named(&self, name: &Node) -> Option<SymbolId> {
        self.symbols.item(&self.source[name.span.range()])
    }

    fn before(&self, item: &Node, start: usize) -> Before<'_> {
        let mut before = Before { keyword: "", depth: 0, entry: Vec::new() };
        let mut attribute_end = 0;
        for node in item.walk().take_while(|node| node.span.start < start) {
            if node.is_attribute() || node.is(Rule::visibility) || node.is(Rule::count) {
                attribute_end = node.span.end;
            }
            if !node.children.is_empty() || node.span.start < attribute_end {
                continue;
            }
            let text = &self.source[node.span.range()];
            if before.keyword.is_empty() {
                before.keyword = text;
            }
            let ends_arm = text == "," && before.depth > 0 && before.keyword != "lexer";
            match text {
                "{" => before.depth += 1,
                "}" => before.depth = before.depth.saturating_sub(1),
                _ => {}
            }
            match text {
                "}" if before.keyword == "regex" => before.entry = vec![text],
                _ if ends_arm || matches!(text, "{" | "}" | ";") => before.entry.clear(),
                // What was skipped has a token for each sign.
                ">" if before.entry.last() == Some(&"=") => before.entry.push("=>"),
                ">" if before.entry.last() == Some(&"-") => before.entry.push("->"),
                _ => before.entry.push(text),
            }
        }
        before
    }

    fn expected_in(
        &self,
        body: &Node,
        before: &Before<'_>,
        id: Option<SymbolId>,
        scope: Scope,
    ) -> (String, Vec<Namespace>) {
        let Before { keyword, depth, ref entry } = *before;
        let last = entry.last().copied().unwrap_or_default();
        let has_arrow = entry.contains(&"=>");
        let owner = match entry[..] {
            ["assert", subject, ..] => scope.owner.or(self.symbols.item(subject)),
            _ => scope.owner,
        };
        let variants = (Kind::Variant, scope.alphabet);
        let events = vec![variants, (Kind::Event, owner)];
        let patterns = |more: &str| {
            let mut names = vec![(Kind::Let, None), (Kind::Machine, None), (Kind::Action, owner)];
            names.extend(&events);
            // The alphabet is that of an item that is yet to be written.
            if scope.alphabet.is_none() && matches!(keyword, "let" | "assert") {
                let enums = self.symbols().filter(|(_, symbol)| symbol.kind == Kind::Enum);
                names.extend(enums.map(|(id, _)| (Kind::Variant, Some(id))));
            }
            (format!("{PATTERNS} {more}"), names)
        };
        let (words, names) = match (keyword, depth, last) {
            (_, 0, "over") => ("bytes", vec![(Kind::Enum, None)]),
            (_, 0, "->" | "<") => ("char u32 str Option", vec![(Kind::Enum, None)]),
            ("assert", _, "in" | "reaches") => ("", vec![(Kind::State, owner)]),
            ("assert", ..) if entry.contains(&"handles") => ("", events),
            ("assert", _, "assert") => return patterns(""),
            ("assert", ..) => return patterns("accepts rejects handles follows reaches in"),
            ("enum", ..) => ("", vec![]),
            ("moore" | "mealy", 0, "=") => ("", vec![(Kind::Machine, None)]),
            (_, 0, _) if entry.contains(&"=") => return patterns(""),
            (_, 0, _) => (if entry.len() == 2 { "over" } else { "" }, vec![]),
            ("regex", _, "") => ("", vec![(Kind::Group, id)]),
            ("regex", ..) => ("with", vec![]),
            ("lexer", _, "") => ("skip mode type", vec![(Kind::Token, id)]),
            ("lexer", _, "type") if entry.len() == 1 => ("Extras Error", vec![]),
            ("lexer", _, "push" | "goto") => ("Main", vec![(Kind::Mode, id)]),
            ("lexer", _, "=>" | ",") if has_arrow => ("push pop goto with call", vec![]),
            ("lexer", _, "mode") => ("", vec![]),
            ("lexer", ..) if has_arrow => ("", vec![]),
            ("lexer", ..) => return patterns("before not"),
            ("controller", _, "/") => ("", vec![(Kind::Action, id)]),
            ("controller", 1, "type") => ("Context Error", vec![]),
            ("controller", 1, _) => ("start type", vec![(Kind::State, id)]),
            ("controller", _, "") => ("enter exit", events),
            ("controller", _, "|") if !has_arrow => ("", events),
            (_, _, "/") => {
                let output = body.find(Rule::output_type).and_then(|it| it.all(Rule::name).last());
                ("", vec![(Kind::Variant, output.and_then(|name| self.item_named(name)))])
            }
            (_, 1, _) => ("start accept", vec![]),
            (_, _, "=>" | "|") if has_arrow => ("", vec![(Kind::State, id)]),
            _ if has_arrow || keyword == "controller" => ("", vec![]),
            _ => return patterns(""),
        };
        (words.to_owned(), names)
    }
}
