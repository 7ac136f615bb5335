//! Names for the scanner's codes and modes. Each kind has a module, so that no two names meet.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::Parts;
use crate::emit::comment::comment;
use crate::emit::private::snake_case;
use crate::emit::tokens::{identifier, number, unsigned, word};
use crate::model::{ModeId, OutcomeId};
use crate::runtime::automaton::{Code, DEFER, END, NO_MATCH, SKIP};

impl Parts<'_> {
    /// A code as a path from the private module: `SKIP`, `token::Let` or `action::quote_7`.
    pub(super) fn code(&self, code: Code) -> TokenStream {
        match (code, self.plan.table.codes.outcome(code)) {
            (_, Some(outcome)) => {
                let (module, name) = self.outcome_name(code, outcome);
                quote!(#module::#name)
            }
            (NO_MATCH, _) => quote!(NO_MATCH),
            (SKIP, _) => quote!(SKIP),
            (END, _) => quote!(END),
            (DEFER, _) => quote!(DEFER),
            (lookahead, _) => {
                let row = number((lookahead - self.plan.table.codes.end()) as usize);
                quote!(FIRST_LOOKAHEAD + #row)
            }
        }
    }

    /// A mode as a path from the private module.
    pub(super) fn mode(&self, mode: ModeId) -> TokenStream {
        let name = self.mode_name(mode);
        quote!(mode::#name)
    }

    /// The integer type of a mode.
    pub(super) fn mode_type(&self) -> Ident {
        unsigned(self.lexer.modes.len() as u64 - 1).0
    }

    /// Lowercase ASCII words for a code, to be part of a name.
    pub(super) fn stem(&self, code: Code) -> String {
        let outcome = self.plan.table.codes.outcome(code);
        match outcome.map_or("skip", |outcome| self.lexer.outcome_name(outcome)) {
            "_" => "picked".to_owned(),
            name => snake_case(name),
        }
    }

    fn mode_name(&self, mode: ModeId) -> Ident {
        identifier(&self.lexer.modes[mode.0].declaration.name.text, Span::call_site())
    }

    fn outcome_name(&self, code: Code, outcome: OutcomeId) -> (Ident, Ident) {
        if self.lexer.outcomes[outcome.0].has_action() {
            (word("action"), format_ident!("{}_{code}", self.stem(code)))
        } else {
            (word("token"), identifier(self.lexer.outcome_name(outcome), Span::call_site()))
        }
    }
}

pub(super) fn emit(parts: &Parts<'_>) -> TokenStream {
    let (mut tokens, mut actions) = (TokenStream::new(), TokenStream::new());
    for (code, outcome) in parts.plan.table.codes.iter() {
        let ((module, name), code) = (parts.outcome_name(code, outcome), number(code as usize));
        let list = if module == "token" { &mut tokens } else { &mut actions };
        list.extend(quote!(pub const #name: u32 = #code;));
    }
    let modes = (0..parts.lexer.modes.len()).filter(|_| parts.has_modes()).map(|index| {
        let (name, of_type, index) =
            (parts.mode_name(ModeId(index)), parts.mode_type(), number(index));
        quote!(pub const #name: #of_type = #index;)
    });
    let host = parts.item.host;
    let allow = host.is_file().then(|| quote!(#[allow(non_upper_case_globals)]));
    let modules = [
        ("token", "The codes of the rules that only yield a token.", tokens),
        ("action", "The codes of the rules that do more.", actions),
        ("mode", "The numbers of the modes.", modes.collect()),
    ];
    let modules = modules.into_iter().filter(|(.., constants)| !constants.is_empty());
    let modules = modules.map(|(name, summary, constants)| {
        let (name, summary) = (word(name), comment(host, summary));
        quote!(#summary #allow pub mod #name { #constants })
    });
    modules.collect()
}
