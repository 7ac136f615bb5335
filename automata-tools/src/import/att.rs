//! AT&T text: `source target label [label] [weight]` for a move, `state [weight]` for a final state.

use std::ops::Range;

use foldhash::HashMap;

use super::lines::lines;
use super::options::Options;
use super::problem::{Problem, shown};
use super::sketch::{Marks, Sketch};
use crate::drawing::epsilon::{Epsilons, could_be_epsilon};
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

/// What a file's form shows of its writer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Tool {
    /// Two labels on each line, and the final states last.
    #[default]
    Either,
    Foma,
    /// It is ordered or weighted in a way that foma never writes.
    OpenFst,
    /// One label on each line, as `fstprint --acceptor` and people write it.
    Acceptor,
}

#[derive(Default)]
pub(super) struct File<'a> {
    states: Vec<(State, Range<usize>)>,
    state_ids: HashMap<u64, StateId>,
    labels: Vec<(&'a str, Range<usize>)>,
    label_ids: HashMap<&'a str, usize>,
    arcs: Vec<Arc>,
    tool: Tool,
}

pub(super) fn read(text: &str, options: Options<'_>) -> Result<Sketch, Vec<Problem>> {
    Ok(interpret(parse(text)?, options)?)
}

pub(super) fn interpret(file: File<'_>, options: Options<'_>) -> Result<Sketch, Problem> {
    let numbers = file.labels.iter().all(|(label, _)| number(label).is_some());
    let numbered = numbers && file.is_numbered();
    let epsilons = match file.tool {
        Tool::Acceptor if !options.events => {
            Epsilons::among(file.labels.iter().map(|(label, _)| *label))
        }
        _ => Epsilons::CERTAIN,
    };
    let spellings: Vec<&str> =
        file.labels.iter().map(|(label, _)| spelling(label, &file, numbered, epsilons)).collect();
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
            if file.tool == Tool::Foma {
                let message = "`@` is read as any character that the picture does not name".into();
                let help =
                    "foma draws no symbol that is on no move; add a move to a dead state for each";
                sketch.warn(&file.labels[index].1, message, help);
            }
        }
    }
    if numbers
        && let Some(&zero) = file.label_ids.get("0")
        && let Some((meaning, help)) = file.doubt_zero(zero, numbered)
    {
        sketch.warn(&file.labels[zero].1, format!("the label `0` is read as {meaning}"), help);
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
fn spelling<'a>(label: &'a str, file: &File<'_>, numbered: bool, epsilons: Epsilons) -> &'a str {
    match label {
        "0" if numbered => "",
        "@_SPACE_@" | "<space>" => " ",
        "@_TAB_@" => "\t",
        "@_COLON_@" => ":",
        _ if EPSILONS[..5].contains(&label) => "",
        // A file has one spelling of epsilon, so beside a tool's own the rest are ordinary symbols.
        _ if !could_be_epsilon(label) || file.tool == Tool::Foma => label,
        _ if EPSILONS[..5].iter().any(|other| file.label_ids.contains_key(other)) => label,
        _ if EPSILONS.contains(&label) => "",
        // These tools are also used on Greek.
        "λ" if file.tool != Tool::Acceptor
            || file.labels.iter().any(|(other, _)| *other != label && !other.is_ascii()) =>
        {
            label
        }
        _ if epsilons.contains(label) => "",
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
    let mut file = File::default();
    let (mut seen_final, mut unlike_foma) = (false, false);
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
                unlike_foma |= !accepting;
                seen_final = true;
            }
            [from, to, label, ref rest @ ..] if rest.len() <= 2 => {
                let (from, to) = (file.state(from, &span)?, file.state(to, &span)?);
                check_rest(label, rest, one_label, &span)?;
                file.add_arc(from, to, label, &span)?;
                unlike_foma |= seen_final;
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
    file.tool = match (one_label, unlike_foma) {
        (true, _) => Tool::Acceptor,
        (false, true) => Tool::OpenFst,
        (false, false) => Tool::Either,
    };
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
        [output, ..] => Err(transducer(label, output, span)),
    }
}

pub(super) fn transducer(input: &str, output: &str, span: &Range<usize>) -> Problem {
    Problem::new(
        span,
        format!(
            "this is a transducer: the move reads {} and writes {}",
            shown(input),
            shown(output)
        ),
        "only acceptors can be imported; keep one side with `fstproject`, or foma's `.u` or `.l`",
    )
}

pub(super) fn check_weight(weight: Option<&&str>, span: &Range<usize>) -> Result<(), Problem> {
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
    pub(super) fn new(tool: Tool) -> Self {
        Self { tool, ..Self::default() }
    }

    pub(super) fn add_state(&mut self, state: State, span: &Range<usize>) -> StateId {
        self.states.push((state, span.clone()));
        StateId(self.states.len() - 1)
    }

    pub(super) fn add_arc(
        &mut self,
        from: StateId,
        to: StateId,
        label: &'a str,
        span: &Range<usize>,
    ) -> Result<(), Problem> {
        let label = self.label(label, span)?;
        self.arcs.push(Arc { from, to, label, span: span.clone() });
        Ok(())
    }

    fn has_only_digits(&self) -> bool {
        self.labels.iter().all(|(label, _)| label.len() == 1)
    }

    /// Whether labels that are all numbers are OpenFst's, of which `0` is ε, and not text.
    fn is_numbered(&self) -> bool {
        // An ε-move from a state to itself does nothing, unless it only puts the start first.
        let loops_on_zero = || {
            let is_idle = |arc: &Arc| {
                arc.from.0 == 0 && self.arcs.iter().filter(|arc| arc.from.0 == 0).count() == 1
            };
            self.arcs
                .iter()
                .any(|arc| arc.from == arc.to && self.labels[arc.label].0 == "0" && !is_idle(arc))
        };
        match self.tool {
            Tool::Foma => false,
            Tool::Either => !self.has_only_digits(),
            Tool::OpenFst | Tool::Acceptor => !(self.has_only_digits() && loops_on_zero()),
        }
    }

    /// How the label `zero` is read and how to say otherwise, unless the file leaves no doubt.
    fn doubt_zero(&self, zero: usize, numbered: bool) -> Option<(&'static str, &'static str)> {
        // A new start that leads by ε to each old one, in a machine that is not over digits.
        let is_start = |state: StateId| self.states[state.0].0.start;
        let joins_starts = self.arcs.iter().all(|arc| {
            (arc.label == zero) == is_start(arc.from) && (!is_start(arc.to) || is_start(arc.from))
        }) && !(self.has_only_digits() && self.label_ids.contains_key("1"));
        match (self.tool, numbered) {
            (Tool::Foma, _) => None,
            (Tool::Either, false) => Some((
                "foma's digit, not as OpenFst's epsilon",
                "if OpenFst wrote the file, write `<eps>` in its place",
            )),
            (_, false) => Some((
                "a digit, not as OpenFst's epsilon",
                "for epsilon, write `<eps>` in its place",
            )),
            (Tool::OpenFst | Tool::Acceptor, true) if joins_starts => None,
            (_, true) => Some((
                "OpenFst's epsilon, not as a digit",
                "for epsilon, write `<eps>` in its place; for the digit, add any move on `<eps>` from a state to itself",
            )),
        }
    }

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
