use crate::{
    diagnostic::Span,
    model::{Body, Program},
};
pub(crate) const FUNCTIONS: [&str; 5] =
    ["STATES", "accepts", "const_accepts", "longest_prefix", "run"];
pub(crate) const METHODS: [&str; 4] = ["step", "feed", "is_accepting", "output"];
pub(crate) enum Companion {
    ParseError,
}
impl Companion {
    pub(crate) fn name(&self, n: &str) -> String {
        format!("{n}ParseError")
    }
    pub(crate) fn of(_: &Body) -> &'static [Self] {
        &[]
    }
}
pub enum Fragment {
    Attribute,
    Visibility,
    Type,
    Path,
}
pub trait Host {
    fn tokens(&self, fragment: Fragment, text: &str, span: Span) -> proc_macro2::TokenStream;
    fn span(&self, span: Span) -> proc_macro2::Span;
}
pub fn emit(_: &Program, _: &dyn Host) -> proc_macro2::TokenStream {
    Default::default()
}
