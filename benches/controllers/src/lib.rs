//! One vending machine, written four ways. Each `run` handles the events and gives a checksum of
//! the actions that it took. An event that does not apply is ignored.

pub mod by_hand;
pub mod ours;
pub mod with_smlang;
pub mod with_statig;

#[derive(Clone, Copy)]
pub enum Event {
    Insert(u32),
    /// With the price.
    Select(u32),
    Cancel,
    Fault,
    Repair,
}

/// Its actions are cheap, so that the dispatch is what is measured.
#[derive(Default)]
pub struct Till(u64);

impl Till {
    #[inline]
    fn vend(&mut self, change: u32) {
        self.0 = self.0.rotate_left(5) ^ u64::from(change);
    }

    #[inline]
    fn refund(&mut self, credit: u32) {
        self.0 = self.0.wrapping_add(credit.into());
    }

    #[inline]
    fn alarm(&mut self) {
        self.0 = !self.0;
    }
}
