//! From a DFA to the minimal one.

use std::collections::BTreeSet;

use crate::drawing::Kind;

use super::lesson::{Lesson, MOST_ROWS};
use super::rounds::{Rounds, blocks};
use super::tables::{NOWHERE, annotate};
use crate::error::Result;
use crate::page::Table;
use crate::stages::{Named, images};
use crate::words::{count, list, set};

/// Without `--all`, the most states of a triangle.
const SMALL_TRIANGLE: usize = 20;
/// With it, the most states of a triangle and of the rounds. Their text grows with the square.
const LARGEST_TRIANGLE: usize = 500;
const LARGEST_ROUNDS: usize = 2_000;

impl Lesson<'_, '_> {
    /// Whether states accept, so that one can be dead.
    fn can_accept(&self) -> bool {
        matches!(self.stages.subject.kind(), Kind::Recognizer | Kind::Lexer)
    }

    /// `unreached` are the states of the NFA that are in no subset.
    pub(super) fn drop_states(&mut self, named: &Named<'_>, unreached: &[&str]) -> Result<()> {
        let (is_reachable, is_live) = (named.dfa.reachable_states(), named.dfa.live_states());
        let (mut unreachable, mut dead) = (unreached.to_vec(), Vec::new());
        for (state, name) in named.names.iter().enumerate() {
            if !is_reachable[state] {
                unreachable.push(name);
            } else if !is_live[state] && self.can_accept() {
                dead.push(&name[..]);
            }
        }
        let most = self.most_names();
        let names = |names: &[&str]| match names {
            [] => "none".to_owned(),
            _ => list(names.iter().copied(), most),
        };
        self.step(if self.can_accept() {
            "Unreachable and dead states"
        } else {
            "Unreachable states"
        })?;
        self.say(&format!("Unreachable from the start: {}.", names(&unreachable)))?;
        if self.can_accept() {
            self.say(&format!("Dead, with no way to an accepting state: {}.", names(&dead)))?;
        }
        if self.can_accept() && !is_live[named.dfa.start().index()] {
            self.say("The language is empty, so the last table keeps only the start state.")?;
        } else if !dead.is_empty() || !unreachable.is_empty() {
            self.say("These are dropped: the last table leaves them out.")?;
        }
        Ok(())
    }

    pub(super) fn minimize(&mut self, named: &Named<'_>) -> Result<()> {
        if self.stages.subject.kind() != Kind::Plain {
            let rounds = self.partition(named)?;
            self.fill_triangle(named, rounds.as_ref())?;
        }
        self.conclude(named)
    }

    fn partition(&mut self, named: &Named<'_>) -> Result<Option<Rounds>> {
        self.step("The k-equivalence partitions")?;
        let (first, outputs) = match self.stages.subject.kind() {
            Kind::Moore => ("Round 0 groups states by their output", ""),
            Kind::Mealy => ("In round 0 no output has been seen", "gives different outputs or "),
            Kind::Lexer => ("Round 0 groups states by their token", ""),
            _ => ("Round 0 separates the accepting states from the others", ""),
        };
        self.say(&format!(
            "Two states are k-equivalent if no input of up to k symbols tells them apart. \
             {first}. Each later round splits a block if some symbol {outputs}takes its states to \
             different blocks of the round before."
        ))?;
        let states = named.names.len();
        if !self.has_room(states <= MOST_ROWS, states <= LARGEST_ROUNDS)? {
            return Ok(None);
        }
        let (columns, can_stick) = (&self.tables.columns, !self.can_accept());
        let rounds = self.page.wait("Partitioning", || Rounds::new(named, columns, can_stick));
        if rounds.state_count() > states {
            let role = if can_stick { "the state of being stuck" } else { "a dead state" };
            self.say(&format!("Here {NOWHERE} is {role}, to which each missing move leads."))?;
        }
        self.page.table(self.rounds_table(named, &rounds))?;
        let next = rounds.partitions.len();
        self.say(&format!("Round {next} splits nothing, so each block's states are equivalent."))?;
        Ok(Some(rounds))
    }

    fn rounds_table(&self, named: &Named<'_>, rounds: &Rounds) -> Table {
        let mut table = vec![["round", "split by", "blocks"].map(str::to_owned).to_vec()];
        for (round, partition) in rounds.partitions.iter().enumerate() {
            let mut splitters = BTreeSet::new();
            let earlier = round.checked_sub(1).map(|before| blocks(&rounds.partitions[before]));
            for mut block in earlier.into_iter().flatten() {
                block.sort_by_key(|&state| partition[state]);
                let pairs = block.windows(2);
                splitters.extend(pairs.filter_map(|p| rounds.splitting_column(round, p[0], p[1])));
            }
            let headings = splitters.iter().map(|&column| &self.tables.columns[column].heading[..]);
            let sets = blocks(partition).into_iter();
            let sets = sets.map(|block| set(block.into_iter().map(|state| name(named, state))));
            let sets = sets.collect::<Vec<_>>().join(" ");
            table.push(vec![round.to_string(), list(headings, 4), sets]);
        }
        table
    }

    fn fill_triangle(&mut self, named: &Named<'_>, rounds: Option<&Rounds>) -> Result<()> {
        self.step("The table-filling triangle")?;
        if rounds.is_some_and(|rounds| rounds.state_count() == 1) {
            return self.say("With one state there are no pairs to compare.");
        }
        self.say(
            "A marked pair shows a shortest input that tells its two states apart. Pass k marks \
             the pairs that need k symbols, and ε is the empty input. The pairs with = are still \
             unmarked when a pass marks nothing, so they are equivalent.",
        )?;
        let states = named.names.len();
        let has_room = self.has_room(states <= SMALL_TRIANGLE, states <= LARGEST_TRIANGLE)?;
        let Some(rounds) = rounds.filter(|_| has_room) else { return Ok(()) };
        let (subject, columns) = (self.stages.subject, &self.tables.columns);
        let cell = |p: usize, q: usize| match rounds.distinguishing_input(p, q) {
            None => "=".to_owned(),
            Some(input) if input.is_empty() => "ε".to_owned(),
            Some(input) => {
                subject.show_input(&input.iter().map(|&c| columns[c].symbol).collect::<Vec<_>>())
            }
        };
        let last = rounds.state_count() - 1;
        let header = [""].into_iter().chain((0..last).map(|state| name(named, state)));
        let mut table = vec![header.map(str::to_owned).collect()];
        self.page.wait("Filling the triangle", || {
            table.extend((1..=last).map(|p| {
                [name(named, p).to_owned()].into_iter().chain((0..p).map(|q| cell(p, q))).collect()
            }));
        });
        self.page.table(table)
    }

    fn conclude(&mut self, named: &Named<'_>) -> Result<()> {
        let minimal = self.stages.minimal();
        let mut members: Vec<Vec<&str>> = vec![Vec::new(); minimal.names.len()];
        for (image, name) in images(&named.dfa, &minimal.dfa).into_iter().zip(&named.names) {
            image.inspect(|image| members[image.index()].push(name));
        }
        let states = count(members.len(), "state");
        if self.stages.subject.kind() == Kind::Plain {
            self.step("The compiled machine")?;
            self.say(&format!("It has {states}. A plain machine's states are never merged."))?;
            return self.table(members.len(), |tables| tables.dfa(&minimal));
        }
        self.step("The minimal machine")?;
        let merged = members.iter().filter(|block| block.len() > 1);
        let merged: Vec<String> = merged.map(|block| self.short_set(block)).collect();
        self.say(&match merged.is_empty() {
            true => format!("It has {states}. No states are merged."),
            false => {
                let merged = list(merged.iter().map(String::as_str), self.most_names());
                format!("It has {states}. Merged: {merged}.")
            }
        })?;
        self.table(members.len(), |tables| {
            let mut table = tables.dfa(&minimal);
            let blocks = members.iter().map(|block| set(block.iter().copied()));
            annotate(&mut table, "block", blocks);
            table
        })
    }

    fn short_set(&self, names: &[&str]) -> String {
        let shown = &names[..names.len().min(self.most_names())];
        set(shown.iter().copied().chain((shown.len() < names.len()).then_some("…")))
    }
}

/// The state after the named ones is the one that completes the DFA.
fn name<'a>(named: &'a Named<'_>, state: usize) -> &'a str {
    named.names.get(state).map_or(NOWHERE, String::as_str)
}
