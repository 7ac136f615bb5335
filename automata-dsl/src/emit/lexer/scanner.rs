//! A lexer's private module: the types that fill in `runtime/scanner.rs`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Parts, automaton, blocks, codes, direct, keywords};
use crate::emit::runtime::Part;
use crate::emit::tokens::number;
use crate::emit::vector::Runs;
use crate::model::ModeId;

/// Adds `Scanner`, `Suspended`, `Rules` and the names of the codes.
pub(super) fn emit(parts: &Parts<'_>) {
    let item = parts.item;
    item.require(Part::Automaton);
    item.require(Part::Scanner);
    let planned = || {
        let modes = (0..).map(ModeId).zip(&parts.plan.modes);
        modes.filter_map(|(mode, plan)| Some((mode, plan.as_ref()?)))
    };
    let mut runs = Runs::default();
    let direct: TokenStream =
        planned().map(|(mode, plan)| direct::emit(parts, mode, plan, &mut runs)).collect();
    let keywords: TokenStream = planned()
        .filter_map(|(mode, plan)| Some(keywords::emit(parts, mode, plan.keywords.as_ref()?)))
        .collect();
    let dispatch = (!direct.is_empty()).then(|| direct::fast_path(parts));
    let without_blocks = if direct.is_empty() { quote!(()) } else { quote!(DirectCode) };
    let (fast_path, blocks) = blocks::emit(parts).unwrap_or((without_blocks, TokenStream::new()));
    let words = number(parts.plan.table.failing_states.div_ceil(64));
    let (runs, codes, automaton) = (runs.emit(item), codes::emit(parts), automaton::emit(parts));
    item.add_private(quote! {
        pub use automaton::{Automaton, Code, DEFER, END, Found, Input, NO_MATCH, SKIP};
        pub type Scanner = scanner::Scanner<[u64; #words], #fast_path>;
        pub type Suspended = scanner::Suspended<[u64; #words]>;
        #dispatch #blocks #direct #runs #keywords #codes #automaton
    });
}
