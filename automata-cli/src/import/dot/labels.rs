//! Edge labels: as learning tools and people write them, and as we export them.

use std::rc::Rc;

use super::graph::Arrow;
use super::lexer::Quoting;
use super::text::displayed;
use crate::drawing::class::parse_class;
use crate::drawing::hints::Symbols;
use crate::drawing::quoting::{self, is_epsilon, only_char, unspell};
use crate::drawing::{Kind, Label};
use crate::import::sketch::Sketch;
use crate::import::{Options, shown};

/// One of the moves that an arrow stands for.
pub(super) struct Move {
    pub input: String,
    /// Shared, since one label can give it to any number of inputs.
    pub output: Option<Rc<str>>,
}

/// The text on an arrow. An export that shortens a label keeps the whole in `fsm_label`.
pub(super) fn text(arrow: &Arrow) -> String {
    let label = arrow.attributes.get("fsm_label").or(arrow.attributes.get("label"));
    label.map(|label| displayed(label, "")).unwrap_or_default()
}

/// `in/out` on each line, or LearnLib's `<in1 | in2<br/>out>`. Without `mealy`, each line is an input.
pub(super) fn foreign(arrow: &Arrow, mealy: bool, options: Options) -> Vec<Move> {
    let text = text(arrow);
    let html = arrow.attributes.get("label").is_some_and(|label| label.quoting == Quoting::Html);
    let pairs: Vec<(Vec<&str>, &str)> = match text.split_once('\n') {
        Some((inputs, output)) if mealy && html && !inputs.contains('/') => {
            vec![(inputs.split(" | ").collect(), output)]
        }
        _ => (text.lines())
            .map(|line| split_output(line.trim()).filter(|_| mealy).unwrap_or((line, "")))
            .map(|(input, output)| (vec![input], output))
            .collect(),
    };
    let mut moves = Vec::new();
    for (inputs, output) in pairs {
        let output: Option<Rc<str>> =
            Some(output.trim()).filter(|output| !output.is_empty()).map(Rc::from);
        let inputs = inputs.into_iter().map(str::trim).filter(|input| !input.is_empty());
        let inputs = inputs.flat_map(|input| choices(input, options));
        moves.extend(inputs.map(|input| Move { input: input.to_owned(), output: output.clone() }));
    }
    moves
}

/// Splits at ` / `, or else at the first `/` that is not itself the input.
fn split_output(line: &str) -> Option<(&str, &str)> {
    let (at, _) = line.char_indices().skip(1).find(|&(_, c)| c == '/')?;
    let tight = (&line[..at], &line[at + 1..]);
    Some(
        line.split_once(" / ")
            .filter(|_| tight.0.ends_with(' ') || !tight.1.contains('/') || tight.0 == "/")
            .unwrap_or(tight),
    )
}

/// The parts between commas outside brackets: `ACK(V,V,0)` has one.
pub(super) fn comma_parts(input: &str) -> Vec<&str> {
    let mut depth = 0_usize;
    let parts = input.split(|c| {
        depth = depth
            .saturating_add_signed(isize::from("([{".contains(c)) - isize::from(")]}".contains(c)));
        c == ',' && depth == 0
    });
    let parts: Vec<&str> = parts.map(str::trim).collect();
    if parts.contains(&"") { vec![input] } else { parts }
}

/// `0,1` is a choice in any drawing of an automaton. Between longer names it takes `--commas`.
fn choices(input: &str, options: Options) -> Vec<&str> {
    let parts = comma_parts(input);
    let short = parts.iter().all(|part| only_char(part).is_some());
    if options.commas || (short && !options.events) { parts } else { vec![input] }
}

/// The moves of a label in our own notation, each input a class.
pub(super) fn exported(arrow: &Arrow, kind: Kind) -> Vec<Move> {
    let text = text(arrow).replace(",\n", ", ");
    let read = |line: &str| match quoting::split(line, '/')[..] {
        [input, output] if kind == Kind::Mealy => {
            Move { input: input.to_owned(), output: Some(unspell(output).into()) }
        }
        _ => Move { input: line.trim().to_owned(), output: None },
    };
    text.lines().map(read).collect()
}

/// The labels that the input of an [`exported`] move stands for.
pub(super) fn class(input: &str, arrow: &Arrow, sketch: &mut Sketch) -> Vec<Label> {
    if is_epsilon(input) {
        return vec![Label::Epsilon];
    }
    if sketch.symbols() == Symbols::Events {
        return quoting::split(input, ',')
            .into_iter()
            .map(|name| sketch.label(&unspell(name)))
            .collect();
    }
    let set = parse_class(input, &sketch.any());
    if set.is_none() {
        let help = "write it like `a-z, '_'`, or remove the graph's `fsm` attribute to name events";
        sketch.error(&arrow.span, format!("{} is not a set of symbols", shown(input)), help);
    }
    set.map(Label::Set).into_iter().collect()
}
