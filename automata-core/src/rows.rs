//! A list for each state, all in one allocation.

use crate::ids::NONE;

/// Row `i` is `items[starts[i]..starts[i + 1]]`. Sparse rows keep a machine with thousands of
/// classes, such as a Chinese word list, as small as its moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    pub(crate) starts: Vec<u32>,
    pub(crate) items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    pub(crate) fn new() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }

    /// Sorts `(row, item)` pairs into rows by counting, keeping their order within a row.
    pub(crate) fn from_pairs(row_count: usize, pairs: &[(u32, T)]) -> Self {
        let mut rows =
            Self { starts: vec![0; row_count + 1], items: vec![T::default(); pairs.len()] };
        let (starts, items) = (&mut rows.starts[..], &mut rows.items[..]);
        let mut i = 0;
        while i < pairs.len() {
            starts[pairs[i].0 as usize] += 1;
            i += 1;
        }
        accumulate(starts);
        while i > 0 {
            i -= 1;
            let start = &mut starts[pairs[i].0 as usize];
            *start -= 1;
            items[*start as usize] = pairs[i].1;
        }
        rows
    }

    /// Closes the row made of the items pushed since the last one.
    pub(crate) fn end_row(&mut self) {
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn span(&self, row: usize) -> std::ops::Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    pub(crate) fn row(&self, row: usize) -> &[T] {
        &self.items[self.span(row)]
    }

    pub(crate) fn memory(&self) -> usize {
        4 * self.starts.capacity() + size_of::<T>() * self.items.capacity()
    }
}

/// Turns the size of each row into the offset of its end.
pub(crate) fn accumulate(sizes: &mut [u32]) {
    let mut i = 1;
    while i < sizes.len() {
        sizes[i] += sizes[i - 1];
        i += 1;
    }
}

/// Groups some of an automaton's moves by class, as linked lists of their positions.
pub(crate) struct MovesByClass {
    /// For each class, its most recently added move.
    pub(crate) head: Vec<u32>,
    /// For each move, the one added before it in the same class.
    pub(crate) next: Vec<u32>,
    /// The classes that have a move.
    pub(crate) used: Vec<u32>,
}

impl MovesByClass {
    pub(crate) fn new(class_count: usize, move_count: usize) -> Self {
        Self { head: vec![NONE; class_count], next: vec![NONE; move_count], used: Vec::new() }
    }

    /// Groups the moves of `states`, which are all different, and counts them.
    pub(crate) fn fill(&mut self, moves: &Rows<crate::Move>, states: &[u32]) -> u64 {
        for class in self.used.drain(..) {
            self.head[class as usize] = NONE;
        }
        let (head, next) = (&mut self.head[..], &mut self.next[..]);
        let (starts, items) = (&moves.starts[..], &moves.items[..]);
        let (mut i, mut count) = (0, 0);
        while i < states.len() {
            let state = states[i] as usize;
            let (mut at, end) = (starts[state], starts[state + 1]);
            count += (end - at) as u64;
            while at < end {
                let class = items[at as usize].class.0;
                if head[class as usize] == NONE {
                    self.used.push(class);
                }
                next[at as usize] = head[class as usize];
                head[class as usize] = at;
                at += 1;
            }
            i += 1;
        }
        count
    }
}
