//! A partition of states that can be refined in time proportional to the smaller halves.

use crate::ids::NONE;

/// Where a state is: its block and its position in `Partition::states`.
#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

/// A block is `states[start..end]`, with its marked states in `start..marked_end`.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

pub(crate) struct Partition {
    states: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// One block for each key among `members`, which are `(key, state)` pairs.
    /// The other states below `state_count` are in no block.
    pub(crate) fn new(state_count: usize, mut members: Vec<(u32, u32)>) -> Self {
        if !members.is_sorted() {
            members.sort_by_key(|member| member.0);
        }
        let mut places = vec![Place { block: NONE, position: 0 }; state_count];
        let (mut states, mut blocks) = (Vec::with_capacity(members.len()), Vec::new());
        for group in members.chunk_by(|a, b| a.0 == b.0) {
            let start = states.len() as u32;
            for &(_, state) in group {
                places[state as usize] =
                    Place { block: blocks.len() as u32, position: states.len() as u32 };
                states.push(state);
            }
            blocks.push(Block { start, marked_end: start, end: states.len() as u32 });
        }
        Self { states, places, blocks, touched: Vec::new() }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Whether every block is one state, so that nothing can be split.
    pub(crate) fn is_discrete(&self) -> bool {
        self.blocks.len() == self.states.len()
    }

    /// The block of each state, or `NONE`.
    pub(crate) fn into_blocks(self) -> Vec<u32> {
        self.places.iter().map(|place| place.block).collect()
    }

    pub(crate) fn members(&self, block: u32) -> &[u32] {
        let block = self.blocks[block as usize];
        &self.states[block.start as usize..block.end as usize]
    }

    /// Marks the `to` of each of a list of moves, linked through `next`. No two are the same.
    pub(crate) fn mark_all(&mut self, mut at: u32, next: &[u32], moves: &[crate::Move]) {
        let (states, places, blocks) =
            (&mut self.states[..], &mut self.places[..], &mut self.blocks[..]);
        while at != NONE {
            let state = moves[at as usize].to.0;
            at = next[at as usize];
            let place = places[state as usize];
            if place.block == NONE {
                continue;
            }
            let block = &mut blocks[place.block as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(place.block);
            }
            let displaced = states[block.marked_end as usize];
            states[place.position as usize] = displaced;
            places[displaced as usize].position = place.position;
            states[block.marked_end as usize] = state;
            places[state as usize].position = block.marked_end;
            block.marked_end += 1;
        }
    }

    /// Splits each block into its marked and unmarked states. The smaller half becomes a new
    /// block, which is added to `new_blocks`.
    pub(crate) fn split_marked(&mut self, new_blocks: &mut Vec<u32>) {
        while let Some(index) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[index as usize];
            let unmarked = |start: u32, end: u32| Block { start, marked_end: start, end };
            let (marked, rest) = (unmarked(start, middle), unmarked(middle, end));
            let (small, large) =
                if middle - start < end - middle { (marked, rest) } else { (rest, marked) };
            self.blocks[index as usize] = large;
            if small.start < small.end {
                let block = self.blocks.len() as u32;
                self.blocks.push(small);
                new_blocks.push(block);
                for &state in &self.states[small.start as usize..small.end as usize] {
                    self.places[state as usize].block = block;
                }
            }
        }
    }
}
