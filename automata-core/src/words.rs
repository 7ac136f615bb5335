//! The minimal automaton of a list of words, built without the trie (Daciuk et al., 2000).

use crate::dfa::Dfa;
use crate::ids::{ClassId, Move, StateId, Tag};
use crate::limits::{LimitError, Limits};
use crate::register::{Register, mix};

/// A state on the path of the latest word. Later words may still add moves to it.
#[derive(Clone, Copy, Default)]
struct Open {
    tag: Option<Tag>,
    /// Where its moves begin in `WordAutomaton::moves`.
    first_move: usize,
}

struct WordAutomaton {
    dfa: Dfa,
    /// The closed states, by the hash of their tags and moves.
    register: Register,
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
            register: Register::new(),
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
        let add = |hash: u64, next: &Move| {
            mix(hash, u64::from(next.class.0) << 32 | u64::from(next.to.0))
        };
        let hash = moves.iter().fold(u64::from(tag.is_some()) << 63, add);
        let (state, is_new) = self.register.number(hash as u32, |known| {
            self.dfa.tags[known] == tag && self.dfa.moves.row(known) == moves
        });
        if is_new {
            self.dfa.moves.items.extend_from_slice(moves);
            self.dfa.end_state(tag);
        }
        self.moves.truncate(first_move);
        state
    }
}
