//! Edge labels: as learning tools and people write them, and as we export them.

use std::rc::Rc;

use super::graph::Arrow;
use super::lexer::Quoting;
use super::text::{displayed, is_table};
use crate::drawing::class::parse_class;
use crate::drawing::epsilon::could_be_epsilon;
use crate::drawing::hints::Symbols;
use crate::drawing::quoting::{self, is_epsilon, only_char, unspell};
use crate::drawing::{Kind, Label};
use crate::import::notation;
use crate::import::options::Options;
use crate::import::problem::shown;
use crate::import::sketch::Sketch;

/// One of the moves that an arrow stands for.
pub(super) struct Move {
    pub input: String,
    /// Shared, since one label can give it to any number of inputs.
    pub output: Option<Rc<str>>,
}

/// The text on an arrow. An export that shortens a label keeps the whole in `fsm_label`.
pub(super) fn text(arrow: &Arrow) -> String {
    let label =
        ["fsm_label", "label", "xlabel"].into_iter().find_map(|name| arrow.attributes.get(name));
    label.map(|label| displayed(label, "")).unwrap_or_default()
}

/// `in/out` on each line, or LearnLib's `<in1 | in2<br/>out>`. Without `mealy`, each line is an input.
pub(super) fn foreign(arrow: &Arrow, mealy: bool, options: Options<'_>) -> Vec<Move> {
    let text = text(arrow);
    let label = arrow.attributes.get("label");
    let html = label.is_some_and(|label| label.quoting == Quoting::Html && !is_table(label));
    let lines = unwrapped(&text, mealy);
    let pairs: Vec<(Vec<&str>, &str)> = match text.split_once('\n') {
        Some((inputs, output))
            if mealy && html && !inputs.contains('/') && !inputs.trim_end().ends_with(',') =>
        {
            vec![(inputs.split(" | ").collect(), output)]
        }
        _ => (lines.iter())
            .flat_map(|line| if mealy { pairs(line) } else { vec![line.as_str()] })
            .map(|pair| split_output(pair).filter(|_| mealy).unwrap_or((pair, "")))
            .map(|(input, output)| (vec![input], output))
            .collect(),
    };
    let mut moves = Vec::new();
    for (inputs, output) in pairs {
        let is_output = |output: &&str| !output.is_empty();
        let output: Option<Rc<str>> = Some(output.trim()).filter(is_output).map(Rc::from);
        let inputs = inputs.into_iter().map(str::trim).filter(|input| !input.is_empty());
        let inputs = inputs.flat_map(|input| choices(input, options));
        moves.extend(inputs.map(|input| Move { input: input.to_owned(), output: output.clone() }));
    }
    moves
}

/// The lines of a label, where a list may be broken at a comma.
fn unwrapped(text: &str, mealy: bool) -> Vec<String> {
    let (mut lines, mut inputs) = (Vec::new(), String::new());
    for line in text.lines().map(str::trim) {
        let is_item = |rest: &&str| !rest.is_empty() && !rest.trim_end().ends_with([',', '/']);
        let line = line
            .strip_prefix(',')
            .filter(|rest| {
                !lines.is_empty() && is_item(rest) && !rest.trim_start().starts_with('/')
            })
            .unwrap_or(line);
        match line.strip_suffix(',').filter(is_item) {
            // The output of these inputs is on a later line.
            Some(_) if mealy && !line.contains('/') => inputs += line,
            rest => lines.push(std::mem::take(&mut inputs) + rest.unwrap_or(line).trim()),
        }
    }
    lines.extend(inputs.strip_suffix(',').map(str::to_owned));
    lines
}

/// The pairs of `0/x, 1/y`. Each is written like the first, since an output may hold a `/` too.
fn pairs(line: &str) -> Vec<&str> {
    if line.matches('/').count() < 2 {
        return vec![line];
    }
    let is_spaced = line.split('/').next().is_some_and(|input| input.ends_with(' '));
    let is_pair = |part: &&str| {
        part.matches('/').count() == 1 && !part.starts_with('/') && part.contains(" /") == is_spaced
    };
    let splits = |separator: &&str| {
        let parts = parts(line, separator);
        (parts.len() > 1 && parts.iter().all(is_pair)).then_some(parts)
    };
    [";", ", ", ",", "|", " "].iter().find_map(splits).unwrap_or(vec![line])
}

/// Whether an output looks like the rest of a list of pairs.
pub(super) fn hides_pairs(output: &str) -> bool {
    output.contains('/')
        && [",", ";"]
            .iter()
            .any(|separator| parts(output, separator).iter().skip(1).any(|part| part.contains('/')))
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

/// The parts between separators outside brackets: `ACK(V,V,0)` has one.
pub(super) fn parts<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, c) in text.char_indices() {
        depth = depth
            .saturating_add_signed(isize::from("([{".contains(c)) - isize::from(")]}".contains(c)));
        if depth == 0 && at >= start && text[at..].starts_with(separator) {
            parts.push(text[start..at].trim());
            start = at + separator.len();
        }
    }
    parts.push(text[start..].trim());
    if parts.contains(&"") { vec![text] } else { parts }
}

/// `0,1` is a choice in any drawing of an automaton. Between longer names it takes `--commas`.
fn choices<'a>(input: &'a str, options: Options<'_>) -> Vec<&'a str> {
    let is_short = |part: &&str| {
        only_char(part).is_some() || could_be_epsilon(part) || notation::class(part).is_some()
    };
    let short = |separator: &str| {
        Some(parts(input, separator)).filter(|parts| parts.len() > 1 && parts.iter().all(is_short))
    };
    // A bracket may be one of the symbols.
    let singles = || {
        Some(input.split(',').map(str::trim).collect::<Vec<_>>())
            .filter(|parts| parts.iter().all(|part| only_char(part).is_some()))
    };
    let found =
        [",", "|", ";"].into_iter().find_map(short).or_else(singles).filter(|_| !options.events);
    found.unwrap_or_else(|| if options.commas { parts(input, ",") } else { vec![input] })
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
