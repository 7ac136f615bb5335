//! The masks and tables that fill in `runtime/blocks.rs`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Parts, keywords};
use crate::emit::comment::comment;
use crate::emit::runtime::Part;
use crate::emit::tokens::{byte, number, number_pattern, word};
use crate::emit::vector::{masks_function, widest};
use crate::model::ModeId;
use crate::options::VectorLevel;
use crate::runtime::automaton::DEFER;
use crate::strategy::byte_set::ByteSet;
use crate::strategy::lexer::blocks::glue::Run;
use crate::strategy::lexer::blocks::{Blocks, Hazards};
use crate::strategy::set_tests::SetTests;

/// The type of the fast path, and its code. `None` if no mode has blocks.
pub(super) fn emit(parts: &Parts<'_>) -> Option<(TokenStream, TokenStream)> {
    let (item, codes) = (parts.item, &parts.plan.table.codes);
    let modes = (0..).map(ModeId).zip(&parts.plan.modes);
    let modes: Vec<(ModeId, &Blocks)> =
        modes.filter_map(|(mode, plan)| Some((mode, plan.as_ref()?.blocks.as_ref()?))).collect();
    let (&(first, Blocks { window_cost, .. }), others) = modes.split_first()?;
    item.require(Part::Blocks);
    item.require(Part::Guess);
    item.require(Part::Kinds);
    let widest = widest(item);
    let fill = |mode: ModeId| {
        let name = mode_type(mode);
        quote!(#widest::dispatch(blocks::Filler(batch, #name)))
    };
    let arms = others.iter().map(|&(mode, _)| {
        let (number, fill) = (number(mode.0), fill(mode));
        quote!(#number => #fill,)
    });
    let (first, numbers) = (fill(first), number_pattern(modes.iter().map(|(mode, _)| mode.0)));
    let (mode, fill) = match others {
        [] => (quote!(_), first),
        _ => (quote!(mode), quote!(match mode { #(#arms)* _ => #first, })),
    };
    let (code, is_switch) = match codes.first_switch == codes.end() {
        true => (quote!(_), quote!(false)),
        false => (quote!(code), quote!(code >= FIRST_SWITCH)),
    };
    let (cost, each) =
        (number(*window_cost), modes.iter().map(|&(id, plan)| mode_code(parts, id, plan)));
    let code = quote! {
        impl blocks::Blocks for DirectCode {
            const WINDOW_COST: usize = #cost;
            #[inline(always)]
            fn is_switch(#code: Code) -> bool { #is_switch }
            #[inline(always)]
            fn has_blocks(mode: usize) -> bool { core::matches!(mode, #numbers) }
            #[inline(always)]
            fn fill(batch: blocks::Batch<'_>, #mode: usize) -> blocks::Work { #fill }
        }
        #(#each)*
    };
    if item.header.options.vector_level() == VectorLevel::Portable {
        return Some((quote!(blocks::BlockLexer<DirectCode>), code));
    }
    item.require(Part::Baseline);
    Some((quote!(baseline::IfVectors<blocks::BlockLexer<DirectCode>, DirectCode>), code))
}

fn mode_type(mode: ModeId) -> Ident {
    format_ident!("Blocks{}", mode.0)
}

fn mode_code(parts: &Parts<'_>, mode: ModeId, plan: &Blocks) -> TokenStream {
    let (name, index, skips) = (mode_type(mode), number(mode.0), !plan.spaces.is_empty());
    let ((guess, masks), (code, kinds)) = (guess(parts, mode, plan), code(parts, mode, plan));
    let mode = &parts.lexer.modes[mode.0].declaration.name.text;
    let summary = comment(parts.item.host, &format!("The block lexer of the mode `{mode}`."));
    quote! {
        #summary
        struct #name;
        impl blocks::Mode for #name {
            type Lexer = DirectCode;
            const NUMBER: usize = #index;
            const SKIPS: bool = #skips;
            #[inline(always)]
            fn guess<V: vector::Vector>(window: &blocks::Window) -> guess::Boundaries { #guess }
            #[inline(always)]
            fn code(first_bytes: u64, length: usize, next: u8) -> Option<Code> { #code }
        }
        #masks #kinds
    }
}

/// The sets that vectors test, each with the name of its mask.
#[derive(Default)]
struct Masks(Vec<(ByteSet, Ident)>);

impl Masks {
    /// An expression for the mask of `set`. If no others give it, it gets one of this name.
    fn of(&mut self, name: &str, set: ByteSet) -> TokenStream {
        if set.is_empty() {
            return quote!(0);
        }
        if let Some((_, known)) = self.0.iter().find(|(known, _)| *known == set) {
            return quote!(#known);
        }
        for (whole, whole_name) in &self.0 {
            if let Some((_, part)) = self.0.iter().find(|(part, _)| *whole & !*part == set) {
                return quote!(#whole_name & !#part);
            }
        }
        let name = word(name);
        self.0.push((set, name.clone()));
        quote!(#name)
    }
}

/// The body of `guess`, and the function that gives its masks.
fn guess(parts: &Parts<'_>, mode: ModeId, plan: &Blocks) -> (TokenStream, TokenStream) {
    let (glue, mut masks) = (&plan.glue, Masks::default());
    let spaces = masks.of("spaces", plan.spaces);
    let start = if glue.quotes.is_empty() {
        quote!(guess::Guess::EMPTY)
    } else {
        let quotes = masks.of("quotes", glue.quotes[..1].iter().copied().collect());
        let others = masks.of("other_quotes", glue.quotes[1..].iter().copied().collect());
        let stops = masks.of("stops", glue.stops);
        quote!(guess::Guess::strings(#quotes, #others, #stops))
    };
    let mut steps = TokenStream::new();
    for (index, &Run { heads, body }) in glue.runs.iter().enumerate() {
        let body_mask = masks.of(&format!("body_{index}"), body);
        let heads_mask = masks.of(&format!("heads_{index}"), heads);
        steps.extend(match glue.hides_heads(index) {
            true => quote!(guess.run(#heads_mask & !guess.glued, #body_mask);),
            false if heads == body => quote!(guess.pairs(#body_mask, #body_mask);),
            false => quote!(guess.run(#heads_mask, #body_mask);),
        });
    }
    for (index, pairs) in glue.pairs.iter().enumerate() {
        let firsts = masks.of(&format!("firsts_{index}"), pairs.firsts);
        let seconds = masks.of(&format!("seconds_{index}"), pairs.seconds);
        steps.extend(quote!(guess.pairs(#firsts, #seconds);));
    }
    if !(glue.bodies() & glue.quote_set()).is_empty() {
        steps.extend(quote!(guess.check_quotes();));
    }
    if !plan.letters.is_empty() {
        let wide = masks.of("wide", !ByteSet::ASCII);
        let letters = number_pattern(plan.letters.iter().map(|class| class.index()));
        steps.extend(quote! {
            guess.check_letters(#wide, |at| match wide_symbol(window, at) {
                (#letters, length) => Some(length),
                _ => None,
            });
        });
    }
    if masks.0.is_empty() {
        return (quote!(let _ = window; #start.boundaries(0)), TokenStream::new());
    }
    let (sets, names): (Vec<ByteSet>, Vec<Ident>) = masks.0.into_iter().unzip();
    let (function, mutable) =
        (format!("masks_{}", mode.0), (!steps.is_empty()).then(|| quote!(mut)));
    let (masks, function) =
        (masks_function(parts.item, &function, &SetTests::new(&sets)), word(&function));
    let body = quote! {
        let [#(#names),*] = #function::<V>(window.first_chunk().unwrap());
        let #mutable guess = #start;
        #steps
        guess.boundaries(#spaces)
    };
    (body, masks)
}

/// The body of `code`, and its table of kinds.
fn code(parts: &Parts<'_>, mode: ModeId, plan: &Blocks) -> (TokenStream, TokenStream) {
    let (kinds, keys) = (format_ident!("KINDS_{}", mode.0), keywords::keys(mode));
    let check = match plan.hazards[..] {
        [] => quote!(let _ = next;),
        _ => quote!(if #kinds.is_hazard(first, next) { return None; }),
    };
    let code = match parts.plan.modes[mode.0].as_ref().and_then(|plan| plan.keywords.as_ref()) {
        Some(_) => quote!(Some(#keys.find(first_bytes, length, #kinds.code(first)))),
        None => quote!(let _ = length; Some(#kinds.code(first))),
    };
    let codes = plan.kinds.iter().filter(|&&(_, code)| code != DEFER).map(|&(bytes, code)| {
        let (bytes, code) = (ranges(bytes), parts.code(code));
        quote!((#bytes, #code))
    });
    let hazards = plan.hazards.iter().map(|&Hazards { firsts, next }| {
        let (firsts, next) = (ranges(firsts), ranges(next));
        quote!((#firsts, #next))
    });
    let table = quote! {
        /// The code of a guess by its first byte; then first bytes that are deferred before others.
        static #kinds: kinds::Kinds = kinds::Kinds::new(&[#(#codes),*], &[#(#hazards),*]);
    };
    (quote!(let first = first_bytes as u8; #check #code), table)
}

fn ranges(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|(first, last)| {
        let (first, last) = (byte(first), byte(last));
        quote!((#first, #last))
    });
    quote!(&[#(#ranges),*])
}
