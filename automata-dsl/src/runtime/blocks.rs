//! The block lexer: finds a batch of tokens in advance, with few branches that depend on the text.
//!
//! For each window of 64 bytes, masks guess where the tokens are, and tables give their codes. The
//! tables vouch for a guess or defer it. Direct code scans a deferred token, and the next window
//! starts after it. So each window starts between two tokens, and a batch holds only true ones.

use super::automaton::{Code, DEFER, END, FIRST_OUTCOME, Found, Input};
use super::guess::{Boundaries, WIDTH};
use super::pace::Pace;
use super::scanner::{FastPath, OVERRUN};
use super::vector::{Kernel, Vector};

/// The bytes that are guessed, and enough more to decide each token among them.
pub type Window = [u8; WIDTH + OVERRUN];

const CAPACITY: usize = 256;
/// If a window's tokens end before this offset, the next is too long for a window of its own.
const NEAR_START: usize = 16;
/// Fewer bytes at the end of the input are not worth a window.
const SHORTEST_TAIL: usize = 16;

/// A lexer's direct code, and its modes that have blocks.
pub trait Blocks: FastPath {
    /// What a window costs, in what each of its tokens saves.
    const WINDOW_COST: usize;

    /// Whether the code changes the mode.
    fn is_switch(code: Code) -> bool;
    fn has_blocks(mode: usize) -> bool;
    /// Runs the mode's `Filler`.
    fn fill(batch: Batch<'_>, mode: usize) -> Work;
}

pub trait Mode {
    type Lexer: Blocks;
    const NUMBER: usize;
    /// Whether the masks skip spaces. If not, a token starts where the one before it ends.
    const SKIPS: bool;

    fn guess<V: Vector>(window: &Window) -> Boundaries;
    /// The code of a guessed token that starts with these bytes, if `next` follows it.
    fn code(first_bytes: u64, length: usize, next: u8) -> Option<Code>;
}

/// Offsets count from the start of the batch.
struct Buffer {
    codes: [u16; CAPACITY],
    starts: [u16; CAPACITY],
    ends: [u16; CAPACITY],
}

/// The text from `at` on to find tokens in, and the room for them.
pub struct Batch<'a> {
    input: Input<'a>,
    at: usize,
    buffer: &'a mut Buffer,
}

/// What a batch gave, and what it took.
pub struct Work {
    tokens: usize,
    windows: usize,
}

pub struct Filler<'a, M>(pub Batch<'a>, pub M);

impl<M: Mode> Kernel for Filler<'_, M> {
    type Output = Work;

    #[inline(always)]
    fn run<V: Vector>(self) -> Work {
        let Batch { input: Input { bytes, is_open }, at: base, buffer } = self.0;
        let (mut at, mut work) = (base, Work { tokens: 0, windows: 0 });
        while work.tokens <= CAPACITY - WIDTH {
            let rest = &bytes[at..];
            let mut padded;
            let (window, inside) = match rest.first_chunk() {
                Some(window) => (window, u64::MAX),
                None if is_open || rest.len() < SHORTEST_TAIL => break,
                None => {
                    padded = [0; WIDTH + OVERRUN];
                    padded[..rest.len()].copy_from_slice(rest);
                    (&padded, u64::MAX >> WIDTH.saturating_sub(rest.len()))
                }
            };
            let Boundaries { mut starts, mut ends, is_broken } = M::guess::<V>(window);
            ends &= inside;
            let (offset, guessed, mut end) = (at - base, ends, 0);
            while ends != 0 {
                let start = if M::SKIPS { starts.trailing_zeros() as usize } else { end };
                end = ends.trailing_zeros() as usize;
                let first_bytes = u64::from_le_bytes(*window[start..].first_chunk().unwrap());
                let code = M::code(first_bytes, end.wrapping_sub(start) % WIDTH, window[end]);
                let is_plain = |&code: &Code| code >= FIRST_OUTCOME && !M::Lexer::is_switch(code);
                let Some(code) = code.filter(is_plain) else { break };
                buffer.put(work.tokens, (code, offset + start, offset + end));
                work.tokens += 1;
                (starts, ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
            }
            let done = ((guessed ^ ends) | 1).ilog2() as usize;
            (at, work.windows) = (at + done, work.windows + 1);
            if ends != 0 || is_broken || done < NEAR_START {
                let (code, start, end) = direct::<M::Lexer>(bytes, at, M::NUMBER);
                if code == DEFER || code == END || (is_open && end + OVERRUN > bytes.len()) {
                    break;
                }
                buffer.put(work.tokens, (code, start - base, end - base));
                (work.tokens, at) = (work.tokens + 1, end);
                if M::Lexer::is_switch(code) {
                    break;
                }
            }
        }
        work
    }
}

#[inline(never)]
fn direct<L: Blocks>(bytes: &[u8], at: usize, mode: usize) -> Found {
    L::new(at).scan(Input { bytes, is_open: false }, at, mode)
}

impl Buffer {
    fn new() -> Self {
        Self { codes: [0; CAPACITY], starts: [0; CAPACITY], ends: [0; CAPACITY] }
    }

    #[inline(always)]
    fn put(&mut self, index: usize, (code, start, end): Found) {
        let index = index % CAPACITY;
        (self.codes[index], self.starts[index], self.ends[index]) =
            (code as u16, start as u16, end as u16);
    }
}

pub struct BlockLexer<L> {
    /// The tokens `next..count` of the buffer wait. Their batch starts at `base`.
    next: usize,
    count: usize,
    base: usize,
    pace: Pace,
    /// In a clone, an offset and the token that waited there. So a peek scans nothing.
    inherited: Option<(usize, Found)>,
    /// `None` until the first batch, so that a lexer of a few tokens never touches it.
    buffer: Option<Buffer>,
    lexer: core::marker::PhantomData<L>,
}

impl<L: Blocks> BlockLexer<L> {
    #[inline(always)]
    fn waiting(&self) -> Option<Found> {
        let buffer = self.buffer.as_ref().filter(|_| self.next < self.count)?;
        let index = self.next % CAPACITY;
        let [start, end] = [buffer.starts[index], buffer.ends[index]].map(usize::from);
        Some((buffer.codes[index].into(), self.base + start, self.base + end))
    }

    #[inline(always)]
    fn fills(&self, Input { bytes, is_open }: Input<'_>, at: usize, mode: usize) -> bool {
        let shortest = if is_open { 2 * WIDTH } else { SHORTEST_TAIL };
        self.pace.allows(at, bytes.len()) && at + shortest <= bytes.len() && L::has_blocks(mode)
    }

    #[inline(never)]
    fn fill(&mut self, Input { bytes, is_open }: Input<'_>, at: usize, mode: usize) {
        let mut horizon = bytes.len().min(at + self.pace.batch_length(at));
        // Direct code takes whole characters.
        for _ in 0..3 {
            horizon -= usize::from(bytes.get(horizon).is_some_and(|byte| byte & 0xC0 == 0x80));
        }
        let buffer = self.buffer.get_or_insert_with(Buffer::new);
        let input = Input { bytes: &bytes[..horizon], is_open: is_open || horizon < bytes.len() };
        let Work { tokens, windows } = L::fill(Batch { input, at, buffer }, mode);
        (self.next, self.count, self.base) = (0, tokens, at);
        self.pace.record(at, tokens, L::WINDOW_COST * (windows + 1));
    }
}

impl<L: Blocks> FastPath for BlockLexer<L> {
    const WORKS_AHEAD: bool = true;

    #[inline(always)]
    fn new(at: usize) -> Self {
        let (pace, lexer) = (Pace::new(at), core::marker::PhantomData);
        Self { next: 0, count: 0, base: 0, pace, inherited: None, buffer: None, lexer }
    }

    #[inline(always)]
    fn fork(&self, end: usize, at: usize) -> Self {
        let mut fork = Self::new(at);
        fork.inherited = self.waiting().map(|found| (end, found));
        fork
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Found> {
        let found = self.waiting()?;
        self.next += 1;
        Some(found)
    }

    #[inline(always)]
    fn scan_one(&self, bytes: &[u8], at: usize, mode: usize) -> Option<Found> {
        match self.inherited {
            Some((offset, found)) if offset == at => Some(found),
            _ if self.fills(Input { bytes, is_open: false }, at, mode) => None,
            _ => Some(direct::<L>(bytes, at, mode)),
        }
    }

    #[inline(always)]
    fn scan(&mut self, input: Input<'_>, at: usize, mode: usize) -> Found {
        if self.fills(input, at, mode) {
            self.fill(input, at, mode);
            if let Some(found) = self.take() {
                return found;
            }
        }
        direct::<L>(input.bytes, at, mode)
    }

    /// The rest of the batch still holds if `at` is one of its boundaries.
    #[inline]
    fn jump(&mut self, at: usize) {
        while let Some((_, start, end)) = self.take().filter(|&(_, start, _)| start <= at) {
            if start == at || end == at {
                self.next -= usize::from(start == at);
                return;
            }
        }
        self.invalidate(at);
    }

    #[inline(always)]
    fn invalidate(&mut self, at: usize) {
        (self.count, self.inherited) = (0, None);
        self.pace.interrupt(at);
    }
}
