//! A drawing under construction, and the checks that every format shares.

use std::collections::HashMap;
use std::ops::Range;

use super::options::Options;
use super::problem::{Problem, shown};
use super::{notation, transducer};
use crate::drawing::hints::Symbols;
use crate::drawing::{Alphabet, Drawing, Edge, Kind, Label, State, StateId, SymbolSet, union};

/// More errors or warnings than this would bury the first.
const MAX_PROBLEMS: usize = 20;
/// A bound on memory: a short file can describe very many moves.
const MAX_BYTES: usize = 256 << 20;
/// A machine that reads more characters than this takes the alphabet of all characters.
const MAX_LISTED_CHARS: u64 = 256;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    pub drawing: Drawing,
    pub warnings: Vec<Problem>,
}

pub(super) struct Sketch {
    drawing: Drawing,
    symbols: Symbols,
    events: HashMap<String, u32>,
    declared: Vec<(u32, u32)>,
    state_spans: Vec<Range<usize>>,
    edge_spans: Vec<Range<usize>>,
    bytes: usize,
    errors: Vec<Problem>,
    warnings: Vec<Problem>,
    marks: Marks,
    /// Other names by which `--start` finds states.
    aliases: HashMap<String, StateId>,
    /// The start to take, with a warning, if the file marks none.
    guess: Option<StateId>,
}

/// How a format marks states, for advice on a file that marks none.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    pub start: &'static str,
    pub accepting: &'static str,
}

impl Sketch {
    pub(super) fn new(kind: Kind, symbols: Symbols, marks: Marks) -> Self {
        let alphabet = match symbols {
            Symbols::Chars => Alphabet::Unicode,
            Symbols::Bytes => Alphabet::Bytes,
            Symbols::Events => Alphabet::Named(Vec::new()),
        };
        Self {
            drawing: Drawing {
                name: String::new(),
                kind,
                alphabet,
                states: Vec::new(),
                edges: Vec::new(),
            },
            symbols,
            events: HashMap::new(),
            declared: Vec::new(),
            state_spans: Vec::new(),
            edge_spans: Vec::new(),
            bytes: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
            marks,
            aliases: HashMap::new(),
            guess: None,
        }
    }

    pub(super) fn kind(&self) -> Kind {
        self.drawing.kind
    }

    pub(super) fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// What `any` means in a class of characters or bytes.
    pub(super) fn any(&self) -> SymbolSet {
        self.drawing.alphabet.symbols()
    }

    /// The label that reads `text`: as one event, or else character by character.
    pub(super) fn label(&mut self, text: &str) -> Label {
        if text.is_empty() {
            return Label::Epsilon;
        }
        if let Alphabet::Named(names) = &mut self.drawing.alphabet {
            if let Some(&symbol) = self.events.get(text) {
                return Label::symbol(symbol);
            }
            let symbol = names.len() as u32;
            names.push(text.to_owned());
            self.events.insert(text.to_owned(), symbol);
            return Label::symbol(symbol);
        }
        let word: Vec<u32> = text.chars().map(u32::from).collect();
        if let [symbol] = word[..] { Label::symbol(symbol) } else { Label::Word(word) }
    }

    /// Puts symbols in the alphabet whether or not a move reads them.
    pub(super) fn declare(&mut self, set: &SymbolSet) {
        self.declared.extend(set.ranges());
    }

    pub(super) fn add_state(&mut self, state: State, span: &Range<usize>) -> StateId {
        self.state_spans.push(span.clone());
        self.drawing.add_state(state)
    }

    pub(super) fn alias(&mut self, id: StateId, name: &str) {
        self.aliases.insert(name.to_owned(), id);
    }

    pub(super) fn guess_start(&mut self, id: StateId) {
        self.guess = Some(id);
    }

    pub(super) fn has_start(&self) -> bool {
        self.drawing.starts().next().is_some()
    }

    pub(super) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Warns if the event `name` looks like a set of characters.
    pub(super) fn doubt_name(&mut self, name: &str, span: &Range<usize>) {
        if let Some((doubt, help)) = notation::doubt(name) {
            self.warn(span, format!("{} is read as one event, not as {doubt}", shown(name)), help);
        }
    }

    pub(super) fn state_mut(&mut self, id: StateId) -> &mut State {
        &mut self.drawing.states[id.0]
    }

    pub(super) fn add_edge(&mut self, edge: Edge, span: &Range<usize>) -> Result<(), Problem> {
        let (label, highest) = match &edge.label {
            Label::Epsilon => (0, None),
            Label::Set(set) => {
                (size_of_val(set.ranges()), set.ranges().last().map(|range| range.1))
            }
            // Each symbol of a word becomes a state.
            Label::Word(word) => (word.len() * size_of::<State>(), word.iter().copied().max()),
        };
        self.bytes += size_of::<Edge>() + label + edge.output.as_ref().map_or(0, String::len);
        if self.bytes > MAX_BYTES {
            return Err(too_large(span));
        }
        if self.symbols == Symbols::Bytes && highest > Some(0xFF) {
            let help = "the file says that it reads bytes; remove that word, or this label";
            return Err(Problem::new(span, "this label is not a byte", help));
        }
        self.drawing.edges.push(edge);
        self.edge_spans.push(span.clone());
        Ok(())
    }

    pub(super) fn error(&mut self, span: &Range<usize>, message: String, help: &str) {
        if self.errors.len() < MAX_PROBLEMS {
            self.errors.push(Problem::new(span, message, help));
        }
    }

    /// One warning stands for all with the same message.
    pub(super) fn warn(&mut self, span: &Range<usize>, message: String, help: &str) {
        if self.warnings.len() < MAX_PROBLEMS
            && self.warnings.iter().all(|old| old.message != message)
        {
            self.warnings.push(Problem::new(span, message, help));
        }
    }

    pub(super) fn finish(
        mut self,
        name: &str,
        options: Options<'_>,
    ) -> Result<Imported, Vec<Problem>> {
        name.clone_into(&mut self.drawing.name);
        let first_state = self.state_spans.first().cloned().unwrap_or_default();
        if self.kind() == Kind::Lexer {
            let message =
                "this is the automaton of a lexer, whose rules cannot be read back from it";
            return Err(Problem::new(&first_state, message, "use the lexer's `.fsm` file").into());
        }
        self.choose_start(&first_state, options);
        if self.kind() == Kind::Recognizer && !options.events {
            self.doubt_lone_name();
        }
        let accepting = self.drawing.states.iter().position(|state| state.accepting);
        match (self.kind(), accepting) {
            (Kind::Recognizer, None) => self.without_accepting(&first_state, options),
            (Kind::Recognizer, Some(_)) => {}
            (Kind::Plain, Some(_)) => self.drawing.kind = Kind::Recognizer,
            _ => self.check_transducer(accepting),
        }
        if !self.errors.is_empty() {
            self.errors.sort_by_key(|problem| problem.span.start);
            return Err(self.errors);
        }
        self.narrow_alphabet();
        self.warnings.sort_by_key(|problem| problem.span.start);
        Ok(Imported { drawing: self.drawing, warnings: self.warnings })
    }

    fn choose_start(&mut self, first_state: &Range<usize>, options: Options<'_>) {
        if let Some(name) = options.start {
            let named = self.drawing.numbered().filter(|(_, state)| state.name == name);
            let named: Vec<StateId> = named.map(|(id, _)| id).collect();
            let message = match (&named[..], self.aliases.get(name)) {
                (&[chosen], _) | (_, Some(&chosen)) => {
                    let states = self.drawing.states.iter_mut().enumerate();
                    return states.for_each(|(index, state)| state.start = index == chosen.0);
                }
                ([], None) if options.is_start_shared && self.has_start() => return,
                ([], None) => format!("no state is named {}", shown(name)),
                _ => format!("several states are named {}", shown(name)),
            };
            let names =
                self.drawing.states.iter().take(MAX_PROBLEMS).map(|state| shown(&state.name));
            let names = names.collect::<Vec<_>>().join(", ");
            return self.error(first_state, message, &format!("give `--start` one of {names}"));
        }
        if self.has_start() {
            return;
        }
        let help = format!("{}, or pass `--start NAME`", self.marks.start);
        let Some(id) = self.guess else {
            return self.error(first_state, "the machine has no start state".into(), &help);
        };
        self.state_mut(id).start = true;
        let name = shown(&self.drawing.states[id.0].name);
        let message = format!("no start state is marked, so {name} is taken for it");
        self.warn(&self.state_spans[id.0].clone(), message, &help);
    }

    /// Among single characters, a word such as `empty` or a `Σ` is seldom meant as a symbol.
    fn doubt_lone_name(&mut self) {
        const EMPTY: [&str; 8] = ["empty", "null", "nil", "none", "lam", "lmb", "\"\"", "''"];
        let used = union(self.drawing.edges.iter().filter_map(|edge| edge.label.set()));
        let spellings = used.iter().map(|symbol| (symbol, self.drawing.alphabet.spelling(symbol)));
        let mut odd = spellings.filter(|(_, text)| text.len() > 1);
        let (Some((symbol, text)), None) = (odd.next(), odd.next()) else { return };
        let (doubt, help) = match text.to_lowercase().as_str() {
            word if EMPTY.contains(&word) => {
                ("ε", "write `ε` or `eps` for a move that reads nothing")
            }
            _ if text == "Σ" => ("any symbol", "list the symbols, as in `a,b`"),
            _ => return,
        };
        let reads = |edge: &Edge| edge.label.set().is_some_and(|set| set.contains(symbol));
        let span = self.edge_spans[self.drawing.edges.iter().position(reads).unwrap_or(0)].clone();
        self.warn(&span, format!("{} is read as a symbol, not as {doubt}", shown(&text)), help);
    }

    /// With `--events`, such a file is a plain state machine if it can be one.
    fn without_accepting(&mut self, span: &Range<usize>, options: Options<'_>) {
        let mut help = self.marks.accepting.to_owned();
        if transducer::faults(&self.drawing).is_empty() {
            if options.events {
                self.drawing.kind = Kind::Plain;
                return;
            }
            help += ", or pass `--events` to read a plain state machine";
        }
        self.warn(span, "no state is accepting, so the machine accepts nothing".into(), &help);
    }

    fn check_transducer(&mut self, accepting: Option<usize>) {
        let noun = self.kind().noun();
        if let Some(index) = accepting {
            let name = shown(&self.drawing.states[index].name);
            let message = format!("{name} is marked as accepting, which means nothing in a {noun}");
            self.warn(&self.state_spans[index].clone(), message, "the mark is ignored");
            self.drawing.states.iter_mut().for_each(|state| state.accepting = false);
        }
        let faults = transducer::faults(&self.drawing);
        for fault in faults.iter().take(MAX_PROBLEMS) {
            let span = match *fault {
                transducer::Fault::SecondStart(state) => self.state_spans[state.0].clone(),
                transducer::Fault::Epsilon(edge) | transducer::Fault::Choice(_, edge, _) => {
                    self.edge_spans[edge].clone()
                }
            };
            let (cause, help) = fault.describe(&self.drawing);
            self.error(&span, format!("this {noun} is nondeterministic: {cause}"), help);
        }
        if faults.is_empty() {
            transducer::spell_out_words(&mut self.drawing);
        }
    }

    /// No format declares an alphabet of characters: it is those that the file names.
    fn narrow_alphabet(&mut self) {
        if self.symbols != Symbols::Chars {
            return;
        }
        let mut ranges = std::mem::take(&mut self.declared);
        for edge in &self.drawing.edges {
            match &edge.label {
                Label::Epsilon => {}
                Label::Set(set) => ranges.extend(set.ranges()),
                Label::Word(word) => ranges.extend(word.iter().map(|&symbol| (symbol, symbol))),
            }
        }
        let used = SymbolSet::from_ranges(ranges);
        if used.len() <= MAX_LISTED_CHARS {
            self.drawing.alphabet =
                Alphabet::Chars(used.iter().filter_map(char::from_u32).collect());
        }
    }
}

pub(super) fn too_large(span: &Range<usize>) -> Problem {
    Problem::new(span, "the machine has too many moves to import", "split it into smaller machines")
}
