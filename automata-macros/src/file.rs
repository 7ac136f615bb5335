//! `fsm!("path")`.

use std::path::PathBuf;

use automata_dsl::internal::{
    Diagnostic, Fragment, Host, Options, Span, compile, emit, position, read_source,
};
use proc_macro2::TokenStream;
use quote::quote;

use crate::report::report;

struct File;

impl Host for File {
    fn is_file(&self) -> bool {
        false
    }

    fn tokens(&self, _: Fragment, text: &str, _: Span) -> TokenStream {
        text.parse().unwrap_or_default()
    }

    fn span(&self, _: Span) -> proc_macro2::Span {
        proc_macro2::Span::call_site()
    }
}

pub(crate) fn expand(path: &str, literal: proc_macro2::Span) -> TokenStream {
    let full_path =
        std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default().join(path);
    let source = match read_source(&full_path) {
        Ok(source) => source,
        Err(error) => {
            let error = Diagnostic::error(Span::default(), format!("cannot read {path}: {error}"));
            let error = error
                .help("a string alone is the path of a file, relative to the crate's Cargo.toml");
            return report(&error, [literal; 2], |_| String::new(), "");
        }
    };
    let compilation = compile(&source, &Options::default());
    let mut code = emit(&compilation.program, &File);
    let place = |span: Span| {
        let (line, column) = position(&source, span.start);
        format!("{path}:{line}:{column}")
    };
    for diagnostic in &compilation.diagnostics {
        let context =
            format!("\n --> {}{}", place(diagnostic.span), underline(&source, diagnostic.span));
        code.extend(report(diagnostic, [literal; 2], place, &context));
    }
    // This is what makes cargo rebuild when the file changes.
    let full_path = std::path::absolute(&full_path).unwrap_or(full_path);
    code.extend(full_path.to_str().map(|path| {
        quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        )
    }));
    code
}

/// The line of `span` and carets under it. rustc cannot point into the file, and the full
/// renderer would cost every user of the macro a dependency.
fn underline(source: &str, span: Span) -> String {
    const CONTEXT: usize = 60;
    let Some((before, after)) = source.split_at_checked(span.start) else { return String::new() };
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let mut before: Vec<char> =
        before.chars().rev().take_while(|&c| c != '\n').take(CONTEXT).map(visible).collect();
    before.reverse();
    let after = after.char_indices().take_while(|&(_, c)| c != '\n').take(CONTEXT);
    let width = after.clone().take_while(|&(offset, _)| offset < span.range().len()).count().max(1);
    let line: String = before.iter().copied().chain(after.map(|(_, c)| visible(c))).collect();
    format!("\n  | {line}\n  | {}{}", " ".repeat(before.len()), "^".repeat(width))
}
