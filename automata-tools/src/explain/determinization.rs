//! From an NFA to a DFA.

use std::borrow::Cow;

use crate::drawing::Kind;
use automata_core::{Nfa, StateId};

use super::lesson::{Lesson, MOST_ROWS};
use super::tables::{annotate, has_epsilon_moves};
use crate::error::Result;
use crate::page::{self, Table};
use crate::stages::{Named, Subsets, show_set};
use crate::words::count;

impl<'a> Lesson<'a, '_> {
    pub(super) fn determinize(&mut self, nfa: &Nfa) -> Result<Named<'a>> {
        let (names, states) = (self.stages.nfa_names(nfa), count(nfa.state_count(), "state"));
        let written = self.stages.subject.written_names().len();
        self.step("The NFA")?;
        self.say(&match (self.stages.subject.kind(), written) {
            (Kind::Lexer, _) => format!("The rules give an NFA of {states}."),
            (_, 0) => format!("The pattern gives an NFA of {states}."),
            _ if written == names.len() => format!("As written, it has {states}."),
            _ => format!("It has {states}. The numbered ones spell out the longer labels."),
        })?;
        self.table(names.len(), |tables| tables.nfa(nfa, &names))?;
        if has_epsilon_moves(nfa) {
            self.remove_epsilon_moves(nfa, &names)?;
        }

        let (dfa, members) = self.construct_subsets(nfa, false)?;
        let mut is_reached = vec![false; names.len()];
        members.iter().flatten().for_each(|state| is_reached[state.index()] = true);
        let unreached = names.iter().zip(is_reached).filter(|&(_, is_reached)| !is_reached);
        self.drop_states(&dfa, &unreached.map(|(name, _)| &name[..]).collect::<Vec<_>>())?;
        Ok(dfa)
    }

    fn remove_epsilon_moves(&mut self, nfa: &Nfa, names: &[String]) -> Result<()> {
        self.step("Epsilon closures")?;
        self.say("The closure of a state is the state itself and all that ε-moves reach from it.")?;
        let sizes = nfa.states().map(|state| nfa.epsilon_closure([state]).len());
        let has_room = self.has_room_for_sets(names.len(), sizes)?;
        if has_room {
            let row = |state: StateId| {
                vec![names[state.index()].clone(), show_set(&nfa.epsilon_closure([state]), names)]
            };
            let header = vec!["state".to_owned(), "closure".to_owned()];
            self.page.table([header].into_iter().chain(nfa.states().map(row)).collect())?;
        }

        self.step("The NFA without epsilon moves")?;
        self.say(
            "Take a state's closure, move on the symbol, and take the closure again. A state \
             accepts if a state in its closure does.",
        )?;
        if has_room {
            let without = self.stages.without_epsilon_moves(nfa)?;
            self.page.table(self.tables.nfa(&without, names))?;
        } else {
            self.has_room(false, !self.shows_all)?;
        }
        Ok(())
    }

    /// The DFA, and the states of `nfa` behind each of its states.
    pub(super) fn construct_subsets(
        &mut self,
        nfa: &Nfa,
        is_deterministic: bool,
    ) -> Result<(Named<'a>, Vec<Vec<StateId>>)> {
        self.step("The subset construction")?;
        let Subsets { dfa, members } =
            self.page.wait("Constructing subsets", || self.stages.subsets(nfa))?;
        let nfa_names = self.stages.nfa_names(nfa);
        let names = match is_deterministic {
            true => members.iter().map(|subset| nfa_names[subset[0].index()].clone()).collect(),
            false => self.stages.numbered(&dfa, &["D"]),
        };
        let found = count(members.len(), "subset");
        self.say(&if is_deterministic {
            format!(
                "In a DFA each subset is a single state, so the construction only finds the \
                 states that can be reached. It gives {found}."
            )
        } else {
            let (start, cell) = match has_epsilon_moves(nfa) {
                true => ("the closure of the start", "the closure of where"),
                false => ("the set of start states", "where"),
            };
            let accepting = match self.stages.subject.kind() {
                Kind::Lexer => "Of the rules that match in a subset, the earliest wins",
                _ => "A subset accepts if one of its states does",
            };
            format!(
                "The first row is {start}. A cell is {cell} the row's states move on that symbol, \
                 and each new subset gets a row of its own. {accepting}. This gives {found}."
            )
        })?;

        let named = Named { dfa: Cow::Owned(dfa), mealy: None, names };
        if self.has_room_for_sets(members.len(), members.iter().map(Vec::len))? {
            let sets: Vec<String> = members.iter().map(|set| show_set(set, &nfa_names)).collect();
            self.page.table(self.subset_table(&named, &sets, is_deterministic))?;
        }
        Ok((named, members))
    }

    /// Cells show their subsets too, where the page is wide enough.
    fn subset_table(&self, named: &Named<'_>, sets: &[String], is_deterministic: bool) -> Table {
        let with_targets = |targets: &[String]| {
            let mut table = self.tables.dfa_with_targets(named, targets);
            annotate(&mut table, "subset", sets.iter().cloned());
            table
        };
        if is_deterministic {
            return with_targets(sets);
        }
        let both = sets.iter().zip(&named.names).map(|(set, name)| format!("{name} = {set}"));
        let full = (sets.len() <= MOST_ROWS).then(|| with_targets(&both.collect::<Vec<_>>()));
        let full = full.filter(|table| page::width(table) <= page::WIDTH);
        full.unwrap_or_else(|| with_targets(&named.names))
    }
}
