//! Finding one match after another, in linear time.
//!
//! The fast way is to try a tagged DFA at each place where a match may start. That can read the
//! same text many times, so the waste is counted. When failed attempts waste too much, a DFA that
//! follows all starts at once takes over. When reading past the ends of matches does, a simulation
//! of the NFA takes over, which remembers what has failed.

use super::utf8;

/// No position.
pub const NONE: usize = usize::MAX;

/// What a run of a DFA found.
#[derive(Debug)]
pub struct Attempt {
    /// Of the match, or `NONE`.
    pub end: usize,
    /// Where the DFA stopped, and in which state.
    pub stop: usize,
    pub state: usize,
}

/// The ways of searching that a pattern has. It has those that it needs for linear time.
#[derive(Clone, Copy, Debug)]
pub struct Engines {
    pub attempts: bool,
    pub leftmost: bool,
    pub simulation: bool,
}

/// A compiled pattern. Its slots are the start and the end of each group.
pub trait Pattern: Copy {
    type Slots: AsMut<[usize]>;
    /// What `simulate` keeps from one match to the next.
    type Record: Clone;

    fn no_slots(self) -> Self::Slots;
    fn engines(self) -> Engines;
    fn is_text(self) -> bool;
    /// Whether a match can start only at 0.
    fn is_anchored(self) -> bool;
    fn class(self, symbol: u32) -> usize;
    /// The class of either end of the input, which is the last.
    fn edge(self) -> usize;

    /// Looks for the match that starts at `at`. With `GROUPS`, it sets the slots from 2 on of the
    /// groups that take part, and only if there is a match.
    fn attempt<const GROUPS: bool>(self, _: &[u8], at: usize, _: &mut Self::Slots) -> Attempt {
        Attempt { end: NONE, stop: at, state: 0 }
    }

    /// Looks for the first match from `at` on, and gives its start too.
    fn leftmost(self, _: &[u8], at: usize) -> (usize, Attempt) {
        (at, Attempt { end: NONE, stop: at, state: 0 })
    }

    /// The start and the end of the first match from a position on. It fills any slots from 2 on.
    fn simulate(self, _: &mut Cursor<Self>, _: &[u8], _: usize, _: &mut [usize]) -> Option<Span> {
        None
    }

    /// Skips text in which no match starts.
    #[inline]
    fn next_start(self, _: &mut Starts, _: &[u8], at: usize) -> usize {
        at
    }

    /// Where the next match may start, after the attempt at `at` read something and failed.
    #[inline]
    fn after_failure(self, _: &[u8], at: usize) -> usize {
        at + 1
    }

    /// The class of the symbol at `at`, and where that symbol ends.
    #[inline]
    fn class_at(self, bytes: &[u8], at: usize) -> (usize, usize) {
        match bytes.get(at) {
            Some(&byte) if byte < 0x80 || !self.is_text() => (self.class(byte as u32), at + 1),
            Some(_) => self.wide_class_at(bytes, at),
            None => (self.edge(), at),
        }
    }

    /// As `class_at`, with no call for a character of two bytes.
    #[inline]
    fn class_inline(self, bytes: &[u8], at: usize) -> (usize, usize) {
        match bytes.get(at) {
            Some(&byte) if byte < 0x80 || !self.is_text() => (self.class(byte as u32), at + 1),
            Some(&byte @ ..0xE0) => {
                (self.class(((byte as u32 & 0x1F) << 6) | (bytes[at + 1] as u32 & 0x3F)), at + 2)
            }
            Some(_) => self.wide_class_at(bytes, at),
            None => (self.edge(), at),
        }
    }

    #[inline(never)]
    fn wide_class_at(self, bytes: &[u8], at: usize) -> (usize, usize) {
        let (symbol, length) = utf8::decode(bytes, at);
        (self.class(symbol), at + length)
    }

    #[inline]
    fn class_before(self, bytes: &[u8], at: usize) -> usize {
        match bytes.get(at.wrapping_sub(1)) {
            Some(&byte) if byte < 0x80 || !self.is_text() => self.class(byte as u32),
            Some(_) => {
                let start = bytes[..at].iter().rposition(|&byte| byte >= 0xC0);
                self.wide_class_at(bytes, start.unwrap_or(0)).0
            }
            None => self.edge(),
        }
    }

    /// The first position from `at` on that is not inside a character.
    #[inline]
    fn boundary(self, bytes: &[u8], mut at: usize) -> usize {
        while self.is_text() && at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
            at += 1;
        }
        at
    }
}

/// The start and the end of a match.
pub type Span = (usize, usize);

/// What `next_start` knows of the text ahead.
#[derive(Clone, Copy, Debug)]
pub struct Starts {
    /// Nothing before here is skipped.
    pub allowed: usize,
    /// A bit for each candidate in the 64 bytes from `block` on.
    pub bits: u64,
    pub block: usize,
}

/// The state of a search through one text.
#[derive(Clone, Debug)]
pub struct Cursor<P: Pattern> {
    pub pattern: P,
    /// Where the next match may start, and where the last one ended.
    at: usize,
    last_end: usize,
    pub starts: Starts,
    pub record: P::Record,
    origin: usize,
    furthest: usize,
    /// The work of failed attempts in steps of a table, and that of reading past the ends of matches.
    failed: u64,
    overrun: u64,
}

impl<P: Pattern> Cursor<P> {
    #[inline]
    pub fn new(pattern: P, record: P::Record, at: usize) -> Self {
        // Many texts are short and match at once, so the first attempt needs no candidate.
        let starts = Starts { allowed: at.saturating_add(1), bits: 0, block: NONE / 2 + 1 };
        let (origin, furthest) = (at, at);
        Self {
            pattern,
            at,
            last_end: NONE,
            starts,
            record,
            origin,
            furthest,
            failed: 0,
            overrun: 0,
        }
    }

    #[inline]
    pub fn next_span(&mut self, bytes: &[u8]) -> Option<Span> {
        self.next::<false>(bytes, &mut self.pattern.no_slots())
    }

    /// The next match. With `GROUPS` it fills `slots`, which are all `NONE`. An empty match never
    /// touches the one before.
    #[inline]
    pub fn next<const GROUPS: bool>(&mut self, bytes: &[u8], slots: &mut P::Slots) -> Option<Span> {
        loop {
            let Some((start, end)) = self.search::<GROUPS>(bytes, slots) else {
                self.at = NONE;
                return None;
            };
            self.at = end;
            if start == end {
                self.at += 1;
                if end == self.last_end {
                    slots.as_mut().fill(NONE);
                    continue;
                }
            }
            self.last_end = end;
            if GROUPS {
                (slots.as_mut()[0], slots.as_mut()[1]) = (start, end);
            }
            return Some((start, end));
        }
    }

    #[inline]
    fn search<const GROUPS: bool>(&mut self, bytes: &[u8], slots: &mut P::Slots) -> Option<Span> {
        let (pattern, engines, mut at) = (self.pattern, self.pattern.engines(), self.at);
        let counts_waste = engines.leftmost || engines.simulation;
        while at <= if pattern.is_anchored() { 0 } else { bytes.len() } {
            // The simulation is so slow that much more waste is better.
            let failed = if engines.leftmost { self.failed } else { self.failed / 16 };
            let fails_late = counts_waste && self.is_excessive(failed);
            if engines.simulation
                && (!engines.attempts
                    || self.is_excessive(self.overrun / 8)
                    || (fails_late && !engines.leftmost))
            {
                let slots: &mut [usize] = if GROUPS { slots.as_mut() } else { &mut [] };
                let found = pattern.simulate(self, bytes, at, slots)?;
                self.furthest = self.furthest.max(found.1);
                return Some(found);
            } else if engines.leftmost && fails_late {
                let (start, found) = pattern.leftmost(bytes, pattern.boundary(bytes, at));
                self.count_overrun(found.end, found.stop);
                if found.end == NONE {
                    return None;
                }
                // Little of this text counts as progress, so attempts are seldom tried again.
                self.failed += (found.end - at - (found.end - at) / 16) as u64;
                at = start;
            } else {
                at = pattern.boundary(bytes, pattern.next_start(&mut self.starts, bytes, at));
                if at > bytes.len() {
                    break;
                }
            }
            let Attempt { end, stop, .. } = pattern.attempt::<GROUPS>(bytes, at, slots);
            if end != NONE {
                if counts_waste {
                    self.count_overrun(end, stop);
                }
                return Some((at, end));
            } else if counts_waste {
                // Starting has a cost of its own, and a long attempt is mostly runs, which are cheap.
                self.failed += (10 + (stop - at).min(32) + (stop - at) / 8) as u64;
                self.furthest = self.furthest.max(stop);
            }
            at = if stop > at { pattern.after_failure(bytes, at) } else { at + 1 };
        }
        None
    }

    /// The budget grows with the text that has been seen, so one long failure is within it.
    #[inline]
    fn is_excessive(&self, waste: u64) -> bool {
        waste > 1024 && waste - 1024 > (self.furthest - self.origin) as u64
    }

    #[inline]
    fn count_overrun(&mut self, end: usize, stop: usize) {
        self.furthest = self.furthest.max(stop);
        if self.pattern.engines().simulation {
            self.overrun += stop.saturating_sub(end) as u64;
        }
    }
}
