//! `handle`: one `match` on the state and the event.
//!
//! The user's Rust runs inside it, so it is in no `Item::scope`, whose imports would hide names.

use std::ops::Range;

use automata_core::StateId;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::emit::comment::comment;
use crate::emit::item::Item;
use crate::emit::tokens::word;
use crate::emit::{Companion, Fragment};
use crate::model::{Controller, Sources, Transition};
use crate::syntax::tree::UserCode;
use crate::syntax::tree::controller::{Action, Field, State, arguments};

/// rustc's time for a function grows faster than its size, so one has about this many arms at most.
const ARMS_PER_FUNCTION: usize = 100;

/// `wish`, with as many underscores after it as make it a name that is not used.
pub(super) fn unused_name(wish: &str, is_used: impl Fn(&str) -> bool) -> String {
    let mut name = wish.to_owned();
    while is_used(&name) {
        name.push('_');
    }
    name
}

struct Handle<'a> {
    item: &'a Item<'a>,
    controller: &'a Controller,
    /// The path before a variant of the events, with its `::`.
    events: TokenStream,
    /// The parameter.
    event: Ident,
    error: Ident,
    /// The path of each state.
    variants: Vec<TokenStream>,
}

pub(super) fn emit(item: &Item<'_>, controller: &Controller) -> TokenStream {
    let path = controller.types.event.as_ref().map(|written| {
        let path = written.text.split('<').next().unwrap_or_default();
        item.code(Fragment::Type, &written.part(0, path.trim_end_matches([' ', '\n', ':']).len()))
    });
    let hooks =
        controller.states.iter().flat_map(|it| arguments(&it.enter).chain(arguments(&it.exit)));
    let arms = controller.transitions.iter().flat_map(|transition| transition.arm.expressions());
    let expressions: Vec<&UserCode> = hooks.chain(arms).collect();
    let event = unused_name("event", |name| expressions.iter().any(|code| code.mentions(name)));
    let variant = |state: &State| {
        let name = item.ident(&state.declaration.name);
        quote!(Self::#name)
    };
    let handle = Handle {
        item,
        controller,
        events: quote!(#path::),
        event: word(&event),
        error: item.companion(Companion::Error),
        variants: controller.states.iter().map(|state| variant(state)).collect(),
    };
    handle.block()
}

impl Handle<'_> {
    fn block(&self) -> TokenStream {
        let Self { item, controller, event, .. } = self;
        let (name, prefix, style) = (&item.name, &item.prefix, item.allow_style());
        let start = &self.variants[controller.start.index()];
        let has_constant = controller.state(controller.start).fields.is_empty()
            && controller.state_ids().all(|id| controller.state_name(id) != "START");
        let start = has_constant.then(|| {
            quote! {
                /// The state before any event.
                pub const START: Self = #start;
            }
        });
        let reason =
            comment(item.host, "So that no constant outside can be mistaken for a variable.");
        let context = controller.types.context.as_ref().map(|_| quote!(drop as context,));
        let (signature, (body, parts)) = (self.signature(&word("handle")), self.functions());
        let inline = parts.is_empty().then(|| quote!(#[inline]));
        // A constant with a variable's name would make a pattern refutable, unknown to the proofs.
        quote! {
            #prefix #style
            #[allow(unused_variables)]
            const _: () = {
                #reason
                use ::core::mem::{#context drop as #event};
                #[deny(non_upper_case_globals)]
                impl #name {
                    #start
                    /// Takes the first arm that applies to `event` in this state.
                    ///
                    /// # Errors
                    /// When no arm applies, or an action fails.
                    #inline
                    pub #signature { #body }
                    #parts
                }
            };
        }
    }

    fn signature(&self, name: &Ident) -> TokenStream {
        let Self { item, controller, event, error, .. } = self;
        let context = controller.types.context.as_ref().map(|written| {
            let of_type = item.code(Fragment::Type, written);
            // `&mut impl A + B` is not Rust.
            let has_bounds = written.text.contains('+')
                && ["impl ", "dyn "].iter().any(|word| written.text.starts_with(word));
            if has_bounds {
                quote!(context: &mut (#of_type),)
            } else {
                quote!(context: &mut #of_type,)
            }
        });
        let of_type = (controller.types.event.as_ref())
            .map_or(quote!(impl ::core::marker::Sized), |written| {
                item.code(Fragment::Type, written)
            });
        let asynchronous = controller.is_async.then(|| quote!(async));
        quote! {
            #asynchronous fn #name(&mut self, #context #event: #of_type) -> ::core::result::Result<(), #error>
        }
    }

    /// The body of `handle`, and any functions that it leaves ranges of the states to.
    fn functions(&self) -> (TokenStream, TokenStream) {
        let Self { controller, event, .. } = self;
        let transitions = &controller.transitions[..];
        let (own, shared) = transitions
            .split_at(transitions.partition_point(|it| matches!(it.sources, Sources::Own(_))));
        if own.len() <= 2 * ARMS_PER_FUNCTION {
            return (self.body(0..controller.states.len(), own, shared), TokenStream::new());
        }
        let source = |transition: &Transition| controller.sources(transition)[0].index();
        let context = controller.types.context.as_ref().map(|_| quote!(context,));
        let awaited = controller.is_async.then(|| quote!(.await));
        let (mut calls, mut functions, mut rest) = (TokenStream::new(), TokenStream::new(), own);
        let mut first = 0;
        while let Some(last) = rest[..rest.len().min(ARMS_PER_FUNCTION)].last() {
            let arms;
            (arms, rest) = rest.split_at(rest.partition_point(|it| source(it) <= source(last)));
            let end = rest.first().map_or(controller.states.len(), source);
            let name = word(&format!("__handle_from_{first}"));
            let patterns = (first..end).map(|index| self.any_data(StateId::new(index)));
            calls.extend(quote!(#(#patterns)|* => self.#name(#context #event) #awaited,));
            let (signature, body) = (self.signature(&name), self.body(first..end, arms, shared));
            functions.extend(quote!(#signature { #body }));
            first = end;
        }
        (quote!(match self { #calls }), functions)
    }

    fn body(&self, states: Range<usize>, own: &[Transition], shared: &[Transition]) -> TokenStream {
        let Self { event, error, .. } = self;
        let unhandled = quote!(::core::result::Result::Err(#error::Unhandled));
        let mut arms = TokenStream::new();
        for transition in own.iter().chain(shared) {
            let mut sources = transition.takers.clone();
            sources.retain(|state| states.contains(&state.index()));
            if !sources.is_empty() {
                self.arm(transition, &sources, &mut arms);
            }
        }
        if arms.is_empty() {
            return unhandled;
        }
        quote! {
            match (&mut *self, #event) {
                #arms
                #[allow(unreachable_patterns)]
                _ => return #unhandled,
            }
            ::core::result::Result::Ok(())
        }
    }

    fn arm(&self, transition: &Transition, sources: &[StateId], code: &mut TokenStream) {
        let Self { item, controller, events, .. } = self;
        let arm = &*transition.arm;
        let mut body = TokenStream::new();
        let (allow, state) = match transition.sources {
            Sources::Own(id) => {
                let exit =
                    if transition.target.is_some() { &controller.state(id).exit[..] } else { &[] };
                self.actions(exit, &mut body);
                // A variable of the event hides a field of the same name.
                let is_used = |name: &str| {
                    !arm.binds(name)
                        && arm.expressions().chain(arguments(exit)).any(|code| code.mentions(name))
                };
                (None, self.pattern(id, is_used).unwrap_or_else(|| self.any_data(id)))
            }
            _ => {
                if transition.target.is_some() {
                    self.hooks(sources, |state| &state.exit, &mut body);
                }
                let patterns = sources.iter().map(|&id| self.any_data(id));
                let is_every = matches!(transition.sources, Sources::Every);
                let state = if is_every { quote!(_) } else { quote!(#(#patterns)|*) };
                // A state's own arms may have taken the event.
                (Some(quote!(#[allow(unreachable_patterns)])), state)
            }
        };
        self.actions(&arm.actions, &mut body);
        if let Some(id) = transition.target {
            let (target, variant) = (controller.state(id), &self.variants[id.index()]);
            let names = target.fields.iter().map(|field| item.ident(&field.declaration.name));
            let values = arm.data.iter().map(|value| item.code(Fragment::Expression, value));
            let data = (!arm.data.is_empty()).then(|| quote!({ #(#names: #values),* }));
            body.extend(quote!(*self = #variant #data;));
            if self.pattern(id, |name| uses(&target.enter, name)).is_some() {
                self.hooks(&[id], |state| &state.enter, &mut body);
            } else {
                self.actions(&target.enter, &mut body);
            }
        }
        let labels = arm.labels.iter().map(|label| item.code(Fragment::Pattern, &label.pattern));
        let labels = if arm.labels.is_empty() { quote!(_) } else { quote!(#(#events #labels)|*) };
        let guard = arm.guard.iter().map(|guard| item.code(Fragment::Expression, guard));
        quote!(#allow (#state, #labels) #(if #guard)* => { #body }).to_tokens(code);
    }

    /// Runs the `enter` or `exit` of whichever of `states` the machine is in.
    fn hooks(&self, states: &[StateId], hook: fn(&State) -> &[Action], code: &mut TokenStream) {
        let mut arms = Vec::new();
        for &id in states {
            let (actions, mut body) = (hook(self.controller.state(id)), TokenStream::new());
            if !actions.is_empty() {
                self.actions(actions, &mut body);
                let pattern = self.pattern(id, |name| uses(actions, name));
                arms.push((pattern.unwrap_or_else(|| self.any_data(id)), body));
            }
        }
        code.extend(match (&arms[..], self.variants.len()) {
            ([], _) => return,
            ([(pattern, body)], 1) => quote!({ let #pattern = self; #body }),
            ([(pattern, body)], _) => quote!(if let #pattern = self { #body }),
            (_, count) => {
                let rest = (arms.len() < count).then(|| quote!(_ => {}));
                let arms = arms.iter().map(|(pattern, body)| quote!(#pattern => { #body }));
                quote!(match self { #(#arms)* #rest })
            }
        });
    }

    fn actions(&self, actions: &[Action], code: &mut TokenStream) {
        for action in actions {
            let (item, error) = (self.item, &self.error);
            let method = item.code(Fragment::Expression, &action.method);
            let arguments = action.arguments.iter().map(|it| item.code(Fragment::Expression, it));
            let span = item.host.span(action.name.span);
            code.extend(quote_spanned!(span=> context.#method(#(#arguments),*)));
            if action.is_awaited {
                code.extend(quote_spanned!(span=> .await));
            }
            if action.is_fallible {
                let error = Ident::new(&error.to_string(), span);
                code.extend(quote_spanned!(span=> .map_err(<#error>::__action)?));
            }
            code.extend(quote_spanned!(span=> ;));
        }
    }

    /// A pattern for a state that binds the fields which are used, if any is.
    fn pattern(&self, id: StateId, is_used: impl Fn(&str) -> bool) -> Option<TokenStream> {
        let fields = &self.controller.state(id).fields;
        let used: Vec<&Field> =
            fields.iter().filter(|it| is_used(&it.declaration.name.text)).collect();
        (!used.is_empty()).then(|| {
            let (variant, rest) = (&self.variants[id.index()], used.len() < fields.len());
            let names = used.iter().map(|field| self.item.code(Fragment::Pattern, &field.variable));
            let rest = rest.then(|| quote!(, ..));
            quote!(#variant { #(#names),* #rest })
        })
    }

    fn any_data(&self, id: StateId) -> TokenStream {
        let variant = &self.variants[id.index()];
        if self.controller.state(id).fields.is_empty() {
            variant.clone()
        } else {
            quote!(#variant { .. })
        }
    }
}

fn uses(actions: &[Action], variable: &str) -> bool {
    arguments(actions).any(|argument| argument.mentions(variable))
}
