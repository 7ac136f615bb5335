//! Draws that are the same on every target, which `Rng::usize` and `Rng::choice` are not. `build.rs`
//! draws on the host, and the tests must get the same machines on wasm32.

use std::ops::RangeBounds;

use fastrand::Rng;

pub trait Draw {
    fn number(&mut self, range: impl RangeBounds<usize>) -> usize;

    fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.number(..items.len())]
    }
}

impl Draw for Rng {
    fn number(&mut self, range: impl RangeBounds<usize>) -> usize {
        let bounds = [range.start_bound(), range.end_bound()];
        let [start, end] = bounds.map(|bound| bound.map(|&at| at as u64));
        self.u64((start, end)) as usize
    }
}
