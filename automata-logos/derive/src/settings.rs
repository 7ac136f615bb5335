//! `#[logos(...)]`.

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Lifetime, LitBool, LitStr, Result, Token, token};

use crate::arguments::{
    self, Callback, Literal, TypeTokens, expect, has_next, in_parentheses, set_once, value,
};
use crate::errors::error;
use crate::rule::{Rule, Syntax, named_callback};

pub(crate) const FORM: &str = r#"#[logos(skip r"\s+")]"#;
const ALL: &str = "use `skip`, `extras`, `error`, `subpattern`, `utf8`, `lifetime`, `type`, `crate` or `export_dir`";

#[derive(Default)]
pub(crate) struct Settings {
    pub(crate) skips: Vec<Rule>,
    pub(crate) subpatterns: Vec<(Ident, Literal)>,
    pub(crate) extras: Option<TokenStream>,
    pub(crate) error: Option<ErrorType>,
    pub(crate) is_utf8: Option<bool>,
    pub(crate) lifetime: Option<SourceLifetime>,
    /// The type that each type parameter stands for.
    pub(crate) types: Vec<(Ident, TokenStream)>,
    pub(crate) crate_path: Option<TokenStream>,
    pub(crate) export_dir: Option<LitStr>,
}

pub(crate) struct ErrorType {
    pub(crate) name: TokenStream,
    /// Makes the error in place of `Default`.
    pub(crate) callback: Option<Callback>,
}

pub(crate) enum SourceLifetime {
    Parameter(Lifetime),
    /// `lifetime = none`.
    Fresh,
}

impl Settings {
    /// Adds the settings of one attribute.
    pub(crate) fn parse(&mut self, input: ParseStream<'_>) -> Result<()> {
        let mut has_more = !input.is_empty();
        while has_more {
            let span = input.span();
            let name =
                Ident::parse_any(input).map_err(|_| error(span, "expected a setting", ALL))?;
            self.setting(&name, input)?;
            has_more = has_next(input)?;
        }
        Ok(())
    }

    fn setting(&mut self, name: &Ident, input: ParseStream<'_>) -> Result<()> {
        let of_type = |form: &str| value(input, "a type", form).map(|TypeTokens(tokens)| tokens);
        match &name.to_string()[..] {
            "skip" => self.skips.push(skip(input)?),
            "subpattern" => {
                let form = r#"subpattern digit = "[0-9]""#;
                let span = input.span();
                let name = Ident::parse_any(input)
                    .map_err(|_| error(span, "expected a name", format!("write `{form}`")))?;
                self.subpatterns.push((name, value(input, "a string or a byte string", form)?));
            }
            "type" => {
                let form = "type T = String";
                self.types.push((expect(input, "a type parameter", form)?, of_type(form)?));
            }
            "extras" => set_once(&mut self.extras, name, of_type("extras = MyState")?)?,
            "error" if input.peek(token::Paren) => {
                set_once(&mut self.error, name, in_parentheses(input, "", error_type)?)?;
            }
            "error" => {
                let error = ErrorType { name: of_type("error = MyError")?, callback: None };
                set_once(&mut self.error, name, error)?;
            }
            "utf8" => {
                let is_utf8: LitBool = value(input, "`true` or `false`", "utf8 = false")?;
                set_once(&mut self.is_utf8, name, is_utf8.value)?;
            }
            "source" => {
                let is_utf8 = is_text(name, &of_type("utf8 = false")?)?;
                set_once(&mut self.is_utf8, name, is_utf8)?;
            }
            "lifetime" => set_once(&mut self.lifetime, name, lifetime(input)?)?,
            "crate" => {
                let TypeTokens(path) = value(input, "a path", "crate = path::to::logos")?;
                set_once(&mut self.crate_path, name, path)?;
            }
            "export_dir" => {
                let path = value(input, "a string", r#"export_dir = "pictures""#)?;
                set_once(&mut self.export_dir, name, path)?;
            }
            _ => return Err(error(name.span(), format!("there is no setting `{name}`"), ALL)),
        }
        Ok(())
    }
}

fn skip(input: ParseStream<'_>) -> Result<Rule> {
    let form = r#"skip("//.*", priority = 3)"#;
    if input.peek(token::Paren) {
        in_parentheses(input, form, |inside| Rule::parse(inside, Syntax::Regex, form))
    } else {
        Rule::bare(input, Syntax::Regex, r#"skip r"\s+""#)
    }
}

fn error_type(input: ParseStream<'_>) -> Result<ErrorType> {
    let form = "error(MyError, callback = function)";
    let (TypeTokens(name), mut callback) = (expect(input, "a type", form)?, None);
    while has_next(input)? {
        let next = match arguments::name(input)? {
            None => Callback::parse(input)?,
            Some(name) if name == "callback" => named_callback(input)?,
            Some(name) => {
                let cause = format!("`error` has no argument `{name}`");
                return Err(error(name.span(), cause, format!("write `{form}`")));
            }
        };
        set_once(&mut callback, &Ident::new("callback", next.span), next)?;
    }
    Ok(ErrorType { name, callback })
}

/// `source` is what `utf8` was before logos 0.16.
fn is_text(name: &Ident, source: &TokenStream) -> Result<bool> {
    match &source.to_string().split_whitespace().collect::<String>()[..] {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => Err(error(
            name.span(),
            "a source is `str` or `[u8]`",
            "remove this to lex a `&str`, or write `utf8 = false` to lex a `&[u8]`",
        )),
    }
}

fn lifetime(input: ParseStream<'_>) -> Result<SourceLifetime> {
    let form = "lifetime = 'a";
    expect::<Token![=]>(input, "`=`", form)?;
    if input.fork().parse::<Ident>().is_ok_and(|word| word == "none") {
        return input.parse::<Ident>().map(|_| SourceLifetime::Fresh);
    }
    expect(input, "a lifetime or `none`", form).map(SourceLifetime::Parameter)
}
