//! The pattern of a `regex` item, which keeps the order of its choices and its groups.

use std::collections::HashMap;
use std::rc::Rc;

use automata_core::BooleanOp;
use regex_syntax::ast::{Ast, GroupKind};
use regex_syntax::hir::{Hir, HirKind};

use super::{ItemId, Resolver, Term};
use crate::diagnostic::{Diagnostic, Reported, Span, all, thousands};
use crate::syntax::tree::{Folding, ItemKind, Name, Pattern, PatternKind, UnaryOp};

/// Each use of a `let` has groups of its own, so a short source could have very many.
const MAX_GROUPS: usize = 10_000;

/// Each use of a `let` with no groups shares it.
#[derive(Clone)]
pub(crate) struct Ordered {
    pub(crate) kind: Rc<OrderedKind>,
    /// Its parts, with counts and `let`s written out.
    pub(crate) size: u64,
}

pub(crate) enum OrderedKind {
    /// A look, or a language whose longest string is preferred.
    Unit(Term),
    Concat(Vec<Ordered>),
    /// Prefers the first.
    Choice(Vec<Ordered>),
    Repeat(Ordered, Repetition),
    Group(usize, Ordered),
}

#[derive(Clone, Copy)]
pub(crate) struct Repetition {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) is_greedy: bool,
    /// Whether each round is known to read something.
    pub(crate) advances: bool,
}

pub(crate) struct Group {
    pub(crate) name: Option<Name>,
    /// Whether some match can do without it.
    pub(crate) is_optional: bool,
}

impl Ordered {
    fn new(kind: OrderedKind) -> Self {
        let size = match &kind {
            OrderedKind::Unit(term) => term.size(),
            OrderedKind::Concat(parts) | OrderedKind::Choice(parts) => {
                parts.iter().map(|part| part.size).fold(0, u64::saturating_add)
            }
            OrderedKind::Repeat(inner, Repetition { min, max, .. }) => {
                inner.size.saturating_mul(max.unwrap_or(*min).max(1).into())
            }
            OrderedKind::Group(_, inner) => inner.size.saturating_add(1),
        };
        Self { kind: Rc::new(kind), size }
    }
}

/// What the patterns around a part do to it.
#[derive(Clone, Copy)]
struct Setting {
    folding: Folding,
    is_optional: bool,
}

impl Setting {
    fn optional_if(self, is_optional: bool) -> Self {
        Self { is_optional: self.is_optional || is_optional, ..self }
    }
}

pub(crate) struct OrderedResolver<'a> {
    resolver: Resolver<'a>,
    /// In the order in which they open, after the whole match.
    pub(crate) groups: Vec<Group>,
    /// The term of each [`OrderedKind::Unit`].
    pub(crate) units: Vec<Term>,
    names: HashMap<String, Span>,
    lets: HashMap<(ItemId, Folding), Result<Ordered, Reported>>,
}

impl<'a> OrderedResolver<'a> {
    pub(crate) fn new(resolver: Resolver<'a>) -> Self {
        let groups = vec![Group { name: None, is_optional: false }];
        Self { resolver, groups, units: Vec::new(), names: HashMap::new(), lets: HashMap::new() }
    }

    pub(crate) fn resolve(&mut self, pattern: &Pattern) -> Result<Ordered, Reported> {
        self.pattern(pattern, Setting { folding: Folding::None, is_optional: false })
    }

    fn pattern(&mut self, pattern: &Pattern, setting: Setting) -> Result<Ordered, Reported> {
        let mut parts = |parts: &[Pattern], setting: Setting| {
            all(parts.iter().map(|part| self.pattern(part, setting)))
        };
        let kind = match &pattern.kind {
            PatternKind::Concat(sequence) => OrderedKind::Concat(parts(sequence, setting)?),
            PatternKind::Boolean(BooleanOp::Union, choices) => {
                OrderedKind::Choice(parts(choices, setting.optional_if(true))?)
            }
            &PatternKind::Unary(UnaryOp::Repeat { min, max }, ref inner) => {
                let inner = self.pattern(inner, setting.optional_if(min == 0))?;
                OrderedKind::Repeat(
                    inner,
                    Repetition { min, max, is_greedy: true, advances: false },
                )
            }
            &PatternKind::Unary(UnaryOp::Fold(more), ref inner) => {
                return self
                    .pattern(inner, Setting { folding: setting.folding.max(more), ..setting });
            }
            PatternKind::Capture(name, inner) => {
                let group = self.add_group(Some(name.clone()), pattern.span, setting.is_optional);
                let inner = self.pattern(inner, setting)?;
                OrderedKind::Group(group?, inner)
            }
            PatternKind::Regex(regex) => {
                let (ast, hir) = self.resolver.translate(regex, pattern.span, setting.folding)?;
                let (before, mut names) = (self.groups.len() - 1, Vec::new());
                group_names(&ast, &mut names);
                let name = |text: &str| Name { text: text.to_owned(), span: pattern.span };
                all(names.iter().map(|it| self.add_group(it.map(name), pattern.span, true)))?;
                return self.expression(&hir, before, pattern.span, setting);
            }
            PatternKind::Reference(name) => match self.resolver.scope.find(name) {
                Some(id) => return self.reference(id, pattern, setting),
                None => return self.unit(pattern, setting),
            },
            _ => return self.unit(pattern, setting),
        };
        Ok(Ordered::new(kind))
    }

    fn reference(
        &mut self,
        id: ItemId,
        name: &Pattern,
        setting: Setting,
    ) -> Result<Ordered, Reported> {
        let ItemKind::Let(pattern) = &self.resolver.scope.usable(id)?.kind else {
            return self.unit(name, setting);
        };
        if let Some(known) = self.lets.get(&(id, setting.folding)) {
            return known.clone();
        }
        let groups = self.groups.len();
        let ordered = self.pattern(pattern, setting);
        if ordered.is_err() || self.groups.len() == groups {
            self.lets.insert((id, setting.folding), ordered.clone());
        }
        ordered
    }

    fn unit(&mut self, pattern: &Pattern, setting: Setting) -> Result<Ordered, Reported> {
        let term = self.resolver.term(pattern, setting.folding)?;
        self.units.push(term.clone());
        Ok(Ordered::new(OrderedKind::Unit(term)))
    }

    /// The groups of `hir` are numbered after the `before` that the item already had.
    fn expression(
        &mut self,
        hir: &Hir,
        before: usize,
        span: Span,
        setting: Setting,
    ) -> Result<Ordered, Reported> {
        let mut parts = |parts: &[Hir], setting: Setting| -> Result<Vec<Ordered>, Reported> {
            parts.iter().map(|part| self.expression(part, before, span, setting)).collect()
        };
        Ok(Ordered::new(match hir.kind() {
            HirKind::Concat(sequence) => OrderedKind::Concat(parts(sequence, setting)?),
            HirKind::Alternation(choices) => {
                OrderedKind::Choice(parts(choices, setting.optional_if(true))?)
            }
            HirKind::Repetition(it) => {
                let inner =
                    self.expression(&it.sub, before, span, setting.optional_if(it.min == 0))?;
                let advances = it.sub.properties().minimum_len().is_some_and(|length| length > 0);
                let repetition =
                    Repetition { min: it.min, max: it.max, is_greedy: it.greedy, advances };
                OrderedKind::Repeat(inner, repetition)
            }
            HirKind::Capture(capture) => {
                let group = before + capture.index as usize;
                self.groups[group].is_optional = setting.is_optional;
                OrderedKind::Group(group, self.expression(&capture.sub, before, span, setting)?)
            }
            _ => {
                let term = self.resolver.encoding.in_context(hir).ok_or_else(|| {
                    let cause = "a Unicode word boundary needs whole characters, but this item \
                                 reads bytes";
                    let remedy = "take the boundary out of `(?u:...)` for ASCII words, or remove \
                                  `over bytes`";
                    self.resolver.report.add(Diagnostic::error(span, cause).help(remedy))
                })?;
                self.units.push(term.clone());
                OrderedKind::Unit(term)
            }
        }))
    }

    fn add_group(
        &mut self,
        name: Option<Name>,
        span: Span,
        is_optional: bool,
    ) -> Result<usize, Reported> {
        if self.groups.len() > MAX_GROUPS {
            let cause = format!("this makes more than {} groups", thousands(MAX_GROUPS));
            let error =
                Diagnostic::error(span, cause).help("write `(?:...)`, which captures nothing");
            return Err(self.resolver.report.add(error));
        } else if let Some(name) = &name
            && let Some(first) = self.names.insert(name.text.clone(), name.span)
        {
            let error = Diagnostic::error(
                name.span,
                format!("there is already a group named `{}`", name.text),
            );
            return Err(self.resolver.report.add(match first == name.span {
                true => {
                    error.help("this `let` is used twice: name its text where it is used instead")
                }
                false => {
                    error.related(first, "first named here").help("give each group its own name")
                }
            }));
        }
        self.groups.push(Group { name, is_optional });
        Ok(self.groups.len() - 1)
    }
}

/// Translation drops a group that is repeated no times, but it keeps its number.
fn group_names<'a>(ast: &'a Ast, names: &mut Vec<Option<&'a str>>) {
    match ast {
        Ast::Repetition(repetition) => group_names(&repetition.ast, names),
        Ast::Alternation(choices) => choices.asts.iter().for_each(|ast| group_names(ast, names)),
        Ast::Concat(parts) => parts.asts.iter().for_each(|ast| group_names(ast, names)),
        Ast::Group(group) => {
            match &group.kind {
                GroupKind::CaptureIndex(_) => names.push(None),
                GroupKind::CaptureName { name, .. } => names.push(Some(&name.name)),
                GroupKind::NonCapturing(_) => {}
            }
            group_names(&group.ast, names);
        }
        _ => {}
    }
}
