//! The syntax tree of a controller and of the assertions about it.

use std::sync::Arc;

use super::{Declaration, Name, Pattern, UserCode};

#[derive(Default)]
pub(crate) struct Controller {
    pub(crate) types: Types,
    pub(crate) blocks: Vec<Block>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Types {
    /// Missing only after a syntax error.
    pub(crate) event: Option<UserCode>,
    pub(crate) context: Option<UserCode>,
    pub(crate) error: Option<UserCode>,
}

pub(crate) struct Block {
    pub(crate) owner: Owner,
    pub(crate) arms: Vec<Arc<Arm>>,
}

/// The states that a block's arms are for.
pub(crate) enum Owner {
    /// The block declares it.
    State(Arc<State>),
    Shared(Vec<Name>),
    /// `_`.
    Every,
}

#[derive(Debug)]
pub(crate) struct State {
    pub(crate) declaration: Declaration,
    pub(crate) is_start: bool,
    pub(crate) fields: Vec<Field>,
    pub(crate) enter: Vec<Action>,
    pub(crate) exit: Vec<Action>,
}

#[derive(Debug)]
pub(crate) struct Field {
    pub(crate) declaration: Declaration,
    /// The name as it was written.
    pub(crate) variable: UserCode,
    pub(crate) of_type: UserCode,
}

#[derive(Debug)]
pub(crate) struct Arm {
    /// None for `_`.
    pub(crate) labels: Vec<Label>,
    pub(crate) guard: Option<UserCode>,
    /// `_` stays.
    pub(crate) target: Name,
    pub(crate) data: Vec<UserCode>,
    pub(crate) actions: Vec<Action>,
}

/// A Rust pattern for one variant of the events.
#[derive(Debug)]
pub(crate) struct Label {
    pub(crate) event: Name,
    pub(crate) pattern: UserCode,
    pub(crate) bindings: Vec<String>,
    /// The pattern, tidied, if it may not match every payload.
    pub(crate) test: Option<String>,
}

#[derive(Debug)]
pub(crate) struct Action {
    pub(crate) name: Name,
    /// The name as it was written.
    pub(crate) method: UserCode,
    pub(crate) arguments: Vec<UserCode>,
    pub(crate) is_awaited: bool,
    pub(crate) is_fallible: bool,
}

/// An `assert` about a controller.
pub(crate) struct Proof {
    pub(crate) subject: Name,
    pub(crate) property: Property,
}

pub(crate) enum Property {
    Handles(Vec<Name>),
    /// With the state after `in`.
    Follows(Option<Name>, Pattern),
    Reaches(Name),
}

impl Controller {
    pub(crate) fn states(&self) -> impl Iterator<Item = &Arc<State>> {
        self.blocks.iter().filter_map(|block| match &block.owner {
            Owner::State(state) => Some(state),
            _ => None,
        })
    }

    pub(crate) fn arms(&self) -> impl Iterator<Item = &Arc<Arm>> {
        self.blocks.iter().flat_map(|block| &block.arms)
    }

    pub(crate) fn actions(&self) -> impl Iterator<Item = &Action> {
        let hooks = self.states().flat_map(|state| state.enter.iter().chain(&state.exit));
        hooks.chain(self.arms().flat_map(|arm| &arm.actions))
    }

    /// The names of events and actions, with repeats.
    pub(crate) fn signals(&self) -> impl Iterator<Item = &str> {
        let events = self.arms().flat_map(|arm| &arm.labels).map(|label| &label.event);
        events.chain(self.actions().map(|action| &action.name)).map(|name| &name.text[..])
    }

    /// The guards, the arguments of actions and the data of targets.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = &UserCode> {
        let in_arms = self.arms().flat_map(|arm| arm.guard.iter().chain(&arm.data));
        in_arms.chain(self.actions().flat_map(|action| &action.arguments))
    }
}

impl Arm {
    /// Its guard, the arguments of its actions and the data of its target.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = &UserCode> {
        self.guard.iter().chain(arguments(&self.actions)).chain(&self.data)
    }

    pub(crate) fn binds(&self, name: &str) -> bool {
        self.labels.iter().any(|label| label.bindings.iter().any(|binding| binding == name))
    }
}

pub(crate) fn arguments(actions: &[Action]) -> impl Iterator<Item = &UserCode> {
    actions.iter().flat_map(|action| &action.arguments)
}
