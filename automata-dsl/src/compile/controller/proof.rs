//! `handles` and `reaches`, which are searches of a controller's graph.

use automata_core::{StateId, Tag};

use super::runs::Call;
use super::steps::{Steps, is_taken};
use crate::compile::Context;
use crate::diagnostic::{Diagnostic, Report, Reported, Span, all};
use crate::model::Name;
use crate::resolve::{ItemId, Scope};
use crate::syntax::tree::ItemKind;
use crate::syntax::tree::controller::{Proof, Property};

/// The controller that an assertion is about.
pub(super) fn subject(
    scope: &Scope<'_>,
    Name { text, span }: &Name,
    report: &mut Report,
) -> Result<ItemId, Reported> {
    let is_controller = |id: &ItemId| matches!(scope.item(*id).kind, ItemKind::Controller(_));
    scope.find(text).filter(is_controller).ok_or_else(|| {
        let names = scope.ids().filter(is_controller).map(|id| &scope.item(id).name().text[..]);
        let error = Diagnostic::error(*span, format!("there is no controller named `{text}`"));
        let remedy =
            "`handles`, `follows` and `reaches` are about a `controller` in the same source";
        report.add(error.suggest(text, names, remedy))
    })
}

impl Context<'_> {
    pub(super) fn prove_of(&mut self, steps: &Steps<'_>, proof: &Proof) -> Result<(), Reported> {
        match &proof.property {
            Property::Handles(events) => {
                all(events.iter().map(|event| self.prove_handles(steps, event))).map(drop)
            }
            Property::Reaches(state) => self.prove_reaches(steps, state),
            Property::Follows(state, pattern) => {
                let state = state.as_ref().map(|name| self.asserted_state(steps, name));
                self.prove_follows(steps, state.transpose()?, pattern)
            }
        }
    }

    fn asserted_state(&mut self, steps: &Steps<'_>, name: &Name) -> Result<StateId, Reported> {
        let (controller, text) = (steps.controller, &name.text);
        controller.state_ids().find(|&id| controller.state_name(id) == text).ok_or_else(|| {
            let cause = format!("`{}` has no state named `{text}`", controller.name());
            let names = controller.state_ids().map(|id| controller.state_name(id));
            let remedy = "name a state that has a block of its own";
            self.report.add(Diagnostic::error(name.span, cause).suggest(text, names, remedy))
        })
    }

    fn prove_handles(&mut self, steps: &Steps<'_>, name: &Name) -> Result<(), Reported> {
        let (controller, signals, text) = (steps.controller, &steps.signals, &name.text);
        let Some(&event) = signals.event_ids.get(&text[..]).filter(|_| text != "_") else {
            let cause = format!("no arm of `{}` names an event `{text}`", controller.name());
            let names = signals.events.iter().map(|event| signals.names[event.0]);
            let remedy =
                "name it in an arm; the variants of a Rust `enum` cannot be seen from here";
            let error = Diagnostic::error(name.span, cause);
            return Err(self.report.add(error.suggest(
                text,
                names.filter(|&it| it != "_"),
                remedy,
            )));
        };
        let can_miss = |state: StateId| !is_taken(&steps.choices[state.index()], event);
        let Some(path) = steps.graph.shortest_path(controller.start, can_miss) else {
            return Ok(());
        };
        let (mut calls, from) = steps.calls(&path);
        calls.push(Call { from, event, step: None });
        let state = controller.state_name(from);
        let cause = format!("can leave `{text}` unhandled in `{state}`");
        let remedy = format!(
            "give `{state}`, or a `_` block, an arm for `{text}` with no guard and no test of its \
             payload"
        );
        Err(self.refute(steps, name.span, &cause, &calls, &remedy))
    }

    fn prove_reaches(&mut self, steps: &Steps<'_>, name: &Name) -> Result<(), Reported> {
        let (goal, graph) = (self.asserted_state(steps, name)?, &steps.graph);
        let is_live = graph.retag(|state| (state == goal).then_some(Tag::ACCEPT)).live_states();
        let Some(path) = graph.shortest_path(graph.start(), |state| !is_live[state.index()]) else {
            return Ok(());
        };
        let (calls, trap) = steps.calls(&path);
        let (trap, goal) = (steps.controller.state_name(trap), &name.text);
        let cause = format!("can be in `{trap}`, from which no events lead to `{goal}`");
        let remedy = format!("add an arm that leads from `{trap}` towards `{goal}`");
        Err(self.refute(steps, name.span, &cause, &calls, &remedy))
    }

    /// Reports a counterexample. `cause` follows the controller's name.
    pub(super) fn refute(
        &mut self,
        steps: &Steps<'_>,
        span: Span,
        cause: &str,
        calls: &[Call<'_>],
        remedy: &str,
    ) -> Reported {
        let (name, run) = (steps.controller.name(), steps.show_run(calls));
        let mut remedy = remedy.to_owned();
        if calls.iter().any(|call| Some(call.event) == steps.unnamed_event) {
            remedy += "; if the arms name every event, write the events in place of `_`";
        }
        let mut error = Diagnostic::error(span, format!("assertion failed: `{name}` {cause}{run}"));
        if let Some(&Call { from, step: Some(step), .. }) = calls.last() {
            error = error
                .related(steps.choices[from.index()][step.choice].span(), "the last arm taken");
        }
        self.report.add(error.help(remedy))
    }
}
