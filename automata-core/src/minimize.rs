//! Hopcroft's minimization, for partial transition functions.

use crate::dfa::Dfa;
use crate::ids::{Move, NONE, StateId};
use crate::partition::Partition;
use crate::rows::MovesByClass;

impl Dfa {
    /// The least automaton that gives every input the same tag, in O(m log n) for m moves.
    ///
    /// It has no unreachable state and no dead one, except for the one state of the empty
    /// language. States are numbered breadth first, so equivalent automata minimize to equal ones.
    pub fn minimize(&self) -> Self {
        self.minimize_with_map().0
    }

    /// [`minimize`](Self::minimize), and what became of each state: `None` for one that is
    /// unreachable or dead.
    pub fn minimize_with_map(&self) -> (Self, Vec<Option<StateId>>) {
        self.quotient(&self.equivalence_blocks())
    }

    /// For each useful state, a number that it shares with the states equivalent to it.
    fn equivalence_blocks(&self) -> Vec<u32> {
        let incoming = self.incoming_moves();
        let (reachable, live) = (self.reachable_states(), self.live_states_by(&incoming));
        let useful = self.states().filter(|state| reachable[state.index()] && live[state.index()]);
        let key = |state: StateId| self.tag(state).map_or(NONE, |tag| tag.0);
        let members = useful.map(|state| (key(state), state.0)).collect();
        let mut partition = Partition::new(self.state_count(), members);

        // With moves missing, no first block follows from the others, so all are splitters.
        let mut splitters: Vec<u32> = (0..partition.block_count() as u32).collect();
        splitters.sort_by_key(|&block| std::cmp::Reverse(partition.members(block).len()));
        let mut by_class = MovesByClass::new(self.class_count, incoming.items.len());
        while let Some(splitter) = splitters.pop()
            && !partition.is_discrete()
        {
            by_class.fill(&incoming, partition.members(splitter));
            for &class in &by_class.used {
                partition.mark_all(by_class.head[class as usize], &by_class.next, &incoming.items);
                partition.split_marked(&mut splitters);
            }
        }
        partition.into_blocks()
    }

    fn quotient(&self, blocks: &[u32]) -> (Self, Vec<Option<StateId>>) {
        if blocks[self.start.index()] == NONE {
            return (Self::empty(self.class_count), vec![None; blocks.len()]);
        }
        let mut minimal = Self::without_states(self.class_count);
        let numbers = &mut vec![NONE; blocks.len()][..];
        numbers[blocks[self.start.index()] as usize] = 0;
        let mut representatives = vec![self.start];
        while let Some(&state) = representatives.get(minimal.state_count()) {
            for next in self.moves(state) {
                let block = blocks[next.to.0 as usize];
                if block != NONE {
                    if numbers[block as usize] == NONE {
                        numbers[block as usize] = representatives.len() as u32;
                        representatives.push(next.to);
                    }
                    minimal
                        .moves
                        .items
                        .push(Move { to: StateId(numbers[block as usize]), ..*next });
                }
            }
            minimal.end_state(self.tag(state));
        }
        let number = |&block: &u32| (block != NONE).then(|| StateId(numbers[block as usize]));
        (minimal, blocks.iter().map(number).collect())
    }
}
