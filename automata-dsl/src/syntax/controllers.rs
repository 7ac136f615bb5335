//! Controllers and the assertions about them: from parse tree to syntax tree.

use std::sync::Arc;

use pest::Parser as _;
use unicode_normalization::UnicodeNormalization as _;

use super::grammar::{Grammar, Rule as R};
use super::items::code;
use super::node::Node;
use super::tree::controller::{
    Action, Arm, Block, Controller, Field, Label, Owner, Proof, Property, State,
};
use super::tree::{Declaration, Name, UserCode};
use super::{Reader, expected};

const BLOCK: &str = "a state is written `start Name(field: Type) { arms }`, a shared block \
                     `A | B { arms }` or `_ { arms }`, and a type `type Context = Type;`";
const ARM: &str = "an arm is written `Event(pattern) if guard => Target(data) / action(arguments)?`, \
                   and an entry action `enter / action()`, with commas between them";

/// The name of something in the user's Rust, where none of our words is reserved.
fn rust_name(node: &Node<'_>) -> Name {
    let text = node.text();
    let text = text.strip_prefix("r#").unwrap_or(text);
    let text = if text.is_ascii() { text.to_owned() } else { text.nfc().collect() };
    Name { text, span: node.span() }
}

fn label(node: &Node<'_>) -> Option<Label> {
    let (event, pattern) = (rust_name(&node.children().next()?), code(node));
    let payload = pattern.part(event.span.range().len(), pattern.text.len());
    let (bindings, is_refutable) = payload.bindings();
    let test = is_refutable.then(|| pattern.tidy());
    Some(Label { event, pattern, bindings, test })
}

fn arguments(node: &Node<'_>) -> Vec<UserCode> {
    let list = code(node);
    list.part(1, list.text.len() - 1).split()
}

impl Reader<'_> {
    pub(super) fn controller(&mut self, body: &Node<'_>) -> Controller {
        let mut controller = Controller::default();
        for node in body.children() {
            let types = &mut controller.types;
            match node.rule {
                R::event_type => types.event = Some(code(&node)),
                R::type_entry => {
                    let slots = [("Context", &mut types.context), ("Error", &mut types.error)];
                    self.type_entry(&node, "a controller", slots);
                }
                R::block => controller.blocks.extend(self.block(&node)),
                R::broken_type => self.explain_as(&node, R::type_entry, BLOCK),
                R::broken_state => {
                    self.explain_as(&node, R::block, BLOCK);
                    controller.blocks.extend(self.block(&node));
                }
                _ => {}
            }
        }
        controller
    }

    /// As `explain`, whose examples are those of other items.
    fn explain_as(&mut self, broken: &Node<'_>, intended: R, usage: &str) {
        let (text, span) = (self.text, broken.span());
        match Grammar::parse(intended, &text[span.start..]) {
            Err(error) => {
                self.report.add_with(|| expected::describe(text, span.start, &error).help(usage));
            }
            Ok(_) => self.refuse(span, "this cannot be read", usage),
        }
    }

    fn block(&mut self, node: &Node<'_>) -> Option<Block> {
        let mut state = State {
            declaration: self.declaration(node)?,
            is_start: false,
            fields: Vec::new(),
            enter: Vec::new(),
            exit: Vec::new(),
        };
        let (mut names, mut arms) = (Vec::new(), Vec::new());
        for child in node.children() {
            match child.rule {
                R::kw_start => state.is_start = true,
                R::name => names.push(self.name(&child)),
                R::datum => state.fields.extend(self.field(&child)),
                R::hook => self.hook(&child, &mut state),
                R::reaction => arms.extend(self.reaction(&child).map(Arc::new)),
                R::broken_arm => self.explain_as(&child, R::block_entry, ARM),
                _ => {}
            }
        }
        let span = state.declaration.name.span;
        let owner = match &names[..] {
            [only] if only.text == "_" => Owner::Every,
            [_] => return Some(Block { owner: Owner::State(Arc::new(state)), arms }),
            _ => Owner::Shared(names),
        };
        self.refuse_attributes(&state.declaration.attributes, "a shared block");
        let hook = state.enter.iter().chain(&state.exit).next();
        if state.is_start || !state.fields.is_empty() || hook.is_some() {
            self.refuse(
                hook.map_or(span, |action| action.name.span),
                "a shared block holds only arms",
                "put `start`, data, `enter` and `exit` in each state's own block",
            );
        }
        Some(Block { owner, arms })
    }

    fn field(&mut self, node: &Node<'_>) -> Option<Field> {
        let name = node.find(R::name)?;
        let of_type = code(&node.find(R::field_type)?);
        let declaration = Declaration { name: rust_name(&name), attributes: self.attributes(node) };
        Some(Field { declaration, variable: code(&name), of_type })
    }

    fn hook(&mut self, node: &Node<'_>, state: &mut State) {
        let Some(keyword) = node.find(R::hook_word) else { return };
        let word = keyword.text();
        let actions = if word == "enter" { &mut state.enter } else { &mut state.exit };
        if !actions.is_empty() {
            self.refuse(
                keyword.span(),
                &format!("this state already has an `{word}`"),
                &format!("list its actions in one, as in `{word} / first() / second()`"),
            );
        }
        actions.extend(node.all(R::effect).filter_map(|effect| self.effect(&effect)));
    }

    fn reaction(&mut self, node: &Node<'_>) -> Option<Arm> {
        let (mut labels, mut data, mut actions) = (Vec::new(), Vec::new(), Vec::new());
        let (mut guard, mut target) = (None, None);
        for child in node.children() {
            match child.rule {
                R::event => labels.extend(label(&child)),
                R::guard => guard = Some(code(&child)),
                R::name => target = Some(self.name(&child)),
                R::arguments => data = self.arguments(&child),
                R::effect => actions.extend(self.effect(&child)),
                R::options | R::rust_attribute => {
                    let attributes = self.attributes(node);
                    self.refuse_attributes(&attributes, "an arm");
                }
                _ => {}
            }
        }
        if let Some(any) = labels.iter().find(|label| label.event.text == "_") {
            if labels.len() > 1 || any.pattern.text != "_" {
                let cause = "`_` can only be the whole label of an arm";
                self.refuse(any.pattern.span, cause, "write `_ => Target` for any event");
            }
            labels.clear();
        }
        if let Some([first, _, ..]) = guard.as_ref().map(|guard| guard.split()).as_deref() {
            self.refuse(first.span, "expected `=>` after this guard, found `,`", ARM);
        }
        Some(Arm { labels, guard, target: target?, data, actions })
    }

    fn arguments(&mut self, node: &Node<'_>) -> Vec<UserCode> {
        let arguments = arguments(node);
        if arguments.iter().any(|argument| argument.text.is_empty()) {
            self.refuse(
                node.span(),
                "a value is missing before a comma",
                "add it, or remove the comma",
            );
        }
        arguments
    }

    fn effect(&mut self, node: &Node<'_>) -> Option<Action> {
        let mut children = node.children();
        let method = children.next()?;
        let mut action = Action {
            name: rust_name(&method),
            method: code(&method),
            arguments: self.arguments(&children.next()?),
            is_awaited: false,
            is_fallible: false,
        };
        for suffix in children {
            action.is_awaited |= suffix.rule == R::awaited;
            action.is_fallible |= suffix.rule == R::fallible;
        }
        if matches!(&action.name.text[..], "self" | "Self" | "super" | "crate" | "_") {
            self.refuse(
                action.name.span,
                "this is no method's name",
                "name a method of the context",
            );
        }
        Some(action)
    }

    pub(super) fn proof(&mut self, body: &Node<'_>) -> Option<Proof> {
        let subject = self.name(&body.find(R::subject)?);
        let mut names = body.all(R::name).map(|name| rust_name(&name));
        let property = if body.has(R::kw_handles) {
            Property::Handles(names.collect())
        } else if body.has(R::kw_reaches) {
            Property::Reaches(names.next()?)
        } else {
            Property::Follows(names.next(), self.pattern_in(body))
        };
        Some(Proof { subject, property })
    }
}
