//! Direct code: functions in which the state is the place in the program.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{Parts, keywords};
use crate::emit::comment::comment;
use crate::emit::private::snake_case;
use crate::emit::runtime::Part;
use crate::emit::tokens::{byte_pattern, number, number_pattern};
use crate::emit::vector::Runs;
use crate::model::ModeId;
use crate::runtime::automaton::{DEFER, END, SKIP};
use crate::strategy::byte_set::ByteSet;
use crate::strategy::lexer::ModePlan;
use crate::strategy::lexer::direct::{Block, Branch, Direct, Finish, Flow, Function, Jump};

/// The name of the mode's `fn(bytes, at) -> Found`.
pub(super) fn function(parts: &Parts<'_>, mode: ModeId) -> Ident {
    let name = snake_case(&parts.lexer.modes[mode.0].declaration.name.text);
    format_ident!("next_in_{name}_{}", mode.0)
}

/// `DirectCode`, which implements `FastPath`.
pub(super) fn fast_path(parts: &Parts<'_>) -> TokenStream {
    let call = |mode: ModeId| match (&parts.plan.modes[mode.0], function(parts, mode)) {
        (Some(_), function) => quote!(#function(input.bytes, at)),
        (None, _) => quote!((DEFER, at, at)),
    };
    let main = call(ModeId(0));
    let (mode, body) = if parts.lexer.modes.len() == 1 {
        (quote!(_), main)
    } else {
        let arms = (1..parts.lexer.modes.len()).map(ModeId).map(|mode| {
            let (mode, call) = (parts.mode(mode), call(mode));
            quote!(#mode => #call,)
        });
        let of_type = parts.mode_type();
        (quote!(mode), quote!(match mode as #of_type { #(#arms)* _ => #main, }))
    };
    let decodes = parts.plan.modes.iter().flatten().any(|plan| plan.direct.decodes);
    let wide_symbol = decodes.then(|| {
        parts.item.require(Part::Wide);
        quote! {
            /// The class and the length of a character that is not ASCII.
            #[inline(always)]
            fn wide_symbol(bytes: &[u8], at: usize) -> (usize, usize) {
                wide::symbol(bytes, at, class_of)
            }
        }
    });
    quote! {
        /// Code in which the state is the place in the program.
        pub struct DirectCode;
        impl scanner::FastPath for DirectCode {
            #[inline(always)]
            fn new(_: usize) -> Self { Self }
            #[inline(always)]
            fn scan(&mut self, input: Input<'_>, at: usize, #mode: usize) -> Found { #body }
        }
        #wide_symbol
    }
}

pub(super) fn emit(
    parts: &Parts<'_>,
    mode: ModeId,
    plan: &ModePlan,
    runs: &mut Runs,
) -> TokenStream {
    let direct = &plan.direct;
    let functions = direct.functions.iter().enumerate().map(|(index, function)| {
        let mut writer =
            Writer { parts, mode, direct, function, runs, is_first: index == 0, advances: false };
        if index == 0 { writer.first_function() } else { writer.later_function(index) }
    });
    functions.collect()
}

struct Writer<'a> {
    parts: &'a Parts<'a>,
    mode: ModeId,
    direct: &'a Direct,
    function: &'a Function,
    runs: &'a mut Runs,
    /// The first function goes on after a skip, where the others return it.
    is_first: bool,
    /// Some code so far assigns to `at`.
    advances: bool,
}

impl Writer<'_> {
    fn name(&self, function: usize) -> Ident {
        let stem = self.parts.stem(self.direct.functions[function].goal);
        format_ident!("scan_{stem}_{}_{function}", self.mode.0)
    }

    fn first_function(&mut self) -> TokenStream {
        let (guard, block) = (self.look_behind(), self.block(&self.function.heads[0]));
        let body = quote!(let start = at; #guard #block);
        let body = if self.function.may_skip { quote!(loop { #body }) } else { body };
        let mode = &self.parts.lexer.modes[self.mode.0].declaration.name.text;
        let summary = self.comment(&format!("The next token in the mode `{mode}`."));
        let (name, at) = (function(self.parts, self.mode), self.at_parameter());
        quote!(#summary #[inline(always)] fn #name(bytes: &[u8], #at) -> Found { #body })
    }

    fn look_behind(&self) -> Option<TokenStream> {
        let bytes = Some(self.direct.looking_behind).filter(|bytes| !bytes.is_empty())?;
        let (bytes, mode) = (byte_pattern(bytes), number(self.mode.0));
        let usual = number(self.direct.start_state.index());
        let summary = self.comment("These tokens depend on the symbol before them.");
        Some(quote! {
            #summary
            if let Some(#bytes) = bytes.get(at) {
                let previous = Rules.class_before(bytes, at);
                if previous.is_none_or(|class| Rules.start(#mode, || class) != #usual) {
                    return (DEFER, start, start);
                }
            }
        })
    }

    fn later_function(&mut self, index: usize) -> TokenStream {
        let Function { heads, has_cycle, entries, is_inlined, .. } = self.function;
        let mut body = self.block(&heads[0]);
        if heads.len() > 1 {
            let arms = heads.iter().enumerate().skip(1).map(|(state, head)| {
                let (example, state, block) = (self.after(head), number(state), self.block(head));
                quote!(#example #state => { #block })
            });
            let arms: TokenStream = arms.collect();
            body = quote!(match state { #arms _ => { #body } });
        }
        let (parameter, body) = match (*has_cycle, heads.len() > 1, *entries > 1) {
            (false, ..) => (None, body),
            (_, false, _) => (None, quote!(loop { #body })),
            (.., false) => (None, quote!(let mut state = 0; loop { #body })),
            (.., true) => (Some(quote!(mut state: u32)), quote!(loop { #body })),
        };
        let only_finishes =
            matches!(&heads[0].branch, Branch::Byte { arms, .. } if arms.is_empty());
        let unused =
            (only_finishes && heads[0].run.is_empty()).then(|| quote!(let _ = (bytes, at);));
        let (summary, name, at) = (self.after(&heads[0]), self.name(index), self.at_parameter());
        let inline = if *is_inlined { quote!(#[inline(always)]) } else { quote!(#[inline]) };
        quote! {
            #summary #inline
            fn #name(bytes: &[u8], start: usize, #at, #parameter) -> Found { #unused #body }
        }
    }

    fn at_parameter(&self) -> TokenStream {
        if self.advances { quote!(mut at: usize) } else { quote!(at: usize) }
    }

    fn comment(&self, text: &str) -> TokenStream {
        comment(self.parts.item.host, text)
    }

    fn after(&self, block: &Block) -> TokenStream {
        const SHOWN: usize = 40;
        let example = &block.example[block.example.len().saturating_sub(SHOWN)..];
        let cut = if example.len() < block.example.len() { "..." } else { "" };
        self.comment(&match str::from_utf8(example) {
            Ok(text) if self.parts.is_text() => format!("After {cut}{text:?}"),
            _ => format!("After {cut}b\"{}\"", example.escape_ascii()),
        })
    }

    fn block(&mut self, block: &Block) -> TokenStream {
        let run = (!block.run.is_empty()).then(|| {
            self.advances = true;
            let (summary, run) =
                (self.comment(&format!("{}*", block.run)), self.runs.function(block.run));
            quote!(#summary at = #run(bytes, at);)
        });
        let branch = self.branch(&block.branch, block.run);
        quote!(#run #branch)
    }

    fn branch(&mut self, branch: &Branch, run: ByteSet) -> TokenStream {
        let (arms, otherwise) = match branch {
            Branch::Literal { text, then, otherwise } => {
                let (then, otherwise) =
                    (self.advance(&number(text.len()), then), self.finish(*otherwise));
                let text = Literal::byte_string(text);
                return quote!(if bytes[at..].first_chunk() != Some(#text) { #otherwise } #then);
            }
            Branch::Byte { arms, otherwise } => (arms, self.finish(*otherwise)),
        };
        let char_length = quote!(bytes[at].leading_ones() as usize);
        match &arms[..] {
            [] => return otherwise,
            [(bytes, jump)] => {
                let (pattern, then) = (byte_pattern(*bytes), self.jump(jump, &char_length));
                return quote!(let Some(#pattern) = bytes.get(at) else { #otherwise }; #then);
            }
            _ => {}
        }
        // If every byte has an arm, the largest comes last and needs no pattern.
        let is_total = arms.iter().fold(run, |all, (bytes, _)| all | *bytes).len() == 256;
        let largest =
            (0..arms.len()).max_by_key(|&index| arms[index].0.ranges().len()).filter(|_| is_total);
        let mut order: Vec<usize> = (0..arms.len()).collect();
        order.sort_by_key(|&index| (Some(index) == largest, arms[index].0.first()));
        let arms = order.into_iter().map(|index| {
            let (bytes, jump) = &arms[index];
            let pattern = if Some(index) == largest { quote!(_) } else { byte_pattern(*bytes) };
            let body = self.jump(jump, &char_length);
            quote!(Some(#pattern) => { #body })
        });
        let arms: TokenStream = arms.collect();
        quote!(match bytes.get(at) { #arms _ => { #otherwise } })
    }

    /// `length` is an expression for the length of a wide character.
    fn jump(&mut self, jump: &Jump, length: &TokenStream) -> TokenStream {
        match jump {
            Jump::Byte(flow) => self.advance(&number(1), flow),
            Jump::Char(flow) => self.advance(length, flow),
            Jump::Finish(finish) => self.finish(*finish),
            Jump::Decode { arms, otherwise } => {
                let arms = arms.iter().map(|(classes, jump)| {
                    let classes = number_pattern(classes.iter().map(|class| class.index()));
                    let length = if let Jump::Char(_) = jump { quote!(length) } else { quote!(_) };
                    let body = self.jump(jump, &length);
                    quote!((#classes, #length) => { #body })
                });
                let (arms, otherwise) = (arms.collect::<TokenStream>(), self.finish(*otherwise));
                quote!(match wide_symbol(bytes, at) { #arms _ => { #otherwise } })
            }
        }
    }

    /// Takes `length` bytes, and goes on.
    fn advance(&mut self, length: &impl ToTokens, flow: &Flow) -> TokenStream {
        let then = match *flow {
            Flow::Finish(finish) if finish.code != SKIP || !self.is_first => {
                return self.finish_at(finish, &quote!(at + #length));
            }
            Flow::Call { function, head } => {
                return self.call(function, head, &quote!(at + #length));
            }
            Flow::Finish(finish) => self.finish(finish),
            Flow::Inline(ref block) => self.block(block),
            Flow::Continue { .. } if self.function.heads.len() == 1 => quote!(continue;),
            Flow::Continue { head } => {
                let head = number(head);
                quote!(state = #head; continue;)
            }
        };
        self.advances = true;
        quote!(at += #length; #then)
    }

    fn call(&mut self, function: usize, head: usize, at: &TokenStream) -> TokenStream {
        let (name, callee) = (self.name(function), &self.direct.functions[function]);
        let state = (callee.entries > 1).then(|| number(head));
        let call = quote!(#name(bytes, start, #at, #state));
        if !(self.is_first && callee.may_skip) {
            return quote!(return #call;);
        }
        self.advances = true;
        quote! {
            let found = #call;
            if found.0 != SKIP {
                return found;
            }
            at = found.2;
            continue;
        }
    }

    fn finish(&mut self, finish: Finish) -> TokenStream {
        let back = (finish.back > 0).then(|| number(finish.back)).into_iter();
        if finish.code == SKIP && self.is_first {
            self.advances |= finish.back > 0;
            return quote!(#(at -= #back;)* continue;);
        }
        self.finish_at(finish, &quote!(at #(- #back)*))
    }

    fn finish_at(&self, finish: Finish, end: &TokenStream) -> TokenStream {
        let (code, keyword) = (self.parts.code(finish.code), keywords::function(self.mode));
        match finish.code {
            DEFER | END => quote!(return (#code, start, start);),
            _ if finish.has_keywords => quote!(return #keyword(bytes, start, #end, #code);),
            _ => quote!(return (#code, start, #end);),
        }
    }
}
