//! A machine's type, which is its state: an `enum` of the user's names, or an opaque number.

use automata_core::{Dfa, StateId};
use proc_macro2::TokenStream;
use quote::quote;

use super::condition::When;
use super::item::{Item, VALUE_TRAITS};
use super::tokens::{group, number, number_pattern, unsigned};
use crate::attributes::find;
use crate::model::StateNames;

/// With more states, a function of the state is a table.
const MAX_MATCHED_STATES: usize = 2000;

pub(super) struct StateType<'a> {
    pub(super) item: &'a Item<'a>,
    pub(super) graph: &'a Dfa,
    pub(super) names: Option<&'a StateNames>,
}

impl StateType<'_> {
    pub(super) fn definition(&self, summary: &str, details: &str) -> TokenStream {
        let item = self.item;
        let debug = self.debug_by_table();
        let mut traits = [&VALUE_TRAITS[..], &["Default"]].concat();
        traits.retain(|&name| name != "Debug" || debug.is_none());
        let states: Vec<_> = self.names.iter().flat_map(|names| &names.states).collect();
        let (name, preamble) = (&item.name, item.preamble(summary, details, &traits, &states));
        let Some(names) = self.names else {
            // The minimal automaton's start is state 0, so `Default` can be derived.
            let width = self.width();
            return quote!(#preamble struct #name { state: ::core::primitive::#width });
        };
        let variants = self.graph.states().zip(&names.states).map(|(state, declaration)| {
            let attributes =
                item.attributes(declaration, &format!("The state `{}`.", declaration.name.text));
            let default = (state == self.graph.start())
                .then(|| When::none_of(&find(declaration, "default")).attribute(&quote!(default)));
            let name = item.ident(&declaration.name);
            quote!(#attributes #default #name,)
        });

        quote!(#preamble enum #name { #(#variants)* } #debug)
    }

    /// A derived `Debug` is a `match`, which costs rustc time and memory quadratic in its arms.
    fn debug_by_table(&self) -> Option<TokenStream> {
        let states = &self.names?.states;
        let cfg = match self.item.underived("Debug") {
            When::Always => None,
            When::If(condition) => Some(quote!(#[cfg(#condition)])),
            When::Never => return None,
        };
        (states.len() > MAX_MATCHED_STATES).then(|| {
            let (name, count) = (&self.item.name, number(states.len()));
            let texts = states.iter().map(|state| &state.name.text);
            let scope = self.item.scope(&quote! {
                impl ::core::fmt::Debug for #name {
                    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        static NAMES: [&str; #count] = [#(#texts),*];
                        f.write_str(NAMES[*self as usize])
                    }
                }
            });
            quote!(#cfg #scope)
        })
    }

    fn width(&self) -> proc_macro2::Ident {
        unsigned(self.graph.state_count() as u64 - 1).0
    }

    /// `START`, `STATES`, and the names of the states that were merged away.
    pub(super) fn constants(&self) -> TokenStream {
        let (start, count) = (self.value(self.graph.start()), number(self.graph.state_count()));
        let declared = self.names.iter().flat_map(|names| {
            names.states.iter().chain(names.merged.iter().map(|(state, _)| state))
        });
        let start = declared.into_iter().all(|state| state.name.text != "START").then(|| {
            quote! {
                /// The state before any input.
                pub const START: Self = #start;
            }
        });
        let merged = self
            .names
            .iter()
            .flat_map(|names| names.merged.iter().map(move |merged| (names, merged)))
            .map(|(names, (declaration, state))| {
                let mut declaration = declaration.clone();
                declaration.attributes.retain(|attribute| attribute.is_doc_text());
                let summary = format!(
                    "The same state as `{}`: no input tells them apart.",
                    names.states[state.index()].name.text
                );
                let (docs, name, value) = (
                    self.item.attributes(&declaration, &summary),
                    self.item.ident(&declaration.name),
                    self.value(*state),
                );
                let allow = (self.item.host.is_file()
                    && declaration.name.text.contains(char::is_lowercase))
                .then(|| quote!(#[allow(non_upper_case_globals)]));
                quote!(#docs #allow pub const #name: Self = #value;)
            });
        quote! {
            #start
            /// The number of states, not counting a dead one.
            pub const STATES: usize = #count;
            #(#merged)*
        }
    }

    /// An expression for a state, in an `impl` of the type.
    pub(super) fn value(&self, state: StateId) -> TokenStream {
        let pattern = self.pattern(&[state]);
        if self.names.is_some() { pattern } else { quote!(Self { state: #pattern }) }
    }

    /// What [`pattern`](Self::pattern) is matched against.
    pub(super) fn scrutinee(&self) -> TokenStream {
        if self.names.is_some() { quote!(self) } else { quote!(self.state) }
    }

    pub(super) fn pattern(&self, states: &[StateId]) -> TokenStream {
        let Some(names) = self.names else {
            return number_pattern(states.iter().map(|state| state.index()));
        };
        let variants =
            states.iter().map(|state| self.item.ident(&names.states[state.index()].name));
        quote!(#(Self::#variants)|*)
    }

    /// Whether a `match` with an arm for each state needs no other.
    pub(super) fn is_exhaustive(&self) -> bool {
        self.names.is_some() || self.graph.state_count() == 256
    }

    /// The number of `self`, as a `usize`.
    pub(super) fn index(&self) -> TokenStream {
        let scrutinee = self.scrutinee();
        quote!(#scrutinee as usize)
    }

    /// `const fn state_at(index: usize) -> Type`.
    pub(super) fn state_at_function(&self) -> TokenStream {
        let (name, width, count) =
            (&self.item.name, self.width(), number(self.graph.state_count()));
        let body = self.names.map_or(quote!(#name { state: index as #width }), |names| {
            let variants = names.states.iter().map(|state| self.item.ident(&state.name));
            quote! {
                static STATES: [#name; #count] = [#(#name::#variants),*];
                STATES[index]
            }
        });
        quote! {
            #[inline]
            const fn state_at(index: usize) -> #name { #body }
        }
    }

    /// The body of a method that gives `values[choice(self)]`, which have the type `of_type`.
    pub(super) fn select(
        &self,
        choice: impl Fn(StateId) -> usize,
        values: &[TokenStream],
        of_type: &TokenStream,
    ) -> TokenStream {
        if self.graph.state_count() > MAX_MATCHED_STATES {
            let choices: Vec<u64> = self.graph.states().map(|state| choice(state) as u64).collect();
            let summary = "For each state, the position of its value.";
            self.item.add_table("choice", summary, "usize", &choices);
            let (count, index) = (number(values.len()), self.index());
            let private = self.item.private_path();
            return quote! {
                static VALUES: [#of_type; #count] = [#(#values),*];
                VALUES[#private::choice(#index)]
            };
        }
        let mut groups = group(self.graph.states().map(|state| (choice(state), state)));
        if let [(only, _)] = groups[..] {
            return values[only].clone();
        }
        let largest = (0..groups.len())
            .max_by_key(|&index| groups[index].1.len())
            .filter(|&index| self.names.is_none() || groups[index].1.len() > 8);
        let rest = largest.map(|index| &values[groups.remove(index).0]).into_iter();
        let arms = groups.iter().map(|(choice, states)| {
            let (pattern, value) = (self.pattern(states), &values[*choice]);
            quote!(#pattern => #value,)
        });
        let scrutinee = self.scrutinee();
        quote!(match #scrutinee { #(#arms)* #(_ => #rest,)* })
    }
}
