//! Options, and names that Rust must be able to take.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Report, Span, list, thousands};
use crate::model::{Declaration, Header};
use crate::options::{MAX_MODE_DEPTH, Options};
use crate::syntax::tree::{Attribute, Item, ItemKind, Setting, SettingValue};

/// The header of `item`, whose options override those of the whole source.
pub(crate) fn header(item: &Item, defaults: &Options, report: &mut Report) -> Header {
    let (mut options, mut is_existing) = (defaults.clone(), false);
    for setting in &item.settings {
        if let ("existing", SettingValue::Flag) = (&setting.name.text[..], &setting.value) {
            is_existing = check_existing(item, setting.name.span, report);
        } else if let Err(error) = apply(setting, &mut options) {
            report.add(error);
        }
    }
    let (declaration, visibility) = (item.declaration.clone(), item.visibility.clone());
    Header { declaration, visibility, options, is_existing }
}

/// Whether `item` can stand for a type of the user's. Reports the attributes that would be lost.
fn check_existing(item: &Item, option: Span, report: &mut Report) -> bool {
    let variants: Vec<&Declaration> = match &item.kind {
        ItemKind::Enum(variants) => variants.iter().map(|variant| &variant.declaration).collect(),
        ItemKind::Lexer(lexer) => lexer.tokens().iter().map(|token| &token.declaration).collect(),
        _ => {
            let error = Diagnostic::error(option, "only an `enum` or a `lexer` can be `existing`");
            report.add(error.help("remove the option"));
            return false;
        }
    };
    let own = item.declaration.attributes.iter().filter(|attribute| attribute.split().0 != "cfg");
    for attribute in own.chain(variants.iter().flat_map(|variant| &variant.attributes)) {
        if let (Attribute::Rust(code), false) = (attribute, attribute.is_doc_text()) {
            let name = &item.name().text;
            let cause =
                format!("`{name}` is `existing`, so this attribute has nothing to apply to");
            report.add(Diagnostic::error(code.span, cause).help("move it to your own `enum`"));
        }
    }
    true
}

fn apply(setting: &Setting, options: &mut Options) -> Result<(), Diagnostic> {
    const FORMS: [(&str, &str); 6] = [
        ("plain", "plain"),
        ("safe", "safe"),
        ("max_states", "max_states = 500000"),
        ("mode_depth", "mode_depth = 128"),
        ("allow", "allow(unreachable_state)"),
        ("existing", "existing"),
    ];
    let (name, span) = (&setting.name.text[..], setting.name.span);
    match (name, &setting.value) {
        ("plain", SettingValue::Flag) => options.plain = true,
        ("safe", SettingValue::Flag) => options.safe = true,
        ("max_states", &SettingValue::Number(count @ 1..)) => {
            options.max_states = Some(count as usize)
        }
        ("mode_depth", &SettingValue::Number(depth)) if depth as usize <= MAX_MODE_DEPTH => {
            options.mode_depth = Some(depth as usize)
        }
        ("mode_depth", SettingValue::Number(_)) => {
            let error = Diagnostic::error(
                span,
                format!("`mode_depth` is at most {}", thousands(MAX_MODE_DEPTH)),
            );
            return Err(error.help("lower it; the mode stack is a part of the lexer"));
        }
        ("allow", SettingValue::Names(names)) => {
            for name in names {
                let unknown = |cause: String| {
                    Diagnostic::error(name.span, cause).help("use one of these names")
                };
                options.allow.push(name.text.parse().map_err(unknown)?);
            }
        }
        _ => {
            let names = FORMS.map(|(name, _)| name);
            return Err(match FORMS.iter().find(|form| form.0 == name) {
                Some((_, form)) => {
                    Diagnostic::error(span, format!("`{name}` cannot take this value"))
                        .help(format!("write it as in `{form}`"))
                }
                None => Diagnostic::error(span, format!("there is no option named `{name}`"))
                    .suggest(name, names, &format!("the options are {}", list(names, "and"))),
            });
        }
    }
    Ok(())
}

/// Reports the declarations that repeat a name, or whose name Rust cannot take or is one of
/// `taken`. For each declaration, tells whether it is sound.
pub(crate) fn declarations<'a>(
    declarations: impl IntoIterator<Item = &'a Declaration>,
    what: &str,
    taken: &[&str],
    report: &mut Report,
) -> Vec<bool> {
    let mut seen = HashMap::new();
    let check = |Declaration { name, .. }: &'a Declaration| {
        let text = &name.text[..];
        let first = *seen.entry(text).or_insert(name.span);
        let cause = if first != name.span {
            format!("there is already {what} named `{text}`")
        } else if matches!(text, "self" | "Self" | "super" | "crate" | "_")
            || !text.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        {
            format!("Rust does not allow the name `{text}`")
        } else if taken.contains(&text) {
            format!("{what} cannot be named `{text}`, since the generated code needs that name")
        } else {
            return true;
        };
        let error = Diagnostic::error(name.span, cause).help("choose another name");
        report.add(if first == name.span {
            error
        } else {
            error.related(first, "first declared here")
        });
        false
    };
    declarations.into_iter().map(check).collect()
}
