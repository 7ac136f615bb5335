//! A scanner without the public types, for a front end that writes its own.

use std::collections::HashSet;

use proc_macro2::TokenStream;

use super::{Parts, scanner};
use crate::diagnostic::Span;
use crate::emit::item::Item;
use crate::emit::private::PrivateModule;
use crate::emit::{Fragment, Host};
use crate::model::{Lexer, Machine, OutcomeId};
use crate::strategy::lexer::LexerPlan;

/// For a macro's expansion.
pub struct ScannerCode {
    /// One private module.
    pub module: TokenStream,
    /// Where in it `Scanner`, `Rules` and `END` are. See `runtime/scanner.rs`.
    pub path: TokenStream,
    /// The code of each outcome.
    pub codes: Vec<u32>,
    /// Whether codes come from a buffer, and not from branches that the caller's can join.
    pub has_blocks: bool,
    /// The attribute for the function that calls the scanner.
    pub inlining: TokenStream,
}

/// In this scanner, an error covers all that its attempt read.
pub fn emit_scanner(machine: &Machine, lexer: &Lexer) -> ScannerCode {
    let mut item = Item::new(&machine.header, &NoUserCode, &TokenStream::new());
    let mut module = PrivateModule::new(item.text(), TokenStream::new(), &HashSet::new());
    (item.module, item.submodule) = (module.name.clone(), module.reserve(item.text()));
    let plan = LexerPlan::new(machine, lexer);
    let codes = (0..lexer.outcomes.len()).map(|id| plan.table.codes.of(OutcomeId(id))).collect();
    let user_words = HashSet::new();
    let parts = Parts { item: &item, machine, lexer, plan, user_words, has_long_errors: true };
    let (has_blocks, inlining) = (parts.plan.has_blocks(), parts.inlining());
    scanner::emit(&parts);
    module.add(&item.submodule, item.private.take());
    ScannerCode {
        module: module.emit(&NoUserCode),
        path: item.private_path(),
        codes,
        has_blocks,
        inlining,
    }
}

struct NoUserCode;

impl Host for NoUserCode {
    fn is_file(&self) -> bool {
        false
    }

    fn tokens(&self, _: Fragment, _: &str, _: Span) -> TokenStream {
        TokenStream::new()
    }

    fn span(&self, _: Span) -> proc_macro2::Span {
        proc_macro2::Span::call_site()
    }
}
