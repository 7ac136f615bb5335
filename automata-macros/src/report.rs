//! Diagnostics as tokens that make rustc show them.

use automata_dsl::internal::{Diagnostic, Severity, Span};
use proc_macro2::TokenStream;
use quote::quote_spanned;

/// `ends` are the first and last tokens to underline. `describe` words a related place, and
/// `context` follows the message.
pub(crate) fn report(
    diagnostic: &Diagnostic,
    [first, last]: [proc_macro2::Span; 2],
    describe: impl Fn(Span) -> String,
    context: &str,
) -> TokenStream {
    let notes = diagnostic
        .related
        .iter()
        .map(|(span, role)| format!("\nnote: {role}: {}", describe(*span)));
    let help = diagnostic.help.iter().map(|help| format!("\nhelp: {help}"));
    let message =
        format!("{}{context}{}", diagnostic.message, notes.chain(help).collect::<String>());
    match diagnostic.severity {
        // rustc underlines from the start of the call to its end.
        Severity::Error => {
            let arguments = quote_spanned!(last=> { #message });
            quote_spanned!(first=> ::core::compile_error! #arguments)
        }
        // A macro has no other way to warn on stable Rust.
        Severity::Warning => {
            let usage = quote_spanned!(first=> fsm_warning);
            quote::quote! {
                const _: () = {
                    #[deprecated(note = #message)]
                    const fn fsm_warning() {}
                    #usage();
                };
            }
        }
    }
}
