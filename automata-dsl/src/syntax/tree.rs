//! The syntax tree: what was written, with no name resolved.

pub(crate) mod controller;

use automata_core::BooleanOp;

use crate::diagnostic::Span;

/// An identifier, without its `r#` and in NFC.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Rust that the user wrote, to be passed on unread.
#[derive(Clone, Debug)]
pub(crate) struct UserCode {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Attribute {
    Doc(String),
    Rust(UserCode),
}

impl Attribute {
    /// The first word in the brackets, and what follows it.
    pub(crate) fn split(&self) -> (&str, &str) {
        match self {
            Self::Doc(_) => ("doc", "="),
            Self::Rust(code) => {
                let inside = code.text.trim_start_matches(['#', '[', ' ', '\n']);
                let (word, rest) = inside
                    .split_at(inside.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(0));
                (word, rest.trim_start())
            }
        }
    }

    pub(crate) fn is_doc_text(&self) -> bool {
        matches!(self.split(), ("doc", rest) if rest.starts_with('='))
    }
}

/// A name with the attributes before it.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: Name,
    pub(crate) attributes: Vec<Attribute>,
}

/// One entry of `#[fsm(...)]`.
pub(crate) struct Setting {
    pub(crate) name: Name,
    pub(crate) value: SettingValue,
}

pub(crate) enum SettingValue {
    Flag,
    Number(u32),
    Names(Vec<Name>),
}

pub(crate) struct Item {
    /// An assertion's name is its keyword.
    pub(crate) declaration: Declaration,
    pub(crate) visibility: Option<UserCode>,
    pub(crate) settings: Vec<Setting>,
    pub(crate) alphabet: Option<Over>,
    pub(crate) kind: ItemKind,
    /// A part is missing, so checks of the whole would find faults that are not there.
    pub(crate) is_broken: bool,
    /// A `let` inside this lexer was skipped, and the name that it declares is lost.
    pub(crate) has_inner_let: bool,
}

pub(crate) enum ItemKind {
    Let(Pattern),
    Enum(Vec<Variant>),
    Pattern(Pattern),
    Graph(Vec<State>),
    Transducer(TransducerKind, OutputType, Vec<State>),
    Conversion(TransducerKind, Name),
    Lexer(Lexer),
    Regex(Vec<Field>, Pattern),
    Controller(controller::Controller),
    Assertion(Assertion),
    Proof(controller::Proof),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TransducerKind {
    Moore,
    Mealy,
}

pub(crate) enum Over {
    Bytes,
    Chars(String, Span),
    Enum(Name),
}

pub(crate) struct OutputType {
    pub(crate) name: Name,
    pub(crate) is_optional: bool,
}

pub(crate) struct Variant {
    pub(crate) declaration: Declaration,
    pub(crate) spelling: Option<String>,
}

pub(crate) struct State {
    pub(crate) declaration: Declaration,
    pub(crate) is_start: bool,
    pub(crate) is_accepting: bool,
    pub(crate) output: Option<(Value, Span)>,
    pub(crate) arms: Vec<Arm>,
}

pub(crate) struct Arm {
    pub(crate) span: Span,
    /// `None` is `_`.
    pub(crate) label: Option<Pattern>,
    pub(crate) targets: Vec<Name>,
    pub(crate) output: Option<(Value, Span)>,
}

pub(crate) enum Value {
    Char(char),
    Str(String),
    Number(u32),
    Name(String),
}

#[derive(Default)]
pub(crate) struct Lexer {
    /// The top level comes first, as the mode `Main`.
    pub(crate) modes: Vec<Mode>,
    /// Those that are declared with no pattern.
    pub(crate) bare_tokens: Vec<Token>,
    pub(crate) extras: Option<UserCode>,
    pub(crate) error: Option<UserCode>,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub declaration: Declaration,
    pub(crate) payload: Option<UserCode>,
}

pub(crate) struct Mode {
    pub(crate) declaration: Declaration,
    pub(crate) rules: Vec<Rule>,
}

pub(crate) struct Rule {
    pub(crate) span: Span,
    /// `None` is `skip` or `_`.
    pub(crate) token: Option<Token>,
    pub(crate) pattern: Pattern,
    pub(crate) lookahead: Option<Lookahead>,
    pub(crate) switch: Option<Switch<Name>>,
    pub(crate) function: Option<Function>,
}

pub(crate) struct Lookahead {
    pub(crate) is_negated: bool,
    pub(crate) pattern: Pattern,
}

/// The Rust that a rule runs when it wins.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub(crate) kind: FunctionKind,
    pub(crate) code: UserCode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FunctionKind {
    /// `with`: from the matched text to the payload.
    With,
    /// `call`: from the lexer to the payload.
    Call,
    /// `call` on a `_` rule: from the lexer to any token, or to none.
    Pick,
}

/// A change of a lexer's mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Switch<M> {
    Push(M),
    Pop,
    Goto(M),
}

/// The type that a `regex` item gives to a named group.
pub(crate) struct Field {
    pub(crate) declaration: Declaration,
    pub(crate) of_type: UserCode,
    pub(crate) with: Option<UserCode>,
}

pub(crate) struct Assertion {
    pub(crate) subject: Pattern,
    pub(crate) claim: Claim,
    pub(crate) objects: Vec<Pattern>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Claim {
    Equal,
    Different,
    Included,
    Accepts,
    Rejects,
}

pub(crate) struct Pattern {
    pub(crate) span: Span,
    /// Levels of parentheses and unary operators.
    pub(crate) nesting: usize,
    pub(crate) kind: PatternKind,
}

pub(crate) enum PatternKind {
    Literal(Literal),
    Range(Character, Character),
    Regex(String),
    Any,
    Epsilon,
    Nothing,
    Reference(String),
    Unary(UnaryOp, Box<Pattern>),
    Capture(Name, Box<Pattern>),
    Concat(Vec<Pattern>),
    /// Groups to the left.
    Boolean(BooleanOp, Vec<Pattern>),
    /// Stands for a pattern whose error has been reported.
    Broken,
}

pub(crate) enum Literal {
    Text(String),
    Bytes(Vec<u8>),
}

#[derive(Clone, Copy)]
pub(crate) enum Character {
    Char(char),
    Byte(u8),
}

#[derive(Clone, Copy)]
pub(crate) enum UnaryOp {
    Complement,
    Reverse,
    Until,
    Fold(Folding),
    Repeat { min: u32, max: Option<u32> },
}

/// How letters of different case are matched. Each kind includes the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Folding {
    None,
    Ascii,
    Unicode,
}

impl UserCode {
    /// The lifetimes in a type.
    pub(crate) fn lifetimes(&self) -> impl Iterator<Item = &str> {
        let after_quotes = self.text.split('\'').skip(1);
        after_quotes
            .filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
    }

    /// Whether a type borrows from a lexer's input.
    pub(crate) fn borrows(&self) -> bool {
        self.lifetimes().any(|lifetime| lifetime == "s")
    }
}

impl Lexer {
    pub(crate) fn rules(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.modes.iter().flat_map(|mode| &mode.rules)
    }

    /// Each place that names a token, in source order.
    pub(crate) fn tokens(&self) -> Vec<&Token> {
        let named = self.rules().filter_map(|rule| rule.token.as_ref());
        let mut tokens: Vec<&Token> = named.chain(&self.bare_tokens).collect();
        tokens.sort_by_key(|token| token.declaration.name.span.start);
        tokens
    }
}

impl Pattern {
    pub(crate) fn broken(span: Span) -> Self {
        Self { span, nesting: 0, kind: PatternKind::Broken }
    }

    /// Calls `visit` on this pattern and each of its parts, in source order.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        match &self.kind {
            PatternKind::Unary(_, inner) | PatternKind::Capture(_, inner) => inner.walk(visit),
            PatternKind::Concat(parts) | PatternKind::Boolean(_, parts) => {
                parts.iter().for_each(|part| part.walk(visit))
            }
            _ => {}
        }
    }
}

impl Item {
    pub(crate) fn name(&self) -> &Name {
        &self.declaration.name
    }

    pub(crate) fn is_assertion(&self) -> bool {
        matches!(self.kind, ItemKind::Assertion(_) | ItemKind::Proof(_))
    }

    /// Every outermost pattern of the item, in source order.
    pub(crate) fn patterns(&self) -> Vec<&Pattern> {
        match &self.kind {
            ItemKind::Let(pattern) | ItemKind::Pattern(pattern) | ItemKind::Regex(_, pattern) => {
                vec![pattern]
            }
            ItemKind::Enum(_) | ItemKind::Conversion(..) | ItemKind::Controller(_) => Vec::new(),
            ItemKind::Proof(proof) => match &proof.property {
                controller::Property::Follows(_, pattern) => vec![pattern],
                _ => Vec::new(),
            },
            ItemKind::Graph(states) | ItemKind::Transducer(_, _, states) => states
                .iter()
                .flat_map(|state| &state.arms)
                .filter_map(|arm| arm.label.as_ref())
                .collect(),
            ItemKind::Lexer(lexer) => lexer
                .rules()
                .flat_map(|rule| {
                    [&rule.pattern].into_iter().chain(rule.lookahead.iter().map(|l| &l.pattern))
                })
                .collect(),
            ItemKind::Assertion(assertion) => {
                [&assertion.subject].into_iter().chain(&assertion.objects).collect()
            }
        }
    }
}
