//! What a scanner knows of a lexer's rules: one automaton over classes of symbols, for all modes.

/// What a scan found: one of the signals below, or the outcome of a rule.
pub type Code = u32;

/// No rule matches.
pub const NO_MATCH: Code = 0;
/// A match that leaves no trace.
pub const SKIP: Code = 1;
/// The input, or all of a chunk that can be decided, is used up.
pub const END: Code = 2;
/// A fast path leaves the token to a slower one.
pub const DEFER: Code = 3;
/// The code of the first outcome.
pub const FIRST_OUTCOME: Code = 4;

/// A code, and where its match starts and ends.
pub type Found = (Code, usize, usize);

/// The bytes to scan.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub bytes: &'a [u8],
    /// More may follow, so a token that reaches the end is undecided.
    pub is_open: bool,
}

pub trait Automaton {
    /// A bit for each state on or after a cycle that has no match. These states come first.
    type StateSet: Clone + AsRef<[u64]> + AsMut<[u64]>;

    fn no_states(&self) -> Self::StateSet;

    /// Whether the symbols are the characters of UTF-8.
    fn is_text(&self) -> bool;

    /// The number of classes. As a class, it stands for the start or the end of the input.
    fn edge(&self) -> usize;

    /// The class of the symbol at `at`, which is inside `bytes`, and its length.
    fn symbol(&self, bytes: &[u8], at: usize) -> (usize, usize);

    /// The start state of a mode. `previous` gives the class of the symbol before the token.
    fn start(&self, mode: usize, previous: impl FnOnce() -> usize) -> usize;

    fn step(&self, state: usize, class: usize) -> Option<usize>;

    /// What matches if the token ends in `state`.
    fn verdict(&self, state: usize) -> Code;

    /// Whether a verdict depends on the next symbol.
    #[inline(always)]
    fn looks_ahead(&self, _verdict: Code) -> bool {
        false
    }

    /// What such a verdict becomes before a symbol of `class`. It may look further.
    #[inline(always)]
    fn verdict_before(&self, verdict: Code, _class: usize) -> Code {
        verdict
    }

    /// Whether an error covers all that its attempt read, rather than one symbol.
    #[inline(always)]
    fn has_long_errors(&self) -> bool {
        false
    }

    /// Whether `state` moves on some character that begins with this byte.
    #[inline(always)]
    fn moves_on_first_byte(&self, _state: usize, _byte: u8) -> bool {
        false
    }

    /// The first offset from `at` on at which a symbol starts, or the end.
    #[inline(always)]
    fn boundary(&self, bytes: &[u8], mut at: usize) -> usize {
        while self.is_text() && at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
            at += 1;
        }
        at.min(bytes.len())
    }

    /// The class of the symbol that ends at `at`, if there is one.
    #[inline]
    fn class_before(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let start = bytes[..at].iter().rposition(|byte| !self.is_text() || byte & 0xC0 != 0x80)?;
        Some(self.symbol(bytes, start).0)
    }

    /// Takes the self-loop of `state` from `at` up to `limit`. No step waits for the one before it.
    #[inline(always)]
    fn skip_loop(&self, bytes: &[u8], state: usize, mut at: usize, limit: usize) -> usize {
        while at < limit {
            let (class, length) = self.symbol(bytes, at);
            if self.step(state, class) != Some(state) {
                break;
            }
            at += length;
        }
        at
    }

    /// The state after `bytes[at..limit]`.
    #[inline]
    fn run(&self, bytes: &[u8], mut state: usize, mut at: usize, limit: usize) -> Option<usize> {
        while at < limit {
            let (class, length) = self.symbol(bytes, at);
            let next = self.step(state, class)?;
            at += length;
            if next == state {
                at = self.skip_loop(bytes, state, at, limit);
            }
            state = next;
        }
        Some(state)
    }
}
