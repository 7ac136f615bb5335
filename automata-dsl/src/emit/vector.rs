//! Private code that uses the vectors of `runtime/vector.rs`.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::comment::comment;
use super::item::Item;
use super::runtime::Part;
use super::tokens::{byte, hex, number, word};
use crate::options::VectorLevel;
use crate::strategy::byte_set::{BlockTest, ByteSet};
use crate::strategy::set_tests::{SetTests, Test, Tests};
use crate::strategy::vectors::Vectors;

/// A type that implements `vector::Vector` and can be used inline.
pub(super) fn baseline(item: &Item<'_>) -> TokenStream {
    item.require(Part::Vector);
    if item.header.options.vector_level() == VectorLevel::Portable {
        item.require(Part::Portable);
        return quote!(portable::Portable);
    }
    item.require(Part::Baseline);
    quote!(baseline::Baseline)
}

/// A type that implements `vector::Dispatch`, as in `#widest::dispatch(kernel)`.
pub(super) fn widest(item: &Item<'_>) -> TokenStream {
    if item.header.options.vector_level() != VectorLevel::Widest {
        return baseline(item);
    }
    item.require(Part::Vector);
    item.require(Part::Widest);
    quote!(widest::Widest)
}

/// `fn name<V: Vector>(bytes: &[u8; 64]) -> [u64; N]`, with a bit for each member of each set.
pub(super) fn masks_function(item: &Item<'_>, name: &str, plan: &SetTests) -> TokenStream {
    let summary = list_sets(item, "A bit for each byte in each of these sets:", plan);
    let (name, count, marks) = (word(name), number(plan.sets.len()), set_marks(item, plan));
    quote! {
        #summary
        #[inline(always)]
        fn #name<V: vector::Vector>(bytes: &[u8; 64]) -> [u64; #count] {
            V::masks(bytes, #[inline(always)] |block| #marks)
        }
    }
}

pub(super) fn list_sets(item: &Item<'_>, heading: &str, plan: &SetTests) -> TokenStream {
    let sets: String = plan.sets.iter().map(|set| format!("\n  {set}")).collect();
    comment(item.host, &format!("{heading}{sets}"))
}

/// An expression of type `[V; N]` that marks the members of each set in `block: V`.
pub(super) fn set_marks(item: &Item<'_>, plan: &SetTests) -> TokenStream {
    item.require(Part::Vector);
    let without_shuffle = all_marks(&plan.without_shuffle);
    match plan.with_shuffle.as_ref().map(all_marks) {
        Some(with_shuffle) => quote!(if V::HAS_SHUFFLE { #with_shuffle } else { #without_shuffle }),
        None => quote!({ #without_shuffle }),
    }
}

fn all_marks(plan: &Tests) -> TokenStream {
    let low = plan.needs_low_nibbles().then(|| quote!(let low = block.low_nibbles();));
    let high = (!plan.tables.is_empty()).then(|| quote!(let high = block.high_nibbles();));
    let rectangles = |index: usize| format_ident!("rectangles_{index}");
    let tables = plan.tables.iter().enumerate().map(|(index, tables)| {
        let (name, [high, low]) = (rectangles(index), tables.entries().map(shuffle_table));
        quote!(let #name = high.shuffle(#high).and(low.shuffle(#low));)
    });
    let not = |is_negated: bool| is_negated.then(|| quote!(.not()));
    let tests = plan.tests.iter().map(|test| match test {
        Test::Comparisons(test) => marks(test),
        Test::OnePerColumn { members, is_negated } => {
            let (members, not) = (shuffle_table(*members), not(*is_negated));
            quote!(low.shuffle(#members).equals(block) #not)
        }
        Test::Rectangles { bits, is_negated } => {
            let outside = bits.iter().map(|&(index, bits)| {
                let (name, bits) = (rectangles(index), hex(bits));
                quote!(#name.lacks(#bits))
            });
            let outside = outside.reduce(|all, next| quote!(#all.and(#next)));
            let not = not(!is_negated);
            quote!(#outside #not)
        }
    });
    quote!(#low #high #(#tables)* [#(#tests),*])
}

pub(super) fn shuffle_table(entries: [u8; 16]) -> TokenStream {
    let entries = entries.map(Literal::u8_unsuffixed);
    quote!(&[#(#entries),*])
}

/// An expression that marks the bytes of `block` which pass a test.
pub(super) fn marks(test: &BlockTest) -> TokenStream {
    let within = |&(first, last): &(u8, u8)| {
        let (first, last) = (byte(first), byte(last));
        quote!(within(#first, #last))
    };
    let exact = test.ranges.iter().map(within).map(|within| quote!(block.#within));
    let caseless = test.caseless.iter().map(within).map(|within| quote!(block.lowercase().#within));
    let any = caseless.chain(exact).reduce(|all, next| quote!(#all.or(#next)));
    match (any, test.is_negated) {
        (Some(any), false) => any,
        (Some(any), true) => quote!(#any.not()),
        (None, false) => quote!(block.within(0, 0xFF).not()),
        (None, true) => quote!(block.within(0, 0xFF)),
    }
}

/// The functions that skip runs of bytes, one for each set.
#[derive(Default)]
pub(super) struct Runs {
    sets: Vec<ByteSet>,
    /// Many places call each function, and copies of it would slow a debug build.
    pub(super) has_many_callers: bool,
}

impl Runs {
    /// The name of a `fn(bytes, at) -> usize` that finds the first byte from `at` on not in `set`.
    pub(super) fn function(&mut self, set: ByteSet) -> Ident {
        let index = self.sets.iter().position(|&known| known == set).unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        });
        format_ident!("skip_run_{index}")
    }

    /// The functions, for the machine's private module.
    pub(super) fn emit(&self, item: &Item<'_>) -> TokenStream {
        let (mut code, vectors) = (TokenStream::new(), Vectors::baseline(&item.header.options));
        let inline = match self.has_many_callers {
            true => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            false => quote!(#[inline(always)]),
        };
        for (group, sets) in self.sets.chunks(8).enumerate() {
            item.require(Part::Runs);
            let (table, mut members) = (format!("run_sets_{group}"), [0u8; 256]);
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|byte| members[usize::from(byte)] |= 1 << bit);
                let name = format_ident!("skip_run_{}", 8 * group + bit);
                let (table, bit) = (word(&table), hex(1u8 << bit));
                let is_member = quote!(|byte| #table(byte as usize) & #bit != 0);
                let body = match vectors.run_test(*set).as_ref().map(marks) {
                    Some(stops) => {
                        let vector = baseline(item);
                        quote!(runs::skip_blocks(bytes, at, #is_member, |block: #vector| #stops))
                    }
                    None => quote!(runs::skip_bytes(bytes, at, #is_member)),
                };
                let summary = comment(item.host, &format!("Skips {set}*"));
                code.extend(quote! {
                    #summary
                    #inline
                    fn #name(bytes: &[u8], at: usize) -> usize { #body }
                });
            }
            let summary = "For each byte, a bit for each kind of run that it goes on.";
            item.add_table(&table, summary, "u8", &members);
        }
        code
    }
}
