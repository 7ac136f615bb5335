//! Short ways to import a text.

use automata_tools::drawing::Drawing;
use automata_tools::import::{Format, Options, Problem, import};

#[track_caller]
pub fn read_with(format: Format, text: &str, options: Options) -> Drawing {
    let imported =
        import(format, text, options, "test").unwrap_or_else(|errors| panic!("{errors:?}\n{text}"));
    assert_eq!(imported.warnings, [], "{text}");
    imported.drawing
}

/// Imports a text that deserves no warning.
#[track_caller]
pub fn read(format: Format, text: &str) -> Drawing {
    read_with(format, text, Options::default())
}

#[track_caller]
fn assert_problem(problems: &[Problem], text: &str, message: &str, place: &str) {
    let [problem] = problems else { panic!("expected one problem: {problems:?}\n{text}") };
    assert!(problem.message.contains(message), "{problem:?}");
    assert_eq!(&text[problem.span.clone()], place, "{problem:?}");
}

/// Imports a text that deserves one warning, which underlines `place`.
#[track_caller]
pub fn warned(format: Format, text: &str, message: &str, place: &str) -> Drawing {
    let imported = import(format, text, Options::default(), "test").unwrap();
    assert_problem(&imported.warnings, text, message, place);
    imported.drawing
}

/// The text has one error, which underlines `place`.
#[track_caller]
pub fn refused(format: Format, text: &str, message: &str, place: &str) {
    assert_problem(
        &import(format, text, Options::default(), "test").unwrap_err(),
        text,
        message,
        place,
    );
}

pub fn state_names(drawing: &Drawing) -> Vec<&str> {
    drawing.states.iter().map(|state| state.name.as_str()).collect()
}
