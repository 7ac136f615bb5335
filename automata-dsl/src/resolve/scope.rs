//! The names of a source.

mod order;

use std::collections::HashMap;
use std::sync::Arc;

use automata_core::Symbol;

use super::{declarations, header, regex};
use crate::diagnostic::{Diagnostic, Lint, Report, Reported, Span, excerpt};
use crate::model::{Alphabet, Enum, Header, Machine, Name};
use crate::options::Options;
use crate::syntax::tree::{Item, ItemKind, Literal, Over, PatternKind, Variant};

/// A position in the source's list of items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ItemId(usize);

/// Names that the generated code uses without a path.
const BORROWED_NAMES: [&str; 17] = [
    "Option", "Some", "None", "Ok", "Err", "bool", "char", "str", "u8", "u16", "u32", "u64",
    "u128", "usize", "core", "kernel", "STREAMED",
];

struct Entry {
    header: Header,
    /// The items that it names, in source order.
    uses: Vec<(ItemId, Span)>,
    /// Its name is its own, and one that Rust can take.
    is_declared: bool,
    /// It is in no cycle and is not nested too deep, so it is safe to expand.
    is_usable: bool,
    /// The first machine that it is or names, through any `let`s.
    first_machine: Option<ItemId>,
    enumeration: Option<Arc<Enum>>,
    machine: Option<Arc<Machine>>,
}

pub(crate) struct Scope<'a> {
    items: &'a [Item],
    entries: Vec<Entry>,
    by_name: HashMap<&'a str, ItemId>,
    by_variant: HashMap<&'a str, ItemId>,
    /// The events and actions of controllers.
    by_signal: HashMap<&'a str, ItemId>,
    enums: Vec<Arc<Enum>>,
    order: Vec<ItemId>,
}

impl<'a> Scope<'a> {
    /// Afterwards each name in a pattern is an item or a variant, or its item gets an error.
    pub(crate) fn new(items: &'a [Item], defaults: &Options, report: &mut Report) -> Self {
        let mut scope = Self {
            items,
            entries: Vec::new(),
            by_name: HashMap::new(),
            by_variant: HashMap::new(),
            by_signal: HashMap::new(),
            enums: Vec::new(),
            order: Vec::new(),
        };
        let is_named = |item: &Item| !item.is_assertion();
        let named = items.iter().filter(|item| is_named(item)).map(|item| &item.declaration);
        let mut is_sound = declarations(named, "an item", &[], report).into_iter();
        for item in items {
            let mut is_declared = is_named(item) && is_sound.next() == Some(true);
            if is_declared && !matches!(item.kind, ItemKind::Let(_)) {
                is_declared =
                    declarations([&item.declaration], "a type", &BORROWED_NAMES, report)[0];
            }
            scope.declare(item, is_declared, header(item, defaults, report), report);
        }
        for id in scope.ids() {
            scope.entries[id.0].uses =
                scope.find_uses(&items[id.0], &scope.header(id).options.allow, report);
        }
        scope.add_uses_through_lets();
        scope.sort(report);
        scope.check_nesting(report);
        scope.warn_of_unused(report);
        scope
    }

    fn declare(&mut self, item: &'a Item, is_declared: bool, header: Header, report: &mut Report) {
        let id = ItemId(self.entries.len());
        if !item.is_assertion() {
            self.by_name.entry(&item.name().text).or_insert(id);
        }
        if let ItemKind::Controller(controller) = &item.kind {
            self.by_signal.extend(controller.signals().map(|name| (name, id)));
        }
        let mut enumeration = None;
        if let ItemKind::Enum(variants) = &item.kind {
            self.by_variant
                .extend(variants.iter().map(|variant| (&variant.declaration.name.text[..], id)));
            enumeration = Some(Arc::new(declare_enum(header.clone(), variants, report)));
            self.enums.extend(enumeration.clone().filter(|_| is_declared));
        }
        let (uses, first_machine, machine) = Default::default();
        self.entries.push(Entry {
            header,
            uses,
            is_declared,
            is_usable: true,
            first_machine,
            enumeration,
            machine,
        });
    }

    fn find_uses(&self, item: &Item, allowed: &[Lint], report: &mut Report) -> Vec<(ItemId, Span)> {
        let alphabet = match &item.alphabet {
            Some(Over::Enum(name)) => Some(self.enumeration(name, &mut Report::default())),
            _ => None,
        };
        let mut uses = Vec::new();
        let mut lookup =
            |name: &str, span: Span, is_suspect: bool, report: &mut Report| match self.find(name) {
                _ if matches!(&alphabet, Some(Ok(item)) if item.by_name.contains_key(name)) => {}
                Some(id) => uses.push((id, span)),
                None if self.by_variant.contains_key(name)
                    && !matches!(item.kind, ItemKind::Conversion(..)) => {}
                // A proof looks names up in its controller, also those of its `let`s.
                None if matches!(item.kind, ItemKind::Proof(_)) => {}
                None if self.by_signal.contains_key(name)
                    && !matches!(item.kind, ItemKind::Conversion(..)) => {}
                // The name may come from a mistake that has had its message.
                None if is_suspect || matches!(alphabet, Some(Err(_))) || item.has_inner_let => {}
                None => drop(report.add_with(|| self.unknown(name, span))),
            };
        if let ItemKind::Conversion(_, source) = &item.kind {
            lookup(&source.text, source.span, false, report);
        }
        for pattern in item.patterns() {
            let mut follows_mistake = false;
            pattern.walk(&mut |part| match &part.kind {
                PatternKind::Broken => follows_mistake = true,
                PatternKind::Reference(name) => lookup(name, part.span, follows_mistake, report),
                PatternKind::Literal(Literal::Text(text)) if regex::is_likely(text) => {
                    let message =
                        "this matches its own text, but looks like a regular expression".to_owned();
                    report.warn(
                        Lint::RegexAsText,
                        allowed,
                        part.span,
                        message,
                        "put an `r` before the quotes",
                    );
                }
                // A `let` that nothing uses would otherwise never be checked.
                PatternKind::Regex(text) if matches!(item.kind, ItemKind::Let(_)) => {
                    let _ = regex::parse(text, part.span).map_err(|error| report.add(error));
                }
                _ => {}
            });
        }
        uses
    }

    fn unknown(&self, name: &str, span: Span) -> Diagnostic {
        let items = self.items.iter().filter(|item| !item.is_assertion());
        let variants = self.enums().flat_map(|item| item.variant_names());
        let candidates =
            items.map(|item| &item.name().text[..]).chain(variants).chain(["any", "eps", "none"]);
        let name = excerpt(name);
        let remedy = format!(
            "declare it with `let {name} = ...;`, or write \"{name}\" in quotes to match that text"
        );
        Diagnostic::error(span, format!("nothing is named `{name}`"))
            .suggest(&name, candidates, &remedy)
    }

    /// Every item, in source order.
    pub(crate) fn ids(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.items.len()).map(ItemId)
    }

    /// Every item, each after those that it uses.
    pub(crate) fn order(&self) -> Vec<ItemId> {
        self.order.clone()
    }

    pub(crate) fn find(&self, name: &str) -> Option<ItemId> {
        self.by_name.get(name).copied()
    }

    pub(crate) fn item(&self, id: ItemId) -> &'a Item {
        &self.items[id.0]
    }

    pub(crate) fn usable(&self, id: ItemId) -> Result<&'a Item, Reported> {
        if self.entries[id.0].is_usable { Ok(self.item(id)) } else { Err(Reported) }
    }

    pub(crate) fn is_declared(&self, id: ItemId) -> bool {
        self.entries[id.0].is_declared
    }

    pub(crate) fn header(&self, id: ItemId) -> &Header {
        &self.entries[id.0].header
    }

    pub(crate) fn first_machine(&self, id: ItemId) -> Option<ItemId> {
        self.entries[id.0].first_machine
    }

    /// The machine of an item that comes earlier in the order, unless it failed.
    pub(crate) fn machine(&self, id: ItemId) -> Result<&Arc<Machine>, Reported> {
        self.entries[id.0].machine.as_ref().ok_or(Reported)
    }

    pub(crate) fn define(&mut self, id: ItemId, machine: Machine) {
        self.entries[id.0].machine = Some(Arc::new(machine));
    }

    pub(crate) fn enums(&self) -> impl Iterator<Item = &Arc<Enum>> {
        self.enums.iter()
    }

    pub(crate) fn enum_with_variant(&self, variant: &str) -> Option<&Arc<Enum>> {
        self.entries[self.by_variant.get(variant)?.0].enumeration.as_ref()
    }

    pub(crate) fn controller_with_signal(&self, signal: &str) -> Option<&'a Name> {
        self.by_signal.get(signal).map(|&id| self.item(id).name())
    }

    pub(crate) fn enumeration(
        &self,
        name: &Name,
        report: &mut Report,
    ) -> Result<Arc<Enum>, Reported> {
        match self.find(&name.text).map(|id| &self.entries[id.0]) {
            Some(Entry { enumeration: Some(item), is_declared, .. }) => {
                is_declared.then(|| item.clone()).ok_or(Reported)
            }
            _ => {
                let error = Diagnostic::error(
                    name.span,
                    format!("there is no `enum` item named `{}`", name.text),
                );
                let remedy = "an alphabet is `bytes`, a string or an `enum`, and an output is \
                              `char`, `u32`, `str` or an `enum`; declare the `enum` in this \
                              source, as Rust's own types cannot be seen from here";
                Err(report.add(error.suggest(
                    &name.text,
                    self.enums().map(|item| item.name()),
                    remedy,
                )))
            }
        }
    }

    pub(crate) fn alphabet(&self, item: &Item, report: &mut Report) -> Result<Alphabet, Reported> {
        Ok(match &item.alphabet {
            None => Alphabet::Chars,
            Some(Over::Bytes) => Alphabet::Bytes,
            Some(Over::Chars(listed, _)) => {
                Alphabet::Listed(listed.chars().map(Symbol::from).collect())
            }
            Some(Over::Enum(name)) => Alphabet::Enum(self.enumeration(name, report)?),
        })
    }
}

fn declare_enum(header: Header, variants: &[Variant], report: &mut Report) -> Enum {
    let is_sound =
        declarations(variants.iter().map(|variant| &variant.declaration), "a variant", &[], report);
    let mut item =
        Enum { header, variants: Vec::new(), spellings: Vec::new(), by_name: HashMap::new() };
    let mut spelled: HashMap<&str, &Name> = HashMap::new();
    for (variant, _) in variants.iter().zip(is_sound).filter(|&(_, is_sound)| is_sound) {
        let name = &variant.declaration.name;
        let spelling = variant.spelling.as_ref().unwrap_or(&name.text);
        if let Some(first) = spelled.insert(spelling, name) {
            let error = Diagnostic::error(
                name.span,
                format!(
                    "`{}` and `{}` are both spelled {:?}",
                    first.text,
                    name.text,
                    excerpt(spelling)
                ),
            );
            report.add(
                error
                    .related(first.span, "first spelled so here")
                    .help("give each variant its own spelling"),
            );
        }
        item.by_name.insert(name.text.clone(), item.variants.len() as Symbol);
        item.variants.push(variant.declaration.clone());
        item.spellings.push(spelling.clone());
    }
    item
}
