//! An `enum` with its attributes, as settings and rules.

use proc_macro2::Ident;
use syn::{Attribute, DataEnum, DeriveInput, Fields, Meta};

use crate::arguments;
use crate::errors::{Errors, error};
use crate::rule::{Rule, Syntax};
use crate::settings::{self, Settings};

pub(crate) struct Definition {
    pub(crate) name: Ident,
    pub(crate) settings: Settings,
    pub(crate) variants: Vec<Variant>,
    /// The skips, and then the rules of each variant.
    pub(crate) rules: Vec<Rule>,
}

pub(crate) struct Variant {
    pub(crate) name: Ident,
    pub(crate) has_payload: bool,
}

impl Definition {
    /// What has an error is left out.
    pub(crate) fn new(input: &DeriveInput, data: &DataEnum, errors: &mut Errors) -> Self {
        let mut settings = Settings::default();
        for attribute in &input.attrs {
            if attribute.path().is_ident("logos") {
                errors.keep(arguments::attribute(attribute, settings::FORM, |input| {
                    settings.parse(input)
                }));
            } else if let Some((name, ..)) = rule_kind(attribute) {
                errors.add(error(
                    name.span(),
                    "a rule belongs to a variant",
                    "move it to the variant that it makes",
                ));
            }
        }
        let rules = std::mem::take(&mut settings.skips);
        let mut definition =
            Self { name: input.ident.clone(), settings, variants: Vec::new(), rules };
        data.variants.iter().for_each(|variant| definition.add(variant, errors));
        definition
    }

    fn add(&mut self, variant: &syn::Variant, errors: &mut Errors) {
        let (name, earlier_rules) = (variant.ident.clone(), self.rules.len());
        for attribute in &variant.attrs {
            if let Some((_, syntax, form)) = rule_kind(attribute) {
                let rule =
                    arguments::attribute(attribute, form, |input| Rule::parse(input, syntax, form));
                let variant = Some(self.variants.len());
                self.rules.extend(errors.keep(rule).map(|rule| Rule { variant, ..rule }));
            } else if let Meta::Path(path) = &attribute.meta
                && let Some(word) = path.get_ident().filter(|word| *word == "error")
            {
                let remedy = "remove the attribute: the lexer yields `Err` where no rule matches";
                errors.add(error(word.span(), "an error is not a variant", remedy));
            }
        }
        let has_payload =
            matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
        if self.rules.len() > earlier_rules
            && !has_payload
            && !matches!(variant.fields, Fields::Unit)
        {
            errors.add(error(
                name.span(),
                "a variant with a rule has no fields, or one without a name",
                format!("write `{name}` or `{name}(T)`, where `T` can be a tuple or a struct"),
            ));
        }
        self.variants.push(Variant { name, has_payload });
    }

    /// The variant that a rule makes. A `skip` has none.
    pub(crate) fn variant(&self, rule: &Rule) -> Option<&Variant> {
        rule.variant.map(|index| &self.variants[index])
    }

    /// A rule as a message names it.
    pub(crate) fn describe(&self, rule: &Rule) -> String {
        let written = &rule.literal.written;
        match self.variant(rule) {
            Some(Variant { name, .. }) => format!("{written} of `{name}`"),
            None => format!("the skip {written}"),
        }
    }
}

/// For an attribute that is a rule: its name, the syntax of its pattern, and an example.
fn rule_kind(attribute: &Attribute) -> Option<(&Ident, Syntax, &'static str)> {
    match attribute.path().get_ident()? {
        name if name == "token" => Some((name, Syntax::Text, r#"#[token("while")]"#)),
        name if name == "regex" => Some((name, Syntax::Regex, r#"#[regex("[a-z]+")]"#)),
        _ => None,
    }
}
