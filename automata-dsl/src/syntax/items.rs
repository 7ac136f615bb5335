//! Items, states and rules: from parse tree to syntax tree.

use unicode_normalization::UnicodeNormalization as _;

use super::grammar::Rule as R;
use super::node::Node;
use super::tree::{
    Arm, Assertion, Attribute, Character, Claim, Declaration, Item, ItemKind, Name, OutputType,
    Over, Pattern, Setting, SettingValue, State, TransducerKind, UserCode, Value, Variant,
};
use super::{RESERVED, Reader};
use crate::diagnostic::{Diagnostic, Reported, Span};

pub(super) fn code(node: &Node<'_>) -> UserCode {
    UserCode { text: node.text().to_owned(), span: node.span() }
}

pub(super) fn made_up(text: &str, span: Span) -> Declaration {
    Declaration { name: Name { text: text.to_owned(), span }, attributes: Vec::new() }
}

pub(super) fn is_logos(attribute: &Attribute) -> bool {
    matches!(attribute.split().0, "token" | "regex")
}

impl Reader<'_> {
    /// A broken item that has a keyword and a name still declares that name.
    pub(super) fn item(&mut self, node: &Node<'_>) -> Option<Item> {
        let errors_before = self.report.attempts();
        let body = match node.rule {
            R::item => node.children().last()?,
            R::broken_item => {
                self.explain(node, R::item);
                node.clone()
            }
            _ => return None,
        };
        let name = match body.find(R::kw_assert) {
            Some(keyword) => made_up("assert", keyword.span()).name,
            None => self.name(&body.find(R::name)?),
        };
        let alphabet = body
            .find(R::alphabet)
            .and_then(|over| self.alphabet(&over.find(R::symbols)?.children().next()?));
        let kind = self.item_kind(&body, &name)?;
        let attributes = self.attributes(node);
        if matches!(kind, ItemKind::Let(_) | ItemKind::Assertion(_) | ItemKind::Proof(_)) {
            self.refuse_attributes(&attributes, "a `let` or an `assert`");
        }
        let options: Vec<_> =
            node.all(R::options).flat_map(|options| options.all(R::option)).collect();
        Some(Item {
            declaration: Declaration { name, attributes },
            visibility: node.find(R::visibility).as_ref().map(code),
            settings: options.iter().filter_map(|option| self.setting(option)).collect(),
            alphabet,
            kind,
            is_broken: self.report.attempts() > errors_before,
            has_inner_let: body
                .all(R::mode)
                .chain([body.clone()])
                .flat_map(|rules| rules.all(R::broken_rule))
                .any(|rule| rule.text().starts_with("let ")),
        })
    }

    fn item_kind(&mut self, body: &Node<'_>, name: &Name) -> Option<ItemKind> {
        let keywords = [
            R::kw_let,
            R::kw_enum,
            R::kw_machine,
            R::kw_moore,
            R::kw_mealy,
            R::kw_lexer,
            R::kw_regex,
            R::kw_controller,
            R::kw_assert,
        ];
        Some(
            match body.children().map(|child| child.rule).find(|rule| keywords.contains(rule))? {
                R::kw_let => ItemKind::Let(self.pattern_in(body)),
                R::kw_enum => ItemKind::Enum(
                    body.children().filter_map(|child| self.variant(&child)).collect(),
                ),
                R::kw_machine if body.has(R::graph) => ItemKind::Graph(self.states(body)),
                R::kw_machine => ItemKind::Pattern(self.pattern_in(body)),
                R::kw_moore => self.transducer(body, TransducerKind::Moore)?,
                R::kw_mealy => self.transducer(body, TransducerKind::Mealy)?,
                R::kw_regex => ItemKind::Regex(self.fields(body), self.pattern_in(body)),
                R::kw_lexer => ItemKind::Lexer(self.lexer(body, name)),
                R::kw_controller => ItemKind::Controller(self.controller(body)),
                _ if body.rule == R::proof => ItemKind::Proof(self.proof(body)?),
                _ => ItemKind::Assertion(self.assertion(body)?),
            },
        )
    }

    pub(super) fn name(&mut self, node: &Node<'_>) -> Name {
        let text = node.text();
        if text.as_bytes()[0].is_ascii_lowercase() && RESERVED.contains(&text) {
            self.reserved(node);
        }
        // To rustc, an accent is the same whether it is a character of its own or not.
        let text = text.strip_prefix("r#").unwrap_or(text);
        let text = if text.is_ascii() { text.to_owned() } else { text.nfc().collect() };
        Name { text, span: node.span() }
    }

    pub(super) fn reserved(&mut self, node: &Node<'_>) -> Reported {
        let word = node.text();
        let help = match word {
            "reverse" | "until" | "nocase" | "ascii_nocase" => {
                format!("write `{word}(pattern)`, or `r#{word}` for a name")
            }
            "push" | "pop" | "goto" | "with" => {
                format!("put `=>` before an action, or write `r#{word}` for a name")
            }
            _ => format!("choose another name, or write `r#{word}`"),
        };
        self.report
            .add(Diagnostic::error(node.span(), format!("`{word}` is a reserved word")).help(help))
    }

    pub(super) fn attributes(&mut self, parent: &Node<'_>) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        for node in parent.children() {
            let error = match node.rule {
                R::doc_comment => {
                    let text = &node.text()[3..];
                    let text = if node.text().starts_with("/**") {
                        text.trim_end_matches("*/")
                    } else {
                        text
                    };
                    attributes.push(Attribute::Doc(text.to_owned()));
                    continue;
                }
                R::options if matches!(parent.rule, R::item | R::broken_item) => continue,
                R::options => {
                    ("options apply to a whole item", "move this before the `machine` or `lexer`")
                }
                R::rust_attribute => match Attribute::Rust(code(&node)) {
                    attribute if attribute.split().0 == "fsm" => (
                        "these options cannot be read",
                        "write them as `#[fsm(safe, max_states = 500000, allow(unused_pattern))]`",
                    ),
                    attribute
                        if attribute.split().0 == "cfg"
                            && !matches!(parent.rule, R::item | R::broken_item) =>
                    {
                        ("`cfg` cannot remove a part of a machine", "put it on the whole item")
                    }
                    attribute if parent.rule == R::broken_rule && is_logos(&attribute) => (
                        "a rule's pattern follows its name, with no attribute",
                        "write `Plus = \"+\";` for text, or `Word = r\"[a-z]+\";` for a regular \
                         expression",
                    ),
                    attribute => {
                        attributes.push(attribute);
                        continue;
                    }
                },
                _ => break,
            };
            self.report.add(Diagnostic::error(node.span(), error.0).help(error.1));
        }
        attributes
    }

    /// Doc comments are harmless where nothing is generated, but other attributes would be lost.
    pub(super) fn refuse_attributes(&mut self, attributes: &[Attribute], place: &str) {
        for attribute in attributes.iter().filter(|attribute| !attribute.is_doc_text()) {
            if let Attribute::Rust(code) = attribute {
                let error = Diagnostic::error(
                    code.span,
                    format!("{place} generates no Rust for this attribute to apply to"),
                );
                self.report.add(error.help("remove it; options are written `#[fsm(...)]`"));
            }
        }
    }

    pub(super) fn declaration(&mut self, node: &Node<'_>) -> Option<Declaration> {
        Some(Declaration {
            name: self.name(&node.find(R::name)?),
            attributes: self.attributes(node),
        })
    }

    pub(super) fn refuse(&mut self, span: Span, cause: &str, remedy: &str) {
        self.report.add(Diagnostic::error(span, cause).help(remedy));
    }

    /// Puts a `type Name = Type;` of `owner` into the slot of that name.
    pub(super) fn type_entry(
        &mut self,
        node: &Node<'_>,
        owner: &str,
        slots: [(&str, &mut Option<UserCode>); 2],
    ) -> Option<()> {
        let attributes = self.attributes(node);
        self.refuse_attributes(&attributes, "a `type`");
        let (name, names) = (node.find(R::name)?, [slots[0].0, slots[1].0]);
        let Some((_, slot)) = slots.into_iter().find(|slot| slot.0 == name.text()) else {
            let cause = format!("{owner} has no type named `{}`", name.text());
            let remedy = format!(
                "its types are `{}` and `{}`; declare an alias in Rust",
                names[0], names[1]
            );
            let error = Diagnostic::error(name.span(), cause);
            self.report.add(error.suggest(name.text(), names, &remedy));
            return None;
        };
        let first = slot.replace(code(&node.find(R::whole_type)?))?;
        let error = Diagnostic::error(name.span(), format!("`{}` is declared twice", name.text()));
        self.report.add(error.related(first.span, "first as this").help("remove one of the two"));
        None
    }

    fn setting(&mut self, node: &Node<'_>) -> Option<Setting> {
        let mut names =
            node.all(R::name).map(|name| Name { text: name.text().to_owned(), span: name.span() });
        let name = names.next()?;
        let value = match node.find(R::number) {
            Some(number) => SettingValue::Number(self.number(&number).ok()?),
            None if node.text().ends_with(')') => SettingValue::Names(names.collect()),
            None => SettingValue::Flag,
        };
        Some(Setting { name, value })
    }

    fn alphabet(&mut self, node: &Node<'_>) -> Option<Over> {
        Some(match node.rule {
            R::kw_bytes => Over::Bytes,
            R::string => Over::Chars(self.string(node).ok()?, node.span()),
            _ => Over::Enum(self.name(node)),
        })
    }

    /// Whether `node` is a `whole`, or a `broken` one, whose error is then reported.
    pub(super) fn is_entry(&mut self, node: &Node<'_>, whole: R, broken: R) -> bool {
        if node.rule == broken {
            self.explain(node, if whole == R::lexer_rule { R::lexer_entry } else { whole });
        }
        node.rule == whole || node.rule == broken
    }

    fn variant(&mut self, node: &Node<'_>) -> Option<Variant> {
        self.is_entry(node, R::variant, R::broken_variant).then_some(())?;
        let spelling = node.find(R::string).and_then(|string| self.string(&string).ok());
        let declaration = self.declaration(node)?;
        // The default spelling is the name as it was written, since input is not normalized.
        let written = self.text[declaration.name.span.range()].trim_start_matches("r#");
        let spelling = spelling.or((written != declaration.name.text).then(|| written.to_owned()));
        Some(Variant { declaration, spelling })
    }

    fn transducer(&mut self, body: &Node<'_>, kind: TransducerKind) -> Option<ItemKind> {
        if let Some(conversion) = body.find(R::conversion) {
            return Some(ItemKind::Conversion(kind, self.name(&conversion.find(R::name)?)));
        }
        let names = body.all(R::output_type).flat_map(|output| output.all(R::name));
        let mut names: Vec<Name> = names.map(|name| self.name(&name)).collect();
        let name = names.pop().unwrap_or(made_up("char", body.span()).name);
        if let Some(wrapper) = names.first().filter(|wrapper| wrapper.text != "Option") {
            let error = Diagnostic::error(
                wrapper.span,
                format!("an output cannot be a `{}`", wrapper.text),
            );
            self.report.add(error.help("only `Option<...>` can wrap an output type"));
        }
        Some(ItemKind::Transducer(
            kind,
            OutputType { name, is_optional: !names.is_empty() },
            self.states(body),
        ))
    }

    fn states(&mut self, body: &Node<'_>) -> Vec<State> {
        body.all(R::graph)
            .flat_map(|graph| graph.children())
            .filter_map(|node| self.state(&node))
            .collect()
    }

    fn state(&mut self, node: &Node<'_>) -> Option<State> {
        self.is_entry(node, R::state, R::broken_state).then_some(())?;
        let declaration = self.declaration(node)?;
        let mut state = State {
            declaration,
            is_start: false,
            is_accepting: false,
            output: None,
            arms: Vec::new(),
        };
        for child in node.children() {
            match child.rule {
                R::kw_start => state.is_start = true,
                R::kw_accept => state.is_accepting = true,
                R::output => state.output = self.output(&child),
                R::arm => state.arms.push(self.arm(&child)),
                R::broken_arm => self.explain(&child, R::arm),
                _ => {}
            }
        }
        Some(state)
    }

    fn arm(&mut self, node: &Node<'_>) -> Arm {
        let mut arm = Arm { span: node.span(), label: None, targets: Vec::new(), output: None };
        for child in node.children() {
            match child.rule {
                R::pattern => arm.label = Some(self.pattern(&child)),
                R::name => arm.targets.push(self.name(&child)),
                R::output => arm.output = self.output(&child),
                R::comma => arm.span.end -= 1,
                R::options | R::rust_attribute => {
                    let attributes = self.attributes(node);
                    self.refuse_attributes(&attributes, "an arm");
                }
                _ => {}
            }
        }
        arm
    }

    fn output(&mut self, node: &Node<'_>) -> Option<(Value, Span)> {
        let node = node.find(R::value)?.children().next()?;
        let value = match node.rule {
            R::character => self.character(&node).and_then(|character| match character {
                Character::Char(character) => Ok(Value::Char(character)),
                Character::Byte(_) => Err(self.not_text(&node)),
            }),
            R::string => self.string(&node).map(Value::Str),
            R::number => self.number(&node).map(Value::Number),
            _ => Ok(Value::Name(self.name(&node).text)),
        };
        Some((value.ok()?, node.span()))
    }

    fn assertion(&mut self, body: &Node<'_>) -> Option<Assertion> {
        let claim = match body.find(R::relation).map(|relation| relation.text()) {
            Some("==") => Claim::Equal,
            Some("!=") => Claim::Different,
            Some(_) => Claim::Included,
            None if body.has(R::kw_accepts) => Claim::Accepts,
            None => Claim::Rejects,
        };
        let mut patterns = body.all(R::pattern).map(|node| self.pattern(&node));
        let subject: Pattern = patterns.next()?;
        Some(Assertion { subject, claim, objects: patterns.collect() })
    }
}
