//! Code that depends on the conditions of the user's `cfg_attr`s.

use proc_macro2::TokenStream;
use quote::quote;

use crate::attributes::Meta;

/// When some generated code is wanted.
pub(super) enum When {
    Always,
    /// Under this predicate of a `cfg`.
    If(TokenStream),
    Never,
}

impl When {
    /// When none of the attributes applies.
    pub(super) fn none_of(attributes: &[Meta<'_>]) -> Self {
        match attributes.iter().map(Meta::condition).collect::<Option<Vec<_>>>().as_deref() {
            None => Self::Never,
            Some([]) => Self::Always,
            Some([only]) => Self::If(predicate(&format!("not({only})"))),
            Some(all) => Self::If(predicate(&format!("not(any({}))", all.join(",")))),
        }
    }

    /// `#[inside]`, at these times.
    pub(super) fn attribute(&self, inside: &TokenStream) -> TokenStream {
        match self {
            Self::Always => quote!(#[#inside]),
            Self::If(condition) => quote!(#[cfg_attr(#condition, #inside)]),
            Self::Never => TokenStream::new(),
        }
    }
}

/// A `cfg` that stands in a `cfg_attr`, as a bare one. `None` if it is bare already.
pub(super) fn unnested(cfg: &Meta<'_>) -> Option<TokenStream> {
    let holds = predicate(&format!("any(not({}), {})", cfg.condition()?, cfg.arguments.join(",")));
    Some(quote!(#[cfg(#holds)]))
}

/// The user's own attribute is emitted too, and gets any error.
fn predicate(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}
