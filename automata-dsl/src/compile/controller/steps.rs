//! Everything that one call of `handle` can do in each state.
//!
//! Guards, refutable patterns and failures make a controller nondeterministic over its events. Over
//! *steps*, which say how each of those turned out, it is a DFA, and a path through it is a run.

use std::collections::HashMap;

use automata_core::{ClassId, Dfa, Move, StateId};

use crate::compile::Context;
use crate::diagnostic::{Diagnostic, Reported, Span, thousands};
use crate::model::{Controller, Enum, Name};
use crate::resolve::Scope;
use crate::syntax::tree::controller::{Action, Arm, Label};

/// An event or an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct SignalId(pub(super) usize);

/// An arm as it applies to one event in one state, unless an earlier arm does.
#[derive(Clone, Copy)]
pub(super) struct Choice<'a> {
    pub(super) arm: &'a Arm,
    /// `None` is `_`.
    pub(super) label: Option<(SignalId, &'a Label)>,
}

/// One way in which an event is handled.
pub(super) struct Step<'a> {
    /// A position in the state's choices.
    pub(super) choice: usize,
    /// The actions that happen.
    pub(super) actions: Vec<SignalId>,
    /// The action that fails after them.
    pub(super) failure: Option<&'a Action>,
    pub(super) to: StateId,
}

#[derive(Default)]
pub(super) struct Signals<'a> {
    pub(super) names: Vec<&'a str>,
    pub(super) events: Vec<SignalId>,
    pub(super) event_ids: HashMap<&'a str, SignalId>,
    pub(super) action_ids: HashMap<&'a str, SignalId>,
}

pub(super) struct Steps<'a> {
    pub(super) controller: &'a Controller,
    pub(super) signals: Signals<'a>,
    /// Stands for the variants that no arm names. `None` if all are known, from an `enum` item.
    pub(super) unnamed_event: Option<SignalId>,
    /// For each state, in the order in which they are tried.
    pub(super) choices: Vec<Vec<Choice<'a>>>,
    pub(super) steps: Vec<Vec<Step<'a>>>,
    /// A move's class is the position of its step among those of its state.
    pub(super) graph: Dfa,
    /// For each transition, the states that can take it.
    pub(super) takers: Vec<Vec<StateId>>,
    /// Where an expression calls the method of an action.
    pub(super) hidden_calls: Vec<(SignalId, Span)>,
}

impl<'a> Signals<'a> {
    fn add(&mut self, name: &'a str, is_event: bool) -> SignalId {
        let ids = if is_event { &mut self.event_ids } else { &mut self.action_ids };
        *ids.entry(name).or_insert_with(|| {
            self.names.push(name);
            let id = SignalId(self.names.len() - 1);
            self.events.extend(is_event.then_some(id));
            id
        })
    }

    fn actions(&mut self, actions: &'a [Action]) -> Vec<(SignalId, &'a Action)> {
        actions.iter().map(|action| (self.add(&action.name.text, false), action)).collect()
    }
}

impl<'a> Choice<'a> {
    pub(super) fn is_for(&self, event: SignalId) -> bool {
        self.label.is_none_or(|(own, _)| own.0 == event.0)
    }

    /// Its pattern, if that is refutable.
    pub(super) fn test(&self) -> Option<&'a str> {
        self.label?.1.test.as_deref()
    }

    pub(super) fn span(&self) -> Span {
        self.label.map_or(self.arm.target.span, |(_, label)| label.event.span)
    }
}

/// Whether one of `choices` is sure to take `event`.
pub(super) fn is_taken(choices: &[Choice<'_>], event: SignalId) -> bool {
    choices
        .iter()
        .any(|choice| choice.is_for(event) && choice.arm.guard.is_none() && choice.test().is_none())
}

/// The `enum` item that the controller is over, if its events are not declared in Rust.
fn event_item<'a>(scope: &'a Scope<'_>, controller: &Controller) -> Option<&'a Enum> {
    let written = controller.types.event.as_ref()?;
    let item = scope.enums().find(|item| item.name() == written.text)?;
    // An existing one may have more variants than it lists.
    (!item.header.is_existing).then_some(&**item)
}

/// Actions with their signals, and the state that they run in.
type Stage<'s, 'a> = (&'s [(SignalId, &'a Action)], StateId);

/// The choices and steps of one state so far.
#[derive(Default)]
struct Row<'a> {
    choices: Vec<Choice<'a>>,
    steps: Vec<Step<'a>>,
    /// The choices that have no guard, by their event and test.
    unguarded: HashMap<(Option<SignalId>, Option<&'a str>), Span>,
}

impl<'a> Row<'a> {
    /// An earlier choice that applies wherever `choice` would. `events` are all that exist, if
    /// they are known.
    fn hider(&self, choice: &Choice<'a>, events: Option<&[SignalId]>) -> Option<Span> {
        let find =
            |event: Option<SignalId>, test: Option<&'a str>| self.unguarded.get(&(event, test));
        let hider = find(None, None).or_else(|| match choice.label {
            Some((event, _)) => {
                find(Some(event), None).or_else(|| find(Some(event), Some(choice.test()?)))
            }
            None => events?.iter().try_fold(None, |_, &it| find(Some(it), None).map(Some))?,
        });
        hider.copied()
    }

    /// Adds the step in which every action succeeds, and then one for each failure. `stages` are
    /// `exit`, the arm's actions and `enter`.
    fn add(&mut self, new: Choice<'a>, stages: [Stage<'_, 'a>; 3]) {
        let (choice, success, mut done) = (self.choices.len(), self.steps.len(), Vec::new());
        self.choices.push(new);
        if new.arm.guard.is_none() {
            self.unguarded.insert((new.label.map(|(event, _)| event), new.test()), new.span());
        }
        self.steps.push(Step { choice, actions: Vec::new(), failure: None, to: stages[2].1 });
        for (actions, to) in stages {
            for &(id, action) in actions {
                if action.is_fallible {
                    self.steps.push(Step {
                        choice,
                        actions: done.clone(),
                        failure: Some(action),
                        to,
                    });
                }
                done.push(id);
            }
        }
        self.steps[success].actions = done;
    }
}

/// About as many as the events and actions in the steps of one choice.
fn size(stages: &[Stage<'_, '_>]) -> u64 {
    let actions = || stages.iter().flat_map(|stage| stage.0);
    (1 + actions().count() as u64) * (1 + actions().filter(|it| it.1.is_fallible).count() as u64)
}

impl Context<'_> {
    /// Reports unknown events, and the arms that are never taken. `calls` are the methods of the
    /// context that expressions call.
    pub(super) fn steps<'c>(
        &mut self,
        scope: &'c Scope<'_>,
        controller: &'c Controller,
        calls: &[Name],
    ) -> Result<Steps<'c>, Reported> {
        let errors_before = self.report.attempts();
        let (mut signals, item) = (Signals::default(), event_item(scope, controller));
        for variant in item.iter().flat_map(|item| item.variant_names()) {
            signals.add(variant, true);
        }
        let hooks: Vec<_> = (controller.states.iter())
            .map(|state| (signals.actions(&state.enter), signals.actions(&state.exit)))
            .collect();
        let mut rows: Vec<Row<'c>> = hooks.iter().map(|_| Row::default()).collect();
        let (mut takers, mut room) = (Vec::new(), self.header.options.pattern_limit());
        for transition in &controller.transitions {
            let (arm, mut own) = (&*transition.arm, Vec::new());
            for label in &arm.labels {
                self.check_event(&label.event, item);
                own.push(Choice {
                    arm,
                    label: Some((signals.add(&label.event.text, true), label)),
                });
            }
            own.extend(own.is_empty().then_some(Choice { arm, label: None }));
            let actions = signals.actions(&arm.actions);
            let (mut states, mut earlier) = (Vec::new(), None);
            for from in controller.sources(transition) {
                let (exit, enter, to) = match transition.target {
                    Some(to) => (&hooks[from.index()].1[..], &hooks[to.index()].0[..], to),
                    None => (&[][..], &[][..], from),
                };
                let (row, stages) =
                    (&mut rows[from.index()], [(exit, from), (&actions, from), (enter, to)]);
                room = room
                    .checked_sub(size(&stages).saturating_mul(own.len() as u64))
                    .ok_or_else(|| self.refuse_size())?;
                let before = row.choices.len();
                for choice in &own {
                    match row.hider(choice, item.map(|_| &signals.events[..])) {
                        Some(span) => earlier = earlier.or(Some(span)),
                        None => row.add(*choice, stages),
                    }
                }
                states.extend((row.choices.len() > before).then_some(from));
            }
            if states.is_empty() {
                self.refuse_arm(own[0].span(), earlier);
            }
            takers.push(states);
        }
        if self.report.attempts() > errors_before {
            return Err(Reported);
        }
        let unnamed_event = item.is_none().then(|| signals.add("_", true));
        let (choices, steps): (Vec<_>, Vec<_>) =
            rows.into_iter().map(|row| (row.choices, row.steps)).unzip();
        let graph = graph(controller.start, &steps);
        let hidden_calls = calls
            .iter()
            .filter_map(|call| Some((*signals.action_ids.get(&call.text[..])?, call.span)))
            .collect();
        Ok(Steps {
            controller,
            signals,
            unnamed_event,
            choices,
            steps,
            graph,
            takers,
            hidden_calls,
        })
    }

    fn refuse_size(&mut self) -> Reported {
        let options = &self.header.options;
        let cause = format!(
            "{} is too large: with its shared arms and failures written out it has more than {} events and actions",
            self.subject(),
            thousands(options.pattern_limit() as usize)
        );
        let raised = options.state_limit().saturating_mul(10);
        let remedy = format!(
            "split it, or raise the limits with `#[fsm(max_states = {raised})]` before the item"
        );
        self.error(self.item.name().span, cause, remedy)
    }

    fn check_event(&mut self, Name { text, span }: &Name, item: Option<&Enum>) {
        if let Some(item) = item.filter(|item| !item.by_name.contains_key(text)) {
            let error =
                Diagnostic::error(*span, format!("`{}` has no variant `{text}`", item.name()));
            self.report.add(error.suggest(text, item.variant_names(), "add it to the `enum`"));
        }
    }

    fn refuse_arm(&mut self, span: Span, earlier: Option<Span>) {
        let cause = "this arm is never taken, since an earlier one always is";
        let mut error = Diagnostic::error(span, cause).help(
            "remove it, or give the earlier arm a guard; a state's own arms are tried first, then \
             shared ones, then those of `_`",
        );
        error.related.extend(earlier.map(|span| (span, "the earlier arm".to_owned())));
        self.report.add(error);
    }
}

fn graph(start: StateId, steps: &[Vec<Step<'_>>]) -> Dfa {
    let to_move =
        |(index, step): (usize, &Step<'_>)| Move { class: ClassId::new(index), to: step.to };
    let rows = steps.iter().map(|steps| (None, steps.iter().enumerate().map(to_move)));
    Dfa::new(steps.iter().map(Vec::len).max().unwrap_or(0), start, rows)
}

impl Steps<'_> {
    /// The events that a step of `state` can be a response to, named ones first.
    pub(super) fn events(&self, state: StateId, step: &Step<'_>) -> impl Iterator<Item = SignalId> {
        let (earlier, rest) = self.choices[state.index()].split_at(step.choice);
        let any = if rest[0].label.is_none() { &self.signals.events[..] } else { &[] };
        let left = any.iter().copied().filter(|&event| !is_taken(earlier, event));
        rest[0].label.map(|(event, _)| event).into_iter().chain(left)
    }
}
