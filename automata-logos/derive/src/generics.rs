//! The lifetime of the source, and the generics of the `impl`.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::GenericParam;

use crate::errors::{Errors, error};
use crate::settings::{Settings, SourceLifetime};

/// A lifetime is a name without its quote.
pub(crate) struct Generics {
    source: Ident,
    /// The enum's lifetime, if it became the source's without being asked to. It is then `'s`.
    renamed: Option<Ident>,
    lifetimes: Vec<Ident>,
    /// The enum's arguments, if each is known.
    arguments: Option<Vec<TokenStream>>,
}

impl Generics {
    pub(crate) fn new(generics: &syn::Generics, settings: &Settings, errors: &mut Errors) -> Self {
        let mut lifetimes: Vec<Ident> =
            generics.lifetimes().map(|each| each.lifetime.ident.clone()).collect();
        let (source, renamed) = source_lifetime(&lifetimes, settings.lifetime.as_ref(), errors);
        if renamed.is_some() {
            lifetimes[0] = source.clone();
        }
        for (index, (name, _)) in settings.types.iter().enumerate() {
            if !generics.type_params().any(|parameter| parameter.ident == *name) {
                let cause = format!("the enum has no type parameter `{name}`");
                errors.add(error(name.span(), cause, "name one of its parameters, or remove this"));
            } else if settings.types[..index].iter().any(|(earlier, _)| earlier == name) {
                errors.add(error(
                    name.span(),
                    format!("`{name}` is given twice"),
                    "remove one of the two",
                ));
            }
        }
        let mut arguments: Vec<Option<TokenStream>> =
            lifetimes.iter().map(|name| Some(lifetime(name))).collect();
        for parameter in &generics.params {
            let of_type = match parameter {
                GenericParam::Type(parameter) => concrete_type(&parameter.ident, settings, &source),
                GenericParam::Const(parameter) => Err(error(
                    parameter.ident.span(),
                    "a token cannot have a const parameter",
                    "use a constant, or keep the value in `extras`",
                )),
                GenericParam::Lifetime(_) => continue,
            };
            arguments.push(errors.keep(of_type));
        }
        if !lifetimes.contains(&source) {
            lifetimes.push(source.clone());
        }
        Self { source, renamed, lifetimes, arguments: arguments.into_iter().collect() }
    }

    pub(crate) fn source(&self) -> TokenStream {
        lifetime(&self.source)
    }

    /// What follows `impl`, and what follows the name of the enum. `None` after an error in them.
    pub(crate) fn header(&self) -> Option<(TokenStream, TokenStream)> {
        let (lifetimes, arguments) =
            (self.lifetimes.iter().map(lifetime), self.arguments.as_ref()?);
        Some((quote!(<#(#lifetimes),*>), quote!(<#(#arguments),*>)))
    }

    /// A type or a callback as it must read inside the `impl`.
    pub(crate) fn adapt(&self, tokens: &TokenStream) -> TokenStream {
        match self.renamed.as_ref().filter(|renamed| **renamed != self.source) {
            Some(renamed) => replace_lifetimes(tokens.clone(), &self.source, Some(renamed)),
            None => tokens.clone(),
        }
    }
}

/// The source's lifetime, and the parameter that it stands for if that is renamed.
fn source_lifetime(
    parameters: &[Ident],
    setting: Option<&SourceLifetime>,
    errors: &mut Errors,
) -> (Ident, Option<Ident>) {
    let mut fresh = String::from("s");
    while parameters.iter().any(|name| *name == fresh)
        && (setting.is_some() || parameters.len() > 1)
    {
        fresh.push('_');
    }
    let fresh = Ident::new(&fresh, Span::call_site());
    match (setting, parameters) {
        (Some(SourceLifetime::Parameter(chosen)), _) if parameters.contains(&chosen.ident) => {
            return (chosen.ident.clone(), None);
        }
        (Some(SourceLifetime::Parameter(chosen)), _) => errors.add(error(
            chosen.ident.span(),
            format!("the enum has no lifetime `'{}`", chosen.ident),
            "name one of its lifetimes, or write `lifetime = none` if no token borrows the source",
        )),
        (None, [only]) => return (fresh, Some(only.clone())),
        (None, [first, second, ..]) => errors.add(error(
            second.span(),
            "any of these lifetimes could be that of the source",
            format!("choose with `#[logos(lifetime = '{first})]`, or `#[logos(lifetime = none)]`"),
        )),
        (Some(SourceLifetime::Fresh), _) | (None, []) => {}
    }
    (fresh, None)
}

/// Unless the source's lifetime is chosen, it is every lifetime of the type.
fn concrete_type(
    parameter: &Ident,
    settings: &Settings,
    source: &Ident,
) -> syn::Result<TokenStream> {
    match settings.types.iter().find(|(name, _)| name == parameter) {
        Some((_, tokens)) if settings.lifetime.is_some() => Ok(tokens.clone()),
        Some((_, tokens)) => Ok(replace_lifetimes(tokens.clone(), source, None)),
        None => Err(error(
            parameter.span(),
            format!("the lexer needs one type for `{parameter}`"),
            format!("add `#[logos(type {parameter} = ...)]`"),
        )),
    }
}

fn lifetime(name: &Ident) -> TokenStream {
    let quote = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    quote!(#quote #name)
}

/// Puts `new` for the lifetime `only`, or else for all lifetimes, also those left out after `&`.
fn replace_lifetimes(tokens: TokenStream, new: &Ident, only: Option<&Ident>) -> TokenStream {
    let is_mark = |token: Option<&TokenTree>, mark: char| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark);
    let mut replaced: Vec<TokenTree> = Vec::new();
    for token in tokens {
        if only.is_none() && is_mark(replaced.last(), '&') && !is_mark(Some(&token), '\'') {
            replaced.extend(lifetime(new));
        }
        replaced.push(match token {
            TokenTree::Ident(name)
                if is_mark(replaced.last(), '\'') && only.is_none_or(|only| *only == name) =>
            {
                new.clone().into()
            }
            TokenTree::Group(group) => {
                let mut inside =
                    Group::new(group.delimiter(), replace_lifetimes(group.stream(), new, only));
                inside.set_span(group.span());
                inside.into()
            }
            other => other,
        });
    }
    replaced.into_iter().collect()
}
