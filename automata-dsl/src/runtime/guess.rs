//! Guesses the tokens of 64 bytes from masks, which have a bit for each byte.
//!
//! ```text
//! text      if (n >= 10) f("a b");
//! spaces    ..1..1..1...1.....1...
//! glued     .1.....1..1.....1111..      the byte goes on with the token before it
//! starts    1..11.1..1.1.111....11
//! ```

pub const WIDTH: usize = 64;

#[derive(Clone, Copy)]
pub struct Guess {
    pub glued: u64,
    /// From each opening quote up to its closing one.
    quoted: u64,
    /// The guess holds only before the first of these.
    breaks: u64,
}

/// The first byte of each token, and the byte after it.
pub struct Boundaries {
    pub starts: u64,
    pub ends: u64,
    /// The token after these is known to be beyond guessing.
    pub is_broken: bool,
}

impl Guess {
    pub const EMPTY: Self = Self { glued: 0, quoted: 0, breaks: 0 };

    /// Strings between two `quotes` or two `other_quotes`, with none of `stops` in them.
    #[inline(always)]
    pub fn strings(quotes: u64, other_quotes: u64, stops: u64) -> Self {
        let mut quoted = quotes | other_quotes;
        for shift in [1, 2, 4, 8, 16, 32] {
            quoted ^= quoted << shift;
        }
        // A carry takes each opening quote of the other kind to where its string ends.
        let unmatched = (quoted.wrapping_add(other_quotes & quoted) ^ other_quotes) & !quoted;
        Self { glued: quoted << 1, quoted, breaks: (stops & quoted) | unmatched }
    }

    /// Glues the bytes of `body` that follow one of `heads`, and those that follow them.
    #[inline(always)]
    pub fn run(&mut self, heads: u64, body: u64) {
        let seconds = (heads << 1) & body;
        self.glued |= (body & !body.wrapping_add(seconds)) | seconds;
    }

    /// Glues each of `seconds` to a preceding one of `firsts`.
    #[inline(always)]
    pub fn pairs(&mut self, firsts: u64, seconds: u64) {
        self.glued |= (firsts << 1) & seconds;
    }

    /// A quote in a run opens no string.
    #[inline(always)]
    pub fn check_quotes(&mut self) {
        self.breaks |= self.glued & self.quoted & !(self.quoted << 1);
    }

    /// Outside strings, the `wide` bytes were taken for letters. `letter` gives the length of one.
    #[inline(always)]
    pub fn check_letters(&mut self, wide: u64, letter: impl Fn(usize) -> Option<usize>) {
        let mut wide = wide & !self.quoted;
        while wide != 0 {
            let at = wide.trailing_zeros() as usize;
            let Some(length) = letter(at) else {
                self.breaks |= 1 << at;
                return;
            };
            wide &= (u64::MAX << length) << at;
        }
    }

    #[inline(always)]
    pub fn boundaries(self, spaces: u64) -> Boundaries {
        let before_break = self.breaks.wrapping_sub(1) & !self.breaks;
        let ends = ((self.glued | !spaces) << 1) & !self.glued & before_break;
        Boundaries { starts: !(self.glued | spaces), ends, is_broken: self.breaks != 0 }
    }
}
