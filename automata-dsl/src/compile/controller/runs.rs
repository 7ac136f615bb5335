//! A counterexample in words.

use automata_core::{ClassId, StateId};

use super::steps::{Choice, SignalId, Step, Steps};
use crate::diagnostic::{excerpt, join, list, thousands};

/// A run with more events than this loses its middle.
const LONGEST: usize = 100;

/// One call of `handle`.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub(super) from: StateId,
    pub(super) event: SignalId,
    /// `None` leaves the event unhandled.
    pub(super) step: Option<&'a Step<'a>>,
}

impl Steps<'_> {
    /// The calls along a path through `graph`, and the state after them.
    pub(super) fn calls(&self, path: &[ClassId]) -> (Vec<Call<'_>>, StateId) {
        let (mut calls, mut from) = (Vec::new(), self.controller.start);
        for class in path {
            let step = &self.steps[from.index()][class.index()];
            let event = self.events(from, step).next();
            calls.extend(event.map(|event| Call { from, event, step: Some(step) }));
            from = step.to;
        }
        (calls, from)
    }

    /// Lines to follow an error's first.
    pub(super) fn show_run(&self, calls: &[Call<'_>]) -> String {
        let start = self.controller.state_name(self.controller.start);
        if calls.is_empty() {
            return format!("\nthis is so before any event, as it starts in `{start}`");
        }
        let mut text = format!("\na shortest run, from `{start}`:");
        for (index, call) in calls.iter().enumerate() {
            if index < LONGEST / 2 || index + LONGEST / 2 >= calls.len() {
                text += &format!("\n  {}. {}", index + 1, self.show_call(call));
            } else if index == LONGEST / 2 {
                text += &format!("\n  ... {} more", thousands(calls.len() - LONGEST));
            }
        }
        text
    }

    fn show_call(&self, &Call { from, event, step }: &Call<'_>) -> String {
        let choices = &self.choices[from.index()];
        let declined = &choices[..step.map_or(choices.len(), |step| step.choice)];
        let taken = step.map(|step| &choices[step.choice]);
        let declined = declined.iter().filter(|choice| choice.is_for(event));
        let mut assumed: Vec<String> = declined.filter_map(|it| condition(it, false)).collect();
        assumed.dedup();
        assumed.extend(taken.and_then(|choice| condition(choice, true)));
        let failure = step.and_then(|step| step.failure);
        assumed.extend(failure.map(|action| format!("`{}` fails", action.name.text)));

        let mut text = match self.unnamed_event {
            Some(unnamed) if unnamed == event => "an event that no arm names".to_owned(),
            _ => format!("`{}`", self.signals.names[event.0]),
        };
        if !assumed.is_empty() {
            text += &format!(", where {}", join(&assumed, "and"));
        }
        let Some(step) = step else { return text + ": is unhandled" };
        text += ": ";
        if !step.actions.is_empty() {
            let names = step.actions.iter().map(|action| self.signals.names[action.0]);
            text += &format!("runs {}; ", list(names, "and"));
        }
        let verb = if step.to == from { "stays in" } else { "goes to" };
        format!("{text}{verb} `{}`", self.controller.state_name(step.to))
    }
}

/// What has to be so for a choice to apply, or not to. `None` if it always does.
fn condition(choice: &Choice<'_>, applies: bool) -> Option<String> {
    let pattern = choice.test().map(excerpt);
    let guard = choice.arm.guard.as_ref().map(|guard| excerpt(&guard.tidy()));
    let verb = if applies { "matches" } else { "does not match" };
    Some(match (pattern, guard) {
        (Some(pattern), Some(guard)) => format!("`{pattern} if {guard}` {verb}"),
        (Some(pattern), None) => format!("`{pattern}` {verb}"),
        (None, guard) => format!("`{}` is {applies}", guard?),
    })
}
