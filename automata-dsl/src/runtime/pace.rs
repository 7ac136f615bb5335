//! When a block lexer works ahead, and how far. Where it does not, direct code scans.
//!
//! A caller may drop the lexer or move it at any token. So a batch is no longer than the text that
//! has been lexed since it last did, which bounds the waste. And where the guesses keep failing,
//! batches pause, for twice as long each time.

/// The bytes after an interruption that direct code scans.
const WARM_UP: usize = 64;
/// The bounds on the bytes of a batch, whose offsets have 16 bits.
const SHORTEST: usize = 256;
const LONGEST: usize = 1 << 13;
/// The bounds on the bytes of a pause.
const SHORTEST_PAUSE: usize = 256;
const LONGEST_PAUSE: usize = 1 << 15;
/// How much good batches can make up for later bad ones.
const MOST_CREDIT: usize = 512;

pub struct Pace {
    /// Batches may start from this offset on.
    since: usize,
    credit: usize,
    pause: usize,
}

impl Pace {
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self { since: at + WARM_UP, credit: MOST_CREDIT / 16, pause: SHORTEST_PAUSE }
    }

    /// An input of one batch has little to waste, and would gain nothing after a warm-up.
    #[inline(always)]
    pub fn allows(&self, at: usize, end: usize) -> bool {
        at >= self.since || (at == 0 && end <= SHORTEST)
    }

    #[inline(always)]
    pub fn batch_length(&self, at: usize) -> usize {
        at.saturating_sub(self.since).clamp(SHORTEST, LONGEST)
    }

    #[inline(always)]
    pub fn interrupt(&mut self, at: usize) {
        self.since = self.since.max(at + WARM_UP);
    }

    /// Takes note of what the batch at `at` saved and cost.
    #[inline]
    pub fn record(&mut self, at: usize, saved: usize, cost: usize) {
        match (self.credit + saved).checked_sub(cost) {
            Some(credit) if credit >= MOST_CREDIT => {
                (self.credit, self.pause) = (MOST_CREDIT, SHORTEST_PAUSE);
            }
            Some(credit) => self.credit = credit,
            None => {
                (self.since, self.credit) = (at + self.pause, MOST_CREDIT / 16);
                self.pause = LONGEST_PAUSE.min(2 * self.pause);
            }
        }
    }
}
