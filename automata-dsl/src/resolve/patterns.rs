//! Gives a pattern its meaning over an alphabet.

use std::collections::HashMap;

use automata_core::{BooleanOp, Symbol, SymbolSet};

use super::folding::fold;
use super::{Encoding, ItemId, Scope, Term, TermKind};
use crate::diagnostic::{Diagnostic, Report, Reported, Span, all, excerpt};
use crate::model::{Alphabet, Body};
use crate::syntax::tree::{Character, Folding, ItemKind, Literal, Pattern, PatternKind, UnaryOp};

/// Where a pattern is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Machine,
    /// Anchors see the input around the token here, and lazy repetition would mislead.
    Lexer,
    /// A part of a `regex` item that is one automaton, with no order among its strings.
    Unit,
    /// Literals and machines may leave the alphabet here, since a claim about them is still
    /// true or false, and cutting them down would prove false ones.
    Assertion,
}

pub(crate) struct Resolver<'a> {
    pub(super) scope: &'a Scope<'a>,
    pub(super) report: &'a mut Report,
    pub(super) alphabet: &'a Alphabet,
    pub(super) encoding: Encoding,
    pub(super) place: Place,
    lets: HashMap<(ItemId, Folding), Result<Term, Reported>>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(
        scope: &'a Scope<'a>,
        alphabet: &'a Alphabet,
        place: Place,
        report: &'a mut Report,
    ) -> Self {
        Self {
            scope,
            report,
            alphabet,
            encoding: Encoding::new(alphabet),
            place,
            lets: HashMap::new(),
        }
    }

    pub(crate) fn resolve(&mut self, pattern: &Pattern) -> Result<Term, Reported> {
        self.term(pattern, Folding::None)
    }

    /// A side of a comparison. If it is the name of a machine, no variant hides it.
    pub(crate) fn resolve_side(&mut self, pattern: &Pattern) -> Result<Term, Reported> {
        let PatternKind::Reference(name) = &pattern.kind else { return self.resolve(pattern) };
        match self.scope.find(name).filter(|&id| self.scope.first_machine(id) == Some(id)) {
            Some(id) => self.language(id, pattern.span, Folding::None),
            None => self.resolve(pattern),
        }
    }

    pub(super) fn term(&mut self, pattern: &Pattern, folding: Folding) -> Result<Term, Reported> {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Literal(_) | PatternKind::Range(..) | PatternKind::Regex(_)
                if matches!(self.alphabet, Alphabet::Enum(_)) =>
            {
                let error = Diagnostic::error(
                    span,
                    format!("this is text, but the machine reads {}", self.alphabet.describe()),
                );
                Err(self.report.add(error.help("write the names of the variants, without quotes")))
            }
            PatternKind::Literal(Literal::Bytes(_)) | PatternKind::Range(Character::Byte(_), _)
                if self.alphabet.is_text() =>
            {
                let error = Diagnostic::error(
                    span,
                    "this is a byte literal, but the machine reads characters",
                );
                Err(self.report.add(
                    error.help("remove the `b`, or put `over bytes` after the machine's name"),
                ))
            }
            PatternKind::Literal(Literal::Text(text)) => self.checked_text(text, span, folding),
            PatternKind::Literal(Literal::Bytes(bytes)) => Ok(byte_string(bytes, folding)),
            PatternKind::Range(Character::Char(first), Character::Char(last)) => Ok(self
                .encoding
                .characters(fold(SymbolSet::range((*first).into(), (*last).into()), folding))),
            PatternKind::Range(Character::Byte(first), Character::Byte(last)) => {
                Ok(Term::set(fold(
                    SymbolSet::range((*first).into(), (*last).into()),
                    folding.min(Folding::Ascii),
                )))
            }
            PatternKind::Regex(regex) => self.regex(regex, span, folding),
            PatternKind::Any => Ok(self.any()),
            PatternKind::Epsilon => Ok(Term::word(Vec::new())),
            PatternKind::Nothing => Ok(Term::set(SymbolSet::default())),
            PatternKind::Reference(name) => self.reference(name, span, folding),
            PatternKind::Unary(op, inner) => self.unary(*op, inner, span, folding),
            PatternKind::Capture(..) if self.place == Place::Unit => {
                Err(self.refuse_in_unit(span, "a group cannot capture", "put the group around it"))
            }
            PatternKind::Capture(_, inner) => self.term(inner, folding),
            PatternKind::Concat(parts) => self.terms(parts, folding).map(Term::concat),
            PatternKind::Boolean(op, parts) => {
                self.terms(parts, folding).map(|terms| Term::boolean(*op, terms))
            }
            PatternKind::Range(..) | PatternKind::Broken => Err(Reported),
        }
    }

    pub(super) fn refuse_in_unit(&mut self, span: Span, cause: &str, remedy: &str) -> Reported {
        let cause = format!("{cause} inside `-`, `&`, `^`, `!`, `reverse` or `until`");
        let remedy = format!("such an operation is matched as one unit: {remedy}");
        self.report.add(Diagnostic::error(span, cause).help(remedy))
    }

    fn terms(&mut self, patterns: &[Pattern], folding: Folding) -> Result<Vec<Term>, Reported> {
        all(patterns.iter().map(|pattern| self.term(pattern, folding)))
    }

    fn any(&self) -> Term {
        Term::set(self.encoding.symbols.clone())
    }

    fn unary(
        &mut self,
        op: UnaryOp,
        inner: &Pattern,
        span: Span,
        folding: Folding,
    ) -> Result<Term, Reported> {
        let inner = self
            .term(inner, if let UnaryOp::Fold(more) = op { folding.max(more) } else { folding })?;
        Ok(match op {
            UnaryOp::Complement => {
                Term::boolean(BooleanOp::Difference, vec![self.any().repeat(0, None), inner])
            }
            UnaryOp::Reverse if inner.has_looks() => {
                let cause = "an anchor or a word boundary in a lexer rule cannot be reversed";
                let error = Diagnostic::error(span, cause).help("move it out of `reverse(...)`");
                return Err(self.report.add(error));
            }
            UnaryOp::Reverse => Term::new(TermKind::Reverse(inner)),
            UnaryOp::Until => Term::new(TermKind::ShortestMatches(Term::concat(vec![
                self.any().repeat(0, None),
                inner,
            ]))),
            UnaryOp::Fold(_) => inner,
            UnaryOp::Repeat { min, max } => inner.repeat(min, max),
        })
    }

    fn checked_text(&mut self, text: &str, span: Span, folding: Folding) -> Result<Term, Reported> {
        if let (Alphabet::Listed(symbols), Place::Machine) = (self.alphabet, self.place) {
            let is_outside = |&c: &char| {
                fold(SymbolSet::single(c.into()), folding).intersection(symbols).is_empty()
            };
            if let Some(outside) = text.chars().find(is_outside) {
                let listed: String = symbols.iter().filter_map(char::from_u32).collect();
                let error = Diagnostic::error(
                    span,
                    format!("{outside:?} is not in the alphabet {:?}", excerpt(&listed)),
                );
                return Err(self
                    .report
                    .add(error.help("add it to the string after `over`, or remove it here")));
            }
        }
        Ok(self.encoding.text(text, folding))
    }

    fn reference(&mut self, name: &str, span: Span, folding: Folding) -> Result<Term, Reported> {
        if let Alphabet::Enum(item) = self.alphabet
            && let Some(&symbol) = item.by_name.get(name)
        {
            return Ok(Term::word(vec![symbol]));
        }
        let Some(id) = self.scope.find(name) else {
            let Some(owner) = self.scope.enum_with_variant(name) else {
                let owner = &self.scope.controller_with_signal(name).ok_or(Reported)?.text;
                let error =
                    Diagnostic::error(span, format!("`{name}` is an event or action of `{owner}`"));
                return Err(self.report.add(
                    error.help(format!("use this pattern only after `assert {owner} follows`")),
                ));
            };
            let cause = format!(
                "`{name}` is a variant of `{}`, but the machine reads {}",
                owner.name(),
                self.alphabet.describe()
            );
            let remedy = format!("put `over {}` after the machine's name", owner.name());
            return Err(self.report.add(Diagnostic::error(span, cause).help(remedy)));
        };
        match &self.scope.usable(id)?.kind {
            ItemKind::Let(pattern) => {
                if !self.lets.contains_key(&(id, folding)) {
                    let term = self.term(pattern, folding);
                    self.lets.insert((id, folding), term);
                }
                self.lets[&(id, folding)].clone()
            }
            ItemKind::Enum(_) => {
                let error =
                    Diagnostic::error(span, format!("`{name}` is an `enum`, not a pattern"));
                Err(self
                    .report
                    .add(error.help("name its variants, or write `any` for any one of them")))
            }
            ItemKind::Controller(_) => {
                let error =
                    Diagnostic::error(span, format!("`{name}` is a `controller`, not a pattern"));
                Err(self.report.add(error.help("assert what it `handles`, `follows` or `reaches`")))
            }
            _ => self.language(id, span, folding),
        }
    }

    fn language(&mut self, id: ItemId, span: Span, folding: Folding) -> Result<Term, Reported> {
        let machine = self.scope.machine(id)?;
        let name = machine.name();
        let (cause, remedy) = match &machine.body {
            Body::Recognizer(recognizer) if recognizer.is_state_machine => (
                format!("`{name}` has no accepting state, so it is not a pattern"),
                "mark some of its states `accept`",
            ),
            Body::Regex(_) if self.place != Place::Assertion => (
                format!("`{name}` is a `regex`, which only an `assert` can name"),
                "move its pattern to a `let`, and use that in both places",
            ),
            Body::Recognizer(_) | Body::Regex(_)
                if !machine.alphabet.has_same_type(self.alphabet) =>
            {
                (
                    format!(
                        "`{name}` reads {}, but {} are read here",
                        machine.alphabet.describe(),
                        self.alphabet.describe()
                    ),
                    "give both the same `over`, or share a `let`, which fits any alphabet",
                )
            }
            Body::Recognizer(_) | Body::Regex(_) => {
                let folding = match self.alphabet {
                    Alphabet::Enum(_) => Folding::None,
                    Alphabet::Bytes => folding.min(Folding::Ascii),
                    _ => folding,
                };
                let sets = machine
                    .classes
                    .ids()
                    .map(|class| fold(machine.classes.symbols(class).clone(), folding));
                return Ok(Term::new(TermKind::Machine(machine.clone(), sets.collect())));
            }
            _ => (
                format!("`{name}` is a `{}`, not a pattern", machine.keyword()),
                "only a `let` or a `machine` is one; `==` and `!=` also compare two `moore` or \
                 two `mealy` machines",
            ),
        };
        Err(self.report.add(Diagnostic::error(span, cause).help(remedy)))
    }
}

pub(super) fn byte_string(bytes: &[u8], folding: Folding) -> Term {
    let symbols = bytes.iter().copied().map(Symbol::from);
    match folding {
        Folding::None => Term::word(symbols.collect()),
        _ => Term::concat(
            symbols.map(|byte| Term::set(fold(SymbolSet::single(byte), Folding::Ascii))).collect(),
        ),
    }
}
