//! Moore and Mealy machines.

use automata_core::{ClassId, Move, StateId};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::Companion;
use super::diagram::transition_table;
use super::item::{Item, VALUE_TRAITS, error_traits};
use super::state_type::StateType;
use super::step::{MoveOutputs, Step, step};
use crate::model::{Alphabet, Machine, Output, Transducer, Transduction, ValueType};

/// What differs between the two kinds.
struct Kind {
    definition: TokenStream,
    step: Step,
    step_result: TokenStream,
    output_method: Option<TokenStream>,
    /// All the outputs, given those of the moves as `rest`.
    outputs: TokenStream,
    /// Binds `next` and `output`, given what `step` returned as `moved`.
    unpack: TokenStream,
}

pub(super) fn emit(item: &Item<'_>, machine: &Machine, transducer: &Transducer) -> TokenStream {
    let states =
        StateType { item, graph: transducer.minimal.graph(), names: Some(&transducer.names) };
    let output = output_type(item, transducer);
    let Kind { definition, step, step_result, output_method, outputs, unpack } =
        kind(machine, transducer, &states, &output);
    let Step { body, outputs: output_table, is_by_class } = step;
    let state_at = is_by_class.then(|| states.state_at_function());
    let (name, stuck, constants) =
        (&item.name, item.companion(Companion::Stuck), states.constants());
    let (symbol, _) = item.symbol_types(&machine.alphabet);
    let error_traits = error_traits(
        &stuck,
        &quote! {
            ::core::write!(f, "no move from {:?} on {:?}, at position {}", self.state, self.symbol, self.position)
        },
    );
    let implementation = item.scope(&quote! {
        impl #name {
            #constants
            /// One move, or `None` if the machine has none on this symbol.
            #[must_use]
            #[inline]
            pub const fn step(self, symbol: #symbol) -> Option<#step_result> { #body }
            #output_method
            /// The outputs on `symbols`, lazily. A missing move ends them with an error.
            pub fn run(
                symbols: impl ::core::iter::IntoIterator<Item = #symbol>,
            ) -> impl ::core::iter::FusedIterator<Item = ::core::result::Result<#output, #stuck>> {
                use ::core::iter::Iterator as _;
                let mut symbols = ::core::iter::IntoIterator::into_iter(symbols).enumerate();
                let mut current = Some(Self::START);
                let rest = ::core::iter::from_fn(move || {
                    let state = current.take()?;
                    let (position, symbol) = symbols.next()?;
                    let Some(moved) = state.step(symbol) else {
                        return Some(Err(#stuck { position, state, symbol }));
                    };
                    #unpack
                    current = Some(next);
                    Some(Ok(output))
                });
                #outputs.fuse()
            }
        }
        #error_traits #state_at #output_table
    });
    let preamble = item.companion_preamble(
        &format!("Where [`{}::run`] found no move.", item.text()),
        // The user's own symbols need not be `Eq` or `Hash`.
        if machine.alphabet.existing().is_some() {
            &["Clone", "Copy", "Debug", "PartialEq"]
        } else {
            &VALUE_TRAITS
        },
        &quote!(#[non_exhaustive]),
    );
    let symbol = if let Alphabet::Enum(_) = machine.alphabet {
        quote!(#symbol)
    } else {
        quote!(::core::primitive::#symbol)
    };

    quote! {
        #definition
        #preamble struct #stuck {
            /// How many symbols were read before this one.
            pub position: ::core::primitive::usize,
            /// The state that has no move.
            pub state: #name,
            /// The symbol that it has no move on.
            pub symbol: #symbol,
        }
        #implementation
    }
}

fn kind(
    machine: &Machine,
    transducer: &Transducer,
    states: &StateType<'_>,
    output: &TokenStream,
) -> Kind {
    let values: Vec<TokenStream> = transducer
        .outputs
        .iter()
        .map(|value| output_value(states.item, transducer, value))
        .collect();
    match &transducer.minimal {
        Transduction::Moore(moore) => {
            let table = transition_table(
                machine,
                states,
                |state| format!(" / {}", transducer.show(moore.output(state))),
                |_, _| String::new(),
            );
            let body = states.select(|state| moore.output(state).index(), &values, output);
            Kind {
                definition: states.definition("A Moore machine, as its current state.", &table),
                step: step(machine, states, None),
                step_result: quote!(Self),
                output_method: Some(quote! {
                    /// The output of this state.
                    #[must_use]
                    #[inline]
                    pub const fn output(self) -> #output { #body }
                }),
                outputs: quote!(::core::iter::once(Ok(Self::START.output())).chain(rest)),
                unpack: quote!(let (next, output) = (moved, moved.output());),
            }
        }
        Transduction::Mealy(mealy) => {
            let tag =
                |state: StateId, class: ClassId| mealy.step(state, class).unwrap_or_default().1;
            let table = transition_table(
                machine,
                states,
                |_| String::new(),
                |state, class| format!(" / {}", transducer.show(tag(state, class))),
            );
            let choice = &|state: StateId, next: Move| tag(state, next.class).index();
            Kind {
                definition: states.definition("A Mealy machine, as its current state.", &table),
                step: step(
                    machine,
                    states,
                    Some(&MoveOutputs { of_type: output, values: &values, choice }),
                ),
                step_result: quote!((Self, #output)),
                output_method: None,
                outputs: quote!(rest),
                unpack: quote!(let (next, output) = moved;),
            }
        }
    }
}

fn output_type(item: &Item<'_>, transducer: &Transducer) -> TokenStream {
    let value = match &transducer.output_type.value {
        ValueType::Char => quote!(char),
        ValueType::U32 => quote!(u32),
        ValueType::Str => quote!(&'static str),
        ValueType::Enum(alphabet) => item.enum_type(alphabet).into_token_stream(),
    };
    if transducer.output_type.is_optional { quote!(Option<#value>) } else { value }
}

fn output_value(item: &Item<'_>, transducer: &Transducer, output: &Output) -> TokenStream {
    let value = match (output, &transducer.output_type.value) {
        (Output::Char(character), _) => character.into_token_stream(),
        (Output::U32(number), _) => Literal::u32_unsuffixed(*number).into_token_stream(),
        (Output::Str(text), _) => text.into_token_stream(),
        (Output::Variant(index), ValueType::Enum(alphabet)) => item.variant(alphabet, *index),
        _ => return quote!(None),
    };
    if transducer.output_type.is_optional { quote!(Some(#value)) } else { value }
}
