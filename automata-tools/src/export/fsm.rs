//! `.fsm` source. Imported files are compiled from this text, so it is valid for any drawing.

pub(super) mod names;

use std::collections::HashMap;

use crate::drawing::class::{byte_literal, items};
use crate::drawing::quoting::only_char;
use crate::drawing::{Alphabet, Drawing, Edge, Kind, Label, State, StateId, SymbolSet};

/// A state that would be longer than this gets a line for each arm.
const WIDTH: usize = 100;
/// A label goes on to a new line after this width.
const LABEL_WIDTH: usize = 80;

pub(super) fn write(drawing: &Drawing) -> String {
    let name = names::item(&drawing.name);
    let mut source = String::new();
    let (over, variants) = alphabet(&drawing.alphabet, &name, &mut source);
    let (arrow, outputs) = output_type(drawing, &name, &mut source);
    let moves = drawing.moves();

    let mut states = drawing.states.clone();
    if drawing.kind == Kind::Recognizer && !states.iter().any(|state| state.accepting) {
        source +=
            "// Nothing leads to the accepting state. Remove it to get a plain state machine.\n";
        states.push(State { accepting: true, ..State::named("Unreachable") });
    }
    source += &allowances(&states, &moves, drawing.kind);
    let keyword = match drawing.kind {
        Kind::Moore => "moore",
        Kind::Mealy => "mealy",
        Kind::Recognizer | Kind::Plain | Kind::Lexer => "machine",
    };
    source += &format!("pub {keyword} {name}{over}{arrow} {{\n");
    let writer =
        Writer { alphabet: &drawing.alphabet, variants, outputs, states: names::states(&states) };
    for (index, state) in states.iter().enumerate() {
        writer.state(
            state,
            StateId(index),
            moves.get(index).map_or(&[], Vec::as_slice),
            &mut source,
        );
    }
    source + "}\n"
}

/// Declares an enum, and returns its variants.
fn declare(name: &str, spellings: &[&str], machine: &str, source: &mut String) -> Vec<String> {
    let variants = names::variants(spellings, machine);
    *source += &format!("pub enum {name} {{\n");
    for (variant, spelling) in variants.iter().zip(spellings) {
        *source += &match variant == spelling {
            true => format!("    {variant},\n"),
            false => format!("    {variant} = {spelling:?},\n"),
        };
    }
    *source += "}\n\n";
    variants
}

/// The `over` clause, and the variants of a named alphabet.
fn alphabet(alphabet: &Alphabet, machine: &str, source: &mut String) -> (String, Vec<String>) {
    match alphabet {
        Alphabet::Bytes => (" over bytes".to_owned(), Vec::new()),
        Alphabet::Chars(chars) if !chars.is_empty() => {
            (format!(" over {:?}", String::from_iter(chars)), Vec::new())
        }
        Alphabet::Named(spellings) if !spellings.is_empty() => {
            let spellings: Vec<&str> = spellings.iter().map(String::as_str).collect();
            let name = format!("{machine}Input");
            (format!(" over {name}"), declare(&name, &spellings, machine, source))
        }
        _ => (String::new(), Vec::new()),
    }
}

/// The `-> Type` clause with the narrowest type that holds every output, and the source of each.
fn output_type<'a>(
    drawing: &'a Drawing,
    machine: &str,
    source: &mut String,
) -> (String, HashMap<&'a str, String>) {
    if !matches!(drawing.kind, Kind::Moore | Kind::Mealy) {
        return Default::default();
    }
    let all = drawing.outputs();
    let mut spellings: Vec<&str> = all.iter().copied().flatten().collect();
    spellings.sort_unstable();
    spellings.dedup();
    let number =
        |text: &&str| text.parse::<u32>().ok().map(|n| n.to_string()).filter(|n| n == text);
    let character = |text: &&str| only_char(text).map(|c| format!("{c:?}"));
    let (name, values) = if let Some(numbers) = spellings.iter().map(number).collect() {
        ("u32".to_owned(), numbers)
    } else if let Some(chars) = spellings.iter().map(character).collect() {
        ("char".to_owned(), chars)
    } else if spellings.iter().any(|text| text.is_empty() || text.contains(char::is_whitespace)) {
        ("str".to_owned(), spellings.iter().map(|text| format!("{text:?}")).collect())
    } else {
        let name = format!("{machine}Output");
        let variants = declare(&name, &spellings, machine, source);
        (name, variants)
    };
    let arrow =
        if all.contains(&None) { format!(" -> Option<{name}>") } else { format!(" -> {name}") };
    (arrow, spellings.into_iter().zip(values).collect())
}

/// The attribute that silences the warnings which the drawing would get.
fn allowances(states: &[State], moves: &[Vec<Edge>], kind: Kind) -> String {
    let mut reached: Vec<bool> = states.iter().map(|state| state.start).collect();
    let mut pending: Vec<usize> = (0..moves.len()).filter(|&index| reached[index]).collect();
    while let Some(index) = pending.pop() {
        for edge in &moves[index] {
            if !std::mem::replace(&mut reached[edge.to.0], true) {
                pending.push(edge.to.0);
            }
        }
    }
    let accepts = states.iter().zip(&reached).any(|(state, &reached)| state.accepting && reached);
    match (reached.contains(&false), kind == Kind::Recognizer && !accepts) {
        (_, true) => "#[fsm(allow(unreachable_state), allow(empty_language))]\n",
        (true, false) => "#[fsm(allow(unreachable_state))]\n",
        (false, false) => "",
    }
    .to_owned()
}

struct Writer<'a> {
    alphabet: &'a Alphabet,
    variants: Vec<String>,
    outputs: HashMap<&'a str, String>,
    states: Vec<String>,
}

impl Writer<'_> {
    fn state(&self, state: &State, id: StateId, moves: &[Edge], source: &mut String) {
        let line_start = source.len();
        *source += "    ";
        *source += if state.start { "start " } else { "" };
        *source += if state.accepting { "accept " } else { "" };
        *source += &self.states[id.0];
        self.output(state.output.as_deref(), source);
        let alike = |a: &Edge, b: &Edge| a.label == b.label && a.output == b.output;
        let arms: Vec<String> = moves.chunk_by(alike).map(|edges| self.arm(edges)).collect();
        let width =
            source.len() - line_start + arms.iter().map(|arm| arm.len() + 2).sum::<usize>() + 3;
        *source += &match arms.len() {
            0 => " {}\n".to_owned(),
            _ if width <= WIDTH => format!(" {{ {} }}\n", arms.join(", ")),
            _ => format!(" {{\n        {},\n    }}\n", arms.join(",\n        ")),
        };
    }

    /// One arm for edges that differ only in their target.
    fn arm(&self, edges: &[Edge]) -> String {
        let mut arm = String::new();
        match &edges[0].label {
            Label::Set(set) => self.set(set, &mut arm),
            Label::Word(word) if !word.is_empty() => self.word(word, &mut arm),
            Label::Word(_) | Label::Epsilon => arm += "eps",
        }
        for (index, edge) in edges.iter().enumerate() {
            arm += if index == 0 { " => " } else { " | " };
            arm += &self.states[edge.to.0];
        }
        self.output(edges[0].output.as_deref(), &mut arm);
        arm
    }

    fn output(&self, output: Option<&str>, source: &mut String) {
        if let Some(value) = output.and_then(|output| self.outputs.get(output)) {
            *source += " / ";
            *source += value;
        }
    }

    fn set(&self, set: &SymbolSet, source: &mut String) {
        let exceptions = self.alphabet.exceptions(set);
        let items = items(self.alphabet, exceptions.as_ref().unwrap_or(set));
        let (open, close) = match (&exceptions, items.len()) {
            (None, _) => ("", ""),
            (Some(_), 0) => ("any", ""),
            (Some(_), 1) => ("any - ", ""),
            (Some(_), _) => ("any - (", ")"),
        };
        *source += open;
        let mut line_start = 0;
        for (index, (low, high)) in items.into_iter().enumerate() {
            if source.len() - line_start > LABEL_WIDTH {
                line_start = source.len();
                *source += "\n           ";
            }
            *source += if index == 0 { "" } else { " | " };
            self.symbol(low, source);
            if low < high {
                *source += "..=";
                self.symbol(high, source);
            }
        }
        *source += close;
    }

    fn word(&self, word: &[u32], source: &mut String) {
        if let Alphabet::Unicode | Alphabet::Chars(_) = self.alphabet {
            let text: String = word.iter().copied().filter_map(char::from_u32).collect();
            *source += &format!("{text:?}");
            return;
        }
        for (index, &symbol) in word.iter().enumerate() {
            *source += if index == 0 { "" } else { " " };
            self.symbol(symbol, source);
        }
    }

    fn symbol(&self, symbol: u32, source: &mut String) {
        match self.alphabet {
            Alphabet::Named(_) => *source += &self.variants[symbol as usize],
            Alphabet::Bytes => *source += &format!("b{}", byte_literal(symbol as u8)),
            Alphabet::Unicode | Alphabet::Chars(_) => {
                *source += &format!("{:?}", crate::drawing::to_char(symbol))
            }
        }
    }
}
