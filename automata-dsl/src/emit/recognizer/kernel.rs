//! A recognizer's tuned path: a type `Tuned` that implements the traits of `runtime/recognizer.rs`
//! and of each strategy, mostly by naming a table.

use proc_macro2::TokenStream;
use quote::quote;

use super::moves::Moves;
use super::{fixed_length, shift, shuffle, stride, vector_stride};
use crate::emit::comment::comment;
use crate::emit::item::Item;
use crate::emit::runtime::Part;
use crate::emit::tokens::{number, word};
use crate::emit::vector::{baseline, marks, masks_function, widest};
use crate::strategy::byte_dfa::ByteDfa;
use crate::strategy::byte_dfa::decoder::Decoder;
use crate::strategy::recognizer::{Kernel, RecognizerPlan};
use crate::strategy::set_tests::SetTests;

/// `accepts`, `feed` and `longest_prefix` over bytes, and all that they need but `class_of`.
pub(super) fn emit(item: &Item<'_>, plan: &RecognizerPlan) -> TokenStream {
    item.require(Part::Recognizer);
    let Moves { scale, is_accepting, advance, run } = match &plan.kernel {
        Kernel::Shift { .. } => shift::emit(item, &plan.dfa),
        Kernel::Table { stride, lanes, .. } => {
            stride::emit(item, &plan.dfa, stride.as_ref(), lanes.as_ref())
        }
    };
    let (run_block, block_traits) = blocks(item, plan).unzip();
    let (skip, loop_traits) = self_loops(item, plan, scale).unzip();
    let (automaton, decoder) = match &plan.dfa.decoder {
        Some(plan) => decoder(item, plan),
        None => (quote!(Tuned), TokenStream::new()),
    };
    let accepts = match &plan.fixed_length {
        Some(fixed) => fixed_length::emit(item, fixed, scale),
        None => quote!(Tuned::is_accepting(recognizer::feed::<#automaton>(Tuned::START, bytes))),
    };
    let feed = match number(scale) {
        _ if scale == 1 => quote!(recognizer::feed::<#automaton>(state, bytes)),
        scale => quote!(recognizer::feed::<#automaton>(#scale * state, bytes) / #scale),
    };
    let ByteDfa { start, keeps_accepting, .. } = plan.dfa;
    let start = number(scale * start as usize);
    quote! {
        use self::recognizer::Automaton;
        #[inline]
        pub fn accepts(bytes: &[u8]) -> bool { #accepts }
        /// States are counted from 1, and 0 is dead.
        #[inline]
        pub fn feed(state: usize, bytes: &[u8]) -> usize { #feed }
        #[inline]
        pub fn longest_prefix(bytes: &[u8]) -> Option<usize> {
            recognizer::longest_prefix::<#automaton>(bytes)
        }
        struct Tuned;
        impl Automaton for Tuned {
            const START: usize = #start;
            const KEEPS_ACCEPTING: bool = #keeps_accepting;
            #[inline(always)]
            fn is_accepting(state: usize) -> bool { #is_accepting }
            #[inline(always)]
            fn advance(state: usize, byte: u8) -> usize { #advance }
            #[inline(always)]
            fn run(state: usize, bytes: &[u8]) -> usize { #run }
            #run_block #skip
        }
        #block_traits #loop_traits #decoder
    }
}

/// `BLOCK` and `run_block` if they beat `run`, and the traits that they need.
fn blocks(item: &Item<'_>, plan: &RecognizerPlan) -> Option<(TokenStream, TokenStream)> {
    let lanes = if let Kernel::Table { lanes: Some(lanes), .. } = &plan.kernel {
        item.require(Part::Lanes);
        let summary = "For each byte, the likeliest state after it.";
        item.add_table("restart", summary, "usize", &plan.dfa.column_of.map(|c| lanes.restarts[c]));
        Some(quote!(lanes::run::<Self>(state, bytes, restart)))
    } else {
        None
    };
    let size = if lanes.is_some() { quote!(lanes::BLOCK) } else { quote!(1024) };
    let (body, traits) = match &plan.kernel {
        Kernel::Shift { stride } => {
            let (traits, widest) =
                (vector_stride::for_shifts(item, stride.as_ref()?), widest(item));
            (quote!(vector_stride::run::<Self, #widest>(state, bytes)), traits)
        }
        Kernel::Table { shuffle: Some(plan), .. } => {
            let (traits, widest) = (shuffle::emit(item, plan, lanes.as_ref()), widest(item));
            (quote!(shuffle::run::<Self, #widest>(state, bytes)), traits)
        }
        Kernel::Table { .. } => (lanes?, TokenStream::new()),
    };
    let members = quote! {
        const BLOCK: usize = #size;
        #[inline(always)]
        fn run_block(state: usize, bytes: &[u8]) -> usize { #body }
    };
    Some((members, traits))
}

/// `skip` and `skip_few` if any state has a self-loop, and the traits that they need.
fn self_loops(
    item: &Item<'_>,
    plan: &RecognizerPlan,
    scale: usize,
) -> Option<(TokenStream, TokenStream)> {
    let (mut arms, mut few_arms, mut traits) = (Vec::new(), Vec::new(), TokenStream::new());
    for &(state, bytes) in &plan.self_loops {
        item.require(Part::SelfLoops);
        let (name, widest) = (format!("exits_of_state_{}", state - 1), widest(item));
        let masks = masks_function(item, &name, &SetTests::new(&[!bytes]));
        let example = item.host.is_file().then(|| {
            let input = plan.dfa.shortest_input(state)?;
            Some(comment(item.host, &format!("As after \"{}\".", input.escape_ascii())))
        });
        let example = example.flatten();
        let (name, state) = (word(&name), number(scale * state as usize));
        arms.push(quote!(#example #state => self_loops::skip::<Self, #state, #widest>(bytes),));
        let (vector, exits) = (baseline(item), marks(&(!bytes).comparisons()));
        few_arms.push(quote!(#state => self_loops::skip_few(bytes, |block: #vector| #exits),));
        traits.extend(quote! {
            impl self_loops::SelfLoop<#state> for Tuned {
                #[inline(always)]
                fn exits<V: vector::Vector>(bytes: &[u8; 64]) -> u64 { #name::<V>(bytes)[0] }
            }
            #masks
        });
    }
    let skip = quote! {
        #[inline(always)]
        fn skip(state: usize, bytes: &[u8]) -> usize {
            match state { #(#arms)* _ => 0, }
        }
        #[inline(always)]
        fn skip_few(state: usize, bytes: &[u8]) -> usize {
            match state { #(#few_arms)* _ => 0, }
        }
    };
    (!arms.is_empty()).then_some((skip, traits))
}

/// The automaton for all of UTF-8, and the trait that it needs.
fn decoder(item: &Item<'_>, plan: &Decoder) -> (TokenStream, TokenStream) {
    item.require(Part::Decoder);
    item.add_table(
        "stand_in",
        "For each class, a byte that moves as it does.",
        "u8",
        &plan.stand_ins,
    );
    let masks = masks_function(item, "ambiguous", &SetTests::new(&[plan.ambiguous]));
    let widest = widest(item);
    let code = quote! {
        type Decoding = decoder::Decoder<Tuned, #widest, { Tuned::BLOCK }>;
        impl decoder::StandIns for Tuned {
            #[inline(always)]
            fn ambiguous<V: vector::Vector>(bytes: &[u8; 64]) -> u64 { ambiguous::<V>(bytes)[0] }
            #[inline(always)]
            fn stand_in(code: u32) -> u8 { stand_in(class_of(code)) }
        }
        #masks
    };
    (quote!(Decoding), code)
}
