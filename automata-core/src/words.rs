//! The minimal automaton of a list of words, built without the trie (Daciuk et al., 2000).

use std::collections::HashMap;

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::subsets::scramble;

/// A state on the path of the latest word. Later words may still add moves to it.
#[derive(Clone, Copy, Default)]
struct Open {
    tag: Option<Tag>,
    /// Where its moves begin in `WordAutomaton::moves`.
    first_move: usize,
}

struct WordAutomaton {
    dfa: Dfa,
    /// The closed states, by the hash of their tags and moves. A collision takes the next key.
    register: HashMap<u32, StateId>,
    path: Vec<Open>,
    /// The moves of the path's states. Only the last state's grow.
    moves: Vec<Move>,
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
        let mut automaton = WordAutomaton {
            dfa,
            register: HashMap::new(),
            path: vec![Open::default()],
            moves: Vec::new(),
        };
        let mut latest: &[ClassId] = &[];
        for word in words {
            let shared = word.iter().zip(latest).take_while(|(a, b)| a == b).count();
            automaton.close(latest, shared);
            let states = automaton.dfa.state_count() + word.len() + 1;
            limits.check(states, 4 * automaton.dfa.memory(), 0)?;
            automaton
                .path
                .resize(word.len() + 1, Open { tag: None, first_move: automaton.moves.len() });
            automaton.path[word.len()].tag = Some(Tag::ACCEPT);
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
            self.moves.push(Move { class: word[depth], to });
        }
    }

    fn close_last(&mut self) -> StateId {
        let Open { tag, first_move } = self.path.pop().unwrap_or_default();
        let moves = &self.moves[first_move..];
        let mix = |hash: u32, next: &Move| scramble(scramble(hash ^ next.class.0) ^ next.to.0);
        let mut key = moves.iter().fold(u32::from(tag.is_some()) << 31, mix);
        let state = loop {
            let state = *self.register.entry(key).or_insert_with(|| {
                self.dfa.moves.items.extend_from_slice(moves);
                self.dfa.end_state(tag);
                StateId::new(self.dfa.state_count() - 1)
            });
            if self.dfa.tag(state) == tag && self.dfa.moves(state) == moves {
                break state;
            }
            key = key.wrapping_add(1);
        };
        self.moves.truncate(first_move);
        state
    }
}
