//! `mealy Name = SomeMoore;` and `moore Name = SomeMealy;`.

use std::collections::HashSet;

use automata_core::{Moore, StateId, Tag};

use super::{Compiled, Context};
use crate::diagnostic::Reported;
use crate::model::{
    Alphabet, Body, Conversion, Declaration, Name, Output, Transducer, Transduction,
};
use crate::resolve::Scope;
use crate::syntax::tree::{ItemKind, TransducerKind};

/// That of the source. One that is no machine is reported by the conversion itself.
pub(super) fn alphabet(scope: &Scope<'_>, source: &Name) -> Result<Alphabet, Reported> {
    let id = scope.find(&source.text).ok_or(Reported)?;
    match scope.item(id).kind {
        ItemKind::Let(_) | ItemKind::Enum(_) | ItemKind::Controller(_) => Ok(Alphabet::Chars),
        _ => Ok(scope.machine(id)?.alphabet.clone()),
    }
}

impl Context<'_> {
    pub(super) fn conversion(&mut self, kind: TransducerKind, name: &Name) -> Compiled {
        let id = self.scope.find(&name.text).ok_or(Reported)?;
        let Some((source, Body::Transducer(from))) =
            self.scope.machine(id).ok().map(|source| (source, &source.body))
        else {
            return Err(self.not_convertible(kind, name));
        };
        let (mut output_type, mut outputs) = (from.output_type.clone(), from.outputs.clone());
        let (written, origins, states) = match (kind, &from.written) {
            (TransducerKind::Mealy, Transduction::Moore(moore)) => (
                Transduction::Mealy(moore.to_mealy()),
                moore.graph().states().collect(),
                from.written_states.clone(),
            ),
            (TransducerKind::Moore, Transduction::Mealy(mealy)) => {
                output_type.is_optional = true;
                let none = outputs
                    .iter()
                    .position(|output| *output == Output::None)
                    .unwrap_or_else(|| {
                        outputs.push(Output::None);
                        outputs.len() - 1
                    });
                let (moore, origins) = self
                    .within_limits(mealy.to_moore(Tag::new(none), self.header.options.limits()))?;
                let states = split_names(from, &moore, &origins);
                (Transduction::Moore(moore), origins, states)
            }
            _ => return Err(self.not_convertible(kind, name)),
        };
        // The source's attributes may belong to derives that this type does not have.
        let states = states.into_iter().map(|mut state: Declaration| {
            state.attributes.retain(|attribute| attribute.is_doc_text());
            state
        });
        let conversion = Some(Conversion { source: source.clone(), origins });
        Ok((
            source.classes.clone(),
            self.minimize_transducer(output_type, outputs, written, states.collect(), conversion)?,
        ))
    }

    fn not_convertible(&mut self, kind: TransducerKind, name: &Name) -> Reported {
        let (from, to) =
            if kind == TransducerKind::Moore { ("mealy", "moore") } else { ("moore", "mealy") };
        self.error(
            name.span,
            format!("`{}` is not a `{from}` machine", name.text),
            format!("`{to} Name = Other;` converts a `{from}` item"),
        )
    }
}

/// A state that was split is named after its origin and its output, as in `Open_Unlock`.
fn split_names(from: &Transducer, moore: &Moore, origins: &[StateId]) -> Vec<Declaration> {
    let mut copies = vec![0usize; from.written_states.len()];
    origins.iter().for_each(|origin| copies[origin.index()] += 1);
    let mut taken: HashSet<String> =
        from.written_states.iter().map(|state| state.name.text.clone()).collect();
    let name = |(state, origin): (StateId, &StateId)| {
        let mut declaration = from.written_states[origin.index()].clone();
        if copies[origin.index()] > 1 {
            let output = moore.output(state);
            let shown = if output.index() < from.outputs.len() {
                from.show(output)
            } else {
                "None".to_owned()
            };
            let word: String = shown.chars().filter(char::is_ascii_alphanumeric).take(32).collect();
            let mut text = format!("{}_{word}", declaration.name.text);
            while word.is_empty() && text.ends_with('_') || !taken.insert(text.clone()) {
                text += &state.index().to_string();
            }
            declaration.name.text = text;
        }
        declaration
    };
    moore.graph().states().zip(origins).map(name).collect()
}
