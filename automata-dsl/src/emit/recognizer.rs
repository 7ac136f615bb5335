//! Recognizers and plain state machines.

mod fixed_length;
mod kernel;
mod moves;
mod shift;
mod shuffle;
mod stride;
mod vector_stride;

use proc_macro2::TokenStream;
use quote::quote;

use super::diagram::transition_table;
use super::item::Item;
use super::runtime::Part;
use super::state_type::StateType;
use super::step::{Step, step};
use super::transitions::class_function;
use crate::model::{Alphabet, Machine, Recognizer};
use crate::strategy::recognizer::RecognizerPlan;

/// The bodies of the functions that read many symbols.
struct Bodies {
    feed: TokenStream,
    accepts: TokenStream,
    longest_prefix: TokenStream,
}

pub(super) fn emit(item: &Item<'_>, machine: &Machine, recognizer: &Recognizer) -> TokenStream {
    let graph = &recognizer.minimal;
    let states = StateType { item, graph, names: recognizer.names.as_ref() };
    let plan = RecognizerPlan::new(machine, graph);
    item.add_private(plan.iter().map(|plan| kernel::emit(item, plan)).collect());
    let Step { body, is_by_class, .. } = step(machine, &states, None);
    if !is_by_class && plan.as_ref().is_some_and(|plan| plan.dfa.decoder.is_some()) {
        item.add_tables(class_function(item, machine));
    }
    let state_at = (is_by_class || plan.is_some()).then(|| states.state_at_function());
    let bodies = if plan.is_some() {
        tuned(&machine.alphabet, &states)
    } else {
        stepwise(&machine.alphabet)
    };
    let language = (!recognizer.is_state_machine)
        .then(|| language_functions(&machine.alphabet, &states, &bodies));

    let mark = |state| {
        if graph.is_accepting(state) && !recognizer.is_state_machine { " *" } else { "" }.to_owned()
    };
    let table = transition_table(machine, &states, mark, |_, _| String::new());
    let (summary, stuck) = if recognizer.is_state_machine {
        (
            "A state machine, as its current state.",
            " One move, or `None` if the machine has none on this symbol.",
        )
    } else {
        (
            "A recognizer, as its current state.",
            " One move. `None` means that no continuation can be accepted.",
        )
    };
    let (name, definition, constants) =
        (&item.name, states.definition(summary, &table), states.constants());
    let ((symbol, input), feed) = (item.symbol_types(&machine.alphabet), &bodies.feed);
    let implementation = item.scope(&quote! {
        impl #name {
            #constants
            #[doc = #stuck]
            #[must_use]
            #[inline]
            pub const fn step(self, symbol: #symbol) -> Option<Self> { #body }
            /// Many steps at once. Feeding chunk by chunk equals feeding the whole.
            #[must_use]
            #[inline]
            pub fn feed(self, input: &#input) -> Option<Self> { #feed }
            #language
        }
        #state_at
    });
    quote!(#definition #implementation)
}

fn language_functions(alphabet: &Alphabet, states: &StateType<'_>, bodies: &Bodies) -> TokenStream {
    let Bodies { accepts, longest_prefix, .. } = bodies;
    let (_, input) = states.item.symbol_types(alphabet);
    let is_accepting = states.select(
        |state| states.graph.is_accepting(state).into(),
        &[quote!(false), quote!(true)],
        &quote!(bool),
    );
    let read = if alphabet.is_text() {
        states.item.require(Part::Utf8);
        let runtime = states.item.runtime_path();
        quote! {
            let (code, length) = #runtime::utf8::decode(input.as_bytes(), at);
            let Some(symbol) = char::from_u32(code) else { return false };
            at += length;
        }
    } else {
        quote!(let symbol = input[at]; at += 1;)
    };
    quote! {
        /// Whether the input that led to this state is in the language.
        #[must_use]
        #[inline]
        pub const fn is_accepting(self) -> bool { #is_accepting }
        /// Whether `input` is in the language.
        #[must_use]
        #[inline]
        pub fn accepts(input: &#input) -> bool { #accepts }
        /// [`accepts`](Self::accepts) for constants. It takes one `step` at a time.
        #[must_use]
        pub const fn const_accepts(input: &#input) -> bool {
            let (mut state, mut at) = (Self::START, 0);
            while at < input.len() {
                #read
                let Some(next) = state.step(symbol) else { return false };
                state = next;
            }
            state.is_accepting()
        }
        /// The length of the longest prefix of `input` that is in the language.
        #[must_use]
        #[inline]
        pub fn longest_prefix(input: &#input) -> Option<usize> { #longest_prefix }
    }
}

/// The kernel counts states from 1, as 0 is its dead state.
fn tuned(alphabet: &Alphabet, states: &StateType<'_>) -> Bodies {
    let (bytes, index) =
        (if alphabet.is_text() { quote!(input.as_bytes()) } else { quote!(input) }, states.index());
    let kernel = states.item.private_path();
    Bodies {
        feed: quote!(#kernel::feed(#index + 1, #bytes).checked_sub(1).map(state_at)),
        accepts: quote!(#kernel::accepts(#bytes)),
        longest_prefix: quote!(#kernel::longest_prefix(#bytes)),
    }
}

fn stepwise(alphabet: &Alphabet) -> Bodies {
    let (each, length) = if alphabet.is_text() {
        (quote!(symbol in input.chars()), quote!(symbol.len_utf8()))
    } else {
        (quote!(&symbol in input), quote!(1))
    };
    Bodies {
        feed: quote! {
            let mut state = self;
            for #each {
                state = state.step(symbol)?;
            }
            Some(state)
        },
        accepts: quote!(Self::START.feed(input).is_some_and(|state| state.is_accepting())),
        longest_prefix: quote! {
            let (mut state, mut length) = (Self::START, 0);
            let mut longest = state.is_accepting().then_some(0);
            for #each {
                let Some(next) = state.step(symbol) else { break };
                (state, length) = (next, length + #length);
                if state.is_accepting() {
                    longest = Some(length);
                }
            }
            longest
        },
    }
}
