//! The rules by which masks glue bytes into tokens, and those same rules as an automaton.
//!
//! The automaton says exactly what `runtime/guess.rs` computes, so what is proved of it holds there.

use crate::strategy::byte_set::ByteSet;

#[derive(Clone, Default)]
pub(crate) struct Glue {
    /// At most two. A string runs from one of them to the same, and has none of `stops` in it.
    pub(crate) quotes: Vec<u8>,
    pub(crate) stops: ByteSet,
    /// A byte that one of them glues is no head of a later one.
    pub(crate) runs: Vec<Run>,
    pub(crate) pairs: Vec<Pairs>,
}

/// One of `heads`, and then any number of `body`.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) heads: ByteSet,
    pub(crate) body: ByteSet,
}

/// Any of `seconds` is glued to any of `firsts`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pairs {
    pub(crate) firsts: ByteSet,
    pub(crate) seconds: ByteSet,
}

/// What the bytes of a token so far can glue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Quoted(u8),
    /// A bit for each run that goes on, and for each set of pairs that has begun.
    Bare {
        runs: u8,
        pairs: u8,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Glued(Phase),
    /// The token ends before the byte.
    Apart,
    /// No token is guessed.
    Broken,
}

impl Glue {
    pub(crate) fn quote_set(&self) -> ByteSet {
        self.quotes.iter().copied().collect()
    }

    /// The bytes that some run can glue.
    pub(crate) fn bodies(&self) -> ByteSet {
        self.runs.iter().fold(ByteSet::default(), |all, run| all | run.body)
    }

    /// Whether it matters to the run that a glued byte is no head.
    pub(crate) fn hides_heads(&self, index: usize) -> bool {
        let Run { heads, body } = self.runs[index];
        self.runs[..index].iter().any(|earlier| !(earlier.body & heads).is_empty())
            || !(body & self.quote_set()).is_empty()
    }

    pub(super) fn start(&self, byte: u8) -> Phase {
        if self.quotes.contains(&byte) { Phase::Quoted(byte) } else { self.after(0, byte) }
    }

    pub(super) fn step(&self, phase: Phase, byte: u8) -> Step {
        let is_quote = self.quotes.contains(&byte);
        match phase {
            Phase::Quoted(quote) if byte == quote => Step::Glued(Phase::Bare { runs: 0, pairs: 0 }),
            Phase::Quoted(_) if is_quote || self.stops.contains(byte) => Step::Broken,
            Phase::Quoted(_) => Step::Glued(phase),
            Phase::Bare { runs: 0, pairs: 0 } => Step::Apart,
            Phase::Bare { runs, pairs } => {
                let runs = runs & bits(&self.runs, |run| run.body.contains(byte));
                match runs | (pairs & bits(&self.pairs, |pairs| pairs.seconds.contains(byte))) {
                    0 => Step::Apart,
                    _ if is_quote => Step::Broken,
                    _ => Step::Glued(self.after(runs, byte)),
                }
            }
        }
    }

    /// The phase after a byte that these runs glue.
    fn after(&self, runs: u8, byte: u8) -> Phase {
        let up_to_first = runs ^ runs.wrapping_sub(1);
        let begun = bits(&self.runs, |run| run.heads.contains(byte)) & up_to_first;
        let pairs = bits(&self.pairs, |pairs| pairs.firsts.contains(byte));
        Phase::Bare { runs: runs | begun, pairs }
    }
}

fn bits<T>(items: &[T], test: impl Fn(&T) -> bool) -> u8 {
    items.iter().rev().fold(0, |bits, item| (bits << 1) | u8::from(test(item)))
}
