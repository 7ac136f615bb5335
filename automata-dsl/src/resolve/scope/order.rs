//! What follows from which items use which: an order, cycles, nesting and unused patterns.

use std::collections::HashSet;

use super::{ItemId, Scope};
use crate::diagnostic::{Diagnostic, Lint, Report};
use crate::options::max_nesting;
use crate::syntax::tree::{ItemKind, Over};

impl Scope<'_> {
    fn is_let(&self, id: ItemId) -> bool {
        matches!(self.items[id.0].kind, ItemKind::Let(_))
    }

    fn is_machine(&self, id: ItemId) -> bool {
        !matches!(
            self.items[id.0].kind,
            ItemKind::Let(_)
                | ItemKind::Assertion(_)
                | ItemKind::Enum(_)
                | ItemKind::Controller(_)
                | ItemKind::Proof(_)
        )
    }

    /// Whether `user` is a `let` in which the name of the machine `used` can also be a variant.
    /// The alphabet of each item that uses the `let` decides which it is.
    fn is_ambiguous(&self, user: ItemId, used: ItemId) -> bool {
        self.is_let(user)
            && self.is_machine(used)
            && self.by_variant.contains_key(&self.items[used.0].name().text[..])
    }

    /// Makes each item use the machines that the ambiguous names in its `let`s are for it.
    pub(super) fn add_uses_through_lets(&mut self) {
        let has_ambiguous = |id: ItemId| {
            self.entries[id.0].uses.iter().any(|&(used, _)| self.is_ambiguous(id, used))
        };
        if !self.ids().any(has_ambiguous) {
            return;
        }
        for id in self.ids() {
            let alphabet = match &self.items[id.0].alphabet {
                _ if self.is_let(id) => continue,
                Some(Over::Enum(name)) => self.enumeration(name, &mut Report::default()).ok(),
                _ => None,
            };
            let (mut pending, mut seen, mut found) = (vec![id], HashSet::new(), Vec::new());
            while let Some(user) = pending.pop() {
                for &(used, span) in &self.entries[user.0].uses {
                    let name = &self.items[used.0].name().text;
                    if alphabet.as_ref().is_some_and(|item| item.by_name.contains_key(name)) {
                        continue;
                    } else if self.is_ambiguous(user, used) {
                        found.push((used, span));
                    } else if self.is_let(used) && seen.insert(used) {
                        pending.push(used);
                    }
                }
            }
            self.entries[id.0].uses.extend(found);
        }
    }

    /// Orders the items depth first, with a stack of its own since chains can be long.
    pub(super) fn sort(&mut self, report: &mut Report) {
        let (mut is_seen, mut is_open) =
            (vec![false; self.items.len()], vec![false; self.items.len()]);
        for root in self.ids() {
            let mut stack = if is_seen[root.0] { Vec::new() } else { vec![(root, 0)] };
            while let Some((id, next)) = stack.pop() {
                (is_seen[id.0], is_open[id.0]) = (true, true);
                let Some(&(used, span)) = self.entries[id.0].uses.get(next) else {
                    is_open[id.0] = false;
                    self.order.push(id);
                    continue;
                };
                stack.push((id, next + 1));
                if self.is_ambiguous(id, used) {
                    continue;
                } else if is_open[used.0] {
                    self.entries[id.0].is_usable = false;
                    let (name, user) =
                        (&self.items[used.0].name().text, &self.items[id.0].name().text);
                    let through =
                        if used == id { String::new() } else { format!(", through `{user}`") };
                    let error =
                        Diagnostic::error(span, format!("`{name}` refers to itself{through}"));
                    report.add(error.help(
                        "a finite automaton cannot recurse: repeat with `*` or `+`, or nest with \
                         a lexer's modes",
                    ));
                } else if !is_seen[used.0] {
                    stack.push((used, 0));
                }
            }
        }
    }

    pub(super) fn check_nesting(&mut self, report: &mut Report) {
        let mut nesting = vec![0; self.items.len()];
        for &id in &self.order {
            let (item, uses) = (&self.items[id.0], &self.entries[id.0].uses);
            let is_let = |id: ItemId| self.is_let(id);
            let lets = || uses.iter().map(|&(used, _)| used).filter(|&used| is_let(used));
            let first_machine = uses.iter().find_map(|&(used, _)| {
                if self.is_machine(used) { Some(used) } else { self.entries[used.0].first_machine }
            });
            let is_machine = self.is_machine(id);
            let own = item.patterns().iter().map(|pattern| pattern.nesting).max().unwrap_or(0);
            nesting[id.0] = own + lets().map(|used| nesting[used.0] + 1).max().unwrap_or(0);
            let mut is_usable = self.entries[id.0].is_usable
                && (!is_let(id) || lets().all(|used| self.entries[used.0].is_usable));
            if is_usable && nesting[id.0] > max_nesting() {
                is_usable = false;
                if lets().all(|used| self.entries[used.0].is_usable) {
                    let cause = format!(
                        "`{}` is nested more than {} deep, counting the `let`s that it \
                         uses",
                        item.name().text,
                        max_nesting()
                    );
                    let remedy = "shorten the chain, or make one of its links a `machine`";
                    report.add(Diagnostic::error(item.name().span, cause).help(remedy));
                }
            }
            self.entries[id.0].is_usable = is_usable;
            self.entries[id.0].first_machine = if is_machine { Some(id) } else { first_machine };
        }
    }

    pub(super) fn warn_of_unused(&self, report: &mut Report) {
        let mut is_used = vec![false; self.items.len()];
        self.entries
            .iter()
            .flat_map(|entry| &entry.uses)
            .for_each(|(used, _)| is_used[used.0] = true);
        for id in self.ids().filter(|&id| !is_used[id.0] && self.is_let(id)) {
            let (name, allowed) = (self.items[id.0].name(), &self.header(id).options.allow);
            report.warn(
                Lint::UnusedPattern,
                allowed,
                name.span,
                format!("the pattern `{}` is never used", name.text),
                "remove it",
            );
        }
    }
}
