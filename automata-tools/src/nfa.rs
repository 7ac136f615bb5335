//! An imported NFA, handed to the compiler as an automaton rather than as text.
//!
//! These files are often large, and parsing their moves again would take longer than
//! determinizing them. Their type is opaque, so the text would add nothing.

use crate::drawing::{Drawing, Kind, Label, State};
use crate::export;
use automata_core::{
    ClassId, LimitError, Limits, Nfa, NfaBuilder, StateId, SymbolClasses, SymbolSet, Tag,
};
use automata_dsl::internal::{Diagnostic, Machine};
use foldhash::{HashMap, HashSet};

/// The drawing's name and alphabet alone, if it is plainly nondeterministic and has no words.
pub fn declaration(drawing: &Drawing) -> Option<Drawing> {
    let (mut targets, mut has_choice) = (HashMap::default(), false);
    for edge in &drawing.edges {
        has_choice = match &edge.label {
            Label::Word(_) => return None,
            Label::Epsilon => true,
            Label::Set(set) => {
                has_choice || *targets.entry((edge.from, set.first())).or_insert(edge.to) != edge.to
            }
        };
    }
    (drawing.kind == Kind::Recognizer && has_choice).then(|| Drawing {
        name: drawing.name.clone(),
        kind: drawing.kind,
        alphabet: drawing.alphabet.clone(),
        states: vec![State { start: true, accepting: true, ..State::named("Start") }],
        edges: Vec::new(),
    })
}

/// `declared` is the compiled [`declaration`] of `drawing`.
pub fn compile(declared: &Machine, drawing: &Drawing) -> Result<Machine, Diagnostic> {
    let sets: HashSet<&SymbolSet> =
        drawing.edges.iter().filter_map(|edge| edge.label.set()).collect();
    let alphabet = declared.alphabet.symbols();
    let classes = SymbolClasses::new(&alphabet, sets.iter().copied());
    let lists = sets.into_iter().map(|set| (set, classes.classes_in(set))).collect();
    let nfa = build(drawing, classes.len(), &lists, declared.header.options.limits());
    declared.with_nfa(classes, nfa, export::state_names(drawing))
}

fn build(
    drawing: &Drawing,
    class_count: usize,
    lists: &HashMap<&SymbolSet, Vec<ClassId>>,
    limits: Limits,
) -> Result<Nfa, LimitError> {
    let mut nfa = NfaBuilder::new(class_count, limits);
    for state in &drawing.states {
        let id = nfa.add_state()?;
        if state.start {
            nfa.add_start(id);
        }
        if state.accepting {
            nfa.set_accepting(id, Tag::ACCEPT);
        }
    }
    for edge in &drawing.edges {
        let (from, to) = (StateId::new(edge.from.0), StateId::new(edge.to.0));
        match edge.label.set() {
            Some(set) => lists[set].iter().try_for_each(|&class| nfa.add_move(from, class, to))?,
            None => nfa.add_epsilon(from, to)?,
        }
    }
    Ok(nfa.build())
}
