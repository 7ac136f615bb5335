//! The DOT grammar, read into nodes and edges with their defaults applied.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::lexer::{Id, Lexer, Quoting, Token};
use crate::import::problem::{MAX_DEPTH, Problem, shown};
use crate::import::sketch::too_large;

/// A bound on the text and the edges that defaults and `{a b} -> {c d}` multiply.
const MAX_BYTES: usize = 192 << 20;

/// The attributes that bear on the machine.
#[derive(Clone, Default)]
pub(super) struct Attributes(Rc<Vec<(&'static str, Id)>>);

impl Attributes {
    const NAMES: [&'static str; 12] = [
        "label",
        "xlabel",
        "shape",
        "style",
        "color",
        "penwidth",
        "peripheries",
        "dir",
        "arrowtail",
        "initial",
        "fsm",
        "fsm_label",
    ];

    pub(super) fn get(&self, name: &str) -> Option<&Id> {
        self.0.iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    /// Empty when the attribute is not set.
    pub(super) fn text(&self, name: &str) -> &str {
        self.get(name).map_or("", |value| &value.text)
    }

    pub(super) fn is_invisible(&self) -> bool {
        self.text("style").contains("invis")
    }

    fn set(&mut self, name: &str, value: Id) {
        if let Some(name) = Self::NAMES.into_iter().find(|known| *known == name) {
            let pairs = Rc::make_mut(&mut self.0);
            pairs.retain(|(key, _)| *key != name);
            pairs.push((name, value));
        }
    }

    fn update(&mut self, newer: &Self) {
        newer.0.iter().for_each(|(name, value)| self.set(name, value.clone()));
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|(_, value)| value.text.len()).sum()
    }
}

pub(super) struct Node {
    pub id: Id,
    pub attributes: Attributes,
}

impl Node {
    pub(super) fn is_accepting(&self) -> bool {
        self.attributes.text("shape").starts_with("double")
            || self.attributes.text("peripheries").parse().is_ok_and(|count: u32| count > 1)
    }
}

/// It points the way that it is drawn.
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Graph {
    pub name: String,
    /// The edges of a strict graph whose label replaced an earlier one.
    pub relabelled: Vec<Range<usize>>,
    pub attributes: Attributes,
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
    depth: usize,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    span: Range<usize>,
    previous_end: usize,
    graph: Graph,
    indices: HashMap<Rc<str>, usize>,
    /// In a strict graph, the one arrow for each pair of nodes.
    pairs: Option<HashMap<(usize, usize), usize>>,
    bytes: usize,
}

pub(super) fn parse(text: &str) -> Result<Graph, Problem> {
    let mut lexer = Lexer::new(text);
    let (token, span) = lexer.next_token()?;
    let mut parser = Parser {
        lexer,
        token,
        span,
        previous_end: 0,
        graph: Graph::default(),
        indices: HashMap::new(),
        pairs: None,
        bytes: 0,
    };
    parser.pairs = parser.keyword("strict")?.then(HashMap::new);
    if parser.at_keyword("graph") {
        return Err(Problem::new(
            &parser.span,
            "this graph is undirected",
            "a machine is a `digraph`, with `->` for its moves",
        ));
    }
    if !parser.keyword("digraph")? {
        return Err(parser.expected("`digraph`"));
    }
    if let Token::Id(name) = &parser.token {
        parser.graph.name = name.text.to_string();
    }
    parser.block(&Scope::default())?;
    if parser.at_keyword("digraph") {
        return Err(Problem::new(
            &parser.span,
            "the file holds several graphs",
            "put each in a file of its own",
        ));
    }
    parser.punct(";")?;
    if parser.token != Token::End {
        return Err(parser.expected("the end of the file"));
    }
    for arrow in
        parser.graph.arrows.iter_mut().filter(|arrow| arrow.attributes.text("dir") == "back")
    {
        std::mem::swap(&mut arrow.from, &mut arrow.to);
    }
    Ok(parser.graph)
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Problem> {
        self.previous_end = self.span.end;
        (self.token, self.span) = self.lexer.next_token()?;
        Ok(())
    }

    fn expected(&self, what: &str) -> Problem {
        let found = match &self.token {
            Token::Id(id) => shown(&id.text),
            Token::Punct(punct) => shown(punct),
            Token::End => "the end of the file".to_owned(),
        };
        let help = "DOT reads like `digraph { __start0 -> a; a -> b [label=\"x\"]; }`";
        Problem::new(&self.span, format!("expected {what}, found {found}"), help)
    }

    /// Takes the next token if `found`.
    fn take_if(&mut self, found: bool) -> Result<bool, Problem> {
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn punct(&mut self, punct: &'static str) -> Result<bool, Problem> {
        self.take_if(self.token == Token::Punct(punct))
    }

    fn at_keyword(&self, word: &str) -> bool {
        matches!(&self.token, Token::Id(id) if id.quoting == Quoting::Bare && id.text.eq_ignore_ascii_case(word))
    }

    fn keyword(&mut self, word: &str) -> Result<bool, Problem> {
        self.take_if(self.at_keyword(word))
    }

    /// Also joins `"a" + "b"`.
    fn id(&mut self, what: &str) -> Result<Id, Problem> {
        let Token::Id(mut id) = self.token.clone() else {
            return Err(self.expected(what));
        };
        self.advance()?;
        if self.token == Token::Punct("+") && id.quoting == Quoting::Quoted {
            let mut text = id.text.to_string();
            while self.punct("+")? {
                let Token::Id(next) = &self.token else {
                    return Err(self.expected("a string"));
                };
                text += &next.text;
                self.advance()?;
            }
            (id.text, id.span.end) = (text.into(), self.previous_end);
        }
        Ok(id)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Problem> {
        self.bytes += bytes;
        if self.bytes > MAX_BYTES { Err(too_large(&self.span)) } else { Ok(()) }
    }

    /// An optional name, then `{ statements }`. Returns the nodes that it mentions.
    fn block(&mut self, outer: &Scope) -> Result<Vec<usize>, Problem> {
        if outer.depth >= MAX_DEPTH {
            return Err(Problem::new(
                &self.span,
                format!("subgraphs nest more than {MAX_DEPTH} deep"),
                "flatten them",
            ));
        }
        if let Token::Id(_) = self.token {
            self.id("a name")?;
        }
        if !self.punct("{")? {
            return Err(self.expected("`{`"));
        }
        let mut scope = Scope { depth: outer.depth + 1, ..outer.clone() };
        let mut members = Vec::new();
        while !self.punct("}")? {
            if !self.punct(";")? {
                self.statement(&mut scope, &mut members)?;
            }
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    fn statement(&mut self, scope: &mut Scope, members: &mut Vec<usize>) -> Result<(), Problem> {
        if self.keyword("node")? {
            scope.node.update(&self.attributes()?);
        } else if self.keyword("edge")? {
            scope.edge.update(&self.attributes()?);
        } else if self.keyword("graph")? {
            let attributes = self.attributes()?;
            self.graph.attributes.update(&attributes);
        } else {
            self.chain(scope, members)?;
        }
        Ok(())
    }

    /// `a [attributes]` or `a -> b -> c [attributes]`.
    fn chain(&mut self, scope: &Scope, members: &mut Vec<usize>) -> Result<(), Problem> {
        let start = self.span.start;
        let mut groups = vec![self.group(scope)?];
        while self.punct("->")? {
            groups.push(self.group(scope)?);
        }
        if self.token == Token::Punct("--") {
            return Err(self.expected("`->`"));
        }
        let own = self.attributes()?;
        if let [nodes] = &groups[..] {
            for &node in nodes {
                self.spend(own.bytes())?;
                self.graph.nodes[node].attributes.update(&own);
            }
        }
        let mut attributes = scope.edge.clone();
        attributes.update(&own);
        for pair in groups.windows(2) {
            for (&from, &to) in
                pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to)))
            {
                self.spend(2 * size_of::<Arrow>() + attributes.bytes())?;
                let span = start..self.previous_end;
                self.add_arrow(Arrow { from, to, attributes: attributes.clone(), span }, &own);
            }
        }
        members.extend(groups.into_iter().flatten());
        Ok(())
    }

    fn add_arrow(&mut self, arrow: Arrow, own: &Attributes) {
        let (arrows, pair) = (&mut self.graph.arrows, (arrow.from, arrow.to));
        let index = self.pairs.as_mut().map(|pairs| *pairs.entry(pair).or_insert(arrows.len()));
        let Some(earlier) = index.and_then(|index| arrows.get_mut(index)) else {
            return arrows.push(arrow);
        };
        let label = earlier.attributes.get("label");
        if label.is_some_and(|label| *label.text != *arrow.attributes.text("label")) {
            self.graph.relabelled.push(arrow.span);
        }
        earlier.attributes.update(own);
    }

    /// A subgraph, or nodes with commas between them. A graph's `name = value` gives no nodes.
    fn group(&mut self, scope: &Scope) -> Result<Vec<usize>, Problem> {
        if self.keyword("subgraph")? || self.token == Token::Punct("{") {
            return self.block(scope);
        }
        let mut nodes = Vec::new();
        loop {
            let id = self.id("a node or `}`")?;
            if self.punct("=")? {
                let value = self.id("a value")?;
                self.graph.attributes.set(&id.text, value);
                return Ok(nodes);
            }
            while self.punct(":")? {
                self.id("a port")?;
            }
            let index = *self.indices.entry(id.text.clone()).or_insert(self.graph.nodes.len());
            if index == self.graph.nodes.len() {
                self.spend(size_of::<Node>() + scope.node.bytes())?;
                self.graph.nodes.push(Node { id, attributes: scope.node.clone() });
            }
            nodes.push(index);
            if !self.punct(",")? {
                return Ok(nodes);
            }
        }
    }

    fn attributes(&mut self) -> Result<Attributes, Problem> {
        let mut attributes = Attributes::default();
        while self.punct("[")? {
            while !self.punct("]")? {
                let name = self.id("an attribute or `]`")?;
                if !self.punct("=")? {
                    return Err(self.expected("`=`"));
                }
                attributes.set(&name.text, self.id("a value")?);
                if !self.punct(",")? {
                    self.punct(";")?;
                }
            }
        }
        Ok(attributes)
    }
}
