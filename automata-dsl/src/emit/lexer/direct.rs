//! Direct code: a function for each mode, in which the state is the place in the program.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{Parts, keywords};
use crate::emit::block::Runs;
use crate::emit::tokens::{byte_pattern, doc, number, number_pattern};
use crate::strategy::byte_set::ByteSet;
use crate::strategy::codes::Code;
use crate::strategy::direct::{Block, Branch, Direct, Finish, Flow, Jump};

/// `fn direct(bytes, at, mode) -> (Code, start, end)`, and what it calls.
pub(super) fn emit(parts: &Parts<'_>, runs: &mut Runs) -> Option<TokenStream> {
    let last = parts.plan.direct.len().checked_sub(1)?;
    let (mut functions, mut arms) = (TokenStream::new(), TokenStream::new());
    for (index, (direct, mode)) in parts.plan.direct.iter().zip(&parts.lexer.modes).enumerate() {
        let (name, summary) = (
            format_ident!("direct_{index}"),
            doc(&format!("Scans one token of the mode `{}`.", mode.declaration.name.text)),
        );
        let mut writer = Writer { runs, skip: parts.plan.codes.skip, mode: index, has_skip: false };
        let body = writer.function(direct);
        let inline = if index == 0 { quote!(#[inline(always)]) } else { quote!(#[inline(never)]) };
        functions.extend(quote! {
            #summary #inline
            fn #name(bytes: &[u8], at: usize) -> (Code, usize, usize) { #body }
        });
        functions.extend(direct.keywords.as_ref().map(|list| keywords::emit(parts, list, index)));
        let pattern = if index == last {
            quote!(_)
        } else {
            quote::ToTokens::into_token_stream(number(index))
        };
        arms.extend(quote!(#pattern => #name(bytes, at),));
    }
    let char_length = parts.is_text().then(|| {
        quote! {
            /// The length of a character that is not ASCII, by its first byte.
            #[inline(always)]
            fn char_length(byte: u8) -> usize {
                byte.leading_ones() as usize
            }
            /// Longer characters are looked up out of line, to keep direct code short.
            #[inline(always)]
            fn wide_symbol_at(bytes: &[u8], at: usize) -> (usize, usize) {
                #[inline(never)]
                fn longer(bytes: &[u8], at: usize) -> (usize, usize) {
                    symbol_at(bytes, at)
                }
                let tail = |byte: u8| byte as u32 & 0x3F;
                match bytes[at..] {
                    [first @ ..0xE0, second, ..] => {
                        (class_of(((first as u32 & 0x1F) << 6) | tail(second)), 2)
                    }
                    [first @ ..0xF0, second, third, ..] => {
                        let high = ((first as u32 & 0x0F) << 6) | tail(second);
                        (class_of((high << 6) | tail(third)), 3)
                    }
                    _ => longer(bytes, at),
                }
            }
        }
    });
    Some(quote! {
        /// The code, start and end of the next token. A deferred token ends where it starts.
        #[inline(always)]
        fn direct(bytes: &[u8], at: usize, mode: usize) -> (Code, usize, usize) {
            match mode { #arms }
        }
        #functions #char_length
    })
}

struct Writer<'a> {
    runs: &'a mut Runs,
    skip: Code,
    mode: usize,
    has_skip: bool,
}

fn label(kind: &str, node: usize) -> TokenStream {
    let tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    let name = format_ident!("{kind}_{node}");
    quote!(#tick #name)
}

impl Writer<'_> {
    fn function(&mut self, direct: &Direct) -> TokenStream {
        let mut blocks: Vec<(Literal, TokenStream)> =
            direct.entries.iter().map(|block| (number(block.id), self.block(block))).collect();
        let (start, first) = blocks.remove(0);
        let body = if blocks.is_empty() {
            first
        } else {
            let (ids, blocks): (Vec<_>, Vec<_>) = blocks.into_iter().unzip();
            quote! {
                let mut state = #start;
                'dispatch: loop {
                    match state {
                        #(#ids => { #blocks })*
                        _ => { #first }
                    }
                }
            }
        };
        let is_move = |(_, jump): &(ByteSet, Jump)| !matches!(jump, Jump::Finish(_));
        let branch = &direct.entries[0].branch;
        let moves = matches!(branch, Branch::Byte { arms, .. } if arms.iter().any(is_move));
        let rebind = moves.then(|| quote!(let mut at = at;));
        if self.has_skip {
            quote!(#rebind 'token: loop { let start = at; #body })
        } else {
            quote!(#rebind let start = at; #body)
        }
    }

    fn block(&mut self, block: &Block) -> TokenStream {
        let run = (!block.run.is_empty())
            .then(|| self.runs.function(block.run))
            .map(|run| quote!(at = #run(bytes, at);));
        let branch = self.branch(&block.branch, block.run);
        let mut code = quote!(#run #branch);
        for join in &block.joins {
            let (label, join) = (label("before", join.id), self.block(join));
            code = quote!(#label: { #code } #join);
        }
        let label = label("state", block.id);
        if block.is_loop_head { quote!(#label: loop { #code }) } else { code }
    }

    fn branch(&mut self, branch: &Branch, run: ByteSet) -> TokenStream {
        let (arms, otherwise) = match branch {
            Branch::Literal { text, then, otherwise } => {
                let (length, text, then, otherwise) = (
                    number(text.len()),
                    Literal::byte_string(text),
                    self.flow(then),
                    self.finish(*otherwise),
                );
                return quote! {
                    if bytes[at..].first_chunk() != Some(#text) { #otherwise }
                    at += #length;
                    #then
                };
            }
            Branch::Byte { arms, otherwise } => (arms, self.finish(*otherwise)),
        };
        if arms.is_empty() {
            return otherwise;
        }
        // If every byte has an arm, the largest comes last and needs no pattern.
        let is_total = arms.iter().fold(run, |all, (bytes, _)| all | *bytes).len() == 256;
        let largest =
            (0..arms.len()).max_by_key(|&index| arms[index].0.ranges().len()).filter(|_| is_total);
        let order = (0..arms.len()).filter(|&index| Some(index) != largest).chain(largest);
        let arms = order.map(|index| {
            let (bytes, jump) = &arms[index];
            let pattern = if Some(index) == largest { quote!(_) } else { byte_pattern(*bytes) };
            let body = self.jump(jump, &quote!(char_length(bytes[at])));
            quote!(Some(#pattern) => { #body })
        });
        let arms: TokenStream = arms.collect();
        quote!(match bytes.get(at) { #arms _ => { #otherwise } })
    }

    /// `length` is an expression for the length of a wide character.
    fn jump(&mut self, jump: &Jump, length: &TokenStream) -> TokenStream {
        match jump {
            Jump::Byte(flow) => [quote!(at += 1;), self.flow(flow)].into_iter().collect(),
            Jump::Char(flow) => [quote!(at += #length;), self.flow(flow)].into_iter().collect(),
            Jump::Finish(finish) => self.finish(*finish),
            Jump::Decode { arms, otherwise } => {
                let arms = arms.iter().map(|(classes, jump)| {
                    let classes = number_pattern(classes.iter().map(|class| class.index()));
                    let length = if let Jump::Char(_) = jump { quote!(length) } else { quote!(_) };
                    let body = self.jump(jump, &length);
                    quote!((#classes, #length) => { #body })
                });
                let (arms, otherwise) = (arms.collect::<TokenStream>(), self.finish(*otherwise));
                quote!(match wide_symbol_at(bytes, at) { #arms _ => { #otherwise } })
            }
        }
    }

    fn flow(&mut self, flow: &Flow) -> TokenStream {
        match flow {
            Flow::Inline(block) => self.block(block),
            Flow::Break(node) => {
                [quote!(break), label("before", *node), quote!(;)].into_iter().collect()
            }
            Flow::Continue(node) => {
                [quote!(continue), label("state", *node), quote!(;)].into_iter().collect()
            }
            Flow::Entry(node) => {
                let node = number(*node);
                quote!(state = #node; continue 'dispatch;)
            }
            Flow::Finish(finish) => self.finish(*finish),
        }
    }

    fn finish(&mut self, finish: Finish) -> TokenStream {
        let (code, back, is_keyword_host) = match finish {
            Finish::Match { code, back, is_keyword_host } => (code, back, is_keyword_host),
            Finish::Defer => return quote!(return (DEFER, start, start);),
            Finish::End => return quote!(return (END, start, start);),
        };
        let (is_skip, code, back) =
            (code == self.skip, number(code.0), (back > 0).then(|| number(back)).into_iter());
        if is_skip {
            self.has_skip = true;
            return quote!(#(at -= #back;)* continue 'token;);
        }
        let (end, lookup) = (quote!(at #(- #back)*), format_ident!("keyword_at_{}", self.mode));
        if is_keyword_host {
            quote!(return (#lookup(bytes, start, #end, #code), start, #end);)
        } else {
            quote!(return (#code, start, #end);)
        }
    }
}
