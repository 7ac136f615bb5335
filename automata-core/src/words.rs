//! The minimal automaton of a list of words, built without the trie (Daciuk et al., 2000).

use std::collections::HashMap;

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};

/// A state on the path of the latest word. Later words may still add moves to it.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Open {
    accepting: bool,
    moves: Vec<Move>,
}

struct WordAutomaton {
    dfa: Dfa,
    register: HashMap<Open, StateId>,
    path: Vec<Open>,
}

impl Dfa {
    /// The automaton with the fewest states that accepts exactly `words`.
    pub fn from_words(
        class_count: usize,
        mut words: Vec<&[ClassId]>,
        limits: Limits,
    ) -> Result<Self, LimitError> {
        words.sort();
        let dfa = Self::without_states(class_count);
        let mut automaton =
            WordAutomaton { dfa, register: HashMap::new(), path: vec![Open::default()] };
        let mut latest: &[ClassId] = &[];
        for word in words {
            let shared = word.iter().zip(latest).take_while(|(a, b)| a == b).count();
            automaton.close(latest, shared);
            let states = automaton.dfa.state_count() + word.len() + 1;
            limits.check(states, 4 * automaton.dfa.memory(), 0)?;
            automaton.path.resize_with(word.len() + 1, Open::default);
            automaton.path[word.len()].accepting = true;
            latest = word;
        }
        automaton.close(latest, 0);
        automaton.dfa.start = automaton.close_last();
        Ok(automaton.dfa)
    }
}

impl WordAutomaton {
    /// Closes the states of `word` past its first `keep` symbols: sorted words never return there.
    fn close(&mut self, word: &[ClassId], keep: usize) {
        for depth in (keep..word.len()).rev() {
            let to = self.close_last();
            self.path[depth].moves.push(Move { class: word[depth], to });
        }
    }

    fn close_last(&mut self) -> StateId {
        let open = self.path.pop().unwrap_or_default();
        *self.register.entry(open).or_insert_with_key(|open| {
            self.dfa.moves.items.extend(&open.moves);
            self.dfa.end_state(open.accepting.then_some(Tag::ACCEPT));
            StateId::new(self.dfa.state_count() - 1)
        })
    }
}
