//! The `enum` of tokens, and how a scanner's code becomes one.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::Parts;
use crate::emit::item::VALUE_TRAITS;
use crate::emit::runtime::Part;
use crate::emit::{Companion, Fragment};
use crate::model::{FunctionKind, Outcome, Token};
use crate::syntax::tree::Function;

/// The private functions of the token's type, which each serve the outcomes of one kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Maker {
    /// `fn(code, || text) -> Option<Token>`, for the rules with no function.
    Plain,
    /// `fn(code, text) -> Result<Token, Option<Error>>`.
    With,
    /// `fn(code, &mut lexer) -> Result<Option<Token>, Option<Error>>`.
    Call,
}

impl Maker {
    pub(super) fn of(outcome: &Outcome) -> Self {
        match outcome.function() {
            None => Self::Plain,
            Some((FunctionKind::With, _)) => Self::With,
            Some((FunctionKind::Call | FunctionKind::Pick, _)) => Self::Call,
        }
    }

    pub(super) fn name(self, parts: &Parts<'_>) -> Ident {
        parts.fresh(match self {
            Self::Plain => "from_scanner_code",
            Self::With => "from_with_function",
            Self::Call => "from_call_function",
        })
    }
}

/// This code is outside `Item::scope`, so that the user's types and functions are the user's.
pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let item = parts.item;
    let definition = (!item.header.is_existing).then(|| definition(parts));
    let (code, input) = (parts.fresh("scanner_code"), parts.fresh("scanner_input"));
    let makers = [Maker::Plain, Maker::With, Maker::Call].map(|it| maker(parts, it, &code, &input));
    let (prefix, style, token) = (&item.prefix, item.allow_style(), parts.token_type());
    let (outer, _) = parts.lifetimes();
    quote! {
        #definition
        #prefix #style
        const _: () = {
            use ::core::mem::{drop as #code, drop as #input};
            impl #outer #token { #(#makers)* }
        };
    }
}

fn definition(parts: &Parts<'_>) -> TokenStream {
    let (item, tokens) = (parts.item, &parts.lexer.tokens);
    let traits: &[&str] =
        if parts.has_payloads() { &["Clone", "Debug", "PartialEq"] } else { &VALUE_TRAITS };
    let variants = tokens.iter().map(|Token { declaration, payload }| {
        let attributes =
            item.attributes(declaration, &format!("The token `{}`.", declaration.name.text));
        let (name, payload) = (
            item.ident(&declaration.name),
            payload.iter().map(|payload| item.code(Fragment::Type, payload)),
        );
        quote!(#attributes #name #((#payload))*,)
    });
    let declarations: Vec<_> = tokens.iter().map(|token| &token.declaration).collect();
    let preamble = item.preamble("The tokens of a lexer.", "", traits, &declarations);
    let token = parts.token_type();
    quote!(#preamble enum #token { #(#variants)* })
}

fn maker(parts: &Parts<'_>, maker: Maker, code: &Ident, input: &Ident) -> Option<TokenStream> {
    let (module, source) = (parts.item.private_path(), parts.source_type());
    let (mut arms, mut reads_input) = (TokenStream::new(), maker != Maker::Plain);
    let simple = (maker == Maker::Plain).then(|| simple(parts, code, input));
    for (code, outcome) in parts.outcomes().filter(|(_, outcome)| Maker::of(outcome) == maker) {
        let token = outcome.token.map(|token| &parts.lexer.tokens[token.0]);
        reads_input |= token.is_some_and(|token| token.payload.is_some());
        let value = match (&outcome.function, token) {
            (Some(function), _) => applied(parts, token, function, input),
            (None, Some(token)) if !parts.lexer.is_simple(outcome) => plain(parts, token, input),
            (None, _) => continue,
        };
        arms.extend(quote!(#code => #value,));
    }
    let (option, error) = (quote!(::core::option::Option), parts.written_error_type());
    let fallible = |value: TokenStream| {
        let returned = quote!(::core::result::Result<#value, #option<#error>>);
        (returned, quote!(::core::result::Result::Err(#option::None)))
    };
    let lexer = parts.item.companion(Companion::Lexer);
    let (input_type, (returned, otherwise)) = match maker {
        Maker::Plain => (
            quote!(impl ::core::ops::FnOnce() -> &'s #source),
            (quote!(#option<Self>), quote!(#option::None)),
        ),
        _ if arms.is_empty() => return None,
        Maker::With => (quote!(&'s #source), fallible(quote!(Self))),
        Maker::Call => (quote!(&mut #lexer<'s>), fallible(quote!(#option<Self>))),
    };
    let input = if reads_input { quote!(#input) } else { quote!(_) };
    let (name, (_, inner)) = (maker.name(parts), parts.lifetimes());
    let rest =
        if arms.is_empty() { otherwise } else { quote!(match #code { #arms _ => #otherwise, }) };
    let unused =
        parts.outcomes().all(|(_, it)| it.token.is_none() || Maker::of(it) != Maker::Plain);
    let code = if unused && maker == Maker::Plain { quote!(_) } else { quote!(#code) };
    // `next` may be inlined wherever it is called, and the user's functions should not be.
    let inline = if maker == Maker::Plain { quote!(#[inline(always)]) } else { quote!(#[inline]) };
    Some(quote! {
        #inline
        fn #name #inner (#code: #module::Code, #input: #input_type) -> #returned { #simple #rest }
    })
}

/// Returns the token of a simple outcome. Those codes are one range, and a `match` of their own
/// compiles to a subtraction or a table, where one for all codes is a jump that is hard to predict.
fn simple(parts: &Parts<'_>, code: &Ident, text: &Ident) -> Option<TokenStream> {
    let outcomes = parts.outcomes().filter(|(_, outcome)| parts.lexer.is_simple(outcome));
    let (codes, tokens): (Vec<TokenStream>, Vec<&Token>) =
        outcomes.filter_map(|(code, it)| Some((code, &parts.lexer.tokens[it.token?.0]))).unzip();
    let (last, earlier) = codes.split_last()?;
    let read =
        tokens.iter().any(|token| token.payload.is_some()).then(|| quote!(let #text = #text();));
    let values = tokens.iter().map(|token| {
        match (parts.item.ident(&token.declaration.name), &token.payload) {
            (name, None) => quote_spanned!(name.span()=> Self::#name),
            (name, Some(payload)) => {
                quote_spanned!(parts.item.host.span(payload.span)=> Self::#name(#text))
            }
        }
    });
    let (first, patterns) = (&codes[0], earlier.iter().cloned().chain([quote!(_)]));
    let is_copy = !parts.item.header.is_existing && !parts.has_payloads();
    // A caller's `token == X` turns the `match` back into a jump. That is free only in direct code.
    let token = match is_copy && parts.plan.has_blocks() {
        true => quote!(const { &[#(#values),*] }[(#code - #first) as ::core::primitive::usize]),
        false => quote!(match #code { #(#patterns => #values,)* }),
    };
    Some(quote! {
        if let #first..=#last = #code {
            #read
            return ::core::option::Option::Some(#token);
        }
    })
}

/// An `Option` of the token. What could cause a type error gets the user's span.
fn plain(parts: &Parts<'_>, token: &Token, text: &Ident) -> TokenStream {
    let (item, some) = (parts.item, quote!(::core::option::Option::Some));
    let (name, text) = (item.ident(&token.declaration.name), quote!(#text()));
    let Some(payload) = &token.payload else {
        return quote_spanned!(name.span()=> #some(Self::#name));
    };
    if token.is_slice() {
        return quote_spanned!(item.host.span(payload.span)=> #some(Self::#name(#text)));
    }
    let text = if parts.is_text() { text } else { quote!(::core::str::from_utf8(#text).ok()?) };
    // Naming the type here would make rustc report a missing `FromStr` twice.
    quote_spanned! {item.host.span(payload.span)=>
        ::core::str::FromStr::from_str(#text).ok().map(Self::#name)
    }
}

/// The `Result` of a rule's function. `token` is `None` on `skip` and `_`.
fn applied(
    parts: &Parts<'_>,
    token: Option<&Token>,
    Function { kind, code }: &Function,
    input: &Ident,
) -> TokenStream {
    let (item, option) = (parts.item, quote!(::core::option::Option));
    item.require(Part::Functions);
    let span = item.host.span(code.span);
    let name = token.map(|token| item.ident(&token.declaration.name));
    let payload = token.and_then(|token| token.payload.as_ref());
    let (value, conversion) = match (name, payload) {
        (Some(name), Some(payload)) => {
            let wrap = (*kind == FunctionKind::Call).then(|| quote!(.map(#option::Some)));
            (item.code(Fragment::Type, payload), quote_spanned!(span=> .map(Self::#name) #wrap))
        }
        (Some(name), None) => {
            (quote!(()), quote_spanned!(span=> .map(|()| #option::Some(Self::#name))))
        }
        (None, _) if *kind == FunctionKind::Pick => (quote!(#option<Self>), quote!()),
        (None, _) => (quote!(()), quote!(.map(|()| #option::None))),
    };
    let (function, error) = (item.code(Fragment::Expression, code), parts.written_error_type());
    let runtime = item.runtime_path().into_iter().map(|mut tree| {
        tree.set_span(span);
        tree
    });
    if *kind == FunctionKind::With && !code.text.contains('|') {
        // The payload's type comes last, so that the function may return one that lives longer.
        let local = parts.fresh("returned");
        return quote_spanned! {span=> ({
            let #local = #(#runtime)*::functions::apply_path::<_, #error, _, _>(#input, #function);
            #local.1.prefer_option();
            let #local: ::core::result::Result<#value, _> = #local.0;
            #local
        }) #conversion };
    }
    quote_spanned! {span=>
        #(#runtime)*::functions::apply::<#value, #error, _, _>(#input, #function) #conversion
    }
}
