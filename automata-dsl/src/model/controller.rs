//! Controllers: states and arms as they were written, with their names resolved.

use std::sync::Arc;

use automata_core::StateId;

use super::Header;
use crate::syntax::tree::UserCode;
use crate::syntax::tree::controller::{Action, Arm, State, Types};

#[derive(Debug)]
pub struct Controller {
    pub header: Header,
    pub start: StateId,
    /// In the order in which they are tried. An item that failed has none.
    pub transitions: Vec<Transition>,
    pub is_async: bool,
    /// How many assertions about it hold.
    pub proved: usize,
    pub(crate) types: Types,
    pub(crate) states: Vec<Arc<State>>,
}

/// An arm.
#[derive(Debug)]
pub struct Transition {
    pub sources: Sources,
    /// Those of them in which no earlier arm always comes first.
    pub takers: Vec<StateId>,
    /// `None` stays.
    pub target: Option<StateId>,
    pub(crate) arm: Arc<Arm>,
}

/// The states that try an arm.
#[derive(Clone, Debug)]
pub enum Sources {
    Own(StateId),
    Shared(Arc<[StateId]>),
    Every,
}

/// `vend(item)? / thank()`.
fn show_actions(actions: &[Action]) -> String {
    let show = |action: &Action| {
        let awaited = if action.is_awaited { ".await" } else { "" };
        let fallible = if action.is_fallible { "?" } else { "" };
        format!("{}({}){awaited}{fallible}", action.name.text, show_list(&action.arguments))
    };
    actions.iter().map(show).collect::<Vec<_>>().join(" / ")
}

fn show_list(values: &[UserCode]) -> String {
    values.iter().map(UserCode::tidy).collect::<Vec<_>>().join(", ")
}

impl Transition {
    /// The labels as they were written.
    pub fn events(&self) -> String {
        let labels: Vec<String> = self.arm.labels.iter().map(|it| it.pattern.tidy()).collect();
        if labels.is_empty() { "_".to_owned() } else { labels.join(" | ") }
    }

    pub fn guard(&self) -> Option<String> {
        self.arm.guard.as_ref().map(UserCode::tidy)
    }

    pub fn actions(&self) -> String {
        show_actions(&self.arm.actions)
    }
}

impl Controller {
    pub fn name(&self) -> &str {
        &self.header.declaration.name.text
    }

    pub fn state_ids(&self) -> impl ExactSizeIterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    pub(crate) fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn state_name(&self, id: StateId) -> &str {
        &self.state(id).declaration.name.text
    }

    /// The names of a state's data.
    pub fn fields(&self, id: StateId) -> Vec<&str> {
        self.state(id).fields.iter().map(|field| &field.declaration.name.text[..]).collect()
    }

    /// `enter` and `exit` with their actions, if the state has any.
    pub fn hooks(&self, id: StateId) -> impl Iterator<Item = (&'static str, String)> {
        let hooks = [("enter", &self.state(id).enter), ("exit", &self.state(id).exit)];
        let hooks = hooks.into_iter().filter(|(_, actions)| !actions.is_empty());
        hooks.map(|(word, actions)| (word, show_actions(actions)))
    }

    pub(crate) fn sources(&self, transition: &Transition) -> Vec<StateId> {
        match &transition.sources {
            Sources::Own(state) => vec![*state],
            Sources::Shared(states) => states.to_vec(),
            Sources::Every => self.state_ids().collect(),
        }
    }

    /// A header, and a row for each `enter`, `exit` and arm, in the order in which arms are tried.
    /// A state with none of them has a row too.
    pub fn table(&self) -> Vec<Vec<String>> {
        let mut rows =
            vec![["state", "event", "guard", "next", "actions"].map(str::to_owned).into()];
        let row = |state: String, transition: &Transition| {
            let Arm { target, data, .. } = &*transition.arm;
            let data =
                if data.is_empty() { String::new() } else { format!("({})", show_list(data)) };
            let (guard, next) =
                (transition.guard().unwrap_or_default(), target.text.clone() + &data);
            vec![state, transition.events(), guard, next, transition.actions()]
        };
        let mut transitions = self.transitions.iter().peekable();
        for id in self.state_ids() {
            let name =
                format!("{}{}", if id == self.start { "→ " } else { "" }, self.state_name(id));
            let (before, blank) = (rows.len(), String::new);
            for (word, actions) in self.hooks(id) {
                rows.push(vec![name.clone(), word.to_owned(), blank(), blank(), actions]);
            }
            let is_own = |it: &&Transition| matches!(it.sources, Sources::Own(own) if own == id);
            while let Some(transition) = transitions.next_if(is_own) {
                rows.push(row(name.clone(), transition));
            }
            if rows.len() == before {
                rows.push(vec![name, blank(), blank(), blank(), blank()]);
            }
        }
        for transition in transitions {
            let names: Vec<&str> = match &transition.sources {
                Sources::Shared(states) => states.iter().map(|&id| self.state_name(id)).collect(),
                _ => vec!["_"],
            };
            rows.push(row(names.join(" | "), transition));
        }
        rows
    }
}
