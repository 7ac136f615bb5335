//! Transition tables as textbooks lay them out.

use crate::drawing::Kind;
use automata_core::{ClassId, Nfa, StateId, Symbol, Tag};

use crate::page::Table;
use crate::stages::{Named, Stages, show_set};

/// Up to this many symbols get a column each, even where the machine treats two alike.
const MOST_SYMBOLS: u64 = 16;
/// A class with a longer label is headed by a number, and the key lists so many of its ranges.
const LONGEST_HEADING: usize = 12;
const RANGES: usize = 8;
/// In place of a missing move, and the name of the state that it leads to.
pub const NOWHERE: &str = "∅";

pub struct Column {
    pub heading: String,
    pub class: ClassId,
    /// What stands for the column in an example input.
    pub symbol: Symbol,
}

pub struct Tables<'a> {
    stages: Stages<'a>,
    pub columns: Vec<Column>,
    /// Whether some symbols, which no move reads, have no column.
    is_partial: bool,
    /// A row for each numbered heading, with its symbols.
    pub key: Table,
}

impl<'a> Tables<'a> {
    pub fn new(stages: Stages<'a>) -> Self {
        let (subject, classes) = (stages.subject, &stages.subject.machine.classes);
        let is_small = |shown: &[ClassId]| classes.union(shown.to_vec()).len() <= MOST_SYMBOLS;
        let mut shown: Vec<ClassId> = classes.ids().collect();
        if !is_small(&shown) {
            let is_read = read_classes(stages);
            shown.retain(|class| is_read[class.index()]);
        }
        let (has_singles, mut columns) = (is_small(&shown), Vec::new());
        for &class in &shown {
            let symbols = classes.symbols(class);
            if has_singles {
                let column =
                    |symbol| Column { heading: subject.show_symbol(symbol), class, symbol };
                columns.extend(symbols.iter().map(column));
            } else {
                let symbol = subject.machine.alphabet.example(symbols);
                columns.push(Column {
                    heading: subject.show_classes([class], RANGES),
                    class,
                    symbol,
                });
            }
        }
        columns.sort_by_key(|column| column.symbol);
        let mut key = Vec::new();
        for Column { heading, class, .. } in &mut columns {
            if classes.symbols(*class).len() > 1
                && !has_singles
                && heading.chars().count() > LONGEST_HEADING
            {
                let number = format!("#{}", key.len() + 1);
                key.push(vec![number.clone(), std::mem::replace(heading, number)]);
            }
        }
        Self { stages, columns, is_partial: shown.len() < classes.len(), key }
    }

    pub fn legend(&self) -> String {
        let marks = match self.stages.subject.kind() {
            Kind::Recognizer | Kind::Lexer => "→ marks a start state and * an accepting one.",
            Kind::Mealy => "→ marks the start state. A cell is the next state / the output.",
            Kind::Plain | Kind::Moore => "→ marks the start state.",
        };
        let rest = if self.is_partial { " A symbol with no column has no move." } else { "" };
        format!("{marks} {NOWHERE} means no move.{rest}")
    }

    /// `first`, a heading for each column, and `last`.
    pub fn header(&self, first: &[&str], last: Option<&str>) -> Vec<String> {
        let symbols = self.columns.iter().map(|column| &column.heading[..]);
        first.iter().copied().chain(symbols).chain(last).map(str::to_owned).collect()
    }

    /// The heading of what a state has besides its moves.
    fn value_heading(&self) -> Option<&'static str> {
        match self.stages.subject.kind() {
            Kind::Moore => Some("output"),
            Kind::Lexer => Some("token"),
            Kind::Recognizer | Kind::Plain | Kind::Mealy => None,
        }
    }

    /// A name, with room for both marks before it.
    fn marked(&self, name: &str, is_start: bool, has_tag: bool) -> String {
        let accepts =
            has_tag && matches!(self.stages.subject.kind(), Kind::Recognizer | Kind::Lexer);
        format!("{}{}{name}", if is_start { '→' } else { ' ' }, if accepts { '*' } else { ' ' })
    }

    pub fn nfa(&self, nfa: &Nfa, names: &[String]) -> Table {
        let has_epsilons = has_epsilon_moves(nfa);
        let mut header = self.header(&["state"], has_epsilons.then_some("ε"));
        header.extend(self.value_heading().map(str::to_owned));
        let set = |mut states: Vec<StateId>| {
            states.sort_unstable();
            states.dedup();
            show_set(&states, names)
        };
        let row = |state: StateId| {
            let (is_start, tag) = (nfa.starts().contains(&state), nfa.tag(state));
            let mut row = vec![self.marked(&names[state.index()], is_start, tag.is_some())];
            row.extend(self.columns.iter().map(|column| {
                let moves = nfa.moves(state).iter().filter(|next| next.class == column.class);
                set(moves.map(|next| next.to).collect())
            }));
            row.extend(has_epsilons.then(|| set(nfa.epsilon_moves(state).to_vec())));
            row.extend(tag.and_then(|tag| self.stages.rule(tag)));
            row
        };
        [header].into_iter().chain(nfa.states().map(row)).collect()
    }

    pub fn dfa(&self, named: &Named<'_>) -> Table {
        self.dfa_with_targets(named, &named.names)
    }

    /// Cells show a state as `targets` has it.
    pub fn dfa_with_targets(&self, named: &Named<'_>, targets: &[String]) -> Table {
        let Named { dfa, mealy, names } = named;
        let cell = |state: StateId, class: ClassId| {
            let Some(to) = dfa.step(state, class) else { return NOWHERE.to_owned() };
            let output = mealy.and_then(|mealy| self.stages.output(mealy.step(state, class)?.1));
            let target = &targets[to.index()];
            output.map_or_else(|| target.clone(), |output| format!("{target} / {output}"))
        };
        let row = |state: StateId| {
            let (name, tag) = (&names[state.index()], dfa.tag(state));
            let mut row = vec![self.marked(name, state == dfa.start(), tag.is_some())];
            row.extend(self.columns.iter().map(|column| cell(state, column.class)));
            let text = |tag: Tag| self.stages.output(tag).unwrap_or_else(|| "None".to_owned());
            let value = || tag.map(text).unwrap_or_default();
            row.extend(self.value_heading().map(|_| value()));
            row
        };
        let header = self.header(&["state"], self.value_heading());
        [header].into_iter().chain(dfa.states().map(row)).collect()
    }
}

/// Puts a column right after the states' names.
pub fn annotate(table: &mut Table, heading: &str, cells: impl IntoIterator<Item = String>) {
    for (row, cell) in table.iter_mut().zip([heading.to_owned()].into_iter().chain(cells)) {
        row.insert(1, cell);
    }
}

pub fn has_epsilon_moves(nfa: &Nfa) -> bool {
    nfa.states().any(|state| !nfa.epsilon_moves(state).is_empty())
}

/// For each class, whether the machine as written has a move on it.
fn read_classes(stages: Stages<'_>) -> Vec<bool> {
    let mut is_read = vec![false; stages.subject.machine.classes.len()];
    let written = stages.subject.transducer().map(|transducer| transducer.written.graph());
    let of_nfa = stages.nfa().into_iter().flat_map(|nfa| nfa.states().flat_map(|s| nfa.moves(s)));
    let of_dfa = written.into_iter().flat_map(|dfa| dfa.states().flat_map(|s| dfa.moves(s)));
    of_nfa.chain(of_dfa).for_each(|next| is_read[next.class.index()] = true);
    is_read
}
