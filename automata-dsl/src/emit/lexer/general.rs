//! The general loop: the textbook's longest match, which can scan any token of any lexer.
//!
//! With `plain` it is the whole lexer. Otherwise it takes what direct code defers, the ends of
//! chunks, and the input under a failed attempt.

use automata_core::StateId;
use proc_macro2::TokenStream;
use quote::quote;

use super::Parts;
use crate::emit::table::table;
use crate::emit::tokens::{decode_function, doc, group, number, number_pattern, word};
use crate::emit::transitions::{Rows, class_function, transition_function};
use crate::model::{Mode, Verdict};

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (item, machine, modes) = (parts.item, parts.machine, &parts.lexer.modes);
    // The modes' states are numbered one after another.
    let firsts: Vec<usize> = modes
        .iter()
        .scan(0, |next, mode| Some(std::mem::replace(next, *next + mode.minimal.state_count())))
        .collect();
    let states = || {
        modes
            .iter()
            .zip(&firsts)
            .flat_map(|(mode, &first)| mode.minimal.states().map(move |state| (mode, first, state)))
    };
    let row = |(mode, first, state): (&Mode, usize, StateId)| {
        mode.minimal
            .moves(state)
            .iter()
            .map(|next| (next.class, (first + next.to.index()) as u64))
            .collect()
    };
    let rows: Rows = states().map(row).collect();
    let starts: Vec<usize> = modes
        .iter()
        .zip(&firsts)
        .map(|(mode, first)| first + mode.minimal.start().index())
        .collect();
    let verdict = verdict_function(
        parts,
        &states().map(|(mode, _, state)| parts.lexer.verdict(mode, state)).collect::<Vec<_>>(),
    );
    let (class_of, transition) = (
        class_function(item, machine),
        transition_function(item, parts.plan.step, machine.classes.len(), &rows, "usize"),
    );
    let start_state = lookup(parts, "start_state", "The start state of a mode.", &starts);
    let (symbol, decode) = if parts.is_text() {
        (quote!(decode(bytes, at)), Some(decode_function()))
    } else {
        (quote!((bytes[at] as u32, 1)), None)
    };
    let (class_count, attempt) = (number(machine.classes.len()), attempt(parts));
    let doomed = parts.can_fail_far().then(|| doomed(rows.len()));
    quote! {
        /// In place of a class, the end of the input.
        const NO_SYMBOL: usize = #class_count;
        /// The class of the symbol at `at`, and its length.
        #[inline(always)]
        fn symbol_at(bytes: &[u8], at: usize) -> (usize, usize) {
            if at >= bytes.len() {
                return (NO_SYMBOL, 0);
            }
            let (symbol, length) = #symbol;
            (class_of(symbol), length)
        }
        #attempt #doomed #start_state #verdict #transition #class_of #decode
    }
}

/// `const fn name(index: usize) -> usize`, as a `match` for `plain`.
fn lookup(parts: &Parts<'_>, name: &str, summary: &str, values: &[usize]) -> TokenStream {
    if !parts.machine.header.options.plain {
        return table(
            parts.item.host,
            name,
            summary,
            "usize",
            &values.iter().map(|&value| value as u64).collect::<Vec<_>>(),
        );
    }
    let mut groups = group(values.iter().copied().zip(0..));
    groups.sort_by_key(|(_, indices)| indices.len());
    let rest = number(groups.pop().map_or(0, |(value, _)| value));
    let arms = groups.into_iter().map(|(value, indices)| {
        let (indices, value) = (number_pattern(indices), number(value));
        quote!(#indices => #value,)
    });
    let (name, summary) = (word(name), doc(summary));
    quote! {
        #summary
        #[inline]
        const fn #name(index: usize) -> usize {
            match index { #(#arms)* _ => #rest, }
        }
    }
}

/// `fn verdict(state, next: usize) -> Code`. A verdict with lookahead is stored as a number
/// past `NO_MATCH`, which picks a row of a second table.
fn verdict_function(parts: &Parts<'_>, verdicts: &[Option<&Verdict>]) -> TokenStream {
    let codes = &parts.plan.codes;
    let code = |outcome: Option<_>| outcome.map_or(codes.no_match, |outcome| codes.of(outcome)).0;
    let (mut with_lookahead, mut by_class) = (Vec::new(), Vec::new());
    let mut value = |verdict: &Option<&'_ Verdict>| match *verdict {
        Some(verdict @ Verdict::Lookahead { before, at_end }) => {
            let row =
                with_lookahead.iter().position(|known| known == verdict).unwrap_or_else(|| {
                    with_lookahead.push(verdict.clone());
                    by_class.extend(before.iter().chain([at_end]).map(|&outcome| code(outcome)));
                    with_lookahead.len() - 1
                });
            codes.no_match.0 + 1 + row
        }
        verdict => code(verdict.and_then(|verdict| verdict.outcome(None))),
    };
    let by_state = lookup(
        parts,
        "by_state",
        "The code of each state's match.",
        &verdicts.iter().map(&mut value).collect::<Vec<_>>(),
    );
    let body = if by_class.is_empty() {
        quote!(let _ = next; by_state(state) as Code)
    } else {
        let by_class = lookup(
            parts,
            "by_class",
            "For each lookahead, the code before each class and at the end.",
            &by_class,
        );
        quote! {
            #by_class
            match by_state(state).checked_sub(NO_MATCH as usize + 1) {
                Some(row) => by_class(row * (NO_SYMBOL + 1) + next) as Code,
                None => by_state(state) as Code,
            }
        }
    };
    quote! {
        /// What matches if the token ends in `state`, before a symbol of the class `next`.
        #[inline(always)]
        fn verdict(state: usize, next: usize) -> Code { #by_state #body }
    }
}

fn attempt(parts: &Parts<'_>) -> TokenStream {
    let when_far = |code: TokenStream| parts.can_fail_far().then_some(code);
    let parameter = when_far(quote!(doomed: &mut Doomed,));
    let prepare = when_far(quote! {
        doomed.advance_to(bytes, start);
        let mut ahead = (!doomed.is_empty).then(|| doomed.clone());
    });
    let check = when_far(quote! {
        if let Some(ahead) = &mut ahead {
            if self.read > 0 && ahead.contains(self.state) {
                break;
            }
            ahead.step(class);
        }
    });
    let limit = parts.plan.failure_bound.map(number);
    let record = when_far(quote! {
        if self.read > self.length + #limit {
            doomed.advance_to(bytes, start + self.length);
            doomed.insert(self.last_state);
        }
    });
    quote! {
        /// The search for the longest match at some offset. It can pause at the end of a chunk.
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct Attempt {
            state: usize,
            read: usize,
            /// The best so far: a match, or else an error of one symbol. Then its state.
            code: Code,
            length: usize,
            last_state: usize,
        }
        impl Attempt {
            const NONE: Self = Self { state: 0, read: 0, code: NO_MATCH, length: 0, last_state: 0 };
            /// Returns false if that needs more input, which can come while the input `is_open`.
            #[inline]
            fn decide(&mut self, bytes: &[u8], start: usize, mode: usize, is_open: bool, #parameter) -> bool {
                #prepare
                if self.read == 0 {
                    self.state = start_state(mode);
                }
                loop {
                    let (class, length) = symbol_at(bytes, start + self.read);
                    let code = verdict(self.state, class);
                    let matters = |next: usize| {
                        transition(self.state, next).is_some() || verdict(self.state, next) != code
                    };
                    if length == 0 && is_open && (0..NO_SYMBOL).any(matters) {
                        return false;
                    }
                    if code != NO_MATCH || (self.length == 0 && self.read > 0) {
                        (self.code, self.length, self.last_state) = (code, self.read, self.state);
                    }
                    #check
                    let Some(next) = transition(self.state, class) else {
                        self.length = if self.read == 0 { length } else { self.length };
                        break;
                    };
                    (self.state, self.read) = (next, self.read + length);
                }
                #record
                true
            }
        }
    }
}

fn doomed(state_count: usize) -> TokenStream {
    let words = number(state_count.div_ceil(64));
    quote! {
        /// States from which, at the offset `at`, no match ends later. A long failed attempt adds
        /// its state, and a later attempt stops where it meets one. So no state reads a byte in
        /// vain twice, and time is linear.
        #[derive(::core::clone::Clone)]
        struct Doomed {
            states: [u64; #words],
            is_empty: bool,
            at: usize,
        }
        impl Doomed {
            const NONE: Self = Self { states: [0; #words], is_empty: true, at: 0 };
            #[inline]
            fn contains(&self, state: usize) -> bool {
                (self.states[state / 64] >> (state % 64)) & 1 == 1
            }
            #[inline]
            fn insert(&mut self, state: usize) {
                self.states[state / 64] |= 1 << (state % 64);
                self.is_empty = false;
            }
            fn step(&mut self, class: usize) {
                let before = ::core::mem::replace(self, Self { at: self.at, ..Self::NONE });
                for (index, mut bits) in before.states.iter().copied().enumerate() {
                    while bits != 0 {
                        if let Some(next) = transition(64 * index + bits.trailing_zeros() as usize, class) {
                            self.insert(next);
                        }
                        bits &= bits - 1;
                    }
                }
            }
            #[inline]
            fn advance_to(&mut self, bytes: &[u8], to: usize) {
                while !self.is_empty && self.at < to {
                    let (class, length) = symbol_at(bytes, self.at);
                    self.step(class);
                    self.at += length;
                }
                self.at = to;
            }
        }
    }
}
