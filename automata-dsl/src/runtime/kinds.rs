//! What the first byte of a guessed token, and the byte after it, say of the guess.

use super::automaton::{Code, DEFER};

/// Bytes, as inclusive ranges.
pub type Bytes = &'static [(u8, u8)];

pub struct Kinds {
    /// Narrower than a keyword's, or the compiler would choose between the two before it loads either.
    codes: [u16; 256],
    /// A bit for each hazard that has the byte as a first one, and as a next one.
    firsts: [u32; 256],
    next: [u32; 256],
}

impl Kinds {
    /// Each of up to 32 `hazards` is first bytes, and the next bytes with which a token may go on.
    pub const fn new(mut codes: &[(Bytes, Code)], mut hazards: &[(Bytes, Bytes)]) -> Self {
        let mut kinds = Self { codes: [0; 256], firsts: [0; 256], next: [0; 256] };
        let (mut wide_codes, mut byte) = ([DEFER; 256], 0);
        while let [(bytes, code), rest @ ..] = codes {
            toggle(&mut wide_codes, bytes, DEFER ^ *code);
            codes = rest;
        }
        while byte < 256 {
            kinds.codes[byte] = wide_codes[byte] as u16;
            byte += 1;
        }
        while let [(firsts, next), rest @ ..] = hazards {
            toggle(&mut kinds.firsts, firsts, 1 << rest.len());
            toggle(&mut kinds.next, next, 1 << rest.len());
            hazards = rest;
        }
        kinds
    }

    #[inline(always)]
    pub fn code(&self, first: u8) -> Code {
        self.codes[usize::from(first)].into()
    }

    #[inline(always)]
    pub fn is_hazard(&self, first: u8, next: u8) -> bool {
        self.firsts[usize::from(first)] & self.next[usize::from(next)] != 0
    }
}

const fn toggle(table: &mut [u32; 256], mut bytes: Bytes, bits: u32) {
    while let [(first, last), rest @ ..] = bytes {
        let mut byte = *first as usize;
        while byte <= *last as usize {
            table[byte] ^= bits;
            byte += 1;
        }
        bytes = rest;
    }
}
