//! Stand-ins for items that failed, so that the code which uses them adds no errors.

use automata_core::{Dfa, Limits, Mealy, Moore, Move, NfaBuilder, StateId, SymbolClasses, Tag};

use super::tokens::Vocabulary;
use super::transducer::output_type;
use crate::diagnostic::Report;
use crate::model::{
    Alphabet, Body, Declaration, FUNCTIONS, Lexer, Machine, Mode, Name, Output, OutputType,
    Recognizer, StateNames, Transducer, Transduction, ValueType,
};
use crate::resolve::{ItemId, Scope, declarations};
use crate::syntax::tree::{Item, ItemKind, TransducerKind};

/// A machine with the item's names and types, and no moves. `None` if it generates no machine.
pub(super) fn machine(scope: &Scope<'_>, id: ItemId) -> Option<Machine> {
    let item = scope.item(id);
    let drawn = match &item.kind {
        ItemKind::Conversion(_, source) => {
            scope.find(&source.text).map_or(item, |source| scope.item(source))
        }
        _ => item,
    };
    // Where an `enum` is misspelled, the first is the best guess.
    let guess = scope.enums().next().cloned();
    let alphabet = scope
        .alphabet(drawn, &mut Report::default())
        .unwrap_or(guess.clone().map_or(Alphabet::Chars, Alphabet::Enum));
    let classes = SymbolClasses::new(&alphabet.symbols(), []);
    let names = state_names(drawn);
    let no_moves = |count: usize| {
        Dfa::new(classes.len(), StateId::new(0), vec![(None, Vec::<Move>::new()); count])
    };
    let (graph, nfa) =
        (no_moves(names.states.len()), NfaBuilder::new(classes.len(), Limits::default()).build());
    let body = match &item.kind {
        ItemKind::Let(_)
        | ItemKind::Enum(_)
        | ItemKind::Assertion(_)
        | ItemKind::Controller(_)
        | ItemKind::Proof(_) => return None,
        ItemKind::Pattern(_) | ItemKind::Graph(_) => Body::Recognizer(Recognizer {
            nfa,
            written_names: Vec::new(),
            minimal: graph,
            names: Some(names),
            is_state_machine: false,
        }),
        ItemKind::Transducer(kind, ..) | ItemKind::Conversion(kind, _) => {
            let unknown = OutputType {
                value: guess.map_or(ValueType::U32, ValueType::Enum),
                is_optional: false,
            };
            let mut of_type = match &drawn.kind {
                ItemKind::Transducer(_, written, _) => {
                    output_type(scope, written, &mut Report::default())
                        .unwrap_or(OutputType { is_optional: written.is_optional, ..unknown })
                }
                _ => unknown,
            };
            of_type.is_optional |=
                matches!(item.kind, ItemKind::Conversion(TransducerKind::Moore, _));
            Body::Transducer(transducer(*kind, of_type, &graph, names))
        }
        ItemKind::Regex(fields, pattern) => {
            let pattern = scope.usable(id).ok().map(|_| pattern);
            Body::Regex(super::regex::placeholder(scope, &alphabet, fields, pattern))
        }
        ItemKind::Lexer(lexer) => {
            let mode = |declaration: Declaration| Mode {
                declaration,
                rules: Vec::new(),
                nfa: nfa.clone(),
                minimal: no_moves(1),
                starts_after: Vec::new(),
            };
            let base = Vocabulary::new(lexer, &mut Report::default()).finish();
            let modes = sound(lexer.modes.iter().map(|mode| &mode.declaration), &[])
                .into_iter()
                .map(mode)
                .collect();
            Body::Lexer(Lexer { modes, ..base })
        }
    };
    let is_unfit =
        matches!((&body, &alphabet), (Body::Lexer(_), Alphabet::Listed(_) | Alphabet::Enum(_)));
    let mut header = scope.header(id).clone();
    header.options.plain = true;
    Some(Machine {
        header,
        alphabet: if is_unfit { Alphabet::Chars } else { alphabet },
        classes,
        body,
    })
}

fn sound<'a>(
    all: impl Iterator<Item = &'a Declaration> + Clone,
    taken: &[&str],
) -> Vec<Declaration> {
    let is_sound = declarations(all.clone(), "", taken, &mut Report::default());
    all.zip(is_sound)
        .filter(|&(_, is_sound)| is_sound)
        .map(|(declaration, _)| declaration.clone())
        .collect()
}

fn state_names(item: &Item) -> StateNames {
    let mut states = match &item.kind {
        ItemKind::Graph(states) | ItemKind::Transducer(_, _, states) => {
            sound(states.iter().map(|state| &state.declaration), &FUNCTIONS)
        }
        _ => Vec::new(),
    };
    if states.is_empty() {
        states.push(Declaration {
            name: Name { text: "Start".to_owned(), span: item.name().span },
            attributes: Vec::new(),
        });
    }
    StateNames { states, merged: Vec::new() }
}

fn transducer(
    kind: TransducerKind,
    mut output_type: OutputType,
    graph: &Dfa,
    names: StateNames,
) -> Transducer {
    output_type.is_optional |=
        matches!(&output_type.value, ValueType::Enum(item) if item.variants.is_empty());
    let output = match output_type.value {
        _ if output_type.is_optional => Output::None,
        ValueType::Char => Output::Char(' '),
        ValueType::U32 => Output::U32(0),
        ValueType::Str => Output::Str(String::new()),
        ValueType::Enum(_) => Output::Variant(0),
    };
    let minimal = match kind {
        TransducerKind::Moore => Transduction::Moore(Moore::new(graph, |_| Tag::default())),
        TransducerKind::Mealy => Transduction::Mealy(Mealy::new(graph, |_, _| Tag::default())),
    };
    let (written, written_states) = (minimal.clone(), names.states.clone());
    Transducer {
        output_type,
        outputs: vec![output],
        written,
        written_states,
        minimal,
        names,
        conversion: None,
    }
}
