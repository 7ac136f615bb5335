//! A `regex` item. This file has its private code, which implements `runtime/search.rs`.

mod api;
mod direct;
mod fields;
mod window;

use automata_core::tagged::TaggedDfa;
use proc_macro2::TokenStream;
use quote::quote;

use super::item::Item;
use super::runtime::Part;
use super::tokens::{group, number, number_pattern, word};
use super::transitions::class_function;
use super::vector::Runs;
use crate::model::{DfaTable, Machine, NfaTable, Regex, expected};
use crate::runtime::search::Engines;
use crate::strategy::search::{SearchPlan, is_direct};

/// All that the parts of the code are made from.
struct Parts<'a> {
    item: &'a Item<'a>,
    machine: &'a Machine,
    regex: &'a Regex,
    plan: SearchPlan,
    runs: Runs,
}

pub(super) fn emit(item: &Item<'_>, machine: &Machine, regex: &Regex) -> TokenStream {
    let plan = SearchPlan::new(machine, regex);
    let mut parts = Parts { item, machine, regex, plan, runs: Runs::default() };
    parts.runs.has_many_callers = true;
    item.require(Part::Search);
    item.require(Part::Matches);
    let (pattern, whole) = (parts.pattern(), parts.whole());
    item.add_private(quote!(#pattern #whole));
    item.add_private(parts.runs.emit(item));
    item.add_tables(class_function(item, machine));
    api::emit(&parts)
}

impl Parts<'_> {
    fn pattern(&mut self) -> TokenStream {
        let (regex, is_text) = (self.regex, self.machine.alphabet.is_text());
        let Engines { attempts, leftmost, simulation } = self.plan.engines;
        let (slots, edge) = (number(regex.slot_count()), number(self.machine.classes.len()));
        let is_anchored = regex.is_anchored();
        let mut methods = TokenStream::new();
        let mut functions = TokenStream::new();
        if let Some(dfa) = &regex.prefix {
            functions.extend(self.automaton("prefix", "The match that starts at `at`.", dfa));
            methods.extend(quote! {
                #[inline]
                fn attempt<const GROUPS: bool>(self, bytes: &[u8], at: usize, slots: &mut Slots) -> Attempt {
                    prefix::<GROUPS>(bytes, at, slots)
                }
            });
        }
        if let Some(dfa) = regex.leftmost.as_ref().filter(|_| leftmost) {
            let table = self.table("leftmost", dfa);
            methods.extend(quote! {
                #[inline(never)]
                fn leftmost(self, bytes: &[u8], at: usize) -> (usize, Attempt) {
                    tagged::leftmost(self, #table, bytes, at)
                }
            });
        }
        let (mut record_type, mut record) = (quote!(()), quote!(()));
        if simulation || regex.whole.is_none() {
            functions.extend(self.nfa());
        }
        if simulation {
            let words = number(regex.nfa.nodes.len().div_ceil(64));
            record_type = quote!(simulation::Failures<[u64; #words]>);
            record = quote!(simulation::Failures { at: 0, bits: [0; #words] });
            methods.extend(quote! {
                #[inline(never)]
                fn simulate(self, cursor: &mut Cursor<Self>, bytes: &[u8], at: usize, slots: &mut [usize]) -> Option<search::Span> {
                    let mut memory = [0; NFA.memory()];
                    simulation::Simulation::new(self, nfa, NFA, &mut memory).find(cursor, bytes, at, slots)
                }
            });
        }
        if let Some(window) = &self.plan.window {
            functions.extend(window::emit(self.item, window));
            methods.extend(quote! {
                #[inline]
                fn next_start(self, starts: &mut search::Starts, bytes: &[u8], at: usize) -> usize {
                    candidates::next_start(self, starts, bytes, at)
                }
            });
        }
        methods.extend(self.after_failure());
        quote! {
            use self::search::{Attempt, Cursor, NONE, Pattern};

            #[derive(Clone, Copy, Debug)]
            pub struct Regex;
            /// The start and the end of each group.
            pub type Slots = [usize; #slots];
            pub const NO_SLOTS: Slots = [NONE; #slots];

            #[inline]
            pub fn cursor(at: usize) -> Cursor<Regex> {
                Cursor::new(Regex, #record, at)
            }

            impl Pattern for Regex {
                type Slots = Slots;
                type Record = #record_type;
                #[inline]
                fn no_slots(self) -> Slots { NO_SLOTS }
                #[inline]
                fn engines(self) -> search::Engines {
                    search::Engines { attempts: #attempts, leftmost: #leftmost, simulation: #simulation }
                }
                #[inline]
                fn is_text(self) -> bool { #is_text }
                #[inline]
                fn is_anchored(self) -> bool { #is_anchored }
                #[inline]
                fn class(self, symbol: u32) -> usize { class_of(symbol) }
                #[inline]
                fn edge(self) -> usize { #edge }
                #methods
            }
            #functions
        }
    }

    fn after_failure(&mut self) -> Option<TokenStream> {
        let (bytes, is_partial) = self.plan.leading_run?;
        let skip = self.runs.function(bytes);
        let classes = number_pattern(self.regex.leading_run.iter().map(|class| class.index()));
        let end = match is_partial {
            false => quote!(let end = #skip(bytes, at);),
            true => quote! {
                let mut end = #skip(bytes, at);
                while let (#classes, next) = self.class_inline(bytes, end) {
                    end = #skip(bytes, next);
                }
            },
        };
        Some(quote! {
            /// A match that starts later in the leading run would also start at `at`.
            #[inline]
            fn after_failure(self, bytes: &[u8], at: usize) -> usize {
                #end
                end.max(at + 1)
            }
        })
    }

    /// `fn whole`, which matches all of its input, or tells where and why it does not.
    fn whole(&mut self) -> TokenStream {
        let Some(dfa) = &self.regex.whole else {
            return quote! {
                pub fn whole(bytes: &[u8], slots: &mut Slots) -> Result<(), matches::Failure> {
                    let mut memory = [0; NFA.memory()];
                    simulation::Simulation::new(Regex, nfa, NFA, &mut memory)
                        .exactly(bytes, (0, bytes.len()), slots)
                        .map_err(|stop| matches::Failure::Expected(stop, "text that fits the pattern"))
                }
            };
        };
        let function = self.automaton("to_end", "The match from `at` to the end.", dfa);
        // States with the same classes expect the same, and wording that takes time.
        let classes = |state: usize| {
            let mut classes = Vec::from_iter(dfa.states[state].iter().flat_map(|it| &it.classes));
            classes.sort_unstable();
            (classes, state)
        };
        let alike = group((0..dfa.states.len()).map(classes));
        let texts = alike.iter().map(|(_, states)| expected(self.machine, &dfa.states[states[0]]));
        let mut numbers = vec![0u32; dfa.states.len()];
        for (number, (_, states)) in alike.iter().enumerate() {
            states.iter().for_each(|&state| numbers[state] = number as u32);
        }
        let expected = if numbers.is_empty() {
            quote!("nothing, as no text matches,")
        } else {
            self.item.add_table(
                "expected",
                "For each state of `to_end`, what it expects.",
                "usize",
                &numbers,
            );
            quote!([#(#texts),*][expected(found.state)])
        };
        quote! {
            #[inline]
            pub fn whole(bytes: &[u8], slots: &mut Slots) -> Result<(), matches::Failure> {
                let found = to_end::<true>(bytes, 0, slots);
                if found.end == NONE { Err(matches::Failure::Expected(found.stop, #expected)) } else { Ok(()) }
            }
            #function
        }
    }

    /// `fn name<const GROUPS: bool>(bytes, at, slots) -> Attempt`.
    fn automaton(&mut self, name: &str, summary: &str, dfa: &TaggedDfa) -> TokenStream {
        let body = if is_direct(self.machine, dfa) {
            direct::body(self, dfa)
        } else {
            let table = self.table(name, dfa);
            quote!(tagged::run(Regex, #table, bytes, at, if GROUPS { slots } else { &mut [] }))
        };
        let (name, summary) = (word(name), super::tokens::doc(summary));
        quote! {
            #summary
            #[inline]
            #[allow(unused_variables, unused_mut, unused_assignments, unused_labels, clippy::never_loop)]
            fn #name<const GROUPS: bool>(bytes: &[u8], mut at: usize, slots: &mut Slots) -> Attempt {
                #body
            }
        }
    }

    /// The arguments that give `dfa` and its registers to `runtime/tagged.rs`.
    fn table(&self, name: &str, dfa: &TaggedDfa) -> TokenStream {
        let (name, DfaTable { mut entries, shift, registers }) =
            (format!("{name}_table"), DfaTable::new(dfa));
        if name == "leftmost_table" {
            // With an entry for each value of the mask, its loop needs no check of bounds.
            entries.resize(entries.len().max(1 << shift), 0);
        }
        self.item.require(Part::Tagged);
        self.item.add_table(&name, "A tagged DFA, as `tagged::run` reads it.", "u64", &entries);
        let (name, shift, registers) = (word(&name), number(shift as usize), number(registers));
        quote!((#name, #shift), &mut [NONE; #registers])
    }

    fn nfa(&self) -> TokenStream {
        let NfaTable { entries, layout } = NfaTable::new(&self.regex.nfa, self.regex.slot_count());
        self.item.require(Part::Simulation);
        self.item.add_table(
            "nfa",
            "The NFA, as `simulation::Layout` describes it.",
            "usize",
            &entries,
        );
        let [start, states, readers, depth, width] =
            [layout.start, layout.states, layout.readers, layout.depth, layout.width].map(number);
        quote! {
            const NFA: simulation::Layout = simulation::Layout {
                start: #start, states: #states, readers: #readers, depth: #depth, width: #width,
            };
        }
    }
}
