//! The lexer's automaton, for the longest match of `runtime/attempt.rs`.
//!
//! With `plain` it is the whole lexer. Otherwise it takes what the fast path defers.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Parts, long_errors};
use crate::emit::runtime::Part;
use crate::emit::tokens::{doc, group, number, number_pattern, word};
use crate::emit::transitions::{Rows, class_function, transition_function};
use crate::runtime::automaton::Code;

/// `Rules`, which implements `Automaton`, and the functions that it calls.
pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (item, machine, table) = (parts.item, parts.machine, &parts.plan.table);
    let row =
        |state| table.dfa.moves(state).iter().map(|next| (next.class, next.to.index() as u64));
    let rows: Rows = table.dfa.states().map(|state| row(state).collect()).collect();
    let class_of = class_function(item, machine);
    let transition =
        transition_function(item, parts.plan.step, machine.classes.len(), &rows, "usize");
    let verdicts: Vec<Code> = table.dfa.states().map(|state| table.verdict(state)).collect();
    let verdicts = lookup(parts, "verdict_of", "The code of each state's match.", &verdicts, true);
    let symbol = if parts.is_text() {
        item.require(Part::Utf8);
        quote!(let (symbol, length) = utf8::decode(bytes, at); (class_of(symbol), length))
    } else {
        quote!((class_of(bytes[at] as u32), 1))
    };
    let ((start, starts), (look_ahead, lookaheads)) = (start(parts), lookahead(parts).unzip());
    let (words, is_text) = (number(table.failing_states.div_ceil(64)), parts.is_text());
    let (edge, long_errors) = (number(machine.classes.len()), long_errors::methods(parts));
    quote! {
        /// The minimal automaton of all modes, which can scan any token.
        pub struct Rules;
        impl Automaton for Rules {
            type StateSet = [u64; #words];
            #[inline(always)]
            fn no_states(&self) -> Self::StateSet { [0; #words] }
            #[inline(always)]
            fn is_text(&self) -> bool { #is_text }
            #[inline(always)]
            fn edge(&self) -> usize { #edge }
            #[inline(always)]
            fn symbol(&self, bytes: &[u8], at: usize) -> (usize, usize) { #symbol }
            #[inline(always)]
            #start
            #[inline(always)]
            fn step(&self, state: usize, class: usize) -> Option<usize> { transition(state, class) }
            #[inline(always)]
            fn verdict(&self, state: usize) -> Code { verdict_of(state) }
            #look_ahead #long_errors
        }
        #starts #verdicts #lookaheads #transition #class_of
    }
}

/// The method, and its table.
fn start(parts: &Parts<'_>) -> (TokenStream, TokenStream) {
    let starts = &parts.plan.table.starts;
    let width = starts.iter().map(Vec::len).max().unwrap_or(1);
    let states = starts.iter().flat_map(|by_class| by_class.iter().cycle().take(width));
    let states: Vec<u32> = states.map(|state| state.index() as u32).collect();
    let (previous, index, summary) = match number(width) {
        _ if width == 1 => (quote!(_), quote!(mode), "The start state of each mode."),
        width => (
            quote!(previous),
            quote!(mode * #width + previous()),
            "For each mode, its start state after each class and at the start of the input.",
        ),
    };
    let method = quote! {
        fn start(&self, mode: usize, #previous: impl FnOnce() -> usize) -> usize {
            start_state(#index) as usize
        }
    };
    (method, lookup(parts, "start_state", summary, &states, false))
}

/// The methods, and their table.
fn lookahead(parts: &Parts<'_>) -> Option<(TokenStream, TokenStream)> {
    let table = &parts.plan.table;
    let (width, first) =
        (number(table.lookaheads.first()?.len()), number(table.codes.end() as usize));
    let methods = quote! {
        #[inline(always)]
        fn looks_ahead(&self, verdict: Code) -> bool { verdict >= FIRST_LOOKAHEAD }
        #[inline(always)]
        fn verdict_before(&self, verdict: Code, class: usize) -> Code {
            lookahead((verdict - FIRST_LOOKAHEAD) as usize * #width + class)
        }
    };
    let summary = "For each lookahead, the code before each class and at the end.";
    let table = lookup(parts, "lookahead", summary, &table.lookaheads.concat(), true);
    Some((methods, quote!(const FIRST_LOOKAHEAD: Code = #first; #table)))
}

/// `const fn name(index: usize) -> u32`: a `match` for `plain`, and else one of the item's tables.
fn lookup(
    parts: &Parts<'_>,
    name: &str,
    summary: &str,
    values: &[u32],
    are_codes: bool,
) -> TokenStream {
    if !parts.machine.header.options.plain {
        parts.item.add_table(name, summary, "u32", values);
        return TokenStream::new();
    }
    let show = |value: u32| match are_codes {
        true => parts.code(value),
        false => number(value as usize).into_token_stream(),
    };
    let mut groups = group(values.iter().copied().zip(0..));
    groups.sort_by_key(|(_, indices)| indices.len());
    let rest = show(groups.pop().map_or(0, |(value, _)| value));
    let arms = groups.into_iter().map(|(value, indices)| {
        let (indices, value) = (number_pattern(indices), show(value));
        quote!(#indices => #value,)
    });
    let (name, summary) = (word(name), doc(summary));
    quote! {
        #summary
        #[inline]
        const fn #name(index: usize) -> u32 {
            match index { #(#arms)* _ => #rest, }
        }
    }
}
