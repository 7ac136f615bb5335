//! The scanner: its state, and the order in which it tries the strategies.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Parts, direct, general, lines, start_masks};
use crate::emit::block::Runs;
use crate::emit::tokens::{number, unsigned};
use crate::model::{OutcomeId, Switch};
use crate::strategy::direct::MAX_OVERRUN;

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (skip, no_match) = (number(parts.plan.codes.skip.0), number(parts.plan.codes.no_match.0));
    let mut runs = Runs::default();
    let direct = direct::emit(parts, &mut runs);
    let windows =
        parts.plan.start_masks.as_ref().map(|masks| start_masks::emit(parts, masks, &mut runs));
    let (state, scanning, modes, streaming) =
        (state(parts), scanning(parts), modes(parts), streaming(parts));
    let (general, lines, runs) = (general::emit(parts), lines::emit(), runs.emit(parts.item));
    quote! {
        /// What a scan found. The codes before `SKIP` are the tokens, in order.
        pub(super) type Code = u32;
        const SKIP: Code = #skip;
        pub(super) const NO_MATCH: Code = #no_match;
        pub(super) const STACK_FULL: Code = NO_MATCH + 1;
        pub(super) const STACK_EMPTY: Code = NO_MATCH + 2;
        pub(super) const END: Code = NO_MATCH + 3;
        /// A fast path leaves the token to the general loop.
        const DEFER: Code = NO_MATCH + 4;
        #state
        impl Scanner { #scanning #modes #streaming }
        #windows #direct #general #lines #runs
    }
}

/// Only what the lexer's features need is a field.
fn state(parts: &Parts<'_>) -> TokenStream {
    let mut fields = vec![];
    if parts.has_modes() {
        let (mode, _) = unsigned(parts.lexer.modes.len() as u64 - 1);
        let has_push = parts
            .lexer
            .outcomes
            .iter()
            .any(|outcome| matches!(outcome.switch, Some(Switch::Push(_))));
        let size = number(if has_push { parts.machine.header.options.stack_size() } else { 0 });
        fields.push((
            quote!(mode: #mode, depth: usize, stack: [#mode; #size]),
            quote!(mode: 0, depth: 0, stack: [0; #size]),
        ));
    }
    if parts.can_fail_far() {
        fields.push((quote!(doomed: Doomed), quote!(doomed: Doomed::NONE)));
    }
    if parts.plan.start_masks.is_some() {
        fields.push((quote!(window: Window), quote!(window: Window::EMPTY)));
    }
    let (fields, values): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
    quote! {
        #[derive(::core::clone::Clone)]
        pub(super) struct Scanner {
            /// The latest token, within the chunk.
            pub(super) start: usize,
            pub(super) end: usize,
            /// The bytes before the chunk.
            offset: usize,
            /// More chunks may follow.
            is_open: bool,
            /// The attempt at `end` that the chunk was too short to decide.
            paused: Attempt,
            cursor: ::core::cell::Cell<Cursor>,
            #(#fields,)*
        }
        impl Scanner {
            #[inline]
            pub(super) fn new() -> Self {
                let cursor = ::core::cell::Cell::new(Cursor::START);
                let paused = Attempt::NONE;
                Self { start: 0, end: 0, offset: 0, is_open: false, paused, cursor, #(#values,)* }
            }
        }
    }
}

fn scanning(parts: &Parts<'_>) -> TokenStream {
    let (source, bytes) = (parts.source_type(), parts.source_bytes());
    let switches = parts.lexer.outcomes.iter().enumerate().filter_map(|(id, outcome)| {
        let switch = match outcome.switch? {
            Switch::Push(mode) => (quote!(push), Some(number(mode.0))),
            Switch::Goto(mode) => (quote!(goto), Some(number(mode.0))),
            Switch::Pop => (quote!(pop), None),
        };
        let (code, (method, mode)) = (number(parts.plan.codes.of(OutcomeId(id)).0), switch);
        let result = if outcome.token.is_some() { quote!(code) } else { quote!(SKIP) };
        Some(quote!(#code => self.#method(#mode).unwrap_or(#result),))
    });
    let switch =
        parts.has_modes().then(|| quote!(let code = match code { #(#switches)* _ => code };));
    let (next, inline) = match parts.plan.start_masks {
        // Only the common case goes into the caller's loop.
        Some(_) => (
            quote!(self.take_candidate().unwrap_or_else(|| self.search::<STREAMED>(source))),
            quote!(#[inline(never)]),
        ),
        None => (quote!(self.search::<STREAMED>(source)), quote!(#[inline(always)])),
    };
    let take_candidate = parts.plan.start_masks.is_some().then(|| {
        quote! {
            #[inline(always)]
            fn take_candidate(&mut self) -> Option<Code> {
                let code;
                (code, self.start, self.end) = self.window.take()?;
                Some(code)
            }
        }
    });
    let token = (parts.has_modes() && !parts.lexer.tokens.is_empty()).then(|| {
        quote!(if code < SKIP {
            return code;
        })
    });
    let (fast, general) = (fast_paths(parts), general_path(parts));
    let boundary = parts.is_text().then(|| {
        quote!(while !source.is_char_boundary(self.end) {
            self.end += 1;
        })
    });
    let forget = parts.plan.start_masks.is_some().then(|| quote!(self.window.ends = 0;));
    quote! {
        /// Moves to the next token or error, and returns its code.
        #[inline(always)]
        pub(super) fn next<const STREAMED: bool>(&mut self, source: &#source) -> Code { #next }
        #take_candidate
        #inline
        fn search<const STREAMED: bool>(&mut self, source: &#source) -> Code {
            loop {
                let code = self.scan::<STREAMED>(#bytes);
                #token
                #switch
                if code != SKIP {
                    return code;
                }
            }
        }
        #[inline(always)]
        fn scan<const STREAMED: bool>(&mut self, bytes: &[u8]) -> Code {
            #fast
            #general
        }
        #[inline]
        pub(super) fn bump(&mut self, source: &#source, bytes: usize) {
            self.end += bytes.min(source.len() - self.end);
            #boundary
            self.forget_ahead();
        }
        /// Drops what was learned about the input after `end`.
        #[inline]
        fn forget_ahead(&mut self) {
            self.paused.read = 0;
            #forget
        }
    }
}

/// Code that returns if a fast path finds the token.
fn fast_paths(parts: &Parts<'_>) -> Option<TokenStream> {
    if parts.plan.direct.is_empty() {
        return None;
    }
    let no_doomed = parts.can_fail_far().then(|| quote!(&&self.doomed.is_empty));
    let is_clear = quote!(!(STREAMED && self.paused.read > 0) #no_doomed);
    let (window, keep, drop) =
        parts.plan.start_masks.as_ref().map_or(Default::default(), |masks| {
            let mode = number(masks.mode.0);
            let in_mode = parts.has_modes().then(|| quote!(&& self.mode == #mode));
            let widen = masks.has_wide_words().then(|| {
                quote!(if !self.window.is_wide && !bytes[self.end].is_ascii() {
                    (self.window.is_wide, self.window.ends) = (true, 0);
                    return SKIP;
                })
            });
            let window = quote! {
                if self.window.ends == 0 && #is_clear #in_mode {
                    self.window.fill(bytes, self.end, STREAMED && self.is_open);
                    if let Some(code) = self.take_candidate() {
                        return code;
                    }
                }
                if self.window.ends != 0 {
                    self.end = self.window.offset + self.window.starts.trailing_zeros() as usize;
                    #widen
                }
            };
            (window, quote!(self.window.skip_to(end);), quote!(self.window.ends = 0;))
        });
    let overrun = number(MAX_OVERRUN);
    Some(quote! {
        #window
        if #is_clear {
            let (code, start, end) = direct(bytes, self.end, self.mode());
            let may_change = STREAMED && self.is_open && end + #overrun > bytes.len();
            if !may_change {
                (self.start, self.end) = (start, end);
                if code != DEFER {
                    #keep
                    return code;
                }
            }
        }
        #drop
    })
}

/// The general loop works on copies, since a reference into the scanner would keep all of it
/// out of registers.
fn general_path(parts: &Parts<'_>) -> TokenStream {
    let (take, argument, restore) = if parts.can_fail_far() {
        (
            Some(quote!(let mut doomed = self.doomed.clone();)),
            Some(quote!(&mut doomed)),
            Some(quote!(self.doomed = doomed;)),
        )
    } else {
        (None, None, None)
    };
    let (parameter, passed) =
        parts.can_fail_far().then(|| (quote!(doomed: &mut Doomed), quote!(doomed))).unzip();
    // The paused attempt is ahead of the doomed states, and cannot use them.
    let forget = parts.can_fail_far().then(|| quote!(*doomed = Doomed::NONE;));
    let inline =
        if parts.plan.direct.is_empty() { quote!(#[inline]) } else { quote!(#[inline(never)]) };
    quote! {
        #inline
        fn general(
            bytes: &[u8],
            mut start: usize,
            mode: usize,
            is_open: bool,
            paused: &mut Attempt,
            #parameter
        ) -> (Code, usize, usize) {
            while start < bytes.len() {
                let mut attempt = Attempt::NONE;
                if paused.read > 0 {
                    ::core::mem::swap(paused, &mut attempt);
                }
                if !attempt.decide(bytes, start, mode, is_open, #passed) {
                    *paused = attempt;
                    #forget
                    break;
                } else if attempt.code != SKIP {
                    return (attempt.code, start, start + attempt.length);
                }
                start += attempt.length;
            }
            (END, start, start)
        }
        let mut paused = if STREAMED { self.paused } else { Attempt::NONE };
        #take
        let code;
        let is_open = STREAMED && self.is_open;
        (code, self.start, self.end) =
            general(bytes, self.end, self.mode(), is_open, &mut paused, #argument);
        #restore
        if STREAMED {
            self.paused = paused;
        }
        code
    }
}

fn modes(parts: &Parts<'_>) -> TokenStream {
    if !parts.has_modes() {
        return quote! {
            #[inline(always)]
            pub(super) fn mode(&self) -> usize { 0 }
            pub(super) fn set_mode(&mut self, _: usize) {}
            pub(super) fn depth(&self) -> usize { 0 }
        };
    }
    quote! {
        #[inline(always)]
        pub(super) fn mode(&self) -> usize { self.mode as usize }
        #[inline]
        pub(super) fn set_mode(&mut self, mode: usize) {
            self.mode = mode as _;
            self.forget_ahead();
        }
        pub(super) fn depth(&self) -> usize { self.depth }
        /// Like `push` and `pop`, it returns the code of its error if it fails.
        #[inline]
        fn goto(&mut self, mode: usize) -> Option<Code> {
            self.set_mode(mode);
            None
        }
        #[inline]
        fn push(&mut self, mode: usize) -> Option<Code> {
            let Some(slot) = self.stack.get_mut(self.depth) else { return Some(STACK_FULL) };
            (*slot, self.depth) = (self.mode, self.depth + 1);
            self.goto(mode)
        }
        #[inline]
        fn pop(&mut self) -> Option<Code> {
            let Some(&mode) = self.stack.get(self.depth.wrapping_sub(1)) else { return Some(STACK_EMPTY) };
            self.depth -= 1;
            self.goto(mode as usize)
        }
    }
}

fn streaming(parts: &Parts<'_>) -> TokenStream {
    let (source, bytes) = (parts.source_type(), parts.source_bytes());
    let modes =
        parts.has_modes().then(|| quote!(mode: self.mode, depth: self.depth, stack: self.stack,));
    quote! {
        #[inline(always)]
        pub(super) fn span<const STREAMED: bool>(&self) -> ::core::ops::Range<usize> {
            let offset = if STREAMED { self.offset } else { 0 };
            offset.wrapping_add(self.start)..offset.wrapping_add(self.end)
        }
        #[inline]
        pub(super) fn line_column(&self, source: &#source) -> (usize, usize) {
            let cursor = self.cursor.get().advance(#bytes, self.start);
            self.cursor.set(cursor);
            cursor.position(#bytes.get(self.start).copied().unwrap_or(0))
        }
        /// The scanner for a chunk that starts at `end`. This one keeps the lines counted so far.
        pub(super) fn suspend(&self, source: &#source) -> Self {
            let _ = self.line_column(source);
            let cursor = self.cursor.get().advance(#bytes, self.end);
            let cursor = ::core::cell::Cell::new(Cursor { at: 0, ..cursor });
            let offset = self.offset.wrapping_add(self.end);
            Self { offset, paused: self.paused, cursor, #modes ..Self::new() }
        }
        /// If the chunk cannot start with the remainder, the paused attempt starts over.
        pub(super) fn resume(mut self, source: &#source, is_open: bool) -> Self {
            if source.get(self.paused.read..).is_none() || source.get(self.paused.length..).is_none() {
                self.paused = Attempt::NONE;
            }
            Self { is_open, ..self }
        }
    }
}
