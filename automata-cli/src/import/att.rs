//! AT&T text: `source target label [label] [weight]` for a move, `state [weight]` for a final state.

use std::ops::Range;

use foldhash::HashMap;

use super::sketch::{Marks, Sketch};
use super::{Options, Problem, lines, shown};
use crate::drawing::hints::Symbols;
use crate::drawing::quoting::only_char;
use crate::drawing::{Edge, Kind, Label, State, StateId, union};

const MARKS: Marks = Marks {
    start: "the start state is the first one in the file",
    accepting: "put the number of a final state on a line of its own",
};
const EPSILONS: [&str; 7] =
    ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@", "<EPS>", "eps", "ε"];
/// foma's label for every symbol that the machine does not name.
pub(crate) const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
const LINE_HELP: &str = "a line is `source target label` for a move, or `state` for a final state";

struct Arc {
    from: StateId,
    to: StateId,
    label: usize,
    span: Range<usize>,
}

#[derive(Default)]
struct File<'a> {
    /// In order of appearance, so the first is the start.
    states: Vec<(State, Range<usize>)>,
    state_ids: HashMap<u64, StateId>,
    labels: Vec<(&'a str, Range<usize>)>,
    label_ids: HashMap<&'a str, usize>,
    arcs: Vec<Arc>,
    /// The file is in OpenFst's `--acceptor` form, where a fourth field is a weight.
    one_label: bool,
    /// A line is ordered or weighted in a way that foma never writes.
    unlike_foma: bool,
}

pub(super) fn read(text: &str, options: Options) -> Result<Sketch, Vec<Problem>> {
    let file = parse(text)?;
    let numbers = file.labels.iter().all(|(label, _)| number(label).is_some());
    let wide = file.labels.iter().any(|(label, _)| label.len() > 1);
    // OpenFst without a symbol table prints numbers, and 0 for epsilon. In foma `0` is a digit.
    let numbered = numbers && (file.one_label || file.unlike_foma || wide);
    let spellings: Vec<&str> =
        file.labels.iter().map(|(label, _)| spelling(label, &file, numbered)).collect();
    let named = || spellings.iter().copied().filter(|text| !text.is_empty() && *text != IDENTITY);
    let symbols = if named().next().is_some() && named().all(|text| byte(text).is_some()) {
        Symbols::Bytes
    } else if numbered || options.events || named().any(|text| only_char(text).is_none()) {
        Symbols::Events
    } else {
        Symbols::Chars
    };

    let mut sketch = Sketch::new(Kind::Recognizer, symbols, MARKS);
    let mut sorted: Vec<&str> = named().collect();
    sorted.sort_unstable_by_key(|text| (number(text), *text));
    let mut label = |text: &str| match byte(text) {
        Some(byte) if symbols == Symbols::Bytes => Label::symbol(byte),
        _ => sketch.label(text),
    };
    let known: Vec<Label> = sorted.into_iter().map(&mut label).collect();
    let mut labels: Vec<Label> = spellings.iter().map(|text| label(text)).collect();
    if let Some(&index) = file.label_ids.get(IDENTITY) {
        if symbols == Symbols::Events {
            let message = format!("`{IDENTITY}` is read as one more named symbol");
            sketch.warn(
                &file.labels[index].1,
                message,
                "type it for any symbol that the file does not name",
            );
        } else {
            let known = union(known.iter().filter_map(Label::set));
            labels[index] = Label::Set(sketch.any().difference(&known));
        }
    }
    if numbers
        && !numbered
        && let Some(&index) = file.label_ids.get("0")
    {
        let message = "the label `0` is read as foma's digit, not as OpenFst's epsilon".into();
        sketch.warn(
            &file.labels[index].1,
            message,
            "if OpenFst wrote the file, print it with `fstprint --acceptor`",
        );
    }

    if file.states.is_empty() {
        let message = "the file is empty, which is how foma and OpenFst print the empty language";
        sketch.warn(
            &(0..0),
            message.into(),
            "if the machine should accept something, export it again",
        );
        sketch.add_state(State { start: true, ..State::named("0") }, &(0..0));
    }
    for (state, span) in file.states {
        sketch.add_state(state, &span);
    }
    for Arc { from, to, label, span } in file.arcs {
        if from != to || labels[label] != Label::Epsilon {
            sketch
                .add_edge(Edge { from, to, label: labels[label].clone(), output: None }, &span)?;
        }
    }
    Ok(sketch)
}

/// The symbol that a label stands for; empty for epsilon.
fn spelling<'a>(label: &'a str, file: &File<'_>, numbered: bool) -> &'a str {
    match label {
        "0" if numbered => "",
        // A file has one spelling of epsilon, so beside a tool's own these are ordinary symbols.
        "eps" | "ε" if EPSILONS[..5].iter().any(|other| file.label_ids.contains_key(other)) => {
            label
        }
        "@_SPACE_@" | "<space>" => " ",
        "@_TAB_@" => "\t",
        "@_COLON_@" => ":",
        _ if EPSILONS.contains(&label) => "",
        _ => label,
    }
}

fn number(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

fn byte(text: &str) -> Option<u32> {
    let digits = text.strip_prefix("\\x").filter(|digits| digits.len() == 2)?;
    u32::from_str_radix(digits, 16).ok()
}

/// foma separates by tabs, and a space can be its label. OpenFst takes any white space.
fn split<'a>(line: &'a str, fields: &mut Vec<&'a str>) {
    fields.clear();
    if line.contains(' ') {
        let tabbed = line.split('\t').filter(|field| !field.is_empty());
        fields.extend(tabbed.map(
            |field| {
                if field == " " { field } else { field.trim_matches(' ') }
            },
        ));
        // Padding after a label that is a space.
        if let [_, _, " ", second @ "", ..] = &mut fields[..] {
            *second = " ";
        }
        while fields.len() > 3
            && fields[2] != " "
            && fields.last().is_some_and(|last| last.trim().is_empty())
        {
            fields.pop();
        }
        if fields.len() > 2
            && fields[..2].iter().all(|field| number(field).is_some())
            && !fields[2].is_empty()
        {
            return;
        }
        fields.clear();
    }
    fields.extend(line.split_ascii_whitespace());
}

fn parse(text: &str) -> Result<File<'_>, Problem> {
    let mut fields = Vec::new();
    let one_label = lines(text).any(|(line, _)| {
        split(line, &mut fields);
        fields.len() == 3
    });
    let mut file = File { one_label, ..File::default() };
    let mut seen_final = false;
    for (line, span) in lines(text) {
        split(line, &mut fields);
        match fields[..] {
            [] => {}
            ["--"] => {
                let help = "put each machine in a file of its own";
                return Err(Problem::new(&span, "the file holds several machines", help));
            }
            [state] | [state, _] => {
                let state = file.state(state, &span)?;
                // OpenFst lists a state that has no moves and is not final with this weight.
                let accepting = fields.get(1) != Some(&"Infinity");
                if accepting {
                    check_weight(fields.get(1), &span)?;
                }
                file.states[state.0].0.accepting = accepting;
                file.unlike_foma |= !accepting;
                seen_final = true;
            }
            [from, to, label, ref rest @ ..] if rest.len() <= 2 => {
                let (from, to) = (file.state(from, &span)?, file.state(to, &span)?);
                check_rest(label, rest, one_label, &span)?;
                let label = file.label(label, &span)?;
                file.arcs.push(Arc { from, to, label, span });
                file.unlike_foma |= seen_final;
            }
            _ => {
                return Err(Problem::new(
                    &span,
                    format!("this line has {} fields", fields.len()),
                    LINE_HELP,
                ));
            }
        }
    }
    Ok(file)
}

/// What follows a label may only be the label again and a weight of zero.
fn check_rest(
    label: &str,
    rest: &[&str],
    one_label: bool,
    span: &Range<usize>,
) -> Result<(), Problem> {
    let is_weight = |text: &str| text.parse::<f64>().is_ok() && (one_label || text.contains('.'));
    match *rest {
        [] => Ok(()),
        [weight] if is_weight(weight) && (one_label || weight != label) => {
            check_weight(rest.first(), span)
        }
        [output, ..] if output == label && label != "@_UNKNOWN_SYMBOL_@" => {
            check_weight(rest.get(1), span)
        }
        [output, ..] => Err(Problem::new(
            span,
            format!(
                "this is a transducer: the move reads {} and writes {}",
                shown(label),
                shown(output)
            ),
            "only acceptors can be imported; keep one side with `fstproject`, or foma's `.u` or \
             `.l`",
        )),
    }
}

fn check_weight(weight: Option<&&str>, span: &Range<usize>) -> Result<(), Problem> {
    let Some(weight) = weight else { return Ok(()) };
    match weight.parse::<f64>() {
        Ok(0.0) => Ok(()),
        Ok(_) => Err(Problem::new(
            span,
            format!("this is a weighted automaton: the line has the weight {}", shown(weight)),
            "weights cannot be imported; remove them with `fstmap --map_type=rmweight`",
        )),
        Err(_) => Err(Problem::new(
            span,
            format!("expected a weight, found {}", shown(weight)),
            LINE_HELP,
        )),
    }
}

impl<'a> File<'a> {
    fn state(&mut self, text: &str, span: &Range<usize>) -> Result<StateId, Problem> {
        let Some(number) = number(text) else {
            return Err(Problem::new(
                span,
                format!("expected a state number, found {}", shown(text)),
                LINE_HELP,
            ));
        };
        Ok(*self.state_ids.entry(number).or_insert_with(|| {
            let id = StateId(self.states.len());
            self.states.push((State { start: id.0 == 0, ..State::named(text) }, span.clone()));
            id
        }))
    }

    fn label(&mut self, text: &'a str, span: &Range<usize>) -> Result<usize, Problem> {
        if let [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@'] =
            text.as_bytes()
        {
            let message = format!("{} is a flag diacritic, which cannot be imported", shown(text));
            return Err(Problem::new(span, message, "run foma's `eliminate flags` first"));
        }
        Ok(*self.label_ids.entry(text).or_insert_with(|| {
            self.labels.push((text, span.clone()));
            self.labels.len() - 1
        }))
    }
}

/// Whether `label` can be written as it is, to be read back as a symbol of that name.
pub(crate) fn is_ordinary(label: &str) -> bool {
    let special = label.len() > 2 && label.starts_with('@') && label.ends_with('@');
    let reserved =
        special || label == "<space>" || EPSILONS[..5].contains(&label) || byte(label).is_some();
    !reserved
        && !label.is_empty()
        && label.trim_matches(' ') == label
        && !label.contains(['\0', '\t', '\n', '\x0C', '\r'])
}
