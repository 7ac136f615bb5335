//! `controller` items: their names are resolved, their arms checked, and their assertions proved.

mod expressions;
mod follows;
mod proof;
mod runs;
mod steps;

use std::collections::HashMap;
use std::sync::Arc;

use automata_core::StateId;

use super::Context;
use crate::attributes::find;
use crate::diagnostic::{Diagnostic, Lint, Report, Reported, all, nearest};
use crate::model::{Alphabet, Controller, Declaration, Name, Sources, Transition};
use crate::resolve::{ItemId, Scope, declarations};
use crate::syntax::tree::controller::{self as tree, Arm, Owner, State};
use crate::syntax::tree::{Item, ItemKind};
use steps::Steps;

type StateIds<'a> = HashMap<&'a str, StateId>;

impl<'a> Context<'a> {
    fn without_alphabet(scope: &'a Scope<'a>, id: ItemId, report: &'a mut Report) -> Self {
        let (item, header) = (scope.item(id), scope.header(id));
        Self { scope, item, header, alphabet: Alphabet::Chars, report }
    }
}

/// Every controller of the source. One that failed keeps its states and types, and has no arms.
pub(super) fn compile(scope: &Scope<'_>, report: &mut Report) -> Vec<Controller> {
    let mut proofs = HashMap::<ItemId, Vec<_>>::new();
    for id in scope.ids() {
        if let Ok(Item { kind: ItemKind::Proof(proof), .. }) = scope.usable(id)
            && let Ok(subject) = proof::subject(scope, &proof.subject, report)
        {
            proofs.entry(subject).or_default().push((id, proof));
        }
    }
    let mut controllers = Vec::new();
    for id in scope.ids().filter(|&id| scope.is_declared(id)) {
        let ItemKind::Controller(written) = &scope.item(id).kind else { continue };
        let mut context = Context::without_alphabet(scope, id, report);
        let (mut controller, calls) = context.controller(written);
        match calls.and_then(|calls| context.steps(scope, &controller, &calls)) {
            Ok(steps) => {
                context.warn_of_unreachable_states(&steps);
                let mut proved = 0;
                for (id, proof) in proofs.remove(&id).unwrap_or_default() {
                    let mut context = Context::without_alphabet(scope, id, report);
                    proved += usize::from(context.prove_of(&steps, proof).is_ok());
                }
                let takers = steps.takers;
                controller.proved = proved;
                controller.transitions.iter_mut().zip(takers).for_each(|(it, all)| it.takers = all);
            }
            Err(Reported) => controller.transitions.clear(),
        }
        controllers.push(controller);
    }
    controllers
}

impl Context<'_> {
    /// With the methods that its expressions call, if it has no error.
    fn controller(
        &mut self,
        written: &tree::Controller,
    ) -> (Controller, Result<Vec<Name>, Reported>) {
        let errors_before = self.report.attempts();
        let mut states = self.controller_states(written);
        let start = self.start_state(&states);
        if states.is_empty() {
            let name = Name { text: "START".to_owned(), span: self.item.name().span };
            let declaration = Declaration { name, attributes: Vec::new() };
            let (fields, enter, exit) = Default::default();
            states.push(Arc::new(State { declaration, is_start: true, fields, enter, exit }));
        }
        let mut controller = Controller {
            header: self.header.clone(),
            start,
            transitions: self.transitions(written, &states).unwrap_or_default(),
            is_async: written.actions().any(|action| action.is_awaited),
            proved: 0,
            types: written.types.clone(),
            states,
        };
        self.check_actions(written);
        let (calls, awaits) = self.check_expressions(written);
        controller.is_async |= awaits;
        self.check_scopes(&controller);
        let is_sound = !self.item.is_broken && self.report.attempts() == errors_before;
        (controller, is_sound.then_some(calls).ok_or(Reported))
    }

    /// Those that Rust can declare.
    fn controller_states(&mut self, written: &tree::Controller) -> Vec<Arc<State>> {
        let names = written.states().map(|state| &state.declaration);
        let are_sound = declarations(names, "a state", &["handle"], self.report);
        let mut states = Vec::new();
        for (state, is_sound) in written.states().zip(are_sound) {
            let fields = state.fields.iter().map(|field| &field.declaration);
            let fields = declarations(fields, "a field", &["context"], self.report);
            states.extend((is_sound && !fields.contains(&false)).then(|| state.clone()));
            let name = &state.declaration.name;
            if !state.is_start && name.text == "START" {
                let cause = "only the start state can be named `START`";
                self.error(name.span, cause, "choose another name");
            } else if !state.is_start && !find(&state.declaration, "default").is_empty() {
                self.error(
                    name.span,
                    "the default state is the start state",
                    "remove the `#[default]`",
                );
            }
        }
        states
    }

    fn start_state(&mut self, states: &[Arc<State>]) -> StateId {
        let mut starts = (0..states.len()).filter(|&index| states[index].is_start);
        let name = |index: usize| &states[index].declaration.name;
        let first = starts.next();
        match (first, starts.next()) {
            (Some(first), Some(second)) => {
                let error =
                    Diagnostic::error(name(second).span, "a controller has one start state");
                let error = error.related(name(first).span, "the first");
                self.report.add(error.help("remove one `start`"));
            }
            (None, _) if !self.item.is_broken => {
                let example = if states.is_empty() { "Name" } else { &name(0).text };
                self.error(
                    self.item.name().span,
                    format!("{} has no start state", self.subject()),
                    format!("mark one, as in `start {example} {{ ... }}`"),
                );
            }
            _ => {}
        }
        StateId::new(first.unwrap_or(0))
    }

    fn transitions(
        &mut self,
        written: &tree::Controller,
        states: &[Arc<State>],
    ) -> Result<Vec<Transition>, Reported> {
        if states.len() != written.states().count() {
            return Err(Reported);
        }
        let names = states.iter().map(|state| &state.declaration.name.text[..]);
        let ids: StateIds<'_> = names.zip((0..).map(StateId::new)).collect();
        let mut ranked: [Vec<Result<Transition, Reported>>; 3] = Default::default();
        for block in &written.blocks {
            let mut find = |name: &Name| self.state_named(name, &ids, states);
            let (rank, sources) = match &block.owner {
                Owner::State(state) => (0, find(&state.declaration.name).map(Sources::Own)),
                Owner::Shared(names) => {
                    let members = all(names.iter().map(find)).map(|mut members| {
                        members.sort();
                        members.dedup();
                        Sources::Shared(members.into())
                    });
                    (1, members)
                }
                Owner::Every => (2, Ok(Sources::Every)),
            };
            ranked[rank].extend(sources.as_ref().err().map(|&reported| Err(reported)));
            for arm in &block.arms {
                ranked[rank].push(self.target(arm, &ids, states).and_then(|target| {
                    Ok(Transition {
                        sources: sources.clone()?,
                        takers: Vec::new(),
                        target,
                        arm: arm.clone(),
                    })
                }));
            }
        }
        ranked.into_iter().flatten().collect()
    }

    fn state_named(
        &mut self,
        Name { text, span }: &Name,
        ids: &StateIds<'_>,
        states: &[Arc<State>],
    ) -> Result<StateId, Reported> {
        match ids.get(&text[..]) {
            Some(&id) => Ok(id),
            // It may be declared in the part that did not parse.
            None if self.item.is_broken => Err(Reported),
            None => Err(self.report.add_with(|| {
                let near = nearest(text, states.iter().map(|it| &it.declaration.name.text[..]));
                let guess = near.map(|near| format!("did you mean `{near}`? If not, "));
                let remedy = format!(
                    "{}declare it in a block of its own, as in `{text} {{}}`",
                    guess.unwrap_or_default()
                );
                Diagnostic::error(*span, format!("there is no state named `{text}`")).help(remedy)
            })),
        }
    }

    fn target(
        &mut self,
        Arm { target, data, .. }: &Arm,
        ids: &StateIds<'_>,
        states: &[Arc<State>],
    ) -> Result<Option<StateId>, Reported> {
        let name = &target.text;
        if name == "_" {
            let Some(surplus) = data.first() else { return Ok(None) };
            return Err(self.error(
                surplus.span,
                "`_` stays in the state, and takes no data",
                "name the state to enter it again, or let an action change its data",
            ));
        }
        let id = self.state_named(target, ids, states)?;
        let fields = &states[id.index()].fields;
        let (span, cause) = match (data.get(fields.len()), fields.get(data.len())) {
            (None, None) => return Ok(Some(id)),
            _ if self.item.is_broken => return Err(Reported),
            (Some(surplus), _) => (surplus.span, format!("`{name}` has no field for this value")),
            (_, Some(missing)) => {
                (target.span, format!("`{name}` needs a value for `{}`", missing.variable.text))
            }
        };
        let fields: Vec<&str> = fields.iter().map(|field| &field.variable.text[..]).collect();
        let remedy = match &fields[..] {
            [] => format!("write `{name}` alone, or declare its data, as in `{name}(n: u32) {{}}`"),
            _ => format!("give one value for each field, as in `{name}({})`", fields.join(", ")),
        };
        Err(self.error(span, cause, remedy))
    }

    fn check_actions(&mut self, written: &tree::Controller) {
        let tree::Types { context, error, .. } = &written.types;
        if self.item.is_broken {
            return;
        }
        if let Some(action) = written.actions().next().filter(|_| context.is_none()) {
            self.error(
                action.name.span,
                format!("an action is a method of the context, and {} has none", self.subject()),
                "put `type Context = YourType;` in the controller",
            );
        }
        if let Some(action) = written.actions().find(|it| it.is_fallible && error.is_none()) {
            self.error(
                action.name.span,
                format!("this action can fail, and {} has no type for its error", self.subject()),
                "put `type Error = YourError;` in the controller, or remove the `?`",
            );
        }
    }

    fn warn_of_unreachable_states(&mut self, steps: &Steps<'_>) {
        let reached = steps.graph.reachable_states();
        for state in steps.graph.states().filter(|state| !reached[state.index()]) {
            let name = &steps.controller.state(state).declaration.name;
            let cause = format!("no events lead to the state `{}`", name.text);
            self.warn(Lint::UnreachableState, name.span, cause, "add a move to it or remove it");
        }
    }
}
