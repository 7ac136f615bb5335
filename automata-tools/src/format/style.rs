//! What stands between the tokens of each construct.

use automata_dsl::internal::concrete::{Node, Rule, Tree};

use super::layout::{Gap, Piece};
use super::pieces::{Pieces, Place};

/// From the loosest binding to the tightest. A long pattern breaks at the loosest first.
const OPERATORS: [&str; 4] = ["|", "^", "&", "-"];

pub(super) fn pieces<'a>(source: &'a str, tree: &'a Tree) -> Vec<Piece<'a>> {
    let mut style = Style { source, out: Pieces::new(source, &tree.comments) };
    for item in &tree.items {
        style.out.gap(Gap::Line, Place::Item, item.span.start);
        style.node(item);
    }
    style.out.gap(Gap::Line, Place::End, source.len());
    style.out.finish()
}

struct Style<'a> {
    source: &'a str,
    out: Pieces<'a>,
}

impl<'a> Style<'a> {
    /// The text of a token, and nothing for any other node.
    fn sign(&self, node: &Node) -> &'a str {
        if node.children.is_empty() { &self.source[node.span.range()] } else { "" }
    }

    fn node(&mut self, node: &Node) {
        match node.rule {
            Some(Rule::pattern) => self.pattern(&node.children, &OPERATORS),
            Some(rule) if !node.children.is_empty() => {
                self.out.push(Piece::Begin);
                self.sequence(rule, &node.children);
                self.out.push(Piece::End);
            }
            _ => self.out.token(node.span),
        }
    }

    fn sequence(&mut self, parent: Rule, nodes: &[Node]) {
        let mut index = 0;
        while let Some(node) = nodes.get(index) {
            if index > 0 {
                let (gap, place) = self.between(parent, &nodes[index - 1], node);
                self.out.gap(gap, place, node.span.start);
            }
            let length = self.list_length(parent, &nodes[index..]);
            match length {
                Some(length) => self.list(parent, &nodes[index..][..length]),
                None => self.node(node),
            }
            index += length.unwrap_or(1);
        }
    }

    /// If `nodes` start with brackets whose content can go on lines of its own, how many they span.
    fn list_length(&self, parent: Rule, nodes: &[Node]) -> Option<usize> {
        let closer = match (self.sign(&nodes[0]), parent) {
            ("{", Rule::count) => return None,
            ("{", _) => "}",
            ("(", Rule::block) => ")",
            // One long literal gains nothing from a line of its own.
            ("(", Rule::group | Rule::call)
                if nodes.iter().any(|node| node.is(Rule::pattern) && node.children.len() > 1) =>
            {
                ")"
            }
            _ => return None,
        };
        nodes.iter().position(|node| self.sign(node) == closer).map(|index| index + 1)
    }

    fn list(&mut self, parent: Rule, nodes: &[Node]) {
        let [opener, entries @ .., closer] = nodes else { return };
        let is_braced = self.sign(opener) == "{";
        let holds_rules =
            matches!(parent, Rule::graph | Rule::lexer | Rule::mode | Rule::controller);
        let is_vertical = holds_rules || (parent == Rule::block && is_braced && entries.len() > 1);
        let gap = |flat| if is_vertical { Gap::Line } else { Gap::Together(flat) };
        let edge = gap(if is_braced { " " } else { "" });
        self.out.push(Piece::Begin);
        self.out.token(opener.span);
        if let Some(first) = entries.first() {
            self.out.gap(edge, Place::First, first.span.start);
            if matches!(parent, Rule::group | Rule::call) {
                self.sequence(parent, entries);
            } else {
                self.entries(entries, gap(" "));
                if !holds_rules {
                    self.out.push(Piece::LastComma);
                }
            }
            self.out.gap(edge, Place::Last, closer.span.start);
        } else {
            self.out.gap(Gap::Nothing, Place::Empty, closer.span.start);
        }
        self.out.token(closer.span);
        self.out.push(Piece::End);
    }

    fn entries(&mut self, entries: &[Node], gap: Gap) {
        for (index, entry) in entries.iter().enumerate() {
            if self.sign(entry) == "," {
                self.out.gap(Gap::Nothing, Place::Continuation, entry.span.start);
            } else if index > 0 {
                self.out.gap(gap, Place::Between, entry.span.start);
            }
            self.node(entry);
        }
    }

    /// Terms and operators, none of which binds more loosely than the first of `operators`.
    fn pattern(&mut self, nodes: &[Node], operators: &[&str]) {
        if let [term] = nodes {
            return self.node(term);
        }
        let has = |sign: &&str| nodes.iter().any(|node| self.sign(node) == *sign);
        let loosest = operators.iter().position(has);
        self.out.push(Piece::Begin);
        let mut rest = nodes;
        loop {
            let length = loosest.map_or(1, |loosest| {
                rest.iter().take_while(|node| self.sign(node) != operators[loosest]).count()
            });
            self.pattern(&rest[..length], operators);
            rest = &rest[length..];
            let Some(next) = rest.first() else { break };
            self.out.gap(Gap::Fill, Place::Continuation, next.span.start);
            if next.is(Rule::operator) {
                self.out.token(next.span);
                rest = &rest[1..];
                self.out.gap(Gap::Space, Place::Continuation, rest[0].span.start);
            }
        }
        self.out.push(Piece::End);
    }

    fn between(&self, parent: Rule, left: &Node, right: &Node) -> (Gap, Place) {
        if left.is_attribute() {
            return (Gap::Line, Place::Heading);
        }
        let gap = match (parent, self.sign(left), self.sign(right)) {
            (Rule::term | Rule::count | Rule::output_type | Rule::payload, ..) => Gap::Nothing,
            (_, _, "," | ";" | ":" | "(" | ")") | (_, "(", _) => Gap::Nothing,
            (_, ",", _) | (_, _, "|") => Gap::Fill,
            (Rule::option, ..) | (Rule::effect, "/", _) => Gap::Space,
            (Rule::event, _, bindings) if bindings.starts_with('{') => Gap::Space,
            (Rule::options | Rule::effect | Rule::event, ..) => Gap::Nothing,
            _ => match right.rule {
                Some(Rule::payload | Rule::arguments) => Gap::Nothing,
                Some(Rule::open_brace | Rule::graph) => return (Gap::Space, Place::Heading),
                Some(Rule::arrow | Rule::relation | Rule::lookahead) => Gap::Fill,
                Some(Rule::effect | Rule::kw_if | Rule::kw_follows) => Gap::Fill,
                _ => Gap::Space,
            },
        };
        (gap, Place::Continuation)
    }
}
