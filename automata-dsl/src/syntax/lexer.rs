//! The entries of a lexer: from parse tree to syntax tree.

use super::Reader;
use super::grammar::Rule as R;
use super::items::{code, is_logos, made_up};
use super::node::Node;
use super::tree::{
    Attribute, Function, FunctionKind, Lexer, Lookahead, Mode, Name, Rule, Switch, Token, UserCode,
};
use crate::diagnostic::Span;

fn payload(node: &Node<'_>) -> Option<UserCode> {
    node.find(R::payload)?.find(R::rust_type).as_ref().map(code)
}

impl Reader<'_> {
    pub(super) fn lexer(&mut self, body: &Node<'_>, name: &Name) -> Lexer {
        if let Some(parameters) = body.find(R::parameters) {
            self.refuse(
                parameters.span(),
                "a lexer declares no parameters",
                "remove them; the type gets `'s` when a payload uses it",
            );
        }
        let mut lexer = Lexer::default();
        let rules = self.entries(body, &mut lexer);
        lexer.modes.push(Mode { declaration: made_up("Main", name.span), rules });
        for node in body.all(R::mode) {
            let rules = self.entries(&node, &mut lexer);
            let declaration = self.declaration(&node);
            lexer.modes.extend(declaration.map(|declaration| Mode { declaration, rules }));
        }
        lexer
    }

    /// The rules directly in `parent`. Its other entries go into `lexer`.
    fn entries(&mut self, parent: &Node<'_>, lexer: &mut Lexer) -> Vec<Rule> {
        let mut rules = Vec::new();
        for node in parent.children() {
            match node.rule {
                R::type_entry if parent.rule == R::mode => self.refuse(
                    node.span(),
                    "a `type` holds for the whole lexer",
                    "move it out of the mode",
                ),
                R::type_entry => {
                    let slots = [("Extras", &mut lexer.extras), ("Error", &mut lexer.error)];
                    self.type_entry(&node, "a lexer", slots);
                }
                R::broken_type => self.explain(&node, R::type_entry),
                R::bare_token => lexer.bare_tokens.extend(self.token(&node)),
                _ => rules.extend(self.rule(&node)),
            }
        }
        rules
    }

    fn token(&mut self, node: &Node<'_>) -> Option<Token> {
        Some(Token { declaration: self.declaration(node)?, payload: payload(node) })
    }

    fn rule(&mut self, node: &Node<'_>) -> Option<Rule> {
        // The error about such an attribute covers the whole rule.
        let is_from_logos = node.rule == R::broken_rule
            && node.all(R::rust_attribute).any(|node| is_logos(&Attribute::Rust(code(&node))));
        (is_from_logos || self.is_entry(node, R::lexer_rule, R::broken_rule)).then_some(())?;
        let head = node.children().find(|child| matches!(child.rule, R::name | R::kw_skip))?;
        let picks = head.text() == "_";
        let token = if picks { None } else { self.token(node) };
        if token.is_none() {
            let attributes = self.attributes(node);
            self.refuse_attributes(&attributes, if picks { "a `_` rule" } else { "a `skip`" });
        }
        let mut rule = Rule {
            span: head.span().to(node.span()),
            token,
            pattern: self.pattern_in(node),
            lookahead: node.find(R::lookahead).map(|lookahead| Lookahead {
                is_negated: lookahead.has(R::kw_not),
                pattern: self.pattern_in(&lookahead),
            }),
            switch: None,
            function: None,
        };
        node.all(R::action).for_each(|action| self.action(&action, &mut rule));
        if picks && node.rule == R::lexer_rule {
            self.make_picking(node, head.span(), &mut rule)?;
        }
        Some(rule)
    }

    fn action(&mut self, node: &Node<'_>, rule: &mut Rule) {
        let mode = node.find(R::name).map(|name| self.name(&name));
        let is_repeated = match (node.find(R::rust_function), mode) {
            (Some(function), _) => {
                let kind =
                    if node.has(R::kw_call) { FunctionKind::Call } else { FunctionKind::With };
                rule.function.replace(Function { kind, code: code(&function) }).is_some()
            }
            (_, Some(mode)) if node.has(R::kw_push) => {
                rule.switch.replace(Switch::Push(mode)).is_some()
            }
            (_, Some(mode)) => rule.switch.replace(Switch::Goto(mode)).is_some(),
            _ => rule.switch.replace(Switch::Pop).is_some(),
        };
        if is_repeated {
            self.refuse(
                node.span(),
                "this rule already has an action of this kind",
                "keep at most one of `with` and `call`, and one of `push`, `pop` and `goto`",
            );
        }
    }

    fn make_picking(&mut self, node: &Node<'_>, head: Span, rule: &mut Rule) -> Option<()> {
        let (span, cause, remedy) = match (&mut rule.function, payload(node)) {
            (_, Some(payload)) => (
                payload.span,
                "a `_` rule has no payload of its own",
                "remove the type, and declare each token that it picks, as in `Name(Type);`",
            ),
            (Some(Function { kind: kind @ FunctionKind::Call, .. }), _) => {
                *kind = FunctionKind::Pick;
                return Some(());
            }
            _ => (
                head,
                "a `_` rule needs a function that picks its token",
                "write `=> call function`; or `skip pattern;` to yield nothing",
            ),
        };
        self.refuse(span, cause, remedy);
        None
    }
}
