//! The names of minimal states, and clashes between generated names.

mod attributes;

use std::collections::{HashMap, HashSet};

use automata_core::{Dfa, Move, StateId};

use super::Context;
use crate::attributes::find;
use crate::diagnostic::{Diagnostic, Report, Reported, all};
use crate::model::{Companion, Declaration, FUNCTIONS, METHODS, Program, StateNames};

/// A minimal machine whose states keep the order in which they were written.
pub(super) struct Named {
    pub(super) dfa: Dfa,
    /// For each state, the written state that it is named after.
    pub(super) origins: Vec<StateId>,
    pub(super) names: StateNames,
}

impl Context<'_> {
    /// Merges the states of `written` that `blocks` maps alike, and drops those it leaves out.
    pub(super) fn name_states<'d>(
        &mut self,
        written: &Dfa,
        declarations: impl Iterator<Item = &'d Declaration>,
        blocks: &[Option<StateId>],
    ) -> Result<Named, Reported> {
        let mut numbers = vec![None; blocks.len()];
        let (mut origins, mut names) =
            (Vec::new(), StateNames { states: Vec::new(), merged: Vec::new() });
        let is_empty = blocks[written.start().index()].is_none();
        for (state, declaration) in written.states().zip(declarations) {
            // The empty language keeps its start state.
            let Some(block) =
                blocks[state.index()].or((is_empty && state == written.start()).then_some(state))
            else {
                continue;
            };
            if let Some(number) = numbers[block.index()] {
                names.merged.push((declaration.clone(), number));
            } else {
                numbers[block.index()] = Some(StateId::new(origins.len()));
                origins.push(state);
                names.states.push(declaration.clone());
            }
        }
        let number = |state: StateId| numbers[blocks[state.index()]?.index()];
        let rows = origins.iter().map(|&state| {
            (
                written.tag(state),
                written
                    .moves(state)
                    .iter()
                    .filter_map(|next| Some(Move { to: number(next.to)?, ..*next })),
            )
        });
        let dfa =
            Dfa::new(written.class_count(), number(written.start()).unwrap_or_default(), rows);
        self.check_state_names(&names, dfa.start())?;
        Ok(Named { dfa, origins, names })
    }

    /// A variant hides an associated item, though not from a method call. A constant clashes.
    fn check_state_names(
        &mut self,
        names: &StateNames,
        start: StateId,
    ) -> Result<Vec<()>, Reported> {
        let variants = names
            .states
            .iter()
            .enumerate()
            .map(|(index, state)| (state, StateId::new(index), &[][..]));
        let constants = names.merged.iter().map(|(state, id)| (state, *id, &METHODS[..]));
        all(variants.chain(constants).map(|(declaration, state, methods)| {
            let name = &declaration.name;
            let text = &name.text[..];
            if (text == "START" && state != start)
                || FUNCTIONS.contains(&text)
                || methods.contains(&text)
            {
                let cause = format!(
                    "this state cannot be named `{text}`, since the generated type has its own \
                     `{text}`"
                );
                return Err(self.error(name.span, cause, "choose another name"));
            }
            if state != start && !find(declaration, "default").is_empty() {
                return Err(self.error(
                    name.span,
                    "the default state is the start state",
                    "remove the `#[default]`",
                ));
            }
            Ok(())
        }))
    }
}

/// Reports and removes each item that has, or generates, the name of another's companion type.
/// Also reports the attributes that clash with a generated type.
pub(super) fn remove_clashes(program: &mut Program, report: &mut Report) {
    attributes::check(program, report);
    let enums = program.enums.iter().map(|item| (&item.header, &[Companion::ParseError][..]));
    let items: Vec<_> = enums
        .chain(
            program.machines.iter().map(|machine| (&machine.header, Companion::of(&machine.body))),
        )
        .chain(program.controllers.iter().map(|item| (&item.header, &[Companion::Error][..])))
        .collect();
    let (mut owners, mut clashes) = (HashMap::new(), Vec::new());
    for (header, companions) in &items {
        let name = &header.declaration.name;
        for generated in companions.iter().map(|companion| companion.name(&name.text)) {
            if let Some(owner) = owners.insert(generated.clone(), name) {
                clashes.push((name, generated, owner));
            }
        }
    }
    let names = items.iter().map(|(header, _)| &header.declaration.name);
    clashes
        .extend(names.filter_map(|name| Some((name, name.text.clone(), *owners.get(&name.text)?))));
    let mut removed = HashSet::new();
    for (name, clash, owner) in clashes {
        let error = Diagnostic::error(
            name.span,
            format!("`{clash}` is also the name of a type that `{}` generates", owner.text),
        );
        report.add(error.related(owner.span, "generated for this").help("rename one of the two"));
        removed.insert(name.span);
    }
    program.enums.retain(|item| !removed.contains(&item.header.declaration.name.span));
    program.controllers.retain(|item| !removed.contains(&item.header.declaration.name.span));
    program.machines.retain(|machine| !removed.contains(&machine.header.declaration.name.span));
}
