//! Finds what each name means, by the compiler's rules, in a tree that may have broken parts.

use std::collections::{HashMap, HashSet};

use automata_dsl::internal::Span;
use automata_dsl::internal::concrete::{Node, Rule, Tree};

use super::symbols::{Symbol, SymbolId, SymbolKind as Kind, Symbols, normalize};

/// The items whose members a name in a pattern can be.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Scope {
    /// The `enum` item that is the alphabet.
    pub(super) alphabet: Option<SymbolId>,
    /// The `regex` that has the groups, or the controller that has the events and actions.
    pub(super) owner: Option<SymbolId>,
}

/// The node with an item's keyword, name and content.
pub(super) fn body(item: &Node) -> &Node {
    item.children.last().filter(|_| item.is(Rule::item)).unwrap_or(item)
}

/// The symbols of a source, and the scope of each of the tree's items.
pub(super) fn resolve(source: &str, tree: &Tree) -> (Symbols, Vec<Scope>) {
    let mut resolver = Resolver { source, ..Resolver::default() };
    let ids: Vec<_> = tree.items.iter().map(|item| resolver.declare_item(item)).collect();
    let items = || tree.items.iter().map(body).zip(ids.iter().copied());
    for (body, id) in items() {
        id.into_iter().for_each(|id| resolver.members(body, id));
    }
    let scopes: Vec<Scope> = items().map(|(body, id)| resolver.scope(body, id)).collect();
    for ((body, id), &scope) in items().zip(&scopes) {
        if !body.is(Rule::let_item) {
            resolver.patterns(body, scope);
            resolver.uses(body, id, scope);
        }
    }
    let used: HashSet<SymbolId> = resolver.visited.iter().map(|&(id, _)| id).collect();
    for (body, id) in items() {
        if body.is(Rule::let_item) && id.is_some_and(|id| !used.contains(&id)) {
            resolver.patterns(body, Scope::default());
        }
    }
    let mut symbols = resolver.symbols;
    symbols.occurrences.sort();
    symbols.occurrences.dedup();
    (symbols, scopes)
}

#[derive(Default)]
struct Resolver<'a> {
    source: &'a str,
    symbols: Symbols,
    bodies: HashMap<SymbolId, &'a Node>,
    /// The last variant of each name, for a pattern whose alphabet does not say.
    variants: HashMap<String, SymbolId>,
    /// A `let` is read once in each scope that uses it.
    visited: HashSet<(SymbolId, Scope)>,
}

impl<'a> Resolver<'a> {
    fn text(&self, node: &Node) -> &'a str {
        &self.source[node.span.range()]
    }

    fn kind(&self, id: SymbolId) -> Kind {
        self.symbols.get(id).kind
    }

    fn item(&self, name: &Node) -> Option<SymbolId> {
        self.symbols.item(self.text(name))
    }

    fn declare(&mut self, at: Span, span: Span, kind: Kind, owner: Option<SymbolId>) -> SymbolId {
        let name = normalize(&self.source[at.range()]);
        self.symbols.declare(Symbol { name, kind, owner, name_span: at, span })
    }

    fn declare_item(&mut self, item: &'a Node) -> Option<SymbolId> {
        let body = body(item);
        let kind = match body.children.iter().find_map(|child| match child.rule? {
            keyword @ (Rule::kw_let | Rule::kw_enum | Rule::kw_assert) => Some(keyword),
            _ => None,
        }) {
            Some(Rule::kw_let) => Kind::Let,
            Some(Rule::kw_enum) => Kind::Enum,
            Some(_) => return None,
            None => Kind::Machine,
        };
        let id = self.declare(body.find(Rule::name)?.span, item.span, kind, None);
        self.bodies.entry(id).or_insert(body);
        for variant in body.all(Rule::variant).chain(body.all(Rule::broken_variant)) {
            let Some(name) = variant.find(Rule::name) else { continue };
            let variant = self.declare(name.span, variant.span, Kind::Variant, Some(id));
            self.variants.insert(normalize(self.text(name)), variant);
        }
        Some(id)
    }

    /// Declares the states, tokens, modes, events and actions of the item `id`.
    fn members(&mut self, body: &Node, id: SymbolId) {
        let alphabet = self.alphabet(body);
        for node in body.walk() {
            let Some(name) = node.find(Rule::name).filter(|name| self.text(name) != "_") else {
                continue;
            };
            let kind = match node.rule {
                Some(Rule::state | Rule::broken_state) => Kind::State,
                Some(Rule::block) if node.all(Rule::name).count() == 1 => Kind::State,
                Some(Rule::lexer_rule | Rule::bare_token | Rule::broken_rule) => Kind::Token,
                Some(Rule::mode) => Kind::Mode,
                Some(Rule::event) if alphabet.is_none() => Kind::Event,
                Some(Rule::effect) => Kind::Action,
                _ => continue,
            };
            self.declare(name.span, node.span, kind, Some(id));
        }
    }

    /// The name after `over`.
    fn alphabet_name(body: &Node) -> Option<&Node> {
        let symbols = body.find(Rule::alphabet).and_then(|over| over.find(Rule::symbols));
        symbols.and_then(|symbols| symbols.find(Rule::name)).or(body.find(Rule::event_type))
    }

    fn enumeration(&self, name: &Node) -> Option<SymbolId> {
        self.item(name).filter(|&id| self.kind(id) == Kind::Enum)
    }

    /// The `enum` item that an item reads. A conversion reads what its source does.
    fn alphabet<'b>(&self, mut body: &'b Node) -> Option<SymbolId>
    where
        'a: 'b,
    {
        let mut seen = HashSet::new();
        while let Some(source) = body.find(Rule::conversion).and_then(|it| it.find(Rule::name)) {
            body = self.bodies[&self.item(source).filter(|&id| seen.insert(id))?];
        }
        self.enumeration(Self::alphabet_name(body)?)
    }

    fn scope(&self, body: &'a Node, id: Option<SymbolId>) -> Scope {
        let owner = match body.rule {
            Some(Rule::search | Rule::controller) => id,
            Some(Rule::proof) => body.find(Rule::subject).and_then(|name| self.item(name)),
            _ => None,
        };
        let alphabet = match body.rule {
            Some(Rule::proof) => owner.and_then(|owner| self.alphabet(self.bodies[&owner])),
            Some(Rule::assertion) => self.assertion_alphabet(body),
            _ => self.alphabet(body),
        };
        Scope { alphabet, owner }
    }

    /// That of the first machine that it names, through any `let`s, or else of the first variant.
    fn assertion_alphabet(&self, body: &'a Node) -> Option<SymbolId> {
        let references = |body: &'a Node| body.walk().filter(|node| node.is(Rule::reference));
        let (mut pending, mut seen) = (vec![references(body)], HashSet::new());
        while let Some(names) = pending.last_mut() {
            match names.next().map(|name| self.item(name).map(|id| (id, self.kind(id)))) {
                Some(Some((id, Kind::Machine))) => return self.alphabet(self.bodies[&id]),
                Some(Some((id, Kind::Let))) if seen.insert(id) => {
                    pending.push(references(self.bodies[&id]));
                }
                Some(_) => {}
                None => drop(pending.pop()),
            }
        }
        self.symbols.get(references(body).find_map(|name| self.any_variant(name))?).owner
    }

    fn any_variant(&self, name: &Node) -> Option<SymbolId> {
        self.variants.get(&normalize(self.text(name))).copied()
    }

    fn member(&self, owner: Option<SymbolId>, kind: Kind, name: &Node) -> Option<SymbolId> {
        self.symbols.member(owner?, kind, self.text(name))
    }

    /// A name that stands for one symbol of the input.
    fn letter(&self, scope: Scope, name: &Node) -> Option<SymbolId> {
        self.member(scope.alphabet, Kind::Variant, name)
            .or_else(|| self.member(scope.owner, Kind::Event, name))
            .or_else(|| self.member(scope.owner, Kind::Action, name))
    }

    /// Resolves the names in the patterns of `body`, and of the `let`s that it uses.
    fn patterns(&mut self, body: &'a Node, scope: Scope) {
        let is_side = |name: &Node| {
            let sides = if body.find(Rule::relation).is_some() { 2 } else { 1 };
            body.is(Rule::assertion)
                && body.all(Rule::pattern).take(sides).any(|side| side.span == name.span)
        };
        let regex = scope.owner.filter(|_| body.is(Rule::search));
        let mut pending = vec![body];
        while let Some(user) = pending.pop() {
            for node in user.walk() {
                if node.is(Rule::reference) {
                    let item = self.item(node);
                    // No variant hides a machine that is a whole side of an assertion.
                    let found = item
                        .filter(|&id| self.kind(id) == Kind::Machine && is_side(node))
                        .or(self.letter(scope, node))
                        .or(item)
                        .or_else(|| self.any_variant(node));
                    self.symbols.refer(node.span, found);
                    let is_let = |&id: &SymbolId| self.kind(id) == Kind::Let;
                    if let Some(id) = found.filter(is_let)
                        && self.visited.insert((id, scope))
                    {
                        pending.push(self.bodies[&id]);
                    }
                } else if regex.is_some() {
                    for span in group_names(node, self.text(node)) {
                        self.declare(span, span, Kind::Group, regex);
                    }
                }
            }
        }
    }

    /// Resolves the names outside patterns.
    fn uses(&mut self, body: &Node, id: Option<SymbolId>, scope: Scope) {
        if let Some(name) = Self::alphabet_name(body) {
            self.symbols.refer(name.span, self.enumeration(name));
        }
        if let Some(subject) = body.find(Rule::subject) {
            self.symbols.refer(subject.span, scope.owner);
        }
        let output = body.find(Rule::output_type).and_then(|names| names.all(Rule::name).last());
        let outputs = output.and_then(|name| self.enumeration(name));
        if let Some(name) = output {
            self.symbols.refer(name.span, outputs);
        }
        for node in body.walk() {
            let is_shared = node.is(Rule::block) && node.all(Rule::name).count() > 1;
            let is_handles = node.find(Rule::kw_handles).is_some();
            for name in node.all(Rule::name) {
                let found = match node.rule {
                    Some(Rule::conversion) => self.item(name),
                    Some(Rule::value) => self.member(outputs, Kind::Variant, name),
                    Some(Rule::arm | Rule::reaction) => self.member(id, Kind::State, name),
                    Some(Rule::block) if is_shared => self.member(id, Kind::State, name),
                    Some(Rule::action) => self.member(id, Kind::Mode, name),
                    Some(Rule::field) => self.member(id, Kind::Group, name),
                    Some(Rule::event) => self.member(scope.alphabet, Kind::Variant, name),
                    Some(Rule::proof) if is_handles => self.letter(scope, name),
                    Some(Rule::proof) => self.member(scope.owner, Kind::State, name),
                    _ => None,
                };
                self.symbols.refer(name.span, found);
            }
        }
    }
}

/// The name in `(name: p)`, or those written `(?<name>` and `(?P<name>` in a regular expression.
fn group_names(node: &Node, text: &str) -> Vec<Span> {
    if !node.is(Rule::regex) {
        return node.is(Rule::label).then_some(node.span).into_iter().collect();
    }
    let name = |(at, _): (usize, &str)| {
        let backslashes = text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &text[at + 2..];
        let rest = rest.strip_prefix('P').unwrap_or(rest).strip_prefix('<')?;
        let length = rest.find(|c| !unicode_ident::is_xid_continue(c))?;
        let start = node.span.end - rest.len();
        (backslashes % 2 == 0 && length > 0 && rest[length..].starts_with('>'))
            .then_some(Span { start, end: start + length })
    };
    text.match_indices("(?").filter_map(name).collect()
}
