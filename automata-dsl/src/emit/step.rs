//! `step`: the machine as a program.

use automata_core::{Move, StateId, SymbolSet};
use proc_macro2::TokenStream;
use quote::quote;

use super::state_type::StateType;
use super::tokens::{byte, character, group, number, ranges};
use super::transitions::{class_function, transition_function};
use crate::model::{Alphabet, Machine};
use crate::strategy::step::StepForm;

/// The outputs on a Mealy machine's moves.
pub(super) struct MoveOutputs<'a> {
    pub(super) of_type: &'a TokenStream,
    pub(super) values: &'a [TokenStream],
    /// A position in `values`.
    pub(super) choice: &'a dyn Fn(StateId, Move) -> usize,
}

/// The body of `step(self, symbol)`, and what it needs beside the `impl`.
pub(super) struct Step {
    pub(super) body: TokenStream,
    pub(super) outputs: Option<TokenStream>,
    /// It calls `state_at`, and `class_of` in the private module.
    pub(super) is_by_class: bool,
}

pub(super) fn step(
    machine: &Machine,
    states: &StateType<'_>,
    outputs: Option<&MoveOutputs<'_>>,
) -> Step {
    match StepForm::choose(machine, &[states.graph]) {
        StepForm::Symbols => {
            Step { body: textbook(machine, states, outputs), outputs: None, is_by_class: false }
        }
        form => by_class(machine, states, outputs, form),
    }
}

fn textbook(
    machine: &Machine,
    states: &StateType<'_>,
    outputs: Option<&MoveOutputs<'_>>,
) -> TokenStream {
    // Symbols outside a listed alphabet are values of the type too.
    let every_symbol = machine.alphabet.widened().symbols();
    let (mut arms, mut is_total) = (Vec::new(), states.is_exhaustive());
    // The user's own type may have more variants, on which there is no move.
    let is_open = machine.alphabet.existing().is_some();
    for state in states.graph.states() {
        let moves = states.graph.moves(state).iter();
        let groups = group(moves.map(|&next| {
            ((next.to, outputs.map(|outputs| (outputs.choice)(state, next))), next.class)
        }));
        let mut cases: Vec<(SymbolSet, TokenStream)> = Vec::new();
        for ((to, output), classes) in groups {
            let to = states.value(to);
            let result = outputs
                .zip(output)
                .map(|(outputs, output)| &outputs.values[output])
                .map_or(quote!(Some(#to)), |output| quote!(Some((#to, #output))));
            cases.push((machine.classes.union(classes), result));
        }
        let missing =
            cases.iter().fold(every_symbol.clone(), |rest, (symbols, _)| rest.difference(symbols));
        let state = states.pattern(&[state]);
        // Most of the alphabet reads better as `_`, after the exceptions.
        let most = cases
            .iter()
            .position(|(symbols, _)| !is_open && symbols.len() > 2.max(every_symbol.len() / 2))
            .map(|index| cases.remove(index).1);
        is_total &= most.is_some() || (missing.is_empty() && !cases.is_empty());
        cases.extend((most.is_some() && !missing.is_empty()).then(|| (missing, quote!(None))));
        for (symbols, result) in cases {
            let symbols = symbol_pattern(states, &machine.alphabet, &symbols);
            arms.push(quote!((#state, #symbols) => #result,));
        }
        arms.extend(most.map(|result| quote!((#state, _) => #result,)));
    }
    let otherwise = (!is_total).then(|| quote!(_ => None,));
    let otherwise = if is_open { Some(unlisted(&quote!(None))) } else { otherwise };
    let scrutinee = states.scrutinee();
    if arms.is_empty() {
        return quote!(let _ = symbol; None);
    }
    quote!(match (#scrutinee, symbol) { #(#arms)* #otherwise })
}

/// The arm for the variants of an existing `enum` that the source does not list, if it has any.
fn unlisted(result: &TokenStream) -> TokenStream {
    quote!(#[allow(unreachable_patterns)] _ => #result,)
}

/// `symbol` as a `u32`. The discriminants of an existing `enum` are the user's.
fn symbol_number(states: &StateType<'_>, alphabet: &Alphabet) -> TokenStream {
    let Some(item) = alphabet.existing() else { return quote!(symbol as u32) };
    let variants = (0..item.variants.len()).map(|index| states.item.variant(item, index));
    let (numbers, unlisted) =
        ((0..item.variants.len()).map(number), unlisted(&quote!(return None)));
    quote!(match symbol { #(#variants => #numbers,)* #unlisted })
}

fn symbol_pattern(states: &StateType<'_>, alphabet: &Alphabet, symbols: &SymbolSet) -> TokenStream {
    match alphabet {
        Alphabet::Chars | Alphabet::Listed(_) => ranges(symbols.ranges(), character),
        Alphabet::Bytes => ranges(symbols.ranges(), |symbol| byte(symbol as u8)),
        Alphabet::Enum(item) => {
            let variants = symbols.iter().map(|symbol| states.item.variant(item, symbol as usize));
            quote!(#(#variants)|*)
        }
    }
}

/// A Mealy move's result is one number, with the output as its last digit.
fn by_class(
    machine: &Machine,
    states: &StateType<'_>,
    outputs: Option<&MoveOutputs<'_>>,
    form: StepForm,
) -> Step {
    let radix = outputs.map_or(1, |outputs| outputs.values.len().max(2));
    let result = |state: StateId, next: Move| {
        next.to.index() as u64 * radix as u64
            + outputs.map_or(0, |outputs| (outputs.choice)(state, next)) as u64
    };
    let rows = states.graph.states().map(|state| {
        states.graph.moves(state).iter().map(|&next| (next.class, result(state, next))).collect()
    });
    let returned = if outputs.is_some() { "u64" } else { "usize" };
    let (item, rows) = (states.item, rows.collect());
    item.add_tables(transition_function(item, form, machine.classes.len(), &rows, returned));
    item.add_tables(class_function(item, machine));
    let (found, outputs) = match outputs {
        None => (quote!(Some(state_at(next))), None),
        Some(MoveOutputs { of_type, values, .. }) => {
            let (radix, count) = (number(radix), number(values.len()));
            (
                quote!(Some((state_at((next / #radix) as usize), OUTPUTS[(next % #radix) as usize]))),
                Some(quote!(static OUTPUTS: [#of_type; #count] = [#(#values),*];)),
            )
        }
    };
    let (index, private) = (states.index(), item.private_path());
    let symbol = symbol_number(states, &machine.alphabet);
    let body = quote! {
        let class = #private::class_of(#symbol);
        match #private::transition(#index, class) {
            Some(next) => #found,
            None => None,
        }
    };
    Step { body, outputs, is_by_class: true }
}
