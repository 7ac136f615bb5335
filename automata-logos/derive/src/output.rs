//! The `impl`s: a thin layer that turns the scanner's codes into tokens and calls of callbacks.

use std::collections::BTreeMap;

use automata_dsl::internal::{Effect, ScannerCode};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;

use crate::arguments::Callback;
use crate::automaton::Automaton;
use crate::definition::{Definition, Variant};
use crate::generics::Generics;
use crate::rule::Rule;

pub(crate) struct Output<'a> {
    definition: &'a Definition,
    generics: &'a Generics,
    /// The path of the library.
    logos: TokenStream,
    /// The parameter of `lex`, which no name in a callback can meet.
    lexer: Ident,
}

impl<'a> Output<'a> {
    pub(crate) fn new(definition: &'a Definition, generics: &'a Generics) -> Self {
        let logos = definition.settings.crate_path.clone().unwrap_or_else(|| quote!(::logos));
        Self { definition, generics, logos, lexer: Ident::new("__lexer", Span::mixed_site()) }
    }

    pub(crate) fn lexer(&self, automaton: &Automaton<'_>) -> TokenStream {
        let (ScannerCode { module, path, inlining, .. }, is_text) =
            (&automaton.scanner, automaton.machine.alphabet.is_text());
        let logos =
            self.logos_impl(is_text, &quote!(#path::Scanner), inlining, &self.lex(automaton));
        let scanner = self.scanner_impl(path);
        quote!(const _: () = { #logos #scanner #module };)
    }

    /// Stands in after an error, so that the uses of the lexer cause no more.
    pub(crate) fn placeholder(&self) -> TokenStream {
        let (logos, is_text) = (&self.logos, self.definition.settings.is_utf8.unwrap_or(true));
        self.logos_impl(
            is_text,
            &quote!(#logos::internal::NoRules),
            &TokenStream::new(),
            &quote!(::core::option::Option::None),
        )
    }

    fn logos_impl(
        &self,
        is_text: bool,
        scanner: &TokenStream,
        inlining: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let Self { definition: Definition { name, settings, .. }, generics, logos, lexer } = self;
        let Some((parameters, arguments)) = generics.header() else { return TokenStream::new() };
        let or_unit = |tokens: Option<&TokenStream>| {
            tokens.map_or_else(|| quote!(()), |tokens| generics.adapt(tokens))
        };
        let (extras, error) = (
            or_unit(settings.extras.as_ref()),
            or_unit(settings.error.as_ref().map(|error| &error.name)),
        );
        let source =
            if is_text { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) };
        let lifetime = generics.source();
        quote! {
            #[automatically_derived]
            impl #parameters #logos::Logos<#lifetime> for #name #arguments {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type Scanner = #scanner;
                #inlining
                fn lex(
                    #lexer: &mut #logos::Lexer<#lifetime, Self>,
                ) -> ::core::option::Option<::core::result::Result<Self, <Self as #logos::Logos<#lifetime>>::Error>> {
                    #body
                }
            }
        }
    }

    fn scanner_impl(&self, path: &TokenStream) -> TokenStream {
        let logos = &self.logos;
        let (bool, usize) = (quote!(::core::primitive::bool), quote!(::core::primitive::usize));
        let span = quote!(::core::ops::Range<#usize>);
        quote! {
            #[automatically_derived]
            impl #logos::internal::Scanner for #path::Scanner {
                #[inline(always)]
                fn new(__is_partial: #bool) -> Self {
                    let mut __scanner = Self::new(&#path::Rules);
                    __scanner.is_open = __is_partial;
                    __scanner
                }
                #[inline(always)]
                fn after(__span: #span, __is_partial: #bool) -> Self {
                    let mut __scanner = Self::after(&#path::Rules, __span.start, __span.end);
                    __scanner.is_open = __is_partial;
                    __scanner
                }
                #[inline(always)]
                fn span(&self) -> #span { self.start..self.end }
                #[inline(always)]
                fn is_partial(&self) -> #bool { self.is_open }
                #[inline(always)]
                fn extend_to(&mut self, __end: #usize) { Self::extend_to(self, __end) }
            }
        }
    }

    /// The body of `lex`.
    fn lex(&self, automaton: &Automaton<'_>) -> TokenStream {
        let Self { logos, lexer, .. } = self;
        let outcome = quote!(#logos::internal::Outcome);
        let (mut units, mut unused) = (BTreeMap::new(), Vec::new());
        let (mut slices, mut others) = (BTreeMap::new(), BTreeMap::new());
        for ranked in &automaton.rules {
            let (rule, code) = (ranked.rule, ranked.code);
            match (ranked.effect, self.definition.variant(rule)) {
                (Effect::Token(_), Some(Variant { name, has_payload: false })) => {
                    units.extend([(code, name)])
                }
                (Effect::Skip, _) => unused.extend(self.outcome(rule)),
                _ if rule.callback.is_none() => {
                    slices.extend(self.outcome(rule).map(|outcome| (code, outcome)))
                }
                _ => others.extend(self.outcome(rule).map(|outcome| (code, outcome))),
            }
        }
        let [slices, others] = [slices, others].map(|outcomes| {
            outcomes.into_iter().map(|(code, outcome)| {
                let code = Literal::u32_unsuffixed(code);
                quote!(#code => #outcome,)
            })
        });
        let code = Ident::new("__code", Span::mixed_site());
        let is_small = self.definition.variants.iter().all(|variant| !variant.has_payload);
        let units = unit_tokens(&code, &units, is_small && automaton.scanner.has_blocks);
        let (path, rejection) = (&automaton.scanner.path, self.rejection());
        let bytes = automaton.machine.alphabet.is_text().then(|| quote!(.as_bytes()));
        quote! {
            #[allow(unused_imports)]
            use #logos::Logos as _;
            loop {
                let __bytes = #lexer.source() #bytes;
                let #code = #logos::internal::scanner(#lexer).next::<true, _>(&#path::Rules, __bytes, 0);
                #units
                let __outcome = match #code {
                    #path::END => return ::core::option::Option::None,
                    #(#slices)*
                    // `lex` may be inlined wherever it is called, and the callbacks should not be.
                    _ => (|| match #code {
                        #(#others)*
                        // The scanner skips for these rules, but their variants are to count as used.
                        #(_ if false => #unused,)*
                        _ => #outcome::Reject,
                    })(),
                };
                return ::core::option::Option::Some(match __outcome {
                    #outcome::Emit(__token) => ::core::result::Result::Ok(__token),
                    #outcome::Skip => continue,
                    #outcome::Error(__error) => ::core::result::Result::Err(__error),
                    #outcome::Reject => ::core::result::Result::Err(#rejection),
                });
            }
        }
    }

    /// The `Outcome` of a rule with a callback or a payload.
    fn outcome(&self, rule: &Rule) -> Option<TokenStream> {
        let Self { logos, lexer, .. } = self;
        let result = rule.callback.as_ref().map(|callback| self.call(callback));
        Some(match (self.definition.variant(rule), result) {
            (None, result) => {
                let result = result?;
                quote!(#logos::internal::SkipResult::outcome(#result))
            }
            (Some(Variant { name, .. }), None) => {
                let slice = located_at(rule.literal.span, quote!(#lexer.slice()));
                quote!(#logos::internal::from_slice(Self::#name, #slice))
            }
            (Some(Variant { name, has_payload }), Some(result)) => {
                // rustc would check a bare closure after the result.
                let variant = if *has_payload {
                    quote!(Self::#name)
                } else {
                    quote!((|()| Self::#name) as fn(()) -> Self)
                };
                quote!(#logos::internal::from_callback(#variant, #result))
            }
        })
    }

    /// The error for input that no rule matches.
    fn rejection(&self) -> TokenStream {
        match self.definition.settings.error.as_ref().and_then(|error| error.callback.as_ref()) {
            Some(callback) => {
                let (logos, error) = (&self.logos, self.call(callback));
                quote!(#logos::internal::ErrorResult::convert(#error))
            }
            None => quote!(::core::default::Default::default()),
        }
    }

    /// An expression that starts and ends where the callback does, which a type error underlines.
    fn call(&self, callback: &Callback) -> TokenStream {
        let Self { logos, lexer, .. } = self;
        let (function, lexer) =
            (self.generics.adapt(&callback.tokens), located_at(callback.span, quote!(#lexer)));
        let (function, arguments) = match callback.is_closure {
            true => (
                located_at(callback.span, quote!(#logos::internal::call)),
                quote!(#lexer, #function),
            ),
            false => (function, lexer),
        };
        let arguments = located_at(callback.end, quote!((#arguments)));
        quote!(#function #arguments)
    }
}

/// Returns the token of a code that stands for a variant without a payload. Those codes are one
/// range, and a `match` of their own compiles to a subtraction or a table, where one for all
/// codes would be a jump that is hard to predict. A caller's `token == X` brings the jump back,
/// unless the table is written out.
fn unit_tokens(
    code: &Ident,
    variants: &BTreeMap<u32, &Ident>,
    as_table: bool,
) -> Option<TokenStream> {
    let codes: Vec<Literal> = variants.keys().copied().map(Literal::u32_unsuffixed).collect();
    let (first, (last, earlier)) = (codes.first()?, codes.split_last()?);
    let (names, some) = (variants.values(), quote!(::core::option::Option::Some));
    let token = if as_table {
        // The enum need not be `Copy`. The optimizer sees that the table is never read again.
        quote!({
            let mut __tokens = const { ::core::mem::ManuallyDrop::new([#(#some(Self::#names)),*]) };
            __tokens[(#code - #first) as ::core::primitive::usize].take()
        })
    } else {
        let patterns = earlier.iter().map(|code| quote!(#code)).chain([quote!(_)]);
        quote!(#some(match #code { #(#patterns => Self::#names,)* }))
    };
    Some(quote! {
        if let #first..=#last = #code {
            return ::core::option::Option::map(#token, ::core::result::Result::Ok);
        }
    })
}

/// Makes errors in `tokens` point at the user's `place`. Lints still know the code for a macro's.
fn located_at(place: Span, tokens: TokenStream) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.into_iter().map(moved).collect()
}
