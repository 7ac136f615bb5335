//! The scanner: where a lexer is, and the order in which it tries its ways to find a token.
//!
//! 1. A token that the fast path found in advance.
//! 2. The fast path, which may give up on any token.
//! 3. The longest match on the automaton, which can find any token. Only it knows about the ends of
//!    chunks and about failed attempts.

use super::attempt::{Attempt, Stop};
use super::automaton::{Automaton, Code, DEFER, END, Found, Input, SKIP};
use super::failures::Failures;

/// A fast path reads fewer bytes than this past the end of a token that it finds.
pub const OVERRUN: usize = 13;
/// A clone, or a scanner that took over, seldom lasts this many bytes, so it does not work ahead yet.
const SHORT_LIFE: usize = 256;

/// A way to find most tokens sooner than the automaton does.
pub trait FastPath: Sized {
    /// False if `scan` always defers.
    const EXISTS: bool = true;
    /// Whether it finds tokens in advance.
    const WORKS_AHEAD: bool = false;

    /// For a lexer that is not to work ahead before the offset `at`.
    fn new(at: usize) -> Self;

    /// The same for a clone, whose next token starts at `end`.
    #[inline(always)]
    fn fork(&self, _end: usize, at: usize) -> Self {
        Self::new(at)
    }

    /// The next of the tokens that `scan` found in advance.
    #[inline(always)]
    fn take(&mut self) -> Option<Found> {
        None
    }

    /// The first token from `at` on that is no skip. With `DEFER` or `END`, both offsets are where
    /// the skips end. In open input, the scanner distrusts a result within `OVERRUN` of the end.
    fn scan(&mut self, input: Input<'_>, at: usize, mode: usize) -> Found;

    /// What `scan` gives in input that is not open, unless it would work ahead here.
    #[inline(always)]
    fn scan_one(&self, _bytes: &[u8], _at: usize, _mode: usize) -> Option<Found> {
        None
    }

    /// The next token is to start at `at`, and not after the latest.
    #[inline(always)]
    fn jump(&mut self, _at: usize) {}

    /// Drops the tokens that were found in advance, from `at` on.
    #[inline(always)]
    fn invalidate(&mut self, _at: usize) {}
}

/// No fast path.
impl FastPath for () {
    const EXISTS: bool = false;

    fn new(_: usize) {}

    fn scan(&mut self, _: Input<'_>, at: usize, _: usize) -> Found {
        (DEFER, at, at)
    }
}

/// `S` is the automaton's set of states. `STREAMED` is true for a chunk of a longer input.
///
/// `start` and `end` stay apart. Side by side they are read as one vector, which has to wait until
/// both stores have reached the cache.
#[repr(C)]
pub struct Scanner<S, F> {
    /// The latest token is `start..end`, within the chunk.
    pub start: usize,
    /// The bytes before the chunk.
    pub offset: usize,
    pub end: usize,
    /// More chunks may follow.
    pub is_open: bool,
    memory: Memory<S>,
    fast: F,
}

/// A clone is often dropped after a token, so it does not copy all that were found in advance.
impl<S: Clone, F: FastPath> Clone for Scanner<S, F> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let fast = self.fast.fork(self.end, self.end + SHORT_LIFE);
        Self { memory: self.memory.clone(), fast, ..*self }
    }
}

/// What the longest match keeps from one token to the next.
#[derive(Clone)]
struct Memory<S> {
    failures: Failures<S>,
    /// The attempt at `end` that the chunk was too short to decide.
    paused: Option<Attempt>,
    /// The class of the symbol before the chunk.
    previous: usize,
}

/// A scanner between two chunks.
#[derive(Clone)]
pub struct Suspended<S> {
    pub offset: usize,
    memory: Memory<S>,
    /// The length of the undecided tail, and whether more could follow it.
    tail: usize,
    was_open: bool,
}

impl<S: Clone + AsRef<[u64]> + AsMut<[u64]>, F: FastPath> Scanner<S, F> {
    #[inline(always)]
    pub fn new<A: Automaton<StateSet = S>>(automaton: &A) -> Self {
        let memory = Memory::new(automaton);
        Self { start: 0, end: 0, offset: 0, is_open: false, memory, fast: F::new(0) }
    }

    /// A scanner that takes over from another, whose latest token is `start..end`.
    #[inline(always)]
    pub fn after<A: Automaton<StateSet = S>>(automaton: &A, start: usize, end: usize) -> Self {
        let memory = Memory::new(automaton);
        Self { start, end, offset: 0, is_open: false, memory, fast: F::new(end + SHORT_LIFE) }
    }

    /// Moves to the next token or error, and gives its code.
    #[inline(always)]
    pub fn next<const STREAMED: bool, A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        bytes: &[u8],
        mode: usize,
    ) -> Code {
        let code;
        (code, self.start, self.end) = match self.fast.take() {
            Some(found) => found,
            None if F::WORKS_AHEAD => match self.shortcut::<STREAMED>(bytes, mode) {
                Some(found) if found.0 != DEFER => found,
                deferred => {
                    let at = deferred.map(|(_, _, end)| end);
                    return self.next_out_of_line::<STREAMED, A>(automaton, bytes, mode, at);
                }
            },
            None => return self.next_in_line::<STREAMED, A>(automaton, bytes, mode),
        };
        code
    }

    /// The usual case for a lexer that is too young or too near the end to work ahead.
    #[inline(always)]
    fn shortcut<const STREAMED: bool>(&self, bytes: &[u8], mode: usize) -> Option<Found> {
        if self.is_hindered::<STREAMED>() || (STREAMED && self.is_open) {
            return None;
        }
        self.fast.scan_one(bytes, self.end, mode)
    }

    /// The usual case for a lexer that never works ahead.
    #[inline(always)]
    fn next_in_line<const STREAMED: bool, A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        bytes: &[u8],
        mode: usize,
    ) -> Code {
        let input = Input { bytes, is_open: STREAMED && self.is_open };
        let scanned = match (F::EXISTS, self.is_hindered::<STREAMED>()) {
            (false, _) => Ok(self.memory.longest_match(automaton, input, self.end, mode)),
            (true, false) => self.scan(input, mode).map_err(Some),
            (true, true) => Err(None),
        };
        let code;
        match scanned {
            Ok(found) => (code, self.start, self.end) = found,
            Err(deferred) => {
                // A reference to the scanner would keep all of it out of registers.
                let mut copy = self.clone();
                code = copy.next_out_of_line::<STREAMED, A>(automaton, bytes, mode, deferred);
                *self = copy;
            }
        }
        code
    }

    /// Every other case. `deferred` is where the fast path gave up, if it has been tried.
    #[cold]
    #[inline(never)]
    fn next_out_of_line<const STREAMED: bool, A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        bytes: &[u8],
        mode: usize,
        deferred: Option<usize>,
    ) -> Code {
        let input = Input { bytes, is_open: STREAMED && self.is_open };
        let visible = match (deferred, self.is_hindered::<STREAMED>()) {
            (Some(_), _) => None,
            (None, true) => self.visible(automaton, input),
            (None, false) => Some(input),
        };
        let scanned = match visible {
            Some(visible) => self.scan(visible, mode),
            None => Err(deferred.unwrap_or(self.end)),
        };
        let found = scanned
            .unwrap_or_else(|at| self.memory.longest_match_out_of_line(automaton, input, at, mode));
        (_, self.start, self.end) = found;
        found.0
    }

    /// The fast path's token, or where the longest match has to start.
    #[inline(always)]
    fn scan(&mut self, input: Input<'_>, mode: usize) -> Result<Found, usize> {
        match self.fast.scan(input, self.end, mode) {
            (_, _, end) if input.is_open && end + OVERRUN > input.bytes.len() => Err(self.end),
            (DEFER, _, end) => Err(end),
            found => Ok(found),
        }
    }

    #[inline(always)]
    fn is_hindered<const STREAMED: bool>(&self) -> bool {
        self.memory.failures.reach(self.end) || (STREAMED && self.memory.paused.is_some())
    }

    /// A fast path knows nothing of failed attempts, and could repeat one. So it sees only as far
    /// ahead as the lexer has come since the latest, which at most doubles the work.
    #[inline(always)]
    fn visible<'a, A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        input: Input<'a>,
    ) -> Option<Input<'a>> {
        let distance = self.end.saturating_sub(self.memory.failures.latest);
        if self.memory.paused.is_some() || distance < 2 * OVERRUN {
            return None;
        }
        // A checkpoint or a clone must not have far to move the record, as each would do it again.
        if self.memory.failures.lags(self.end) {
            self.memory.failures = self.memory.failures.moved(automaton, input.bytes, self.end);
        }
        let horizon = automaton.boundary(input.bytes, self.end.saturating_add(distance));
        let is_open = input.is_open || horizon < input.bytes.len();
        Some(Input { bytes: &input.bytes[..horizon], is_open })
    }

    /// Extends the latest token to `end`, which is on a boundary of the chunk's symbols.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        if end != self.end {
            (self.end, self.memory.paused) = (end, None);
            self.fast.jump(end);
        }
    }

    /// Drops what was learned about the next tokens, which are to be read in another mode.
    #[inline(always)]
    pub fn change_mode(&mut self) {
        self.memory.paused = None;
        self.fast.invalidate(self.end);
    }

    /// The state for a chunk that starts at `end`.
    pub fn suspend<A: Automaton<StateSet = S>>(&self, automaton: &A, bytes: &[u8]) -> Suspended<S> {
        let memory = Memory {
            failures: self.memory.failures.after(automaton, bytes, self.end),
            paused: self.memory.paused,
            previous: automaton.class_before(bytes, self.end).unwrap_or(self.memory.previous),
        };
        let (offset, tail) = (self.offset.wrapping_add(self.end), bytes.len() - self.end);
        Suspended { offset, memory, tail, was_open: self.is_open }
    }
}

impl<S: Clone + AsRef<[u64]> + AsMut<[u64]>> Suspended<S> {
    /// The state before any input.
    pub fn new<A: Automaton<StateSet = S>>(automaton: &A) -> Self {
        Self { offset: 0, memory: Memory::new(automaton), tail: 0, was_open: true }
    }

    /// Goes on with `input`. If that cannot start with the tail, what was learned of it is dropped.
    #[inline]
    pub fn resume<A: Automaton<StateSet = S>, F: FastPath>(
        self,
        automaton: &A,
        Input { bytes, is_open }: Input<'_>,
    ) -> Scanner<S, F> {
        let Self { offset, mut memory, tail, was_open } = self;
        // An attempt that failed at the end of the input may succeed on more.
        let is_longer = bytes.len() > tail || is_open;
        let has_tail = bytes.len() >= tail && memory.failures.fits(automaton, bytes);
        if !has_tail || (is_longer && !was_open) {
            memory.failures = Failures::new(automaton.no_states());
        }
        let fits = |length: usize| automaton.boundary(bytes, length) == length;
        memory.paused = memory.paused.filter(|paused| fits(paused.read) && fits(paused.length));
        Scanner { start: 0, end: 0, offset, is_open, memory, fast: F::new(0) }
    }
}

impl<S: Clone + AsRef<[u64]> + AsMut<[u64]>> Memory<S> {
    #[inline(always)]
    fn new<A: Automaton<StateSet = S>>(automaton: &A) -> Self {
        let failures = Failures::new(automaton.no_states());
        Self { failures, paused: None, previous: automaton.edge() }
    }

    #[inline(never)]
    fn longest_match_out_of_line<A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        input: Input<'_>,
        start: usize,
        mode: usize,
    ) -> Found {
        self.longest_match(automaton, input, start, mode)
    }

    /// The first token or error from `start` on that is no skip.
    #[inline(always)]
    fn longest_match<A: Automaton<StateSet = S>>(
        &mut self,
        automaton: &A,
        input: Input<'_>,
        mut start: usize,
        mode: usize,
    ) -> Found {
        let mut paused = self.paused.take();
        while start < input.bytes.len() {
            let previous = || automaton.class_before(input.bytes, start).unwrap_or(self.previous);
            let is_compared = paused.is_none() && self.failures.reach(start);
            let mut attempt =
                paused.take().unwrap_or_else(|| Attempt::new(automaton.start(mode, previous)));
            let stop = match is_compared {
                true => self.failures.run(automaton, input, start, &mut attempt),
                false => attempt.run(automaton, input, start, usize::MAX),
            };
            if stop == Stop::NeedsInput {
                self.paused = Some(attempt);
                break;
            }
            let end = attempt.end(automaton, input.bytes, start);
            self.failures.record(automaton, input.bytes, (start, end), &attempt);
            if attempt.code != SKIP {
                return (attempt.code, start, end);
            }
            start = end;
        }
        (END, start, start)
    }
}
