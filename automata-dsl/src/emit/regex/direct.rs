//! A tagged DFA as code.
//!
//! The states stand one after another, each under `if state == N`. A move forward falls through to
//! its state, which the optimizer turns into a plain jump, so the code is flat and needs no `goto`.

use automata_core::tagged::{Action, TaggedDfa, Value};
use automata_core::{ClassId, StateId};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Parts;
use crate::emit::comment::comment;
use crate::emit::tokens::{byte_pattern, group, number, number_pattern};
use crate::strategy::byte_set::ByteSet;
use crate::strategy::search::direct::{Case, State, states};

pub(super) fn body(parts: &mut Parts<'_>, dfa: &TaggedDfa) -> TokenStream {
    let states = states(dfa, &parts.plan.spellings, !parts.machine.header.options.plain);
    let failure = quote!(Attempt { end: NONE, stop: at, state: NONE });
    let starts = group(dfa.starts.iter().enumerate().map(|(class, &start)| (start, class)));
    let value = |start: &Option<StateId>| match start.map(|start| number(start.index())) {
        Some(start) => quote!(#start),
        None => quote!(return #failure),
    };
    let start = match &starts[..] {
        [] | [(None, _)] => return failure,
        [(only, _)] => value(only),
        [(first, _), (last, _)] if dfa.is_anchored() => {
            let (first, last) = (value(first), value(last));
            quote!(if at == 0 { #last } else { #first })
        }
        [(first, _), rest @ ..] => {
            let classes = rest.iter().map(|(_, classes)| number_pattern(classes.iter().copied()));
            let (first, rest) = (value(first), rest.iter().map(|(start, _)| value(start)));
            quote!(match Regex.class_before(bytes, at) { #(#classes => #rest,)* _ => #first })
        }
    };
    let examples = parts.item.host.is_file().then(|| examples(parts, dfa));
    let (mut code, mut is_done) = (TokenStream::new(), vec![false; dfa.states.len()]);
    for state in &states {
        if let Some(examples) = &examples {
            code.extend(comment(parts.item.host, &format!("After {}", examples[state.id.index()])));
        }
        code.extend(self::state(parts, state, &is_done));
        is_done[state.id.index()] = true;
    }
    let registers = (0..dfa.registers).map(register);
    quote! {
        let mut state = #start;
        let mut end = NONE;
        #(let mut #registers = NONE;)*
        'run: loop { #code break; }
        Attempt { end, stop: at, state }
    }
}

/// For each state, a shortest text that leads there.
fn examples(parts: &Parts<'_>, dfa: &TaggedDfa) -> Vec<String> {
    let mut words: Vec<Option<Vec<ClassId>>> = vec![None; dfa.states.len()];
    let starts = dfa.starts.iter().flatten().map(|&start| (start, Vec::new()));
    let mut pending: std::collections::VecDeque<(StateId, Vec<ClassId>)> = starts.collect();
    while let Some((state, word)) = pending.pop_front() {
        if words[state.index()].is_none() {
            for edge in &dfa.states[state.index()] {
                // Later classes tend to be letters, and the first one control characters.
                let longer = [&word[..], &edge.classes[edge.classes.len() - 1..]].concat();
                pending.extend(edge.to.map(|to| (to, longer)));
            }
            words[state.index()] = Some(word);
        }
    }
    let (alphabet, classes) = (&parts.machine.alphabet, &parts.machine.classes);
    words
        .into_iter()
        .map(|word| alphabet.show_example(classes, &word.unwrap_or_default()))
        .collect()
}

fn state(parts: &mut Parts<'_>, state: &State<'_>, is_done: &[bool]) -> TokenStream {
    let (id, is_text) = (number(state.id.index()), parts.machine.alphabet.is_text());
    let loops = state.cases.iter().any(|case| case.to == Some(state.id));
    let skip = state.run.map(|run| parts.runs.function(run)).into_iter();
    let body = |case: &Case<'_>, advance: TokenStream| {
        let action =
            case.action.map(|it| action(it, parts.regex.slot_count(), state.is_after_match));
        let Some(to) = case.to else { return quote!({ #action break 'run; }) };
        let number = number(to.index());
        let jump = match to {
            _ if to == state.id => quote!(continue;),
            _ if is_done[to.index()] => quote!(state = #number; continue 'run;),
            _ => quote!(state = #number;),
        };
        quote!({ #action #advance #jump })
    };
    let Some((last, cases)) = state.cases.split_last() else { return TokenStream::new() };
    let otherwise = body(last, TokenStream::new());
    let choice = if cases.is_empty() {
        otherwise
    } else if state.reads_bytes {
        let edge = parts.regex.nfa.edge_class();
        let arms = cases.iter().map(|case| {
            let is_wide = is_text && case.to.is_some() && case.bytes.contains(0x80);
            let narrow = if is_wide { case.bytes & ByteSet::ASCII } else { case.bytes };
            let bytes =
                (!narrow.is_empty()).then(|| byte_pattern(narrow)).map(|it| quote!(Some(#it)));
            let patterns = Vec::from_iter(
                bytes.into_iter().chain(case.classes.contains(&edge).then(|| quote!(None))),
            );
            let narrow = (!patterns.is_empty()).then(|| body(case, quote!(at += 1;))).into_iter();
            let wide = is_wide
                .then(|| body(case, quote!(at += first.leading_ones() as usize;)))
                .into_iter();
            let patterns = quote!(#(#patterns)|*);
            quote!(#(#patterns => #narrow)* #(Some(first @ 0x80..) => #wide)*)
        });
        quote!(match bytes.get(at) { #(#arms)* _ => #otherwise })
    } else {
        let arms = cases.iter().map(|case| {
            let classes = number_pattern(case.classes.iter().map(|class| class.index()));
            let body = body(case, quote!(at = next;));
            quote!((#classes, next) => #body)
        });
        let read = if state.has_script { quote!(class_inline) } else { quote!(class_at) };
        quote!(match Regex.#read(bytes, at) { #(#arms)* _ => #otherwise })
    };
    let code = quote!(#(at = #skip(bytes, at);)* #choice);
    let goes_on =
        cases.iter().any(|case| case.to.is_some_and(|to| to != state.id && !is_done[to.index()]));
    match (loops, goes_on) {
        (true, true) => quote!(if state == #id { loop { #code break; } }),
        (true, false) => quote!(if state == #id { loop { #code } }),
        (false, _) => quote!(if state == #id { #code }),
    }
}

fn register(index: usize) -> proc_macro2::Ident {
    format_ident!("r{index}")
}

fn action(action: &Action, slot_count: usize, is_after_match: bool) -> TokenStream {
    let value = |value: Value| match value {
        Value::Position => format_ident!("at"),
        Value::Unset => format_ident!("NONE"),
        Value::Register(index) => register(index),
    };
    let mut code = TokenStream::new();
    if let Some(slots) = &action.accept {
        // The first two slots are the caller's.
        let unset =
            (is_after_match && slots.len() + 2 < slot_count).then(|| quote!(*slots = NO_SLOTS;));
        let (indices, values) =
            (slots.iter().map(|it| number(it.0)), slots.iter().map(|it| value(it.1)));
        code.extend(quote!(end = at;));
        code.extend(
            (unset.is_some() || !slots.is_empty())
                .then(|| quote!(if GROUPS { #unset #(slots[#indices] = #values;)* })),
        );
    }
    for &(index, source) in &action.updates {
        let (target, source) = (register(index), value(source));
        code.extend(quote!(#target = #source;));
    }
    code
}
