//! Attributes that rustc would refuse on the generated type.

use crate::attributes::{Meta, find};
use crate::diagnostic::{Diagnostic, Report, thousands};
use crate::model::{Body, Declaration, Program};

pub(super) fn check(program: &Program, report: &mut Report) {
    for item in &program.enums {
        check_repr(&item.header.declaration, Some(item.variants.len()), report);
        check_parts(&item.variants, report);
    }
    for controller in &program.controllers {
        check_repr(&controller.header.declaration, Some(controller.states.len()), report);
        check_parts(controller.states.iter().map(|state| &state.declaration), report);
    }
    for machine in &program.machines {
        let declaration = &machine.header.declaration;
        let names = match &machine.body {
            Body::Recognizer(recognizer) => recognizer.names.as_ref(),
            Body::Transducer(transducer) => Some(&transducer.names),
            Body::Regex(regex) => {
                check_parts(regex.fields.iter().map(|field| &field.declaration), report);
                None
            }
            Body::Lexer(lexer) => {
                check_repr(declaration, Some(lexer.tokens.len()), report);
                check_parts(lexer.tokens.iter().map(|token| &token.declaration), report);
                check_parts(lexer.modes.iter().map(|mode| &mode.declaration), report);
                continue;
            }
        };
        check_repr(declaration, names.map(|names| names.states.len()), report);
        check_parts(names.iter().flat_map(|names| &names.states), report);
    }
}

/// `variants` is `None` for an opaque type, which is a `struct`.
fn check_repr(declaration: &Declaration, variants: Option<usize>, report: &mut Report) {
    let name = &declaration.name;
    for hint in find(declaration, "repr").iter().flat_map(Meta::names) {
        // Discriminants count up from 0, so a sign bit is of no use.
        let integer_bits = hint
            .strip_prefix(['u', 'i'])
            .map(|bits| bits.parse().unwrap_or(32u32).saturating_sub(hint.starts_with('i').into()));
        let (cause, help) = match (variants, integer_bits) {
            (None, Some(_)) => (
                "its type is an opaque `struct`, not an `enum` of states".to_owned(),
                "remove it: the type already holds just the narrowest integer that fits",
            ),
            (Some(0), _) if hint != "Rust" => ("it has no variants".to_owned(), "remove it"),
            (Some(count), Some(bits)) if (count - 1).unbounded_shr(bits) != 0 => {
                (format!("it has {} variants", thousands(count)), "choose a wider integer")
            }
            (Some(count), _) if hint == "packed" || (hint == "transparent" && count > 1) => {
                ("its type is an `enum`".to_owned(), "remove it, or write `repr(u8)`")
            }
            _ => continue,
        };
        let message = format!("`{}` cannot have `repr({hint})`, since {cause}", name.text);
        report.add(Diagnostic::error(name.span, message).help(help));
    }
}

/// The parser refuses a bare `cfg` here, and does not look inside a `cfg_attr`.
fn check_parts<'a>(parts: impl IntoIterator<Item = &'a Declaration>, report: &mut Report) {
    for part in parts.into_iter().filter(|part| !find(part, "cfg").is_empty()) {
        let error = Diagnostic::error(part.name.span, "`cfg` cannot remove a part of a machine");
        report.add(error.help("put it on the whole item"));
    }
}
