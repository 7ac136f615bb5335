//! `#[token(...)]`, `#[regex(...)]` and `skip(...)`, which take the same arguments.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::{LitBool, LitInt, Result, Token};

use crate::arguments::{
    self, Callback, Literal, expect, has_next, in_parentheses, set_once, value,
};
use crate::errors::error;

pub(crate) struct Rule {
    pub(crate) literal: Literal,
    pub(crate) syntax: Syntax,
    pub(crate) case: Case,
    pub(crate) priority: Option<usize>,
    pub(crate) callback: Option<Callback>,
    /// A position in the definition's variants. A `skip` has none.
    pub(crate) variant: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    Text,
    Regex,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Exact,
    Ignored,
    IgnoredInAscii,
}

impl Rule {
    /// A rule with no argument but its pattern. `form` is an example of the attribute.
    pub(crate) fn bare(input: ParseStream<'_>, syntax: Syntax, form: &str) -> Result<Self> {
        let literal = expect(input, "a string or a byte string", form)?;
        Ok(Self {
            literal,
            syntax,
            case: Case::Exact,
            priority: None,
            callback: None,
            variant: None,
        })
    }

    pub(crate) fn parse(input: ParseStream<'_>, syntax: Syntax, form: &str) -> Result<Self> {
        let mut rule = Self::bare(input, syntax, form)?;
        let (mut case, mut allow_greedy) = (None, None::<LitBool>);
        while has_next(input)? {
            let Some(name) = arguments::name(input)? else {
                let callback = Callback::parse(input)?;
                let name = Ident::new("callback", callback.span);
                set_once(&mut rule.callback, &name, callback)?;
                continue;
            };
            match &name.to_string()[..] {
                "priority" => set_once(&mut rule.priority, &name, priority(input)?)?,
                "callback" => set_once(&mut rule.callback, &name, named_callback(input)?)?,
                "ignore" => {
                    set_once(&mut case, &name, in_parentheses(input, "ignore(case)", ignored)?)?
                }
                // A greedy dot needs no leave, since lexing stays linear with it.
                "allow_greedy" => {
                    let is_allowed = value(input, "`true` or `false`", "allow_greedy = true")?;
                    set_once(&mut allow_greedy, &name, is_allowed)?;
                }
                _ => {
                    let remedy = "use `priority = ...`, `callback = ...`, `ignore(case)` or `allow_greedy = true`";
                    return Err(error(
                        name.span(),
                        format!("a rule has no argument `{name}`"),
                        remedy,
                    ));
                }
            }
        }
        Ok(Self { case: case.unwrap_or(Case::Exact), ..rule })
    }
}

/// What follows the word `callback`.
pub(crate) fn named_callback(input: ParseStream<'_>) -> Result<Callback> {
    expect::<Token![=]>(input, "`=`", "callback = function")?;
    Callback::parse(input)
}

fn priority(input: ParseStream<'_>) -> Result<usize> {
    let number: LitInt = value(input, "a whole number", "priority = 3")?;
    let remedy = "use a small whole number, as in `priority = 3`";
    number.base10_parse().map_err(|_| error(number.span(), "this priority is out of range", remedy))
}

fn ignored(input: ParseStream<'_>) -> Result<Case> {
    let flag: Ident = expect(input, "`case`", "ignore(case)")?;
    let remedy = "write `ignore(case)`, or `ignore(ascii_case)` for ASCII letters alone";
    let case = match &flag.to_string()[..] {
        "case" => Case::Ignored,
        "ascii_case" => Case::IgnoredInAscii,
        _ => return Err(error(flag.span(), format!("a rule cannot ignore `{flag}`"), remedy)),
    };
    if has_next(input)? {
        return Err(error(input.span(), "`ignore` takes one word", remedy));
    }
    Ok(case)
}
