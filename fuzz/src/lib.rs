//! What must hold for any input.

use automata_dsl::internal::{self, compile, generate, render};
use automata_tools::drawing::Drawing;
use automata_tools::editor::Index;
use automata_tools::export::{self, export};
use automata_tools::format::format;
use automata_tools::import::{Format, Options, import};

/// Small enough that an exploding machine is refused at once.
const MAX_STATES: usize = 500;

/// A source gets diagnostics that render, or becomes Rust that parses.
pub fn check_source(source: &str) {
    let mut options = internal::Options::default();
    options.max_states = Some(MAX_STATES);
    let compilation = compile(source, &options);
    let generated = generate(&compilation.program).err().unwrap_or_default();
    for diagnostic in compilation.diagnostics.iter().chain(&generated) {
        assert!(
            compilation.has_errors() || !diagnostic.message.contains("does not parse"),
            "{diagnostic:?}"
        );
        render(diagnostic, "fuzz.fsm", source, false);
    }
    check_editing(source);
}

/// Any source can be asked about, and one that parses has a layout that is final.
fn check_editing(source: &str) {
    let index = Index::new(source.to_owned());
    index.complete(source.len());
    for (id, _) in index.symbols() {
        index.hover(id, &[]);
    }
    // The formatter takes decoded text, which has no CR.
    let source = source.replace('\r', "\n");
    match format(&source) {
        Ok(formatted) => assert_eq!(format(&formatted).as_ref(), Ok(&formatted)),
        Err(errors) => assert_eq!(errors, internal::concrete::parse(&source).errors),
    }
}

/// A file is refused at a place inside it, or becomes a machine whose every export reads back.
pub fn check_import(format: Format, text: &str) {
    // The length picks the options, so that a corpus holds plain files.
    let options = Options::new(text.len() % 4 == 1, text.len() % 4 == 2);
    let result = import(format, text, options, "fuzz");
    for problem in result.as_ref().map_or_else(|errors| errors, |imported| &imported.warnings) {
        assert!(text.get(problem.span.clone()).is_some(), "{problem:?}");
    }
    match result {
        Ok(imported) => check_exports(&imported.drawing),
        Err(errors) => assert!(!errors.is_empty()),
    }
}

fn check_exports(drawing: &Drawing) {
    let source = export(drawing, export::Format::Fsm).expect("every import has a source");
    let diagnostics = compile(&source, &internal::Options::default()).diagnostics;
    assert!(diagnostics.is_empty(), "{diagnostics:?}\n{source}");
    let pairs = [
        (export::Format::Dot, Format::Dot),
        (export::Format::Csv, Format::Table),
        (export::Format::Md, Format::Table),
        (export::Format::Jff, Format::Jff),
        (export::Format::Att, Format::Att),
    ];
    for (to, from) in pairs {
        let Ok(text) = export(drawing, to) else { continue };
        match import(from, &text, Options::default(), "fuzz") {
            Ok(back) => assert_eq!(back.drawing.kind, drawing.kind, "{text}"),
            Err(errors) => panic!("{errors:?}\n{text}"),
        }
    }
}
